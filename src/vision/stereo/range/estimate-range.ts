// Estimates the disparity range from the sparse matches and a low-resolution map.
import type { Run } from '../../run'
import type { AlignedPair } from '../rectification/row-alignment'
import { quantile } from '../rectification/sparse-matches'
import { lowResolutionMap, type LowResolutionMap } from './low-resolution-map'
import { overlapping, rangeBetween, type Range } from './range'

const ESTIMATE_PIXELS = 40_000
/** A patch of the map that is smaller than this share of it may be a false match. */
const LEAST_PATCH = 0.002
/** The share of the range that is added at each end, for what the map misses. */
const MARGIN = 0.08

/** The lowest and highest disparities of the trusted pixels that form large, smooth patches. */
function extremes({ width, data, inconsistency, factor }: LowResolutionMap): [number, number] {
  const seen = inconsistency.slice()
  const patch = new Int32Array(data.length)
  let [lowest, highest] = [Infinity, -Infinity]
  for (let seed = 0; seed < data.length; seed++) {
    if (seen[seed]) continue
    let size = 0
    const join = (p: number, from: number): void => {
      if (seen[p] !== 0 || Math.abs(data[p] - data[from]) > factor) return
      seen[p] = 1
      patch[size++] = p
    }
    join(seed, seed)
    for (let i = 0; i < size; i++) {
      const p = patch[i]
      if (p % width) join(p - 1, p)
      if ((p + 1) % width) join(p + 1, p)
      if (p >= width) join(p - width, p)
      if (p + width < data.length) join(p + width, p)
    }
    if (size < LEAST_PATCH * data.length) continue
    for (const p of patch.subarray(0, size)) {
      lowest = Math.min(lowest, data[p])
      highest = Math.max(highest, data[p])
    }
  }
  return [lowest, highest]
}

/** Maps a generous range around the matched corners, and keeps the part of it that the scene uses. */
export async function estimateRange(run: Run, pair: AlignedPair): Promise<Range> {
  const { width } = pair.left
  const corners = pair.sparse?.disparities ?? [0]
  const [low, high] = [quantile(corners, 0.02), quantile(corners, 0.98)]
  const reach = pair.sparse ? Math.max(width / 12, (high - low) / 2) : width / 4
  const searched = overlapping(rangeBetween(low - reach, high + reach), width)
  const map = await lowResolutionMap(run, pair, searched, ESTIMATE_PIXELS)
  const [lowest, highest] = extremes(map)
  const [from, to] = [Math.min(low, lowest), Math.max(high, highest)]
  const margin = map.factor + MARGIN * (to - from)
  return overlapping(rangeBetween(from - margin, to + margin), width)
}
