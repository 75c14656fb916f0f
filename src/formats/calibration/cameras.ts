import type { Lens, Matrix, Pinhole, Rig } from '../../vision/geometry/calibration'
import type { Size } from '../../vision/image/samples'
import { InputError, quote } from '../errors'
import type { Entries } from './entries'

/** From a camera matrix (3 columns) or a projection matrix (4). */
export function pinholeOf(entries: Entries, key: string, columns: 3 | 4): Pinhole {
  const matrix = entries.numbers(key, 3 * columns)
  const [focalX, centreX, focalY, centreY] = [matrix[0], matrix[2], matrix[columns + 1], matrix[columns + 2]]
  if (!(focalX > 0 && focalY > 0) || matrix[2 * columns] !== 0 || matrix[2 * columns + 1] !== 0)
    throw new InputError(
      `"${key}" is not a camera matrix: its rows must start [fx 0 cx], [0 fy cy], [0 0 1], with fx, fy > 0`,
    )
  return { focalX, focalY, centreX, centreY }
}

/** Where a projection matrix is. */
interface Place {
  readonly entries: Entries
  readonly key: string
}

/** From the projection matrices of a rectified pair. `swapped` says that the second camera is the left one. */
export function rigOf(firstPlace: Place, secondPlace: Place): { rig: Rig; swapped: boolean } {
  const [first, second] = [firstPlace, secondPlace].map(({ entries, key }) => {
    const pinhole = pinholeOf(entries, key, 4)
    return { pinhole, position: -entries.numbers(key, 12)[3] / pinhole.focalX }
  })
  const swapped = second.position < first.position
  const [left, right] = swapped ? [second, first] : [first, second]
  const baseline = right.position - left.position
  if (!(baseline > 0 && baseline < Infinity))
    throw new InputError(`"${firstPlace.key}" and "${secondPlace.key}" do not put the cameras side by side`)
  return { rig: { ...left.pinhole, baseline, offset: right.pinhole.centreX - left.pinhole.centreX }, swapped }
}

/** From one entry of two numbers, or from two entries. */
export function sizeOf(entries: Entries, key: string, heightKey?: string): Size {
  const [width, height] = heightKey ? [entries.positive(key), entries.positive(heightKey)] : entries.numbers(key, 2)
  if (![width, height].every((side) => Number.isInteger(side) && side > 0))
    throw new InputError(`the calibration's image size, ${width}x${height}, must be whole numbers above 0`)
  return { width, height }
}

export function sameSize([first, second]: readonly Size[]): Size {
  if (first.width !== second.width || first.height !== second.height)
    throw new InputError(
      `the cameras' pictures are ${first.width}x${first.height} and ${second.width}x${second.height}, but must have one size`,
    )
  return first
}

export function checkRotation(matrix: Matrix, key: string): Matrix {
  const dot = (a: number, b: number): number =>
    [0, 1, 2].reduce((sum, k) => sum + matrix[3 * a + k] * matrix[3 * b + k], 0)
  if (!matrix.every((_, i) => Math.abs(dot(Math.floor(i / 3), i % 3) - (i % 4 ? 0 : 1)) < 0.01))
    throw new InputError(`"${key}" is not a rotation matrix`)
  return matrix
}

export function rotationOf(entries: Entries, key: string): Matrix {
  return checkRotation(entries.numbers(key, 9), key)
}

/** `model` is the file's name for the lens's model, if it has one. */
export function distortionOf(entries: Entries, key: string, model?: string): Pick<Lens, 'distortion' | 'model'> {
  if (model && /^none$/i.test(model)) return { distortion: [] }
  if (model && /fisheye|^equi|kannala|^kb4$/i.test(model)) {
    // Some drivers pad the four to the five of a pinhole.
    const distortion = entries.numbers(key, 4, 5)
    if (distortion[4]) throw new InputError(`"${key}" has 5 coefficients, but a fisheye lens has 4`)
    return { distortion: distortion.slice(0, 4), model: 'fisheye' }
  }
  if (model && !/plumb.?bob|rad.*tan|^radial$|^polynomial$|rational|brown|pinhole|opencv|standard/i.test(model))
    throw new InputError(`the distortion model ${quote(model)} is not read; calibrate as a pinhole or as a fisheye`)
  const distortion = entries.numbers(key, 4, 5, 8, 12, 14)
  return { distortion, ...(model === undefined && distortion.length === 4 && { model: 'unstated' }) }
}
