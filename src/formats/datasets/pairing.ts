// Works out from names alone which files belong together. Paths are joined by "/".
import type { Role } from './role'
import { stemOf } from './stem'
import {
  companionRole,
  CONVENTIONS,
  isDamaged,
  isDegraded,
  isExtraView,
  isPicture,
  sceneOf,
  wordsOf,
  type Scene,
} from './names'

export interface NamedGroup {
  readonly name: string
  readonly files: Partial<Record<Role, string>>
}

interface Pairing {
  readonly groups: NamedGroup[]
  /** The files whose names say nothing, or which belong to no group. */
  readonly rest: string[]
}

interface Group extends NamedGroup {
  readonly scene: Scene
  /** Matches the names that belong to the right view, whose truth is of no use. */
  readonly rightSide?: RegExp
}

export function pairByName(paths: readonly string[]): Pairing {
  const sorted = paths.toSorted((a, b) => a.localeCompare(b, 'en', { numeric: true }))
  const free = new Set(sorted.filter((path) => !companionRole(path)))
  const companions = new Set(sorted.filter((path) => companionRole(path)))
  // With nothing else for them to belong to, clean_room_left and clean_room_right are views after all.
  const pairs = takePairs([...free].some(isPicture) ? free : companions)
  for (const path of free)
    if (isExtraView(path) && pairs.some(({ scene }) => scene.folder === sceneOf(path).folder)) free.delete(path)

  const singles = [...free].filter(isPicture).map((image): Group => {
    const scene = sceneOf(image)
    // A name such as "noisy" needs its folder's to tell it from others.
    const name = stemOf(image)
      .split('/')
      .slice(scene.subject ? -1 : -2)
      .join(' ')
    return { name, files: { image }, scene }
  })
  const spare = attachCompanions([...pairs, ...singles], [...companions])
  const certain = singles.filter(({ files }) => Object.keys(files).length > 1 || isDegraded(files.image!))
  for (const { files } of certain) free.delete(files.image!)
  return { groups: [...pairs, ...certain].map(({ name, files }) => ({ name, files })), rest: [...free, ...spare] }
}

/** Takes out of `free` the files whose names differ only as a convention says that two views do. */
function takePairs(free: Set<string>): Group[] {
  const named = [...free].filter(isPicture).map((path) => ({ path, words: wordsOf(stemOf(path)) }))
  const byWords = new Map<string, string[]>()
  for (const { path, words } of named) byWords.set(words, [...(byWords.get(words) ?? []), path])

  const pairs: Group[] = []
  for (const { left, right, unless } of CONVENTIONS)
    for (const { path, words } of named) {
      if (!free.has(path) || !words.includes(` ${left} `)) continue
      if (unless && swaps(words, left, unless).some((other) => byWords.has(other) && !other.includes(` ${unless} /`)))
        continue
      const partners = swaps(words, left, right).flatMap((other) => byWords.get(other) ?? [])
      const available = partners.filter((other) => free.has(other))
      const partner = available.find((other) => extensionOf(other) === extensionOf(path)) ?? available[0]
      if (!partner) continue
      free.delete(path)
      free.delete(partner)
      const scene = sceneOf(path, left)
      const rightSide = new RegExp(` (right|r|(disp|mask|occ|noc) ${right.split(' ').at(-1)}|(occ|noc) 1) `)
      pairs.push({ name: pairName(path, partner), files: { left: path, right: partner }, scene, rightSide })
    }
  return pairs
}

/** The words with every mark of one view changed to another's, and with each mark changed by itself. */
function swaps(words: string, from: string, to: string): string[] {
  const parts = words.split(` ${from} `)
  const singly = parts
    .slice(1)
    .map((_, i) => `${parts.slice(0, i + 1).join(` ${from} `)} ${to} ${parts.slice(i + 1).join(` ${from} `)}`)
  return [parts.join(` ${to} `), ...singly]
}

function extensionOf(path: string): string {
  return path.slice(stemOf(path).length).toLowerCase()
}

/** What the two names share, or else the folder that holds them. */
export function pairName(left: string, right: string): string {
  const [first, second] = [left, right].map((path) => stemOf(path).split('/'))
  const pieces = (stem: string): string[] =>
    stem.split(/(?=[\s._-])|(?<=[\s._-])|(?<=\p{Ll})(?=\p{Lu})|(?<=\d)(?=\p{Lu})|(?<=left|right)/u)
  const others = pieces(second.at(-1)!)
  const shared = pieces(first.at(-1)!).filter((piece, i) => piece.toLowerCase() === others[i]?.toLowerCase())
  const name = shared
    .join('')
    .replace(/^[\s._-]+|[\s._-]+$/g, '')
    .replace(/([\s._-])[\s._-]+/g, '$1')
  const folder = first.slice(0, -1).findLast((step, i) => step === second[i])
  return (/^(im|img|image|view|cam)?$/i.test(name) ? folder : name) ?? 'Stereo pair'
}

/** Gives each group the best truth, mask and calibration beside it. Returns those that no group could have had. */
function attachCompanions(groups: Group[], companions: string[]): string[] {
  const spare: string[] = []
  for (const path of companions.toSorted((a, b) => rank(a) - rank(b))) {
    const role = companionRole(path)!
    const owners = ownersOf(path, role, groups)
    if (owners.length === 0) spare.push(path)
    for (const { files, rightSide } of owners) if (!rightSide?.test(ownWords(path))) files[role] ??= path
  }
  return spare
}

function ownersOf(path: string, role: Role, groups: Group[]): Group[] {
  const scene = sceneOf(path)
  const beside = groups.filter((group) => group.scene.folder === scene.folder)
  const pairs = beside.filter(({ files }) => files.left)
  const forImages = /\b(clean|original)\b/.test(ownWords(path))
  const forPairs = role === 'calibration' || /\b(disp|disparity|truedisp|nonocc|nocc|occl)\b/.test(ownWords(path))
  const singles = beside.filter(({ files }) => files.image)
  const suited = forImages ? singles : forPairs || pairs.length > 0 ? pairs : singles
  // KITTI names a calibration by its scene, 000007, and the views by scene and frame, 000007_10.
  const named = suited.filter(
    ({ scene: { subject } }) =>
      subject === scene.subject || (role === 'calibration' && subject.startsWith(`${scene.subject} `)),
  )
  const shared = role === 'calibration' && scene.subject === ''
  const isForAny = suited.length === 1 && !/^\d/.test(scene.subject)
  const owners = named.length > 0 && !shared ? named : isForAny || shared ? suited : []
  const damaged = owners.filter(({ files }) => files.image && isDamaged(files.image))
  return role === 'mask' && damaged.length > 0 ? damaged : owners
}

/** The plainest name is the one meant: disp0 before disp0-sd, and all pixels before the visible ones alone. */
function rank(path: string): number {
  const words = ownWords(path)
  return words.replace(' gt ', ' ').split(' ').length + (/ (noc|extrinsics) /.test(words) ? 0.5 : 0)
}

function ownWords(path: string): string {
  const steps = stemOf(path).split('/')
  return wordsOf(steps.slice(sceneOf(path).depth).join('/'))
}
