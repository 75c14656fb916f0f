// Samples of any type go to restoration as 32-bit floats, and come back in their own type with nothing lost.
import type { RealImage } from '../types'
import { colourChannels, type Size } from './samples'

export type Numbers =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array

/** An image in the type and units that it was given in. */
export interface Measured<Data extends Numbers = Numbers> extends Size {
  readonly channels: number
  readonly data: Data
  /** Non-zero for each pixel that holds no data. One that is not finite holds none either. */
  readonly missing?: Uint8Array
}

/** Values that lie this many times further from 0 than from each other would keep under 16 bits in a float. */
const FAR_FROM_ZERO = 256

/** The least and the greatest of the colour samples that hold data. */
export function knownRange(image: Measured): { least: number; most: number } {
  const { width, height, channels, data, missing } = image
  const colours = colourChannels(image)
  let [least, most] = [Infinity, -Infinity]
  for (let p = 0; p < width * height; p++)
    for (let i = p * channels; !missing?.[p] && i < p * channels + colours; i++) {
      if (!Number.isFinite(data[i])) continue
      if (data[i] < least) least = data[i]
      if (data[i] > most) most = data[i]
    }
  return { least, most }
}

/** What is taken from each colour sample, so that a float has bits to spare for the detail. */
function offsetOf(image: Measured): number {
  const { least, most } = knownRange(image)
  return Math.abs(least) > FAR_FROM_ZERO * (most - least) && most > least ? least : 0
}

export function toReal(image: Measured): RealImage {
  const { width, height, channels, data: samples, missing } = image
  const [offset, colours] = [offsetOf(image), colourChannels(image)]
  const data = new Float32Array(samples)
  for (let p = 0; p < width * height; p++)
    for (let i = p * channels; i < p * channels + colours; i++) data[i] = missing?.[p] ? NaN : samples[i] - offset
  return { width, height, channels, data }
}

/** The least and the greatest value of an integer type, and undefined for floats. */
export function endsOfType(data: Numbers): [least: number, most: number] | undefined {
  if (data instanceof Float32Array || data instanceof Float64Array) return undefined
  const count = 256 ** data.BYTES_PER_ELEMENT
  const isSigned = data instanceof Int8Array || data instanceof Int16Array || data instanceof Int32Array
  return isSigned ? [-count / 2, count / 2 - 1] : [0, count - 1]
}

/** What was made of `toReal(given)`, in the type of `given`. A sample that was left alone is exactly what it was. */
export function fromReal<Data extends Numbers>(result: RealImage, given: Measured<Data>): Measured<Data> {
  const { width, height, channels, data: values } = result
  const [offset, colours, ends] = [offsetOf(given), colourChannels(given), endsOfType(given.data)]
  const data = new (given.data.constructor as new (length: number) => Data)(values.length)
  const hasSameSize = values.length === given.data.length
  for (let i = 0; i < data.length; i++) {
    const shift = i % channels < colours ? offset : 0
    const value = values[i] + shift
    if (hasSameSize && values[i] === Math.fround(given.data[i] - shift)) data[i] = given.data[i]
    else data[i] = ends ? Math.min(Math.max(Math.round(value), ends[0]), ends[1]) : value
  }
  return { width, height, channels, data }
}
