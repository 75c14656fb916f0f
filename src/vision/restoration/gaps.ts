import { colourChannels, isReal, type AnyImage } from '../image/samples'
import type { Mask } from '../types'

/** The mask, with the pixels added that hold no data. It is the same object when there are none. */
export function withGapsMasked(image: AnyImage, mask?: Mask): Mask | undefined {
  const { width, height, channels, data } = image
  let marks: Uint8Array | undefined
  const mark = (pixel: number): void => {
    marks ??= mask ? new Uint8Array(mask.data) : new Uint8Array(width * height)
    marks[pixel] = 255
  }
  if (isReal(image)) {
    for (let colour = 0; colour < colourChannels(image); colour++)
      for (let pixel = 0; pixel < width * height; pixel++)
        if (!Number.isFinite(data[pixel * channels + colour])) mark(pixel)
  } else image.missing?.forEach((isMissing, pixel) => isMissing && mark(pixel))
  return marks ? { width, height, data: marks } : mask
}
