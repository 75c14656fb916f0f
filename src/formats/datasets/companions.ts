// Gives pairs and single images their truths, masks, segments and calibrations. A file that has no picture to belong
// to gets no role.
import { groupBy } from '../group-by'
import { wordsApart, type NamedFile } from './named-file'
import { saysDamaged, saysDegraded, saysDisparity, type Convention, type Layer } from './names'
import type { Role } from './role'

export interface Owner {
  /** The left view, or the single image. */
  readonly picture: NamedFile
  /** Of a pair. */
  readonly convention?: Convention
  /** The picture's, without the mark of its view. */
  readonly subject: string
  readonly files: Partial<Record<Role, string>>
}

export interface Companion {
  readonly file: NamedFile
  readonly layer: Exclude<Layer, 'unused'> | 'calibration'
}

interface Offer extends Companion {
  readonly owner: Owner
  /** As `wordsApart` gives them. */
  readonly words: string
}

/** The owners of one kind in one scene. */
interface Household {
  readonly all: Owner[]
  readonly bySubject: Map<string, Owner[]>
  /** KITTI names a calibration by its scene, 000007, and the views by scene and frame, 000007_10. */
  readonly byStart: Map<string, Owner[]>
}

function householdsOf(owners: readonly Owner[]): Map<string, Household> {
  const household = (all: Owner[]): Household => ({
    all,
    bySubject: groupBy(all, ({ subject }) => subject),
    byStart: groupBy(all, ({ subject }) => subject.replace(/ [^ ]*$/, '')),
  })
  return new Map([...groupBy(owners, ({ picture }) => picture.scene)].map(([scene, all]) => [scene, household(all)]))
}

const sharedFolders = (a: NamedFile, b: NamedFile): number =>
  a.folders.filter((folder) => b.folders.includes(folder)).length

/** Whether a scene's only picture takes a file whose name is of another subject. */
function takesStranger({ picture, convention }: Owner, { file, layer }: Companion, needsMask: boolean): boolean {
  const ownWords = picture.folderWords.join('') + picture.words
  if (!file.subject || (/^\D/.test(file.subject) && ownWords.includes(` ${file.subject} `))) return true
  // A method's result, such as disp0SGM, is no truth, nor is another frame's.
  if (/^\d/.test(file.subject) || /^ disp \d /.test(file.words) || /\.jpe?g$/i.test(file.path)) return false
  if (convention) return layer !== 'mask' || saysDisparity(file.words)
  return layer === 'mask' ? needsMask || saysDamaged(picture.words) : saysDegraded(picture.words)
}

function ownersIn({ all, bySubject, byStart }: Household, companion: Companion, needsMask: boolean): Owner[] {
  const { file, layer } = companion
  if (layer === 'calibration' && !file.subject) return all
  // The digit of disp1 is a view's in Middlebury, but a frame's beside left1 and right1.
  const digit = /^ disp (\d) $/.exec(file.words)?.[1]
  if (digit && !bySubject.has('') && /^\d$/.test(all[0].subject)) return bySubject.get(digit) ?? []
  const named = bySubject.get(file.subject) ?? (layer === 'calibration' ? byStart.get(file.subject) : undefined)
  return named ?? (all.length === 1 && takesStranger(all[0], companion, needsMask) ? all : [])
}

/** Of those that it could belong to, the ones that it does. */
function likeliest(owners: Owner[], { file, layer }: Companion): Owner[] {
  const most = owners.reduce((most, { picture }) => Math.max(most, sharedFolders(file, picture)), 0)
  const nearest = owners.filter(({ picture }) => sharedFolders(file, picture) === most)
  const saying = (says: (words: string) => boolean): Owner[] =>
    nearest.filter(({ picture, convention }) => !convention && says(wordsApart(picture, file)))
  // To a photographer, grandma-original.jpg is the picture before it was edited.
  if (layer === 'clean' && file.subject && file.words.includes(' original ')) return saying(saysDegraded)
  const damaged = layer === 'mask' ? saying(saysDamaged) : []
  return damaged.length > 0 ? damaged : nearest
}

/** The right view's truth is of no use, nor is KITTI's of the second frame. */
function isOfRightView({ owner: { convention }, words }: Offer): boolean {
  if (!convention) return false
  const side = convention.right.split(' ').at(-1)
  return new RegExp(` (right|r|${convention.right}|(disp|mask|occ|noc) ${side}|(occ|noc) 1) `).test(words)
}

/** Lowest first. The plainest name is the one meant: disp0 before disp0-sd, and all pixels before the visible ones. */
function rank({ file, words }: Offer): number {
  const doubt = file.calibration === 'possible' ? 100 : 0
  return doubt + words.replace(' gt ', ' ').split(' ').length + (/ (noc|extrinsics?) /.test(words) ? 0.5 : 0)
}

function give(offer: Offer): void {
  const { owner, layer, file, words } = offer
  const role = layer === 'clean' ? 'truth' : layer
  // Beside KITTI's truth of all pixels, that of the visible ones marks which they are.
  const marksVisible = role === 'truth' && owner.files.truth && words.includes(' disp noc ')
  owner.files[marksVisible ? 'mask' : role] ??= file.path
}

/** Fills in the owners' files, each with the nearest and plainest. Returns the companions that no one could have had. */
export function attachCompanions(
  owners: readonly Owner[],
  companions: readonly Companion[],
  needsMask = false,
): Companion[] {
  const pairs = householdsOf(owners.filter(({ convention }) => convention))
  const singles = householdsOf(owners.filter(({ convention }) => !convention))

  function ownersOf(companion: Companion): Owner[] {
    const { file, layer } = companion
    const [ofPairs, ofSingles] = [pairs.get(file.scene), singles.get(file.scene)]
    const isForPairs = layer === 'calibration' || saysDisparity(file.words + file.folderWords.at(-1))
    const household = layer === 'clean' ? ofSingles : isForPairs ? ofPairs : (ofPairs ?? ofSingles)
    if (household) return likeliest(ownersIn(household, companion, needsMask), companion)
    // A rig's calibration may lie above its recordings, as in KITTI's raw data.
    if (file.calibration !== 'named' || file.subject) return []
    return [...pairs].flatMap(([scene, { all }]) => (scene.startsWith(file.scene) ? all : []))
  }

  const spare: Companion[] = []
  const offers = companions.flatMap((companion) => {
    const found = ownersOf(companion)
    if (found.length === 0) spare.push(companion)
    return found.map((owner): Offer => ({ ...companion, owner, words: wordsApart(companion.file, owner.picture) }))
  })
  const ranked = offers
    .filter((offer) => !isOfRightView(offer))
    .map((offer) => ({ offer, depth: offer.file.scene.length, rank: rank(offer) }))
  for (const { offer } of ranked.sort((a, b) => b.depth - a.depth || a.rank - b.rank)) give(offer)
  return spare
}
