import { existsSync, readdirSync, statSync } from 'node:fs'
import { basename, dirname, join, parse, resolve } from 'node:path'
import { explainFileError } from '../../formats/files'
import { isFinished } from '../../jobs/run-folder/read'
import { pairByName, type NamedGroup } from '../../formats/datasets/pairing'
import type { BatchTask, Item, Listing } from './items'

const PICTURE = /\.(png|jpe?g|tiff?|webp|bmp|p[gpn]m)$/i
const WHOLE_PAIR = /\.(mpo|jps|pns)$/i

/** Paths from `base`, joined by "/". Results of earlier runs are passed over, and a link's folder is read once. */
function listFiles(base: string, path: string, seen: Set<string>): string[] {
  const full = join(base, path)
  try {
    const stats = statSync(full, { bigint: true, throwIfNoEntry: false })
    if (!stats?.isDirectory()) return [path]
    const identity = `${stats.dev}:${stats.ino}`
    if (seen.has(identity) || isFinished(full)) return []
    seen.add(identity)
    const names = readdirSync(full).filter((name) => !name.startsWith('.') && name !== '__MACOSX')
    return names.flatMap((name) => listFiles(base, `${path}/${name}`, seen))
  } catch (error) {
    throw explainFileError(error, 'read', full)
  }
}

/** KITTI keeps the truth of the non-occluded pixels in a folder of its own. */
function kittiNonOccluded(truth: string | undefined, base: string): string | undefined {
  const path = truth?.replace(/\/disp_occ(?=(_0)?\/[^/]+$)/, '/disp_noc')
  return path && path !== truth && existsSync(join(base, path)) ? path : undefined
}

function toItem({ name, files }: NamedGroup, base: string): Item {
  const { mask = kittiNonOccluded(files.truth, base), ...others } = files
  // Beside a pair, a mask marks the pixels to score.
  const named = { ...others, ...(mask && { [files.left ? 'nonOccluded' : 'mask']: mask }) }
  return { name, inputs: Object.fromEntries(Object.entries(named).map(([role, path]) => [role, join(base, path)])) }
}

/** A name that several items have gets the folders that tell them apart, such as `cat noisy` and `dog noisy`. */
function withDistinctNames(groups: readonly NamedGroup[]): NamedGroup[] {
  const foldersOf = ({ files }: NamedGroup): string[] => (files.left ?? files.image!).split('/').slice(0, -1)
  const shared = new Map<string, (string | undefined)[]>()
  for (const group of groups) {
    const folders = foldersOf(group)
    const before = shared.get(group.name) ?? folders
    shared.set(
      group.name,
      before.map((folder, depth) => (folder === folders[depth] ? folder : undefined)),
    )
  }
  return groups.map((group) => {
    const telling = foldersOf(group).filter((folder, depth) => folder !== shared.get(group.name)![depth])
    return { ...group, name: [...telling.filter((folder) => folder !== group.name), group.name].join(' ') }
  })
}

/** The pairs in a folder and below it, found by their usual names, or for the other tasks its single images. */
export function folderItems(folder: string, task: BatchTask = 'stereo', layout?: string): Listing {
  const base = dirname(resolve(folder))
  const { groups, rest } = pairByName(listFiles(base, basename(resolve(folder)), new Set()))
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
  const left = [
    ...found.flatMap((group) => (suits(group) ? [] : (group.files.left ?? group.files.image!))),
    ...rest.filter((path) => PICTURE.test(path) && !standsAlone(path)),
  ]
  return {
    items: withDistinctNames(found.filter(suits)).map((group) => ({ ...toItem(group, base), task })),
    warnings: left.length
      ? [`${left.length} of the images belong to no ${task} item, such as ${join(base, left[0])}`]
      : [],
  }
}
