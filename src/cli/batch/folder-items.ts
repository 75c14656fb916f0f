import { readdirSync, statSync } from 'node:fs'
import { basename, dirname, join, parse, resolve } from 'node:path'
import { isInputError } from '../../engine/errors'
import { readCalibration } from '../../formats/calibration/read-calibration'
import { calibrationByName, isMapFile } from '../../formats/datasets/names'
import { pairByName, withDistinctNames, type NamedGroup } from '../../formats/datasets/pairing'
import { stemOf } from '../../formats/datasets/stem'
import { explainFileError } from '../../formats/files'
import { isFinished } from '../../jobs/run-folder/read'
import type { BatchTask, Item, Listing } from './items'

const PICTURE = /\.(png|jpe?g|tiff?|webp|avif|gif|bmp|p[gpn]m)$/i
const UNREAD_PICTURE = /\.(hei[cf]|dng|cr[23]|nef|arw|raf|orf|rw2|exr|fits)$/i
const WHOLE_PAIR = /\.(mpo|jps|pns)$/i

/** Paths from the folder's parent, joined by "/". Results of earlier runs are passed over, and a link's folder is read once. */
function listFiles(folder: string, warnings: string[]): string[] {
  const seen = new Set<string>()
  const list = (full: string, path: string): string[] => {
    try {
      const stats = statSync(full, { bigint: true, throwIfNoEntry: false })
      if (!stats?.isDirectory()) return [path]
      const identity = `${stats.dev}:${stats.ino}`
      if (seen.has(identity) || isFinished(full)) return []
      seen.add(identity)
      const names = readdirSync(full).filter((name) => !name.startsWith('.') && name !== '__MACOSX')
      return names.flatMap((name) => list(join(full, name), `${path}/${name}`))
    } catch (error) {
      const explained = explainFileError(error, 'read', full)
      if (full === folder || !isInputError(explained)) throw explained
      warnings.push(`${explained.message}; it is passed over`)
      return []
    }
  }
  return list(folder, basename(folder))
}

function toItem({ name, files: { mask, ...others } }: NamedGroup, base: string): Item {
  // Beside a pair, a mask marks the pixels to score.
  const named = { ...others, ...(mask && { [others.left ? 'nonOccluded' : 'mask']: mask }) }
  return { name, inputs: Object.fromEntries(Object.entries(named).map(([role, path]) => [role, join(base, path)])) }
}

/** A YAML file beside a pair may hold anything. Unless its name says that it is a calibration, its content must. */
async function dropFalseCalibrations(groups: readonly NamedGroup[], base: string, warnings: string[]): Promise<void> {
  for (const path of new Set(groups.flatMap(({ files }) => files.calibration ?? []))) {
    if (calibrationByName(path) === 'named') continue
    await readCalibration(join(base, path)).catch((error) => {
      if (!isInputError(error)) throw error
      warnings.push(`no calibration is taken from ${error.message}`)
      for (const { files } of groups) if (files.calibration === path) delete files.calibration
    })
  }
}

/** The pairs in a folder and below it, found by their usual names, or for the other tasks its single images. */
export async function folderItems(folder: string, task: BatchTask = 'stereo', layout?: string): Promise<Listing> {
  const base = dirname(resolve(folder))
  const warnings: string[] = []
  const paths = listFiles(resolve(folder), warnings)
  const { groups, rest } = pairByName(paths, task)
  const role = task === 'stereo' ? 'left' : 'image'
  const standsAlone = (path: string): boolean =>
    task === 'stereo' && WHOLE_PAIR.test(path) ? true : PICTURE.test(path) && (task !== 'stereo' || !!layout)
  const singles = rest
    .filter(standsAlone)
    .map((path): NamedGroup => ({ name: parse(path).name, files: { [role]: path } }))
  const found = [...groups, ...singles]
  // Where some images to inpaint have masks, the others are not taken to be transparent.
  const needsMask = task === 'inpaint' && groups.some(({ files }) => files.image && files.mask)
  const suits = ({ files }: NamedGroup): boolean => !!files[role] && (!needsMask || !!files.mask)
  const chosen = withDistinctNames(found.filter(suits))
  await dropFalseCalibrations(chosen, base, warnings)

  const isImage = (path: string): boolean => PICTURE.test(path) || isMapFile(path)
  const unused = {
    images: [
      ...found.flatMap((group) => (suits(group) ? [] : (group.files.left ?? group.files.image!))),
      ...rest.filter((path) => isImage(path) && !standsAlone(path)),
    ],
    calibrations: rest.filter((path) => task === 'stereo' && calibrationByName(path) === 'named'),
  }
  for (const [kind, paths] of Object.entries(unused))
    if (paths.length)
      warnings.push(`${paths.length} of the ${kind} belong to no ${task} item, such as ${join(base, paths[0])}`)
  // A camera may save a JPEG beside each raw file.
  const readable = new Set(paths.filter((path) => PICTURE.test(path)).map(stemOf))
  const unread = paths.filter((path) => UNREAD_PICTURE.test(path) && !readable.has(stemOf(path)))
  if (unread.length)
    warnings.push(
      `${unread.length} of the images are in a format that is not read, such as ${join(base, unread[0])}; convert them to PNG or TIFF`,
    )
  return { items: chosen.map((group) => ({ ...toItem(group, base), task })), warnings }
}
