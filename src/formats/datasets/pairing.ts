// Works out from names alone which files belong together. Paths are joined by "/".
import { attachCompanions, type Companion, type Owner } from './companions'
import { claimedLayers } from './layers'
import { groupBy } from '../group-by'
import { describeFiles, type NamedFile } from './named-file'
import { isMapFile, isPicture, saysDegraded, saysDisparity, saysExtra } from './names'
import type { Role } from './role'
import { stemOf } from './stem'
import { takePairs, type Views } from './views'

export interface NamedGroup {
  readonly name: string
  readonly files: Partial<Record<Role, string>>
}

interface Pairing {
  readonly groups: NamedGroup[]
  /** The files whose names say nothing, or which belong to no group. The flows and depths beside pairs are left out. */
  readonly rest: string[]
}

type Group = NamedGroup & Owner

function pairOf({ left, right, convention }: Views): Group {
  const subject = ` ${left.subject} `.replace(` ${convention.left} `, ' ').trim()
  const files = { left: left.path, right: right.path }
  return { name: pairName(left.path, right.path), files, picture: left, convention, subject }
}

function singleOf(picture: NamedFile): Group {
  const { path, subject } = picture
  // A name such as "noisy" needs its folder's to tell it from others.
  const steps = stemOf(path).split('/')
  return { name: steps.slice(subject ? -1 : -2).join(' '), files: { image: path }, picture, subject }
}

/** For a task of restoration, every picture is a single image, whatever its name, and a depth map is one too. */
export function pairByName(paths: readonly string[], task: 'stereo' | 'denoise' | 'inpaint' = 'stereo'): Pairing {
  const findsPairs = task === 'stereo'
  const pairsAmong = (free: Set<NamedFile>): Group[] => (findsPairs ? takePairs(free).map(pairOf) : [])
  const files = describeFiles(paths)
  const pictures = files.filter(({ path, calibration }) => isPicture(path) && !calibration)
  const claims = new Map([...claimedLayers(pictures)].filter(([, { layer }]) => findsPairs || layer !== 'unused'))
  // Sintel's clean_left and clean_right are views.
  const free = new Set(pictures.filter((file) => (claims.get(file)?.layer ?? 'clean') === 'clean'))
  const hasPlainPictures = free.size > 0
  const pairs = pairsAmong(free)
  const scenes = new Set(pairs.map(({ picture }) => picture.scene))
  const isExtra = (file: NamedFile): boolean => saysExtra(file.words) && scenes.has(file.scene)
  for (const file of free) if (isExtra(file)) free.delete(file)

  const singles = [...free].filter((file) => !claims.has(file)).map(singleOf)
  const companions = files.flatMap((file): Companion[] => {
    const layer = file.calibration ? 'calibration' : claims.get(file)?.layer
    return !layer || layer === 'unused' || (layer === 'clean' && !free.has(file)) ? [] : [{ file, layer }]
  })
  const spare = attachCompanions([...pairs, ...singles], companions, task === 'inpaint')

  // With nothing for them to belong to, mask_shop_left and mask_shop_right are views after all.
  const mayBeView = (file: NamedFile): boolean =>
    claims.get(file)?.isSure === false && !isMapFile(file.path) && !(hasPlainPictures && saysDisparity(file.words))
  const late = pairsAmong(new Set(spare.map(({ file }) => file).filter(mayBeView)))
  const lateViews = new Set(late.flatMap(({ files }) => [files.left, files.right]))
  const others = spare.filter(({ file }) => !lateViews.has(file.path))
  const unowned = attachCompanions(late, others).map(({ file }) => file)

  const isCertain = ({ files, picture }: Group): boolean => Object.keys(files).length > 1 || saysDegraded(picture.words)
  const rest = [
    ...singles.filter((single) => !isCertain(single)).map(({ picture }) => picture),
    ...files.filter(({ path, calibration }) => !isPicture(path) && !calibration),
    ...unowned.filter((file) => !isExtra(file)),
    ...(pairs.length + late.length ? [] : pictures.filter((file) => claims.get(file)?.layer === 'unused')),
  ]
  const groups = [...pairs, ...late, ...singles.filter(isCertain)].map(({ name, files }) => ({ name, files }))
  return { groups: withDistinctNames(groups), rest: rest.map(({ path }) => path) }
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

/** A name that several groups have gets the folders that tell them apart, such as `cat noisy` and `dog noisy`. */
export function withDistinctNames(groups: readonly NamedGroup[]): NamedGroup[] {
  const foldersOf = ({ files }: NamedGroup): string[] => (files.left ?? files.image!).split('/').slice(0, -1)
  const names = new Map<NamedGroup, string>()
  for (const namesakes of groupBy(groups, ({ name }) => name).values()) {
    if (namesakes.length === 1) continue
    const places = namesakes.map(foldersOf)
    const isShared = places[0].map((folder, depth) => places.every((other) => other[depth] === folder))
    namesakes.forEach((group, i) => {
      const telling = places[i].filter((folder, depth) => !isShared[depth] && folder !== group.name)
      names.set(group, [...telling, group.name].join(' '))
    })
  }
  return groups.map((group) => ({ ...group, name: names.get(group) ?? group.name }))
}
