// What the usual names of files and folders mean.
import type { Role } from './role'
import { stemOf } from './stem'

interface Convention {
  readonly left: string
  readonly right: string
  /** With a file of this name beside them, the two are more likely pictures in a numbered series. */
  readonly unless?: string
}

/** In words as `wordsOf` gives them. Middlebury's im2 and im6 come first, since im0 and im1 lie beside them. */
export const CONVENTIONS: readonly Convention[] = [
  { left: 'left', right: 'right' },
  { left: 'im 2', right: 'im 6' },
  { left: 'im 0', right: 'im 1', unless: 'im 2' },
  { left: 'view 1', right: 'view 5' },
  { left: 'image 2', right: 'image 3', unless: 'image 1' },
  { left: 'image 02', right: 'image 03', unless: 'image 01' },
  { left: 'colored 0', right: 'colored 1' },
  { left: 'image 0', right: 'image 1', unless: 'image 2' },
  { left: 'cam 0', right: 'cam 1' },
  { left: 'col 3', right: 'col 4' },
  { left: 'l', right: 'r' },
]

const COMPANIONS: readonly (readonly [Role, string])[] = [
  ['calibration', 'calib cam to cam|calib|calibration|intrinsics|extrinsics'],
  ['mask', 'mask \\d nocc|masks?|non occ|nonocc|nocc|occl'],
  [
    'truth',
    'disp (?:occ|noc)(?: \\d)?|ground truth|groundtruth|truth|gt|truedisp|disp(?: \\d)?|disparity|clean|original',
  ],
  ['segments', 'segments'],
]

const DAMAGED = 'damaged|scratched|masked|holes'
const DEGRADED = `${DAMAGED}|noisy|noise|impulse|corrupted`
const MARKS = [...COMPANIONS.map(([, words]) => words), DEGRADED].join('|')
const VIEWS = CONVENTIONS.flatMap(({ left, right }) => [left, right]).join('|')

/** "Scene_imL/002" gives " scene im l / 002 ", so that a search for " l " finds whole words only. */
export function wordsOf(path: string): string {
  const spaced = path.normalize('NFC').replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/gu, ' ')
  return ` ${spaced.toLowerCase().replaceAll('/', ' / ')} `.replace(/[\s._()-]+/g, ' ')
}

function nameHas(path: string, words: string): boolean {
  return new RegExp(` (?:${words}) `).test(wordsOf(stemOf(path).split('/').at(-1)!))
}

function folderIs(folder: string | undefined, words: string): boolean {
  return folder !== undefined && new RegExp(`^ (?:${words}) $`).test(wordsOf(folder))
}

/** By the file's own name, or else by a folder that is named for the role and nothing else. */
export function companionRole(path: string): Role | undefined {
  if (/\.ya?ml$/i.test(path)) return 'calibration'
  const byName = COMPANIONS.find(([, words]) => nameHas(path, words))
  return (byName ?? COMPANIONS.find(([, words]) => folderIs(path.split('/').at(-2), words)))?.[0]
}

/** The content decides in the end, so any name but these may be a picture. */
export function isPicture(path: string): boolean {
  return !/\.(txt|json|md|csv|html?|pdf|zip|ya?ml|xml)$/i.test(path)
}

export function isDamaged(path: string): boolean {
  return nameHas(path, DAMAGED)
}

export function isDegraded(path: string): boolean {
  return nameHas(path, DEGRADED)
}

/** Middlebury's other views and exposures, such as view3 and im1E. */
export function isExtraView(path: string): boolean {
  return nameHas(path, '(?:im|view|col) \\d')
}

/** Files of one scene have the same folder and subject. */
export interface Scene {
  /** Without the last steps, where those only name a view or a role. */
  readonly folder: string
  readonly depth: number
  /** The name without the words for a view or a role. */
  readonly subject: string
}

export function sceneOf(path: string, view = 'left|right|l|r'): Scene {
  const steps = stemOf(path).split('/')
  const name = wordsOf(steps.pop()!)
  while (folderIs(steps.at(-1), `${MARKS}|${VIEWS}`)) steps.pop()
  const subject = name.replace(new RegExp(` (?:${MARKS}|${view})(?= )`, 'g'), '').trim()
  return { folder: steps.join('/'), depth: steps.length, subject }
}
