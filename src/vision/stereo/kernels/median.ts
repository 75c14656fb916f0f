import { clamp, colourDistance, floatAt, setFloat } from './common'

const RADIUS = 5
/** What a doubtful pixel's vote counts for. */
const DOUBTFUL_WEIGHT: f32 = 0.5

// @inline
function isAtJump(disparities: usize, width: i32, height: i32, x: i32, y: i32): bool {
  const p = y * width + x
  const own = floatAt(disparities, p)
  const before = abs(floatAt(disparities, x ? p - 1 : p) - own) > 1.5
  const after = abs(floatAt(disparities, x + 1 < width ? p + 1 : p) - own) > 1.5
  const above = abs(floatAt(disparities, y ? p - width : p) - own) > 1.5
  return before || after || above || abs(floatAt(disparities, y + 1 < height ? p + width : p) - own) > 1.5
}

/**
 * Replaces each doubtful pixel's disparity, and each at a jump, by the median of those near it, weighted by `likeness`
 * of colour. `scratch` has two floats for each of `bins` whole disparities from `lowest` up and each thread, all zero.
 */
export function weightedMedian(
  y: i32,
  thread: i32,
  disparities: usize,
  doubts: usize,
  view: usize,
  width: i32,
  height: i32,
  likeness: usize,
  lowest: i32,
  bins: i32,
  scratch: usize,
  filtered: usize,
): void {
  const weights = scratch + thread * bins * 8
  const sums = weights + bins * 4
  // The window stays centred at the top and bottom, or it would bias a floor.
  const down = min(RADIUS, min(y, height - 1 - y))
  for (let x = 0; x < width; x++) {
    const p = y * width + x
    const own = floatAt(disparities, p)
    setFloat(filtered, p, own)
    if (!load<u8>(doubts + p) && !isAtJump(disparities, width, height, x, y)) continue
    let total: f32 = 0
    let first = bins
    let last = 0
    for (let row = y - down; row <= y + down; row++) {
      // A chequerboard of the window is as good as all of it.
      let column = max(x - RADIUS, 0)
      column += (column - x + row - y) & 1
      for (let q = row * width + column, end = row * width + min(x + RADIUS, width - 1); q <= end; q += 2) {
        const weight = floatAt(likeness, colourDistance(view, p, q)) * (load<u8>(doubts + q) ? DOUBTFUL_WEIGHT : 1)
        const disparity = floatAt(disparities, q)
        const bin = clamp(<i32>nearest(disparity) - lowest, 0, bins - 1)
        setFloat(weights, bin, floatAt(weights, bin) + weight)
        setFloat(sums, bin, floatAt(sums, bin) + weight * (disparity - <f32>(bin + lowest)))
        total += weight
        first = min(first, bin)
        last = max(last, bin)
      }
    }
    let below: f32 = 0
    for (let bin = first; bin <= last; bin++) {
      const weight = floatAt(weights, bin)
      if (below < total / 2 && below + weight >= total / 2) {
        const median = <f32>(bin + lowest) + floatAt(sums, bin) / weight
        if (abs(median - own) > 1) setFloat(filtered, p, median)
      }
      below += weight
      setFloat(weights, bin, 0)
      setFloat(sums, bin, 0)
    }
  }
}
