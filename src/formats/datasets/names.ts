// What the usual names of files and folders mean.
import type { Role } from './role'
import { stemOf } from './stem'

export interface Convention {
  readonly left: string
  readonly right: string
  /** With a file of this name beside them, the two are more likely pictures in a numbered series. */
  readonly unless?: string
}

/** In words as `wordsOf` gives them. Middlebury's im2 and im6 come before im0 and im1, which lie beside them. */
export const CONVENTIONS: readonly Convention[] = [
  { left: 'left', right: 'right' },
  { left: 'cam 0', right: 'cam 1' },
  { left: 'camera 0', right: 'camera 1' },
  { left: 'im 2', right: 'im 6', unless: 'im 9' },
  { left: 'im 0', right: 'im 1', unless: 'im 2' },
  { left: 'view 1', right: 'view 5' },
  { left: 'image 2', right: 'image 3', unless: 'image 1' },
  { left: 'image 02', right: 'image 03', unless: 'image 01' },
  { left: 'colored 0', right: 'colored 1' },
  { left: 'image 0', right: 'image 1', unless: 'image 2' },
  { left: 'image 00', right: 'image 01', unless: 'image 02' },
  { left: 'col 3', right: 'col 4' },
  { left: 'l', right: 'r' },
]

/** What a word says that a picture is. `clean` is the truth of a single image, and `unused` a map that we have no use for. */
export type Layer = 'unused' | 'mask' | 'truth' | 'segments' | 'clean'

const LAYERS: readonly (readonly [Layer, string])[] = [
  [
    'unused',
    'disparit(?:y|ies) (?:change|occlusions|viz)|disp refl (?:occ|noc)|(?:motion|depth) boundaries|(?:object|material) index|' +
      'obj map|optical flow|(?<!scene |stereo )flow(?: occ| noc)?|depths?|occlusions|outofframe|seg|vignette',
  ],
  ['mask', 'mask \\d nocc|masks?|non occ|nonocc|nocc|occl'],
  ['truth', 'disp (?:occ|noc)(?: \\d)?|ground truth|groundtruth|truth|gt|truedisp|disp(?: \\d)?|disparity|disparities'],
  ['clean', 'clean|original'],
  ['segments', 'segments'],
]

const DAMAGED = 'damaged|scratched|masked|holes'
const DEGRADED = `${DAMAGED}|noisy|noise|impulse|corrupted`
const CALIBRATION = 'calib cam to cam|calib|calibration|intrinsics?|extrinsics?|camchain.*|camera info|sn \\d+'
const MARKS = [CALIBRATION, ...LAYERS.map(([, words]) => words), DEGRADED].join('|')
const VIEWS = CONVENTIONS.flatMap(({ left, right }) => [left, right]).join('|')
/** Words by which data sets name a folder for what it holds, and not for a scene. */
const HOLDERS =
  'gt \\d|frames?|images?|imgs?|rgb|cleanpass|finalpass|final|webp|data|maps?|cam|into (?:future|past)|mav 0|dso|illum \\d|exp \\d'

const anyOf = (words: string, flags?: string): RegExp => new RegExp(` (?:${words})(?= )`, flags)
const LAYER_PATTERNS = LAYERS.map(([layer, words]) => [layer, anyOf(words)] as const)
const IN_FOLDER_NAME = anyOf(`${HOLDERS}|${MARKS}|left|right`, 'g')
const VIEW_FOLDER = new RegExp(`^ (?:${VIEWS}) $`)
const IN_FILE_NAME = anyOf(`${MARKS}|left|right|l|r`, 'g')
const IN_CALIBRATION_NAME = anyOf(
  'cam \\d|camera \\d|stereo|cameras?|rig|sensor|params|parameters|kalibr|imucam|chain|data',
  'g',
)

