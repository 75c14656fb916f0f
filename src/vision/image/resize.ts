import type { NumberArray } from '../../engine/engine'
import type { Plane } from '../types'
import { blankLike, isReal, type AnyImage, type Size } from './samples'

export function scaledSize({ width, height }: Size, scale: number): Size {
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) }
}

/** Each new pixel is the mean of the area that it covers. At its own size, the image itself is returned. */
export function shrinkImage<P extends AnyImage>(image: P, width: number, height: number): P {
  if (width === image.width && height === image.height) return image
  const { channels, data } = image
  const result = blankLike(image, { width, height })
  const [across, down] = [image.width / width, image.height / height]
  const isRounded = !isReal(image)
  const row = new Float64Array(image.width * channels)
  for (let y = 0; y < height; y++) {
    row.fill(0)
    for (let from = Math.floor(y * down); from < Math.min((y + 1) * down, image.height); from++) {
      const share = overlap(from, y, down)
      for (let i = 0, at = from * row.length; i < row.length; i++) row[i] += share * data[at + i]
    }
    for (let x = 0; x < width; x++)
      for (let channel = 0; channel < channels; channel++) {
        let sum = 0
        for (let from = Math.floor(x * across); from < Math.min((x + 1) * across, image.width); from++)
          sum += overlap(from, x, across) * row[from * channels + channel]
        result.data[(y * width + x) * channels + channel] = isRounded ? Math.round(sum) : sum
      }
  }
  return result
}

/** The share of new pixel `to`, which is `span` old pixels long, that old pixel `from` makes up. */
function overlap(from: number, to: number, span: number): number {
  return (Math.min(from + 1, (to + 1) * span) - Math.max(from, to * span)) / span
}

/** For values that must not be mixed, such as labels. At its own size, the plane itself is returned. */
export function resizeNearest<Data extends NumberArray>(
  plane: Plane<Data>,
  width: number,
  height: number,
): Plane<Data> {
  if (width === plane.width && height === plane.height) return plane
  // A Node Buffer is a Uint8Array whose constructor must not be called.
  const Values = plane.data instanceof Uint8Array ? Uint8Array : plane.data.constructor
  const data = new (Values as new (length: number) => Data)(width * height)
  const columns = Int32Array.from({ length: width }, (_, x) => ((x + 0.5) * plane.width) / width)
  for (let y = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * plane.height) / height) * plane.width
    for (let x = 0; x < width; x++) data[y * width + x] = plane.data[row + columns[x]]
  }
  return { width, height, data }
}
