// Estimates the disparity range from the sparse matches and a low-resolution map.
import type { Run } from '../../run'
import type { AlignedPair } from '../rectification/row-alignment'
import { quantile } from '../rectification/sparse-matches'
import { lowResolutionMap, type LowResolutionMap } from './low-resolution-map'
import { overlapping, rangeBetween, type Range } from './range'

const ESTIMATE_PIXELS = 40_000
const LEAST_CONFIDENCE = 0.4
/** A patch of the map that is smaller than this share of it may be a false match. One beyond infinity must be larger. */
const LEAST_PATCH = 0.001
const LEAST_NEGATIVE_PATCH = 0.01
/** The shares of the range that are added at its ends, for what the map misses: mostly thin, near things. */
const FAR_MARGIN = 0.04
const NEAR_MARGIN = 0.1
/** The share of the corners at each end that may be false matches. */
const STRAYS = 0.1

/** The lowest and highest disparities of the trusted pixels that form large, smooth patches. */
function extremes({ width, data, confidence, factor }: LowResolutionMap): [number, number] {
  const seen = new Uint8Array(data.length)
  for (let p = 0; p < seen.length; p++) seen[p] = Number(confidence[p] < LEAST_CONFIDENCE)
  const patch = new Int32Array(data.length)
  let [lowest, highest] = [Infinity, -Infinity]
  let size = 0
  const join = (p: number, from: number): void => {
    if (seen[p] !== 0 || Math.abs(data[p] - data[from]) > factor) return
    seen[p] = 1
    patch[size++] = p
  }
  for (let seed = 0; seed < data.length; seed++) {
    if (seen[seed]) continue
    size = 0
    join(seed, seed)
    for (let i = 0; i < size; i++) {
      const p = patch[i]
      if (p % width) join(p - 1, p)
      if ((p + 1) % width) join(p + 1, p)
      if (p >= width) join(p - width, p)
      if (p + width < data.length) join(p + width, p)
    }
    if (size < (data[seed] < -factor ? LEAST_NEGATIVE_PATCH : LEAST_PATCH) * data.length) continue
    for (let i = 0; i < size; i++) {
      lowest = Math.min(lowest, data[patch[i]])
      highest = Math.max(highest, data[patch[i]])
    }
  }
  return [lowest, highest]
}

/** A small map over a generous range around the matched corners. No setting has a part in it. */
export function overviewOf(run: Run, pair: AlignedPair): Promise<LowResolutionMap> {
  const { width } = pair.left
  const corners = pair.sparse?.disparities ?? [0]
  const [low, high] = [quantile(corners, 0.02), quantile(corners, 0.98)]
  const reach = pair.sparse ? Math.max(width / 12, (high - low) / 2) : width / 4
  const searched = overlapping(rangeBetween(low - reach, high + reach), width)
  return run.remember('overview', [pair], () => lowResolutionMap(run, pair, searched, ESTIMATE_PIXELS))
}

/** The part of the overview's range that the scene uses. */
export async function estimateRange(run: Run, pair: AlignedPair): Promise<Range> {
  const corners = pair.sparse?.disparities ?? [0]
  const [low, high] = [quantile(corners, STRAYS), quantile(corners, 1 - STRAYS)]
  const map = await overviewOf(run, pair)
  const [lowest, highest] = extremes(map)
  const [from, to] = [Math.min(low, lowest), Math.max(high, highest)]
  const far = from - map.factor / 2 - FAR_MARGIN * (to - from)
  // Parallel cameras see nothing beyond 0, and the map is only good to about one of its pixels.
  const endsAtZero = pair.sparse && low > 0 && from > -2 * map.factor
  const near = to + map.factor / 2 + NEAR_MARGIN * (to - from)
  return overlapping(rangeBetween(endsAtZero ? Math.max(far, 0) : far, near), pair.left.width)
}
