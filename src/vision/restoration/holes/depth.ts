// How deep each marked pixel lies in its mask: the 3-4 chamfer distance of Borgefors (1986).
import type { Mask } from '../../types'

/** A depth of one pixel. A diagonal step is 4. */
export const STEP = 3
const DIAGONAL_STEP = 4
const DEEPEST = 0xffff

/** The marked pixels, in order, until there are `enough`. Unmarked ones are passed over four at a time. */
export function markedPixels({ data }: Mask, enough = data.length): Int32Array {
  const bytes = data.byteOffset % 4 ? new Uint8Array(data) : data
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2)
  const pixels = new Int32Array(enough + 3)
  let count = 0
  for (let word = 0; word <= words.length && count < enough; word++) {
    if (word < words.length && words[word] === 0) continue
    for (let pixel = 4 * word; pixel < Math.min(bytes.length, 4 * word + 4); pixel++)
      if (bytes[pixel]) pixels[count++] = pixel
  }
  return pixels.subarray(0, count)
}

/** The distance from each of `pixels`, which are in order, to the nearest other pixel of the picture. Those have 0. */
export function depthsOf(pixels: Int32Array, width: number, height: number): Uint16Array {
  const depths = new Uint16Array(width * height)
  for (let i = 0; i < pixels.length; i++) depths[pixels[i]] = DEEPEST
  for (const way of [1, -1])
    for (let i = way > 0 ? 0 : pixels.length - 1; i >= 0 && i < pixels.length; i += way) {
      const pixel = pixels[i]
      const x = pixel % width
      const behind = pixel - way * width
      let depth = depths[pixel]
      if (x - way >= 0 && x - way < width) depth = Math.min(depth, depths[pixel - way] + STEP)
      if (behind >= 0 && behind < depths.length) {
        depth = Math.min(depth, depths[behind] + STEP)
        if (x > 0) depth = Math.min(depth, depths[behind - 1] + DIAGONAL_STEP)
        if (x < width - 1) depth = Math.min(depth, depths[behind + 1] + DIAGONAL_STEP)
      }
      depths[pixel] = depth
    }
  return depths
}
