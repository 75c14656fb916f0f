// A tile's planes are in levels of 255 and have a border. Colour is turned into brightness and two colour differences,
// by a rotation, so that noise stays the same in each plane.
import { at, clamp, mirror, put } from '../../kernels/memory'
import { LOST_BLACK, UNKNOWN } from '../../kernels/samples'

export const BORDER = 4
/** The guide's values for each level of 255. */
const GUIDE_GAIN: f32 = 8

export const THIRD: f32 = 0.57735027
export const HALF: f32 = 0.70710678
export const SIXTH: f32 = 0.40824829

/** Where a row begins in planes with a border. `row` counts through all the planes, each `width` by `height`. */
// @inline
export function bordered(row: i32, width: i32, height: i32): i32 {
  return ((row / height) * (height + 2 * BORDER) + (row % height) + BORDER) * (width + 2 * BORDER) + BORDER
}

// @inline
function toOpponent(rgb: v128): v128 {
  const r = f32x4.extract_lane(rgb, 0)
  const g = f32x4.extract_lane(rgb, 1)
  const b = f32x4.extract_lane(rgb, 2)
  return f32x4(THIRD * (r + g + b), HALF * (r - b), SIXTH * (r - 2 * g + b), 0)
}

/** One of red, green and blue. */
// @inline
export function fromOpponent(light: f32, first: f32, second: f32, colour: i32): f32 {
  return THIRD * light + (colour == 1 ? -2 * SIXTH * second : HALF * (1 - <f32>colour) * first + SIXTH * second)
}

/**
 * What a sample probably was before it was lost or clipped, given the estimate. `odds` is how much more often an
 * impulse makes a sample black (or white) than leaves it alone.
 */
// @inline
function repaired(value: f32, state: u8, estimate: f32, noise: f32, odds: f32): f32 {
  if (state && (state == UNKNOWN || noise == 0)) return estimate
  if (state) value = state == LOST_BLACK ? 0 : 255
  if (noise == 0 || (value > 1e-3 && value < 254.999)) return value
  const sign: f32 = value < 128 ? -1 : 1
  const distance = max<f32>(0, (sign * (value - estimate)) / noise)
  const beyond = value + (sign * noise) / (0.95 + 0.87 * distance)
  if (!state) return beyond
  // The normal distribution's tail, as the inverse of a polynomial.
  let inverse: f32 = 1 + distance * (0.2 + distance * (0.115 + 0.02 * distance * distance))
  inverse *= inverse
  return estimate + (beyond - estimate) / (1 + 2 * odds * inverse * inverse)
}

/**
 * Copies row `task` of a tile, border included, out of the image's planes, and sets `gaps` to the number of samples
 * missing at each pixel. With an `estimate`, missing and clipped samples are replaced by their likely values.
 */
export function cutTile(
  task: i32,
  _thread: i32,
  planes: usize,
  missing: usize,
  width: i32,
  height: i32,
  colours: i32,
  gain: f32,
  left: i32,
  top: i32,
  columns: i32,
  rows: i32,
  estimate: usize,
  noise: f32,
  odds: f32,
  tile: usize,
  gaps: usize,
): void {
  const size = columns * rows
  const row = mirror(top - BORDER + task, height) * width
  for (let x = 0; x < columns; x++) {
    const from = row + mirror(left - BORDER + x, width)
    const to = task * columns + x
    let lost = 0
    let values = f32x4.splat(0)
    for (let colour = colours - 1; colour >= 0; colour--) {
      const state = load<u8>(missing + colour * width * height + from)
      let value = gain * at(planes, colour * width * height + from)
      if (state) lost++
      if (estimate) {
        let guess = at(estimate, to)
        if (colours > 1) guess = fromOpponent(guess, at(estimate, size + to), at(estimate, 2 * size + to), colour)
        value = repaired(value, state, guess, noise, odds)
      }
      values = f32x4.replace_lane(v128.shuffle<f32>(values, values, 0, 0, 1, 2), 0, value)
    }
    store<u8>(gaps + to, lost)
    if (colours > 1) values = toOpponent(values)
    put(tile, to, f32x4.extract_lane(values, 0))
    if (colours == 1) continue
    put(tile, size + to, f32x4.extract_lane(values, 1))
    put(tile, 2 * size + to, f32x4.extract_lane(values, 2))
  }
}

/** Patches are compared on whole numbers: the estimate, with the `share` of the observation. */
export function makeGuide(estimate: usize, observed: usize, share: f32, count: i32, guide: usize): void {
  for (let i = 0; i < count; i++)
    store<i16>(
      guide + 2 * i,
      <i16>nearest(GUIDE_GAIN * clamp<f32>(at(estimate, i) + share * (at(observed, i) - at(estimate, i)), -32, 476)),
    )
}

/** Ends a round of `collaborate`. Where no patch was filtered, the estimate is the tile itself. */
export function average(
  task: i32,
  _thread: i32,
  columns: i32,
  tile: usize,
  sums: usize,
  weights: usize,
  estimate: usize,
): void {
  for (let i = task * columns; i < (task + 1) * columns; i++)
    put(estimate, i, at(weights, i) > 0 ? at(sums, i) / at(weights, i) : at(tile, i))
}
