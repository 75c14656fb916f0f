import { clamp, colourDistance, floatAt, intAt, setFloat, wordAt } from './common'

// What the left-right check makes of a pixel of the left view.
const AGREED = 0
const MISMATCHED = 1
const OCCLUDED = 2

/** A pixel that the right view's map disagrees with is occluded if nothing in that map leads back to it. */
export function checkViews(
  y: i32,
  _thread: i32,
  left: usize,
  right: usize,
  width: i32,
  tolerance: f32,
  doubts: usize,
): void {
  const row = y * width
  for (let x = 0; x < width; x++) store<u8>(doubts + row + x, OCCLUDED)
  let last: f32 = NaN
  for (let x = 0; x < width; x++) {
    const target = <f32>x + floatAt(right, row + x)
    if (isNaN(target)) continue
    // A slanted surface covers more pixels in one view than in the other.
    const from = abs(target - last) <= 2 ? min(last + 1, target) : target
    for (let seen = max(<i32>nearest(from), 0); seen <= min(<i32>nearest(target), width - 1); seen++)
      store<u8>(doubts + row + seen, MISMATCHED)
    last = target
  }
  for (let x = 0; x < width; x++) {
    const disparity = floatAt(left, row + x)
    const match = x - <i32>nearest(disparity)
    if (match < 0 || match >= width) store<u8>(doubts + row + x, OCCLUDED)
    else if (abs(floatAt(right, row + match) - disparity) <= tolerance) store<u8>(doubts + row + x, AGREED)
  }
}

/** Scales down the costs of doubtful pixels, by shares of 2^15, so that their neighbours decide. */
export function discountCosts(
  y: i32,
  _thread: i32,
  doubts: usize,
  width: i32,
  stride: i32,
  mismatched: i32,
  occluded: i32,
  costs: usize,
): void {
  for (let p = y * width, end = p + width; p < end; p++) {
    const doubt = <i32>load<u8>(doubts + p)
    if (doubt == AGREED) continue
    const share = i16x8.splat(<i16>(doubt == OCCLUDED ? occluded : mismatched))
    for (let at = costs + <usize>p * (stride << 1), last = at + (stride << 1); at < last; at += 16)
      v128.store(at, i16x8.q15mulr_sat_s(v128.load(at), share))
  }
}

export function visibilityCosts(
  y: i32,
  _thread: i32,
  doubts: usize,
  right: usize,
  origins: usize,
  width: i32,
  labels: i32,
  stride: i32,
  hiding: i32,
  hidden: i32,
  cap: i32,
  all: bool,
  costs: usize,
): void {
  for (let x = 0; x < width; x++) {
    const p = y * width + x
    if (!all && !load<u8>(doubts + p)) continue
    const own = costs + <usize>p * (stride << 1)
    for (let label = 0; label < labels; label++) {
      const disparity = intAt(origins, p) + label
      const match = x - disparity
      let cost = wordAt(own, label)
      if (match < 0 || match >= width) cost = min(cost, cap) + hidden
      else {
        const gap = floatAt(right, y * width + match) - <f32>disparity
        if (gap > 1.5) cost = min(cost, cap) + hidden
        else if (gap < -1.5) cost += hiding
      }
      store<u16>(own + (label << 1), cost)
    }
  }
}

/** Gives each run of doubtful pixels in a row the farther of the disparities at its ends. */
export function fillFromBackground(
  y: i32,
  _thread: i32,
  disparities: usize,
  doubts: usize,
  width: i32,
  least: i32,
  filled: usize,
): void {
  const end = (y + 1) * width
  for (let p = y * width; p < end;) {
    const start = p
    while (p < end && load<u8>(doubts + p)) p++
    let background: f32 = Infinity
    if (start > y * width) background = floatAt(disparities, start - 1)
    if (p < end) background = min(background, floatAt(disparities, p))
    for (let q = start; q < p; q++)
      setFloat(
        filled,
        q,
        background < Infinity && <i32>load<u8>(doubts + q) >= least ? background : floatAt(disparities, q),
      )
    if (p < end) setFloat(filled, p, floatAt(disparities, p))
    p++
  }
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
  radius: i32,
  edgeRadius: i32,
  likeness: usize,
  doubtWeight: f32,
  lowest: i32,
  bins: i32,
  scratch: usize,
  filtered: usize,
): void {
  const weights = scratch + thread * bins * 8
  const sums = weights + bins * 4
  for (let x = 0; x < width; x++) {
    const p = y * width + x
    const own = floatAt(disparities, p)
    setFloat(filtered, p, own)
    let reach = radius
    if (!load<u8>(doubts + p)) {
      let jump = max(
        abs(floatAt(disparities, p - min(x, 1)) - own),
        abs(floatAt(disparities, p + min(width - 1 - x, 1)) - own),
      )
      jump = max(
        jump,
        max(
          abs(floatAt(disparities, y ? p - width : p) - own),
          abs(floatAt(disparities, y + 1 < height ? p + width : p) - own),
        ),
      )
      if (jump < 1.5 || !edgeRadius) continue
      reach = edgeRadius
    }
    const step = reach > 5 ? 2 : 1
    let total: f32 = 0
    let first = bins
    let last = 0
    // The window stays centred at the borders, or it would bias a slope.
    const down = (min(reach, min(y, height - 1 - y)) / step) * step
    for (let row = y - down; row <= y + down; row += step)
      for (
        let q = row * width + max(x - reach, x % step), end = row * width + min(x + reach, width - 1);
        q <= end;
        q += step
      ) {
        const weight = floatAt(likeness, colourDistance(view, p, q)) * (load<u8>(doubts + q) ? doubtWeight : 1)
        const disparity = floatAt(disparities, q)
        const bin = clamp(<i32>nearest(disparity) - lowest, 0, bins - 1)
        setFloat(weights, bin, floatAt(weights, bin) + weight)
        setFloat(sums, bin, floatAt(sums, bin) + weight * disparity)
        total += weight
        first = min(first, bin)
        last = max(last, bin)
      }
    let below: f32 = 0
    for (let bin = first; bin <= last; bin++) {
      const weight = floatAt(weights, bin)
      if (below < total / 2 && below + weight >= total / 2) {
        const median = floatAt(sums, bin) / weight
        if (abs(median - own) > 1) setFloat(filtered, p, median)
      }
      below += weight
      setFloat(weights, bin, 0)
      setFloat(sums, bin, 0)
    }
  }
}
