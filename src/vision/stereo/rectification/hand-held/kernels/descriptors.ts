// A descriptor is 4 x 4 histograms of 8 directions, as 16-bit integers of length 2^14 in all.
import { get, put } from './floats'

const BINS = 128
const LENGTH: f32 = 16384
/** The patch has 4 samples for each of the 4 cells across, and one more at each end for the gradients. */
const SIDE = 18
/** The histograms have a rim of one cell, which takes what interpolation spills. */
const HISTOGRAM_FLOATS = 6 * 6 * 8

export function descriptorScratchBytes(): i32 {
  return (SIDE * SIDE + HISTOGRAM_FLOATS) << 2
}

// @inline
function bilinear(plane: usize, pitch: i32, height: i32, column: f32, row: f32): f32 {
  const x = min(max(column, 0), <f32>pitch - 1.01)
  const y = min(max(row, 0), <f32>height - 1.01)
  const at = plane + ((<i32>y * pitch + <i32>x) << 2)
  const across = x - floor(x)
  const upper = get(at, 0) + across * (get(at, 1) - get(at, 0))
  const lower = get(at, pitch) + across * (get(at, pitch + 1) - get(at, pitch))
  return upper + (y - floor(y)) * (lower - upper)
}

/** The direction of (x, y) in eighths of a turn, from 0 to 8, to within a quarter of a degree. */
// @inline
function direction(x: f32, y: f32): f32 {
  const ratio = min(abs(x), abs(y)) / max(max(abs(x), abs(y)), <f32>1e-20)
  let angle: f32 = ratio + 0.3476 * ratio * (1 - ratio)
  if (abs(y) > abs(x)) angle = 2 - angle
  if (x < 0) angle = 4 - angle
  return y < 0 ? 8 - angle : angle
}

// @inline
function vote(cell: usize, bin: i32, share: f32, weight: f32): void {
  put(cell, bin & 7, get(cell, bin & 7) + weight * (1 - share))
  put(cell, (bin + 1) & 7, get(cell, (bin + 1) & 7) + weight * share)
}

// @inline
function binAt(histograms: usize, bin: i32): f32 {
  return get(histograms, (((bin >> 5) + 1) * 6 + ((bin >> 3) & 3) + 1) * 8 + (bin & 7))
}

/**
 * A task is a keypoint. `places` has its x, y and the step between samples, as floats, and `planes` the address, pitch
 * and height of the plane that they refer to. The patch is turned by the angle of (`cos`, `sin`).
 */
export function describe(
  keypoint: i32,
  thread: i32,
  places: usize,
  planes: usize,
  cos: f32,
  sin: f32,
  scratch: usize,
  descriptors: usize,
): void {
  const patch = scratch + thread * descriptorScratchBytes()
  const histograms = patch + ((SIDE * SIDE) << 2)
  const plane = load<usize>(planes + 12 * keypoint)
  const pitch = load<i32>(planes + 12 * keypoint, 4)
  const height = load<i32>(planes + 12 * keypoint, 8)
  const x = get(places, 3 * keypoint)
  const y = get(places, 3 * keypoint + 1)
  const step = get(places, 3 * keypoint + 2)
  for (let row = 0; row < SIDE; row++)
    for (let column = 0; column < SIDE; column++) {
      const u = step * (<f32>column - 8.5)
      const v = step * (<f32>row - 8.5)
      put(patch, row * SIDE + column, bilinear(plane, pitch, height, x + cos * u - sin * v, y + sin * u + cos * v))
    }

  for (let i = 0; i < HISTOGRAM_FLOATS; i++) put(histograms, i, 0)
  for (let row = 1; row < SIDE - 1; row++)
    for (let column = 1; column < SIDE - 1; column++) {
      const at = patch + ((row * SIDE + column) << 2)
      const slopeX = get(at, 1) - get(at, -1)
      const slopeY = get(at, SIDE) - get(at, -SIDE)
      const u = (<f32>column + 1.5) / 4
      const v = (<f32>row + 1.5) / 4
      const falloff: f32 = 1 + ((u - 2.5) * (u - 2.5) + (v - 2.5) * (v - 2.5)) / 5
      const weight = sqrt(slopeX * slopeX + slopeY * slopeY) / falloff
      const angle = direction(slopeX, slopeY)
      const share = angle - floor(angle)
      const cell = histograms + ((<i32>v * 6 + <i32>u) << 5)
      const across = u - floor(u)
      const down = v - floor(v)
      vote(cell, <i32>angle, share, weight * (1 - across) * (1 - down))
      vote(cell + 32, <i32>angle, share, weight * across * (1 - down))
      vote(cell + 6 * 32, <i32>angle, share, weight * (1 - across) * down)
      vote(cell + 7 * 32, <i32>angle, share, weight * across * down)
    }

  let total: f32 = 1e-20
  for (let bin = 0; bin < BINS; bin++) total += binAt(histograms, bin)
  for (let bin = 0; bin < BINS; bin++)
    store<i16>(descriptors + ((keypoint * BINS + bin) << 1), <i32>(LENGTH * sqrt(binAt(histograms, bin) / total)))
}

// @inline
function likeness(a: usize, b: usize): i32 {
  let sums = i32x4.splat(0)
  for (let at = 0; at < BINS << 1; at += 64) {
    const first = i32x4.dot_i16x8_s(v128.load(a + at), v128.load(b + at))
    const second = i32x4.dot_i16x8_s(v128.load(a + at, 16), v128.load(b + at, 16))
    const third = i32x4.dot_i16x8_s(v128.load(a + at, 32), v128.load(b + at, 32))
    const fourth = i32x4.dot_i16x8_s(v128.load(a + at, 48), v128.load(b + at, 48))
    sums = i32x4.add(sums, i32x4.add(i32x4.add(first, second), i32x4.add(third, fourth)))
  }
  const halves = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1))
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1)
}

// @inline
function distanceOf(product: i32): f32 {
  return sqrt<f32>(max<f32>(2 - (<f32>product * 2) / (LENGTH * LENGTH), 0))
}

/**
 * A task is one of `own`. Among the `others` whose row is within `reach` of its own, it writes three floats: the
 * nearest's index or -1, the distance to that, and the distance to the next. Descriptors count as of length 1.
 */
export function nearestTwo(
  index: i32,
  _thread: i32,
  own: usize,
  ownRows: usize,
  others: usize,
  otherRows: usize,
  count: i32,
  reach: f32,
  nearest: usize,
): void {
  let best = 0
  let second = 0
  let winner = -1
  for (let other = 0; other < count; other++) {
    if (!(abs(get(otherRows, other) - get(ownRows, index)) <= reach)) continue
    const product = likeness(own + ((index * BINS) << 1), others + ((other * BINS) << 1))
    if (product <= second) continue
    second = min(best, product)
    if (product > best) winner = other
    best = max(best, product)
  }
  put(nearest, 3 * index, <f32>winner)
  put(nearest, 3 * index + 1, distanceOf(best))
  put(nearest, 3 * index + 2, distanceOf(second))
}
