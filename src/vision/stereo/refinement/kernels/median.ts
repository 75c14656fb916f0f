import { clamp, colourDistance, floatAt, setFloat, toWhole } from '../../kernels/common'

const RADIUS = 4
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

/** Whether the window's rim is level with its centre, when the median is most unlikely to differ from it. */
// @inline
function isLevel(disparities: usize, width: i32, x: i32, y: i32, down: i32): bool {
  if (x < RADIUS || x + RADIUS >= width) return false
  const own = floatAt(disparities, y * width + x)
  let strays = 0
  for (let row = -1; row <= 1; row++) {
    const p = (y + row * down) * width + x
    strays += <i32>(abs(floatAt(disparities, p - RADIUS) - own) > 1) + <i32>(abs(floatAt(disparities, p) - own) > 1)
    strays += <i32>(abs(floatAt(disparities, p + RADIUS) - own) > 1)
  }
  return strays < 2
}

/**
 * Replaces each doubtful pixel's disparity, and each at a jump, by the median of those near it, weighted by `likeness`
 * of colour. `scratch` has two floats for each of `bins` whole disparities from `lowest` up and each thread, all zero.
 */
export function weightedMedian(
  y: i32,
  thread: i32,
  disparities: usize,
  inconsistency: usize,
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
    const suspect =
      isAtJump(disparities, width, height, x, y) ||
      (load<u8>(inconsistency + p) && !isLevel(disparities, width, x, y, down))
    if (!suspect) continue
    let total: f32 = 0
    let first = bins
    let last = 0
    for (let row = y - down; row <= y + down; row++) {
      // A chequerboard of the window is as good as all of it.
      let column = max(x - RADIUS, 0)
      column += (column - x + row - y) & 1
      for (let q = row * width + column, end = row * width + min(x + RADIUS, width - 1); q <= end; q += 2) {
        const weight =
          floatAt(likeness, colourDistance(view, p, q)) * select<f32>(DOUBTFUL_WEIGHT, 1, load<u8>(inconsistency + q))
        const disparity = floatAt(disparities, q)
        const bin = clamp(toWhole(disparity) - lowest, 0, bins - 1)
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
