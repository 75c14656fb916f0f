import { clamp } from './floats'

// @inline
function entry(map: usize, index: i32): f64 {
  return load<f64>(map + (index << 3))
}

/** A pixel's samples as floats. Lanes beyond its channels hold those of the next pixel. */
// @inline
function samplesAt(samples: usize, wide: bool, index: usize): v128 {
  const words = wide ? v128.load64_zero(samples + (index << 1)) : v128.load8x8_u(samples + index)
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(words))
}

/** The Catmull-Rom spline's weights for four values, at `t` of the way from the second to the third. */
// @inline
function splineWeights(t: f32): v128 {
  const u: f32 = 1 - t
  return f32x4(-0.5 * t * u * u, 1 + t * t * (1.5 * t - 2.5), 1 + u * u * (1.5 * u - 2.5), -0.5 * t * t * u)
}

// @inline
function blend(weights: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  const first = f32x4.mul(a, v128.shuffle<f32>(weights, weights, 0, 0, 0, 0))
  const second = f32x4.mul(b, v128.shuffle<f32>(weights, weights, 1, 1, 1, 1))
  const third = f32x4.mul(c, v128.shuffle<f32>(weights, weights, 2, 2, 2, 2))
  const fourth = f32x4.mul(d, v128.shuffle<f32>(weights, weights, 3, 3, 3, 3))
  return f32x4.add(f32x4.add(first, second), f32x4.add(third, fourth))
}

// @inline
function alongRow(samples: usize, wide: bool, channels: i32, width: i32, row: i32, x: i32, weights: v128): v128 {
  const first = <usize>(row * width)
  return blend(
    weights,
    samplesAt(samples, wide, (first + max(x - 1, 0)) * channels),
    samplesAt(samples, wide, (first + x) * channels),
    samplesAt(samples, wide, (first + min(x + 1, width - 1)) * channels),
    samplesAt(samples, wide, (first + min(x + 2, width - 1)) * channels),
  )
}

/**
 * Bicubic. `map` is twelve doubles: the homography from a new pixel to an old one, then the centre and coefficient of
 * the division model's distortion that follows it. Outside the picture its border is repeated, and marked in
 * `newMissing`, as is what lies between old pixels of which one is `missing` (0 for none).
 */
export function resample(
  y: i32,
  _thread: i32,
  samples: usize,
  missing: usize,
  wide: bool,
  channels: i32,
  width: i32,
  height: i32,
  map: usize,
  newWidth: i32,
  newSamples: usize,
  newMissing: usize,
): void {
  const white = f32x4.splat(wide ? 65535 : 255)
  for (let x = 0; x < newWidth; x++) {
    const w = entry(map, 6) * x + entry(map, 7) * y + entry(map, 8)
    const u = (entry(map, 0) * x + entry(map, 1) * y + entry(map, 2)) / w - entry(map, 9)
    const v = (entry(map, 3) * x + entry(map, 4) * y + entry(map, 5)) / w - entry(map, 10)
    const factor = 2 / (1 + sqrt(max(1 - 4 * entry(map, 11) * (u * u + v * v), 0)))
    const exactX = entry(map, 9) + factor * u
    const exactY = entry(map, 10) + factor * v
    const fromX = exactX > 0 ? min(exactX, <f64>(width - 1)) : 0
    const fromY = exactY > 0 ? min(exactY, <f64>(height - 1)) : 0
    const column = <i32>fromX
    const row = <i32>fromY
    let isMissing = !(w > 0 && abs(exactX - fromX) <= 0.5 && abs(exactY - fromY) <= 0.5)
    if (missing)
      for (let corner = 0; corner < 4; corner++) {
        const near = (corner & 2 ? <i32>ceil(fromY) : row) * width + (corner & 1 ? <i32>ceil(fromX) : column)
        if (load<u8>(missing + near)) isMissing = true
      }
    const across = splineWeights(<f32>(fromX - column))
    const value = blend(
      splineWeights(<f32>(fromY - row)),
      alongRow(samples, wide, channels, width, clamp(row - 1, 0, height - 1), column, across),
      alongRow(samples, wide, channels, width, row, column, across),
      alongRow(samples, wide, channels, width, clamp(row + 1, 0, height - 1), column, across),
      alongRow(samples, wide, channels, width, clamp(row + 2, 0, height - 1), column, across),
    )
    let whole = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.pmin(f32x4.pmax(value, f32x4.splat(0)), white)))
    const p = <usize>(y * newWidth + x)
    store<u8>(newMissing + p, isMissing)
    for (let c = 0; c < channels; c++) {
      if (wide) store<u16>(newSamples + ((p * channels + c) << 1), i32x4.extract_lane(whole, 0))
      else store<u8>(newSamples + p * channels + c, i32x4.extract_lane(whole, 0))
      whole = v128.shuffle<i32>(whole, whole, 1, 2, 3, 0)
    }
  }
}
