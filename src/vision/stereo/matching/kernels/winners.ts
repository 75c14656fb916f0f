import { clamp, intAt, setFloat, wordAt } from '../../kernels/common'

// Pixel p's cost for the disparity `origins[p] + l` is `costs[p * stride + l]`, for l below `labels`.

// @inline
export function laneNumbers(): v128 {
  return i16x8(0, 1, 2, 3, 4, 5, 6, 7)
}

// @inline
export function lowestLane(values: v128): i32 {
  values = i16x8.min_u(values, v128.shuffle<i32>(values, values, 2, 3, 0, 1))
  values = i16x8.min_u(values, v128.shuffle<i32>(values, values, 1, 0, 3, 2))
  return min(<i32>i16x8.extract_lane_u(values, 0), <i32>i16x8.extract_lane_u(values, 1))
}

/** The costs of eight labels from `first` on, with those past the last label made too high to win. */
// @inline
export function costsFrom(own: usize, first: i32, labels: i32): v128 {
  return v128.or(v128.load(own + (first << 1)), i16x8.ge_s(laneNumbers(), i16x8.splat(<i16>min(labels - first, 8))))
}

export function cheapestLabels(
  y: i32,
  _thread: i32,
  costs: usize,
  width: i32,
  labels: i32,
  stride: i32,
  labeling: usize,
): void {
  for (let p = y * width, end = p + width; p < end; p++) {
    const own = costs + <usize>p * (stride << 1)
    let lowest = costsFrom(own, 0, labels)
    for (let first = 8; first < labels; first += 8) lowest = i16x8.min_u(lowest, costsFrom(own, first, labels))
    lowest = i16x8.splat(<i16>lowestLane(lowest))
    let first = 0
    while (!v128.any_true(i16x8.eq(v128.load(own + (first << 1)), lowest))) first += 8
    store<u16>(
      labeling + ((<usize>p) << 1),
      first + ctz(i16x8.bitmask(i16x8.eq(v128.load(own + (first << 1)), lowest))),
    )
  }
}

/**
 * The cheapest disparity of each pixel of the right view, read along the diagonals of the left view's costs. A pixel
 * that no label reaches gets NaN. `scratch` has 4 (width + 16) bytes for each thread.
 */
export function cheapestFromRight(
  y: i32,
  thread: i32,
  costs: usize,
  origins: usize,
  width: i32,
  labels: i32,
  stride: i32,
  scratch: usize,
  right: usize,
): void {
  // Both rows run from right to left, so that a pixel's labels meet consecutive entries.
  const lowest = scratch + thread * 4 * (width + 16) + 16
  const sources = lowest + 2 * (width + 16)
  for (let i = -8; i < width; i += 8) v128.store(lowest + (i << 1), i16x8.splat(-1))
  for (let x = 0; x < width; x++) {
    const own = costs + <usize>(y * width + x) * (stride << 1)
    const entry = width - 1 - x + intAt(origins, y * width + x)
    const source = i16x8.splat(<i16>x)
    for (let first = max(0, -entry & ~7), end = min(labels, width - entry); first < end; first += 8) {
      const at = (entry + first) << 1
      const before = v128.load(lowest + at)
      const after = i16x8.min_u(before, costsFrom(own, first, labels))
      v128.store(lowest + at, after)
      v128.store(sources + at, v128.bitselect(v128.load(sources + at), source, i16x8.eq(before, after)))
    }
  }
  for (let x = 0; x < width; x++) {
    const reached = wordAt(lowest, width - 1 - x) < 0xffff
    setFloat(right, y * width + x, reached ? <f32>(wordAt(sources, width - 1 - x) - x) : NaN)
  }
}

/** The same costs, by the right view's pixels. A label that leads outside the left view costs what it does at the border. */
export function costsFromRight(
  y: i32,
  _thread: i32,
  costs: usize,
  origin: i32,
  width: i32,
  stride: i32,
  sheared: usize,
): void {
  const row = <usize>(y * width) * (stride << 1)
  const step = <usize>((stride + 1) << 1)
  for (let x = 0; x < width; x++) {
    const target = sheared + row + x * (stride << 1)
    for (let label = 0; label < stride; label += 8) {
      const column = x + origin + label
      if (column < 0 || column + 8 > width) {
        for (let i = 0; i < 8; i++)
          store<u16>(
            target + ((label + i) << 1),
            wordAt(costs + row, clamp(column + i, 0, width - 1) * stride + label + i),
          )
        continue
      }
      const from = costs + row + ((column * stride + label) << 1)
      let eight = v128.load16_splat(from)
      eight = v128.load16_lane(from + step, eight, 1)
      eight = v128.load16_lane(from + step * 2, eight, 2)
      eight = v128.load16_lane(from + step * 3, eight, 3)
      eight = v128.load16_lane(from + step * 4, eight, 4)
      eight = v128.load16_lane(from + step * 5, eight, 5)
      eight = v128.load16_lane(from + step * 6, eight, 6)
      v128.store(target + (label << 1), v128.load16_lane(from + step * 7, eight, 7))
    }
  }
}

/** With `subpixel`, adds where a V through the costs of the label and its neighbours has its tip. */
export function disparitiesOf(
  y: i32,
  _thread: i32,
  labeling: usize,
  costs: usize,
  origins: usize,
  width: i32,
  labels: i32,
  stride: i32,
  subpixel: bool,
  disparities: usize,
): void {
  for (let p = y * width, end = p + width; p < end; p++) {
    const label = wordAt(labeling, p)
    let fraction: f32 = 0
    if (subpixel && label > 0 && label + 1 < labels) {
      const own = costs + <usize>p * (stride << 1)
      const below = wordAt(own, label - 1)
      const above = wordAt(own, label + 1)
      const rise = max(below, above) - wordAt(own, label)
      // The tip cannot lie below zero, so a perfect match stays whole.
      const most = min(rise, 2 * wordAt(own, label))
      if (rise > 0) fraction = <f32>clamp(below - above, -most, most) / <f32>(rise + rise)
    }
    setFloat(disparities, p, <f32>(intAt(origins, p) + label) + fraction)
  }
}
