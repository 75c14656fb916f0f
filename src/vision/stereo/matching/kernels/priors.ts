import { clamp, floatAt, intAt, toWhole } from '../../kernels/common'

// A prior draws each pixel to an expected disparity, or nowhere if that is NaN: a label costs `weight` for each pixel
// that it is off, up to `reach` pixels.

/** How far the eight labels from `origin` on lie from the expected disparity, in sixteenths of a pixel. */
// @inline
function offsetsFrom(origin: i32, expected: f32): v128 {
  const first = clamp(toWhole((<f32>origin - expected) * 16), -4096, 4096)
  return i16x8.add(i16x8.splat(<i16>first), i16x8(0, 16, 32, 48, 64, 80, 96, 112))
}

/** What the prior adds to the eight labels from the disparity `origin` on. */
// @inline
export function priorCosts(origin: i32, expected: f32, weight: i32, reach: i32): v128 {
  if (isNaN(expected)) return i16x8.splat(0)
  const distance = i16x8.min_s(i16x8.abs(offsetsFrom(origin, expected)), i16x8.splat(<i16>(reach << 4)))
  return i16x8.shr_u(i16x8.mul(distance, i16x8.splat(<i16>weight)), 4)
}

export function addPrior(
  y: i32,
  _thread: i32,
  expected: usize,
  weight: i32,
  reach: i32,
  origins: usize,
  width: i32,
  stride: i32,
  costs: usize,
): void {
  for (let p = y * width, end = p + width; p < end; p++) {
    const target = floatAt(expected, p)
    if (isNaN(target)) continue
    const own = costs + <usize>p * (stride << 1)
    for (let label = 0; label < stride; label += 8) {
      const added = priorCosts(intAt(origins, p) + label, target, weight, reach)
      v128.store(own + (label << 1), i16x8.add_sat_u(v128.load(own + (label << 1)), added))
    }
  }
}
