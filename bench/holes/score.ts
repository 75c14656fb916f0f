// The measures of peers/holes.py, inside the hole: PSNR, and a likeness of texture that a blur cannot win.
import { boxAround, sizeOf, widen, type Box } from '../../src/vision/restoration/holes/box'
import { markedPixels } from '../../src/vision/restoration/holes/depth'
import type { Image, Mask } from '../../src/vision/types'
import { mean } from '../support/measure'

const SCALES = [0.5, 1.5, 3]
const ANGLES = [0, 1, 2, 3].map((eighth) => (eighth * Math.PI) / 4)
const POOLING = 6
/** The rim borrows contrast from known pixels, so texture is judged this far inside. */
const RIM = 6
/** What lies further from the hole changes no printed digit. */
const REACH = 16

export interface HoleScore {
  readonly psnr: number
  readonly texture: number
}

function blur(plane: Float64Array, width: number, sigma: number): Float64Array {
  const radius = Math.round(4 * sigma)
  const taps = Float64Array.from({ length: 2 * radius + 1 }, (_, i) =>
    Math.exp(-((i - radius) ** 2) / (2 * sigma ** 2)),
  )
  const total = taps.reduce((sum, tap) => sum + tap)
  const blurAndTurn = (rows: Float64Array, length: number): Float64Array => {
    const [turned, count] = [new Float64Array(rows.length), rows.length / length]
    for (let y = 0; y < count; y++)
      for (let x = 0; x < length; x++) {
        let sum = 0
        for (let i = 0; i < taps.length; i++)
          sum += taps[i] * rows[y * length + length - 1 - Math.abs(length - 1 - Math.abs(x + i - radius))]
        turned[x * count + y] = sum / total
      }
    return turned
  }
  return blurAndTurn(blurAndTurn(plane, width), plane.length / width)
}

/** The local root mean square of the slope of brightness, for each of the angles. */
function contrasts({ width, height, channels, data }: Image, scale: number, pixels: readonly number[]): number[] {
  const brightness = new Float64Array(width * height)
  data.forEach((value, i) => (brightness[Math.floor(i / channels)] += value / channels))
  const grey = blur(brightness, width, scale)
  const slope = (pixel: number, step: number, at: number, length: number): number => {
    const [back, on] = [Number(at > 0), Number(at < length - 1)]
    return (grey[pixel + on * step] - grey[pixel - back * step]) / (back + on)
  }
  const dx = grey.map((_, pixel) => slope(pixel, 1, pixel % width, width))
  const dy = grey.map((_, pixel) => slope(pixel, width, Math.floor(pixel / width), height))
  return ANGLES.flatMap((angle) => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
    const power = blur(
      dx.map((along, pixel) => (cos * along + sin * dy[pixel]) ** 2),
      width,
      POOLING,
    )
    return pixels.map((pixel) => Math.sqrt(power[pixel]))
  })
}

/** For 8-bit images without alpha. */
export function scoreHole(result: Image, clean: Image, mask: Mask): HoleScore {
  const box = widen(boxAround(markedPixels(mask), mask.width), REACH, mask)
  return scoreWhole(crop(result, box), crop(clean, box), crop({ ...mask, channels: 1 }, box))
}

function crop({ width, channels, data }: Image, box: Box): Image {
  const size = sizeOf(box)
  const part = new Uint8Array(size.width * size.height * channels)
  for (let y = box.top; y < box.bottom; y++)
    part.set(
      data.subarray((y * width + box.left) * channels, (y * width + box.right) * channels),
      (y - box.top) * size.width * channels,
    )
  return { ...size, channels, data: part }
}

function scoreWhole(result: Image, clean: Image, { width, height, data: marks }: Image): HoleScore {
  const hole = [...marks.keys()].filter((pixel) => marks[pixel])
  const core = hole.filter((pixel) => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)]
    for (let v = Math.max(0, y - RIM); v <= Math.min(height - 1, y + RIM); v++)
      for (let u = Math.max(0, x - RIM); u <= Math.min(width - 1, x + RIM); u++) if (!marks[v * width + u]) return false
    return true
  })
  const { channels } = clean
  const samples = hole.flatMap((pixel) => Array.from({ length: channels }, (_, channel) => pixel * channels + channel))
  const likeness = SCALES.map((scale) => {
    const [ours, truth] = [result, clean].map((image) => contrasts(image, scale, core))
    return mean(ours.map((one, i) => Math.min(one, truth[i]))) / mean(ours.map((one, i) => Math.max(one, truth[i])))
  })
  return {
    psnr: 10 * Math.log10(255 ** 2 / mean(samples.map((i) => (result.data[i] - clean.data[i]) ** 2))),
    texture: mean(likeness),
  }
}
