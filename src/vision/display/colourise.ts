import type { Image, Plane } from '../types'
import { colourTable, type ColourMap } from './colour-maps'

/** An 8-bit image. With four channels its data fits a canvas's `ImageData`. */
export interface Picture extends Image {
  readonly data: Uint8Array<ArrayBuffer>
}

interface ValueRange {
  readonly min: number
  readonly max: number
}

interface ColouriseOptions {
  readonly map?: ColourMap
  /** The values at the two ends of the colour map. By default, the plane's own. */
  readonly range?: ValueRange
  readonly channels?: 3 | 4
}

/** Of the finite values, or 0 to 0 when there are none. */
export function valueRange({ data }: Plane<ArrayLike<number>>): ValueRange {
  let min = Infinity
  let max = -Infinity
  for (let p = 0; p < data.length; p++) {
    const value = data[p]
    if (value < min && value > -Infinity) min = value
    if (value > max && value < Infinity) max = value
  }
  return min <= max ? { min, max } : { min: 0, max: 0 }
}

/** The whole numbers that enclose a range, so that a legend's ends are round. */
export function wholeRange({ min, max }: ValueRange): ValueRange {
  return { min: Math.floor(min), max: Math.max(Math.floor(min) + 1, Math.ceil(max)) }
}

/** Unknown values are black, and transparent as well with four channels. */
export function colourise(plane: Plane<ArrayLike<number>>, options: ColouriseOptions = {}): Picture {
  const { map = 'turbo', range = valueRange(plane), channels = 3 } = options
  const { width, height, data: values } = plane
  const table = colourTable(map)
  const gain = range.max === range.min ? 0 : 255 / (range.max - range.min)
  const bias = gain ? 0.5 - range.min * gain : 128
  const data = new Uint8Array(values.length * channels)
  // Neighbours are often equal.
  for (let p = 0, i = 0, last = NaN, entry = -1; p < values.length; p++, i += channels) {
    if (values[p] !== last) {
      last = values[p]
      entry = Number.isFinite(last) ? 3 * (Math.min(Math.max(last * gain + bias, 0), 255) | 0) : -1
    }
    if (entry < 0) continue
    data[i] = table[entry]
    data[i + 1] = table[entry + 1]
    data[i + 2] = table[entry + 2]
    if (channels === 4) data[i + 3] = 255
  }
  return { width, height, channels, data }
}
