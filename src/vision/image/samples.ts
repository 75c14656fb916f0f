import { InputError } from '../../engine/errors'
import type { Image, Plane, RealImage } from '../types'

export type AnyImage = Image | RealImage

export interface Size {
  readonly width: number
  readonly height: number
}

export function isReal(image: AnyImage): image is RealImage {
  return image.data instanceof Float32Array
}

/** 1 or 3: the channels without alpha. */
export function colourChannels({ channels }: Pick<Image, 'channels'>): number {
  return channels < 3 ? 1 : 3
}

/** The value of white: 255, or for 16-bit samples the top of the bits in use, such as 4095 for 12-bit data. */
export function whiteLevel(...images: readonly Image[]): number {
  let used = 255
  for (const image of images) {
    const { data, channels } = image
    if (data.BYTES_PER_ELEMENT === 1) continue
    for (let channel = 0; channel < colourChannels(image); channel++)
      for (let i = channel; i < data.length && used < 0x8000; i += channels) used |= data[i]
  }
  return 2 ** (32 - Math.clz32(used)) - 1
}

/** An image of zeros with the channels and depth of another. */
export function blankLike<P extends AnyImage>(image: P, { width, height }: Size = image): P {
  const Samples = isReal(image) ? Float32Array : image.data.BYTES_PER_ELEMENT === 1 ? Uint8Array : Uint16Array
  return { width, height, channels: image.channels, data: new Samples(width * height * image.channels) } as P
}

export function checkImage(image: Image, name: string): void {
  if (!(image.data instanceof Uint8Array || image.data instanceof Uint16Array))
    throw new InputError(`the samples of ${name} must be in a Uint8Array or a Uint16Array`)
  checkShape(image, name)
}

export function checkAnyImage(image: AnyImage, name: string): void {
  if (isReal(image)) checkShape(image, name)
  else checkImage(image, name)
}

function checkShape({ width, height, channels, data }: AnyImage, name: string): void {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0))
    throw new InputError(`${name} is ${width}x${height}, but its sides must be whole numbers above 0`)
  if (![1, 2, 3, 4].includes(channels)) throw new InputError(`${name} has ${channels} channels, but must have 1 to 4`)
  if (data.length !== width * height * channels)
    throw new InputError(`${name} has ${data.length} samples, not ${width} x ${height} x ${channels}`)
}

/** `name` is the plane's, such as "the mask". */
export function checkSameSize(image: Size, { width, height, data }: Plane<ArrayLike<number>>, name: string): void {
  if (width !== image.width || height !== image.height)
    throw new InputError(`${name} is ${width}x${height}, but must be ${image.width}x${image.height}, like the image`)
  if (data.length !== width * height)
    throw new InputError(`${name} has ${data.length} values, not ${width} x ${height}`)
}

export function copyImage<P extends AnyImage>(image: P): P {
  const copy = blankLike(image)
  copy.data.set(image.data)
  return copy
}
