// Notices that a result and its truth agree once one of them is read another way. It changes no score.
import type { FloatMap } from '../types'

/** `ratio` is what the result is, times the truth. */
export type Mismatch = { readonly kind: 'scale'; readonly ratio: number } | { readonly kind: 'depth' | 'upside-down' }

const MOST_SAMPLES = 20_000
const FEWEST_SAMPLES = 4
/** Two values agree within this share of the truth. */
const TOLERANCE = 0.1
/** Another reading must bring at least half of the pixels to agree, and this share more than agree now. */
const LEAST_GAIN = 0.4
/** A ratio nearer to 1 than this factor is a wrong result, not another unit. */
const LEAST_FACTOR = 1.4

const median = (values: readonly number[]): number => Float64Array.from(values).sort()[values.length >> 1]

/** Scales are whole numbers or their inverses, and mostly powers of two. */
function roundRatio(ratio: number): number {
  const factor = Math.max(Math.abs(ratio), 1 / Math.abs(ratio))
  const candidates = [2 ** Math.round(Math.log2(factor)), Math.round(factor)]
  const round = candidates.find((one) => Math.abs(one / factor - 1) < 0.04) ?? Number(factor.toPrecision(3))
  return Math.sign(ratio) * (Math.abs(ratio) < 1 ? 1 / round : round)
}

export function findMismatch(
  { width, height, data: result }: FloatMap,
  { data: truth }: FloatMap,
): Mismatch | undefined {
  const known = new Int32Array(truth.length)
    .map((_, p) => p)
    .filter((p) => truth[p] && result[p] && Number.isFinite(truth[p] + result[p]))
  const skip = Math.ceil(known.length / MOST_SAMPLES)
  const pixels = [...known.filter((_, i) => i % skip === 0)]
  if (pixels.length < FEWEST_SAMPLES) return undefined
  const agreement = (valueAt: (p: number) => number): number =>
    pixels.filter((p) => Math.abs(valueAt(p) / truth[p] - 1) <= TOLERANCE).length / pixels.length

  const ratio = roundRatio(median(pixels.map((p) => result[p] / truth[p])))
  const product = median(pixels.map((p) => result[p] * truth[p]))
  const mirrored = (p: number): number => (height - 1 - Math.floor(p / width)) * width + (p % width)
  const isOtherUnit = ratio < 0 || Math.abs(Math.log(ratio)) > Math.log(LEAST_FACTOR)
  const readings: [Mismatch, number][] = [
    [{ kind: 'scale', ratio }, isOtherUnit ? agreement((p) => result[p] / ratio) : 0],
    [{ kind: 'upside-down' }, agreement((p) => result[mirrored(p)])],
    // Where the maps are nearly flat, any factor would pass for depth.
    [{ kind: 'depth' }, agreement((p) => product / result[p]) - agreement((p) => result[p] / ratio) / 3],
  ]
  const [mismatch, share] = readings.reduce((best, reading) => (reading[1] > best[1] ? reading : best))
  return share >= Math.max(0.5, agreement((p) => result[p]) + LEAST_GAIN) ? mismatch : undefined
}
