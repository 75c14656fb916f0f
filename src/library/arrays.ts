// Turns the arrays that a caller has at hand into those that the solvers take.
import { InputError } from '../engine/errors'
import { fromReal, toReal, type Measured, type Numbers } from '../vision/image/measured'
import { isReal, type AnyImage, type Size } from '../vision/image/samples'
import { withGapsMasked } from '../vision/restoration/gaps'
import { valueRange, viewOf } from '../vision/restoration/value-range'
import type { FloatMap, Image, Mask, Segments } from '../vision/types'
import type { AnySamples, ImageInput, PixelValues } from './image-types'

const REAL_ARRAYS = [Float32Array, Float64Array, Int8Array, Int16Array, Int32Array, Uint32Array]

function checkWhole(values: ArrayLike<number>, most: number, name: string): number {
  let largest = 0
  for (let i = 0; i < values.length; i++) {
    if (!Number.isInteger(values[i]) || values[i] < 0 || values[i] > most)
      throw new InputError(`${name}[${i}] is ${values[i]}, but must be a whole number from 0 to ${most}`)
    largest = Math.max(largest, values[i])
  }
  return largest
}

function toSamples(data: AnySamples, name: string): Numbers {
  if (REAL_ARRAYS.some((Real) => data instanceof Real)) return data as Numbers
  if (data instanceof Uint8Array || data instanceof Uint16Array) return data
  if (data instanceof Uint8ClampedArray) return new Uint8Array(data.buffer, data.byteOffset, data.length)
  return checkWhole(data, 65535, `${name}.data`) > 255 ? new Uint16Array(data) : new Uint8Array(data)
}

export function toMeasured(input: ImageInput<AnySamples>, name: string): Measured {
  if (typeof input?.data !== 'object' || !Number.isInteger(input.data?.length))
    throw new InputError(`${name} must be an object with a width, a height and an array of data`)
  const { width, height, data, channels = data.length / (width * height) } = input
  if (![width, height].every((side) => Number.isInteger(side) && side > 0))
    throw new InputError(`${name} is ${width}x${height}, but each side must be a whole number of at least 1`)
  if (![1, 2, 3, 4].includes(channels) || data.length !== width * height * channels)
    throw new InputError(
      `${name} has ${data.length} samples, not ${input.channels ?? '1 to 4'} for each of ${width}x${height} pixels`,
    )
  return { width, height, channels, data: toSamples(data, name) }
}

function isImage(image: Measured): image is Image {
  return image.data instanceof Uint8Array || image.data instanceof Uint16Array
}

export function toRestorable(image: Measured): AnyImage {
  return isImage(image) ? image : toReal(image)
}

/** The result in the kind of array that was given. */
export function asGiven(restored: AnyImage, given: Measured): Measured {
  return isReal(restored) ? fromReal(restored, given) : restored
}

/** Real values are brought to 16 bits, on one scale for both views. */
export function toViews(left: ImageInput<AnySamples>, right: ImageInput<AnySamples>): { left: Image; right: Image } {
  const views = [toMeasured(left, 'left'), toMeasured(right, 'right')].map((view): AnyImage =>
    isImage(view) ? view : { ...view, data: new Float32Array(view.data) },
  )
  const ranges = views.filter(isReal).map((view) => valueRange(view))
  const range = {
    black: Math.min(...ranges.map(({ black }) => black)),
    white: Math.max(...ranges.map(({ white }) => white)),
  }
  const [first, second] = views.map((view) =>
    isReal(view) ? { ...viewOf(view, range), missing: withGapsMasked(view)?.data } : view,
  )
  return { left: first, right: second }
}

function valuesOf<Value>(given: PixelValues<Value>, { width, height }: Size, name: string): ArrayLike<Value> {
  const map = typeof given === 'object' && given && 'data' in given ? given : { width, data: given }
  if (map.width !== width || map.data?.length !== width * height)
    throw new InputError(`${name} must be an array with one value for each of the ${width}x${height} pixels`)
  return map.data
}

export function toMask(given: PixelValues<number | boolean>, image: Size): Mask {
  const values = valuesOf(given, image, 'mask')
  return { width: image.width, height: image.height, data: new Uint8Array(values.length).map((_, p) => +!!values[p]) }
}

export function toKnown(given: PixelValues<number>, image: Size): FloatMap {
  // JSON has null for NaN, and a typed array would take that as 0.
  const data = Float32Array.from(valuesOf(given, image, 'known'), (value) => value ?? NaN)
  return { width: image.width, height: image.height, data }
}

export function toSegments(given: PixelValues<number>, image: Size): Segments {
  const values = valuesOf(given, image, 'segments')
  checkWhole(values, Math.max(65535, values.length), 'segments')
  return { width: image.width, height: image.height, data: new Int32Array(values) }
}
