import type { Calibration, CameraPose, Lens, Rectification, Rig } from '../../vision/geometry/calibration'
import type { Size } from '../../vision/image/samples'
import { InputError } from '../errors'
import { distortionOf, pinholeOf, rigOf, rotationOf, sizeOf } from './cameras'
import type { Entries } from './entries'

/** OpenCV leaves the names to its users. These are its samples' and its documentation's, and other usual ones. */
const NAMES = {
  matrix: ['M', 'K', 'cameraMatrix', 'mtx', 'CM', 'camMatrix', 'intrinsic', 'intrinsics', 'intrinsicMatrix'],
  distortion: [
    'D',
    'distCoeffs',
    'dist',
    'distortionCoefficients',
    'distCoeff',
    'distortion',
    'distortionCoeffs',
    'DC',
  ],
  rotation: ['R', 'rect', 'rectification', 'rectificationMatrix', 'rectifyRotation'],
  projection: ['P', 'projMatrix', 'proj', 'projection', 'projectionMatrix'],
}
const ROTATION = ['R', 'rot', 'rotation', 'rotationMatrix', 'rotMatrix', 'rotationOfCamera2', 'rvec', 'om']
const TRANSLATION = ['T', 'trans', 'translation', 'translationVector', 'transVector', 'translationOfCamera2', 'tvec']
const UNITS = { mm: /^(mm|millimet(re|er)s?)$/i, cm: /^(cm|centimet(re|er)s?)$/i, m: /^(m|met(re|er)s?)$/i }

const LEAST_SIDE = 48

/** What the two cameras are called. */
const CAMERAS = [
  ['0', '1'],
  ['1', '2'],
  ['L', 'R'],
  ['left', 'right'],
  ['leftCamera', 'rightCamera'],
]

type Thing = keyof typeof NAMES

function spellings(thing: Thing, camera: string): string[] {
  return NAMES[thing].flatMap((name) => [name + camera, `${camera}_${name}`, `${camera}.${name}`])
}

/** The file's keys for a thing, or else the usual ones, so that the refusal names them. */
function keysOf(entries: Entries, thing: Thing): string[] {
  const countsFromZero = entries.findNumbers(9, ...spellings('matrix', '0')) !== undefined
  const namings = CAMERAS.filter(([first]) => first !== (countsFromZero ? '1' : '0'))
  return [0, 1].map(
    (i) => entries.find(...namings.flatMap((names) => spellings(thing, names[i]))) ?? NAMES[thing][0] + namings[0][i],
  )
}

function has(entries: Entries, thing: Thing): boolean {
  return entries.find(...keysOf(entries, thing)) !== undefined
}

export function isOpencv(entries: Entries): boolean {
  return has(entries, 'matrix') || has(entries, 'projection') || entries.find('R', 'Q') !== undefined
}

/** Undefined where the file does not say. `model` and `camera_model` also hold a maker's name for the camera. */
function lensModel(entries: Entries): string | undefined {
  if (entries.find('distortion_model')) return entries.text('distortion_model')
  const flag = entries.find('fisheye', 'is_fisheye', 'use_fisheye', 'fisheye_model')
  if (flag) return /^(0\.?0?|false|no)$/i.test(entries.text(flag)) ? 'pinhole' : 'fisheye'
  const keys = ['lens_model', 'camera_model', 'model', 'model_type', 'camera_type', 'Camera.type']
  return /fisheye|equidistant|kannala|pinhole/i.exec(keys.flatMap((key) => entries.valuesOf(key)).join(' '))?.[0]
}

function lensesOf(entries: Entries): [Lens, Lens] {
  const [first, second] = keysOf(entries, 'matrix').map((key, camera) => ({
    ...pinholeOf(entries, key, 3),
    ...distortionOf(entries, keysOf(entries, 'distortion')[camera], lensModel(entries)),
  }))
  return [first, second]
}

/** From the matrix that reprojectImageTo3D takes. */
function rigOfReprojection(entries: Entries): Rig {
  const q = entries.numbers('Q', 16)
  const [focal, baseline, offset] = [q[11], Math.abs(1 / q[14]), q[15] / q[14]]
  if (!(focal > 0) || !Number.isFinite(baseline + offset))
    throw new InputError('"Q" has no focal length or no baseline')
  return { focalX: focal, focalY: focal, centreX: -q[3], centreY: -q[7], baseline, offset }
}

/** The file's own rectification comes first: its disparities and depths are then those of the user's other tools. */
function geometryOf(entries: Entries): Rectification | CameraPose {
  const [firstKey, secondKey] = keysOf(entries, 'projection')
  const projected = (): ReturnType<typeof rigOf> => rigOf({ entries, key: firstKey }, { entries, key: secondKey })
  if (!has(entries, 'matrix')) {
    if (has(entries, 'projection')) return { rig: projected().rig }
    if (entries.find('Q')) return { rig: rigOfReprojection(entries) }
  }
  const lenses = lensesOf(entries)
  if (has(entries, 'projection') && has(entries, 'rotation')) {
    const { rig, swapped } = projected()
    const [first, second] = keysOf(entries, 'rotation').map((key, i) => ({
      ...lenses[i],
      rotation: rotationOf(entries, key),
    }))
    return { rig, lenses: swapped ? [second, first] : [first, second] }
  }
  const [turn, step] = [entries.find(...ROTATION), entries.find(...TRANSLATION)]
  if (!turn && !step)
    throw new InputError('the calibration has intrinsics but no "R" and "T"; put its extrinsics file beside it')
  const given = entries.numbers(turn ?? 'R', 9, 3)
  const rotation = given.length === 3 ? given : rotationOf(entries, turn!)
  return { lenses, rotation, translation: entries.numbers(step ?? 'T', 3) }
}

function imageSize(entries: Entries): Size | undefined {
  const named = entries.find('image_width', 'img_width', 'LEFT.width')
  if (named) return sizeOf(entries, named, named.replace('width', 'height'))
  const both = entries.find('imageSize', 'imgSize', 'size') ?? entries.findNumbers(2, 'resolution', 'DIM')
  if (both) return sizeOf(entries, both)
  // A bare width may be the chessboard's, in corners.
  const [width, height] = ['width', 'height'].map((key) => entries.findNumbers(1, key) && entries.numbers(key, 1)[0])
  return width && height && Math.min(width, height) >= LEAST_SIDE ? sizeOf(entries, 'width', 'height') : undefined
}

function unitOf(entries: Entries): Calibration['unit'] {
  const key = entries.find('unit', 'units', 'baseline_unit')
  return key
    ? (Object.keys(UNITS) as (keyof typeof UNITS)[]).find((unit) => UNITS[unit].test(entries.text(key)))
    : undefined
}

export function opencvCalibration(entries: Entries): Calibration {
  const [size, unit] = [imageSize(entries), unitOf(entries)]
  return { ...geometryOf(entries), ...(size && { size }), ...(unit && { unit }) }
}
