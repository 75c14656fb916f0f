import type { Calibration, CameraPose, Lens, Matrix, Rectification, Rig } from '../../vision/geometry/calibration'
import type { Size } from '../../vision/image/samples'
import { InputError } from '../errors'
import { pinholeOf, rigOf, sizeOf } from './cameras'
import type { Entries } from './entries'

/** OpenCV leaves the names to its users. These are its samples' and its documentation's, with `#` for the camera. */
const NAMES = {
  matrix: ['M#', 'K#', 'cameraMatrix#', 'mtx#', 'CM#'],
  distortion: ['D#', 'distCoeffs#', 'dist#', 'distortionCoefficients#'],
  rotation: ['R#', 'rect#'],
  projection: ['P#', 'projMatrix#'],
}

const CAMERAS = [
  ['1', 'L', 'left'],
  ['2', 'R', 'right'],
]

function spellings(thing: keyof typeof NAMES, camera: number): string[] {
  return NAMES[thing].flatMap((name) =>
    CAMERAS[camera].flatMap((side) => [name.replace('#', side), `${side}_${name.replace('#', '')}`]),
  )
}

/** The file's key for a thing, or else the usual key, so that the refusal names it. */
function keysOf(entries: Entries, thing: keyof typeof NAMES): string[] {
  return [0, 1].map((camera) => entries.find(...spellings(thing, camera)) ?? spellings(thing, camera)[0])
}

function has(entries: Entries, thing: keyof typeof NAMES): boolean {
  return entries.find(...keysOf(entries, thing)) !== undefined
}

function lensesOf(entries: Entries): [Lens, Lens] {
  const model = entries.find('distortion_model', 'camera_model')
  if (model && /fisheye|equidistant/i.test(entries.text(model)))
    throw new InputError(
      'a fisheye calibration cannot be used; rectify the views with cv2.fisheye, and give its P1 and P2',
    )
  const [first, second] = keysOf(entries, 'matrix').map((key, camera) => ({
    ...pinholeOf(entries, key, 3),
    distortion: entries.numbers(keysOf(entries, 'distortion')[camera], 4, 5, 8, 12, 14),
  }))
  return [first, second]
}

function rotationOf(entries: Entries, key: string): Matrix {
  const matrix = entries.numbers(key, 9)
  const dot = (a: number, b: number): number =>
    [0, 1, 2].reduce((sum, k) => sum + matrix[3 * a + k] * matrix[3 * b + k], 0)
  if (!matrix.every((_, i) => Math.abs(dot(Math.floor(i / 3), i % 3) - (i % 4 ? 0 : 1)) < 0.01))
    throw new InputError(`"${key}" is not a rotation matrix`)
  return matrix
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
  const projected = (): ReturnType<typeof rigOf> =>
    rigOf(entries, ...(keysOf(entries, 'projection') as [string, string]))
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
  const [rotation, translation] = [entries.find('R', 'rot', 'rotation'), entries.find('T', 'trans', 'translation')]
  if (!rotation && !translation)
    throw new InputError('the calibration has intrinsics but no "R" and "T"; put its extrinsics file beside it')
  return { lenses, rotation: rotationOf(entries, rotation ?? 'R'), translation: entries.numbers(translation ?? 'T', 3) }
}

function imageSize(entries: Entries): Size | undefined {
  const both = entries.find('imageSize', 'imgSize', 'size')
  const width = entries.find('image_width', 'width')
  if (both) return sizeOf(entries, both)
  return width ? sizeOf(entries, width, width.replace('width', 'height')) : undefined
}

export function opencvCalibration(entries: Entries): Calibration {
  const size = imageSize(entries)
  return { ...geometryOf(entries), ...(size && { size }) }
}
