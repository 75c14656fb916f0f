import type { Size } from '../../src/vision/image/samples'
import type { Image, Mask } from '../../src/vision/types'

/** The middle of an 8-bit image, which is mirrored at its sides as often as it takes. */
export function middleOf(image: Image, width: number, height: number): Image {
  const { channels } = image
  const fold = (at: number, size: number): number => {
    const turned = ((at % (2 * size)) + 2 * size) % (2 * size)
    return turned < size ? turned : 2 * size - 1 - turned
  }
  const columns = Int32Array.from({ length: width }, (_, x) => fold(x + ((image.width - width) >> 1), image.width))
  const data = new Uint8Array(width * height * channels)
  for (let y = 0, to = 0; y < height; y++) {
    const row = fold(y + ((image.height - height) >> 1), image.height) * image.width
    for (let x = 0; x < width; x++)
      for (let channel = 0; channel < channels; channel++)
        data[to++] = image.data[(row + columns[x]) * channels + channel]
  }
  return { width, height, channels, data }
}

export function discMask({ width, height }: Size, across: number): Mask {
  const data = new Uint8Array(width * height)
  const radius = across >> 1
  for (let y = -radius; y <= radius; y++)
    for (let x = -radius; x <= radius; x++)
      if (Math.hypot(x, y) < radius) data[((height >> 1) + y) * width + (width >> 1) + x] = 255
  return { width, height, data }
}

/** Black under the mask. */
export function damage({ width, height, channels, data }: Image, mask: Mask): Image {
  const damaged = data.slice()
  for (let pixel = 0; pixel < mask.data.length; pixel++)
    if (mask.data[pixel]) damaged.fill(0, pixel * channels, (pixel + 1) * channels)
  return { width, height, channels, data: damaged }
}
