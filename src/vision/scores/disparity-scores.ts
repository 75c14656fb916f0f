import { InputError } from '../../engine/errors'
import { checkSameSize } from '../image/samples'
import type { FloatMap, Mask } from '../types'

/** Shares are percentages of `pixels`, and a hole in the result counts as bad. Without pixels, each figure is NaN. */
interface DisparityErrors {
  readonly pixels: number
  /** More than 0.5, 1, 2 and 4 pixels off. */
  readonly bad05: number
  readonly bad1: number
  readonly bad2: number
  readonly bad4: number
  /** KITTI's outliers: more than 3 pixels and more than 5% off, once the holes are filled from the background. */
  readonly d1: number
  /** In pixels, without the holes. */
  readonly meanError: number
  readonly holes: number
}

interface DisparityScores {
  /** Over every pixel whose truth is known. */
  readonly all: DisparityErrors
  readonly nonOccluded: DisparityErrors
}

/** The pixels that the right view sees too: their match is in the image, and nothing to their right passes it. */
export function visibleInRightView({ width, height, data: truth }: FloatMap): Mask {
  const data = new Uint8Array(truth.length)
  for (let y = 0; y < height; y++) {
    let leftmostMatch = Infinity
    for (let x = width - 1, p = y * width + x; x >= 0; x--, p--) {
      const match = x - truth[p]
      if (!Number.isFinite(match) || match >= leftmostMatch) continue
      leftmostMatch = match
      if (match >= -0.5 && match < width - 0.5) data[p] = 255
    }
  }
  return { width, height, data }
}

/**
 * What KITTI's evaluation (Geiger and others) does to a sparse result. A gap in a row takes the smaller of the disparities
 * at its ends, and empty rows at the top and the bottom take the nearest row's.
 */
function filledFromBackground({ width, height, data: sparse }: FloatMap): Float32Array {
  const data = sparse.map((value) => (Number.isFinite(value) ? value : Infinity))
  const knownRows: number[] = []
  for (let y = 0; y < height; y++) {
    const row = data.subarray(y * width, (y + 1) * width)
    for (let start = 0, end = 0; start < width; start = ++end) {
      while (row[end] === Infinity) end++
      if (end > start) row.fill(Math.min(row[start - 1] ?? Infinity, row[end] ?? Infinity), start, end)
    }
    if (row[0] < Infinity) knownRows.push(y)
  }
  for (let y = 0; y < height && knownRows.length; y++) {
    const nearest = Math.min(Math.max(y, knownRows[0]), knownRows.at(-1)!)
    data.copyWithin(y * width, nearest * width, (nearest + 1) * width)
  }
  return data
}

function measure(
  result: Float32Array,
  filled: Float32Array,
  truth: Float32Array,
  scored?: Uint8Array,
): DisparityErrors {
  const counts = { pixels: 0, bad05: 0, bad1: 0, bad2: 0, bad4: 0, d1: 0, holes: 0 }
  let sum = 0
  for (let p = 0; p < truth.length; p++) {
    if (!Number.isFinite(truth[p]) || (scored && !scored[p])) continue
    const error = Number.isFinite(result[p]) ? Math.abs(result[p] - truth[p]) : Infinity
    counts.pixels++
    if (error === Infinity) counts.holes++
    else sum += error
    if (error > 0.5) counts.bad05++
    if (error > 1) counts.bad1++
    if (error > 2) counts.bad2++
    if (error > 4) counts.bad4++
    if (Math.abs(filled[p] - truth[p]) > Math.max(3, 0.05 * Math.abs(truth[p]))) counts.d1++
  }
  const { pixels, bad05, bad1, bad2, bad4, d1, holes } = counts
  const percent = (count: number): number => (100 * count) / pixels
  return {
    pixels,
    bad05: percent(bad05),
    bad1: percent(bad1),
    bad2: percent(bad2),
    bad4: percent(bad4),
    d1: percent(d1),
    meanError: sum / (pixels - holes),
    holes: percent(holes),
  }
}

/** Without a mask of the non-occluded pixels, they are found from the truth. */
export function scoreDisparity(result: FloatMap, truth: FloatMap, nonOccluded?: Mask): DisparityScores {
  checkSameSize(result, truth, 'the truth')
  if (nonOccluded) checkSameSize(result, nonOccluded, 'the mask of non-occluded pixels')
  const filled = filledFromBackground(result)
  const all = measure(result.data, filled, truth.data)
  if (!all.pixels) throw new InputError('the truth is unknown at every pixel, so there is nothing to score')
  return { all, nonOccluded: measure(result.data, filled, truth.data, (nonOccluded ?? visibleInRightView(truth)).data) }
}
