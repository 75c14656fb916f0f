import { readdir } from 'node:fs/promises'
import { basename, join, resolve } from 'node:path'
import { namingFile } from '../formats/errors'
import { explainFileError } from '../formats/files'
import { readSettings } from '../formats/text/settings'
import { InputError } from '../engine/errors'
import { parseSettings } from '../vision/settings/resolve'
import type { Job } from '../jobs/job'
import { TASKS } from '../jobs/task-settings'

export interface ImageInstance extends Pick<Job, 'kind' | 'inputs' | 'settings'> {
  readonly name: string
}

const IMAGE_NAME = /^(.*)\.(png|jpe?g|tiff?|webp|p[gpn]m|bmp)$/

async function list(folder: string): Promise<string[]> {
  try {
    return (await readdir(folder)).sort()
  } catch (error) {
    throw explainFileError(error, 'read', folder)
  }
}

/**
 * A folder with the images `left` and `right`, or `input` and perhaps `mask`. `segments`, `settings.json` and the
 * truth (`truth.pfm` and perhaps `nonocc`, or `clean`) are optional, and the preset is `paper` unless the settings name another.
 */
export async function readInstance(folder: string, settingsName = 'settings.json'): Promise<ImageInstance | undefined> {
  const names = await list(folder)
  const find = (matches: (lowerCase: string) => boolean): string | undefined => {
    const name = names.find((candidate) => matches(candidate.toLowerCase()))
    return name && join(folder, name)
  }
  const findImage = (stem: string): string | undefined => find((name) => IMAGE_NAME.exec(name)?.[1] === stem)
  const [left, right, image] = ['left', 'right', 'input'].map(findImage)
  if (!left && !image) return undefined
  if (left && !right) throw new InputError(`${folder} has a left view but no right one`)
  const kind = left ? 'stereo' : 'denoise'
  const path = find((name) => name === settingsName)
  const given = path ? await readSettings(path) : {}
  const segments = findImage('segments')
  const truth = left ? find((name) => name === 'truth.pfm') : findImage('clean')
  return {
    name: basename(resolve(folder)),
    kind,
    inputs: left
      ? { left, right, segments, truth, nonOccluded: truth && findImage('nonocc') }
      : { image, mask: findImage('mask'), segments, truth },
    settings: { preset: 'paper', ...(await namingFile(path ?? folder, () => parseSettings(TASKS[kind], given))) },
  }
}

/** The folder itself if it is an instance, or else those of its subfolders that are. */
export async function findInstances(folder: string, only?: readonly string[]): Promise<ImageInstance[]> {
  const own = await readInstance(folder)
  const found = own ? [own] : []
  for (const name of own ? [] : await list(folder)) {
    const isFolder = await readdir(join(folder, name)).then(Boolean, () => false)
    const instance = isFolder && (only?.includes(name) ?? true) && (await readInstance(join(folder, name)))
    if (instance) found.push(instance)
  }
  const missing = only?.find((name) => !found.some((instance) => instance.name === name))
  if (missing !== undefined) throw new InputError(`${folder} has no instance named ${JSON.stringify(missing)}`)
  if (found.length === 0)
    throw new InputError(`${folder} has no instances: each is a folder with left.png and right.png, or with input.png`)
  return found
}