/** "Scene_imL/002" gives " scene im l / 002 ", so that a search for " l " finds whole words only. */
export function wordsOf(path: string): string {
  const spaced = path.normalize('NFC').replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/gu, ' ')
  return ` ${spaced.toLowerCase().replaceAll('/', ' / ')} `.replace(/[\s._()-]+/g, ' ')
}

function tester(pattern: RegExp): (words: string) => boolean {
  return (words) => pattern.test(words)
}

export const saysDamaged = tester(anyOf(DAMAGED))
export const saysDegraded = tester(anyOf(DEGRADED))
export const saysView = tester(anyOf(VIEWS))
/** Words that no one gives a photograph, and that only a pair has a use for. */
export const saysDisparity = tester(anyOf('disp|disparity|disparities|truedisp|non occ|nonocc|nocc|occl'))
/** Middlebury's other views, exposures and maps, such as view3, im1E and disp0-sd. */
export const saysExtra = tester(anyOf('(?:im|view|col) \\d|disp \\d [a-z]+'))

export function layerOf(words: string): Layer | undefined {
  return LAYER_PATTERNS.find(([, pattern]) => pattern.test(words))?.[0]
}

/** What is left of a folder's name without the words for a view or a layer: nothing of `frames_cleanpass`. */
export function folderSubject(words: string): string {
  return VIEW_FOLDER.test(words) ? '' : words.replace(IN_FOLDER_NAME, '').trim()
}

/** What is left of a file's name without the words for a view or a layer. */
export function fileSubject(words: string, isOfCalibration: boolean): string {
  const subject = words.replace(IN_FILE_NAME, '')
  return (isOfCalibration ? subject.replace(IN_CALIBRATION_NAME, '') : subject).trim()
}

/** The content decides in the end, so any name but these may be a picture. */
export function isPicture(path: string): boolean {
  return !/\.(txt|json|md|csv|html?|pdf|zip|ya?ml|xml|conf|ini|npz|ply|bin|bag|cam|log|py|m|sh)$/i.test(path)
}

/** Kinds of file that far more often hold a map than a view. */
export function isMapFile(path: string): boolean {
  return /\.(pfm|npy|flo|dpt|dsp5|flo5|exr)$/i.test(path)
}

function lastWords(path: string): { folder: string; name: string } {
  const steps = stemOf(path).split('/')
  return { folder: wordsOf(steps.at(-2) ?? ''), name: wordsOf(steps.at(-1)!) }
}

const CALIBRATION_WORD = anyOf(CALIBRATION)
const OTHER_SENSOR = anyOf('imu|velo|body|target|aprilgrid')

/** `named` if its name says so, and `possible` for any other YAML file. EuRoC has a sensor.yaml for every sensor. */
export function calibrationByName(path: string): 'named' | 'possible' | undefined {
  if (!/(\.(txt|json|ya?ml|xml|conf|ini|npz|mat|calib?)|(^|\/)[^./]+)$/i.test(path)) return undefined
  const { folder, name } = lastWords(path)
  const isYaml = /\.ya?ml$/i.test(path)
  if (OTHER_SENSOR.test(name) && !name.includes(' camchain ')) return undefined
  if (name === ' sensor ') return saysView(folder) || folder === ' ' ? 'named' : 'possible'
  if (CALIBRATION_WORD.test(name) || (isYaml && VIEW_FOLDER.test(name))) return 'named'
  if (CALIBRATION_WORD.test(folder) && !folderSubject(folder)) return 'named'
  return isYaml ? 'possible' : undefined
}

/**
 * What one file would be to a picture, by its own name or by a folder that is named for that and nothing else. It is
 * only a claim: a photograph may be called "carnival mask.jpg".
 */
export function companionRole(path: string): Role | undefined {
  if (calibrationByName(path)) return 'calibration'
  const { folder, name } = lastWords(path)
  const layer = isPicture(path) ? (layerOf(name) ?? (folderSubject(folder) ? undefined : layerOf(folder))) : undefined
  return layer === 'clean' ? 'truth' : layer === 'unused' ? undefined : layer
}
