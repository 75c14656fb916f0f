import type { Pinhole, Rig } from '../../vision/geometry/calibration'
import type { Size } from '../../vision/image/samples'
import { InputError } from '../errors'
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

/** From the projection matrices of a rectified pair. `swapped` says that the second camera is the left one. */
export function rigOf(entries: Entries, firstKey: string, secondKey: string): { rig: Rig; swapped: boolean } {
  const [first, second] = [firstKey, secondKey].map((key) => {
    const pinhole = pinholeOf(entries, key, 4)
    return { pinhole, position: -entries.numbers(key, 12)[3] / pinhole.focalX }
  })
  const swapped = second.position < first.position
  const [left, right] = swapped ? [second, first] : [first, second]
  const baseline = right.position - left.position
  if (!(baseline > 0 && baseline < Infinity))
    throw new InputError(`"${firstKey}" and "${secondKey}" do not put the cameras side by side`)
  return { rig: { ...left.pinhole, baseline, offset: right.pinhole.centreX - left.pinhole.centreX }, swapped }
}

/** From one entry of two numbers, or from two entries. */
export function sizeOf(entries: Entries, key: string, heightKey?: string): Size {
  const [width, height] = heightKey ? [entries.positive(key), entries.positive(heightKey)] : entries.numbers(key, 2)
  if (![width, height].every((side) => Number.isInteger(side) && side > 0))
    throw new InputError(`the calibration's image size, ${width}x${height}, must be whole numbers above 0`)
  return { width, height }
}
