// The orthonormal Haar transform of 8x8 patches, four columns at a time: the mean, and then 1, 2 and 4 differences.
import { storeTransposed } from './dct'

const FINE: f32 = 0.70710678
const MIDDLE: f32 = 0.5
const COARSE: f32 = 0.35355339

// @inline
function difference(a: v128, b: v128, scale: f32): v128 {
  return f32x4.mul(f32x4.sub(a, b), f32x4.splat(scale))
}

/** Transforms the columns, and writes them as rows. */
// @inline
function forwardColumns(from: usize, stride: usize, to: usize): void {
  for (let half: usize = 0; half < 2; half++) {
    const top = from + 16 * half
    const x0 = v128.load(top)
    const x1 = v128.load(top + stride)
    const x2 = v128.load(top + 2 * stride)
    const x3 = v128.load(top + 3 * stride)
    const x4 = v128.load(top + 4 * stride)
    const x5 = v128.load(top + 5 * stride)
    const x6 = v128.load(top + 6 * stride)
    const x7 = v128.load(top + 7 * stride)
    storeTransposed(
      to + 128 * half + 16,
      difference(x0, x1, FINE),
      difference(x2, x3, FINE),
      difference(x4, x5, FINE),
      difference(x6, x7, FINE),
    )
    const a = f32x4.add(x0, x1)
    const b = f32x4.add(x2, x3)
    const c = f32x4.add(x4, x5)
    const d = f32x4.add(x6, x7)
    const upper = f32x4.add(a, b)
    const lower = f32x4.add(c, d)
    const mean = f32x4.mul(f32x4.add(upper, lower), f32x4.splat(COARSE))
    storeTransposed(
      to + 128 * half,
      mean,
      difference(upper, lower, COARSE),
      difference(a, b, MIDDLE),
      difference(c, d, MIDDLE),
    )
  }
}

/** Four samples from their `mean` and the differences at `middle` and `fine`. */
// @inline
function storeFour(to: usize, mean: v128, middle: usize, fine: usize): void {
  const step = f32x4.mul(v128.load(middle), f32x4.splat(MIDDLE))
  const first = f32x4.mul(v128.load(fine), f32x4.splat(FINE))
  const second = f32x4.mul(v128.load(fine, 32), f32x4.splat(FINE))
  const upper = f32x4.add(mean, step)
  const lower = f32x4.sub(mean, step)
  storeTransposed(
    to,
    f32x4.add(upper, first),
    f32x4.sub(upper, first),
    f32x4.add(lower, second),
    f32x4.sub(lower, second),
  )
}

// @inline
function inverseColumns(from: usize, to: usize): void {
  for (let half: usize = 0; half < 2; half++) {
    const top = from + 16 * half
    const upper = f32x4.mul(f32x4.add(v128.load(top), v128.load(top, 32)), f32x4.splat(COARSE))
    storeFour(to + 128 * half, upper, top + 64, top + 128)
    storeFour(to + 128 * half + 16, difference(v128.load(top), v128.load(top, 32), COARSE), top + 96, top + 192)
  }
}

/** From a patch whose rows are `stride` bytes apart to 64 coefficients. `spare` has room for 64 floats. */
export function forwardHaar(patch: usize, stride: usize, coefficients: usize, spare: usize): void {
  forwardColumns(patch, stride, spare)
  forwardColumns(spare, 32, coefficients)
}

/** In place. */
export function inverseHaar(coefficients: usize, spare: usize): void {
  inverseColumns(coefficients, spare)
  inverseColumns(spare, coefficients)
}
