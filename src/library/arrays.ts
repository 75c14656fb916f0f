// Turns the arrays that a caller has at hand into those that the solvers take.
import { InputError } from '../engine/errors'
import type { FloatMap, Image, Mask, Segments } from '../vision/types'
import type { ImageInput, PixelValues } from './image-types'

function checkWhole(values: ArrayLike<number>, most: number, name: string): number {
  let largest = 0
  for (let i = 0; i < values.length; i++) {
    if (!Number.isInteger(values[i]) || values[i] < 0 || values[i] > most)
      throw new InputError(`${name}[${i}] is ${values[i]}, but must be a whole number from 0 to ${most}`)
    largest = Math.max(largest, values[i])
  }
  return largest
}

function toSamples(data: ImageInput['data'], name: string): Image['data'] {
  if (data instanceof Uint8Array || data instanceof Uint16Array) return data
  if (data instanceof Uint8ClampedArray) return new Uint8Array(data.buffer, data.byteOffset, data.length)
  return checkWhole(data, 65535, `${name}.data`) > 255 ? new Uint16Array(data) : new Uint8Array(data)
}

export function toImage(input: ImageInput, name: string): Image {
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

function valuesOf<Value>(given: PixelValues<Value>, { width, height }: Image, name: string): ArrayLike<Value> {
  const map = typeof given === 'object' && given && 'data' in given ? given : { width, data: given }
  if (map.width !== width || map.data?.length !== width * height)
    throw new InputError(`${name} must be an array with one value for each of the ${width}x${height} pixels`)
  return map.data
}

export function toMask(given: PixelValues<number | boolean>, image: Image): Mask {
  const values = valuesOf(given, image, 'mask')
  return { width: image.width, height: image.height, data: new Uint8Array(values.length).map((_, p) => +!!values[p]) }
}

export function toKnown(given: PixelValues<number>, image: Image): FloatMap {
  // JSON has null for NaN, and a typed array would take that as 0.
  const data = Float32Array.from(valuesOf(given, image, 'known'), (value) => value ?? NaN)
  return { width: image.width, height: image.height, data }
}

export function toSegments(given: PixelValues<number>, image: Image): Segments {
  const values = valuesOf(given, image, 'segments')
  checkWhole(values, Math.max(65535, values.length), 'segments')
  return { width: image.width, height: image.height, data: new Int32Array(values) }
}
