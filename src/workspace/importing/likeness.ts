// What a picture looks like, to check what its name claims: "carnival mask.jpg" may well be a photograph.
import { toRgba } from '../../vision/display/pictures'
import { scaledSize, shrinkImage } from '../../vision/image/resize'
import type { Image } from '../../vision/types'

const SKETCH_SIDE = 400
const OUTLINE_SIDE = 32
/** Middlebury's masks have three tones, and a JPEG spreads each over a few levels. */
const MASK_TONES = 3
const TONE_REACH = 4
const LEAST_SHARE_IN_TONES = 0.7
/** The edges of unrelated pictures correlate by 0, give or take 0.05. */
const LEAST_CORRELATION = 0.2

export interface Likeness {
  /** A small grey copy. */
  readonly sketch: Image
  /** It has transparency, or is nearly all of a few tones. */
  readonly couldBeMask: boolean
}

export function likenessOf(image: Image): Likeness {
  const { width, height, data: rgba } = toRgba(image)
  const grey = new Uint8Array(width * height)
  const counts = new Float64Array(256)
  let isOpaque = true
  for (let p = 0, at = 0; p < grey.length; p++, at += 4) {
    grey[p] = (77 * rgba[at] + 150 * rgba[at + 1] + 29 * rgba[at + 2] + 128) >> 8
    counts[grey[p]]++
    isOpaque &&= rgba[at + 3] === 255
  }
  const small = scaledSize(image, Math.min(1, SKETCH_SIDE / Math.max(width, height)))
  return {
    sketch: shrinkImage({ width, height, channels: 1, data: grey }, small.width, small.height),
    couldBeMask: !isOpaque || inCommonestTones(counts) >= LEAST_SHARE_IN_TONES * grey.length,
  }
}

/** Empties those bins of the histogram. */
function inCommonestTones(counts: Float64Array): number {
  let total = 0
  for (let tone = 0; tone < MASK_TONES; tone++) {
    const peak = counts.indexOf(Math.max(...counts))
    const near = counts.subarray(Math.max(0, peak - TONE_REACH), peak + TONE_REACH + 1)
    total += near.reduce((sum, count) => sum + count)
    near.fill(0)
  }
  return total
}

/** Whether two sketches are of one picture, whatever its noise or damage. One with no edges may be of anything. */
export function isSamePicture(first: Image, second: Image): boolean {
  const [width, height] = [first.width, first.height].map((side) => Math.min(side, OUTLINE_SIDE))
  const [a, b] = [first, second].map((sketch) => shrinkImage(sketch, width, height).data)
  let [product, ofA, ofB] = [0, 0, 0]
  for (let y = 1; y < height; y++)
    for (let x = 1, p = y * width + 1; x < width; x++, p++)
      for (const neighbour of [p - 1, p - width]) {
        const [stepA, stepB] = [a[p] - a[neighbour], b[p] - b[neighbour]]
        product += stepA * stepB
        ofA += stepA * stepA
        ofB += stepB * stepB
      }
  return product >= LEAST_CORRELATION * Math.sqrt(ofA * ofB)
}
