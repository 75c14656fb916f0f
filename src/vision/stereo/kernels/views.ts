import { clamp, colourAt, packColour, toByte } from './common'

// @inline
function sampleAt(samples: usize, index: usize, wide: bool): f32 {
  return <f32>(wide ? <i32>load<u16>(samples + (index << 1)) : <i32>load<u8>(samples + index))
}

/** Maps each sample s to `(s - black) * gain`. A fully transparent pixel is black and missing. */
export function packView(
  y: i32,
  _thread: i32,
  samples: usize,
  wide: bool,
  channels: i32,
  width: i32,
  black: f32,
  gain: f32,
  view: usize,
): void {
  const step: usize = channels < 3 ? 0 : 1
  let p: usize = y * width
  const end = p + width
  if (!wide && channels == 3 && black == 0 && gain == 1)
    for (; p + 4 <= end; p += 4) {
      const spread = i8x16.swizzle(
        v128.load(samples + 3 * p),
        i8x16(0, 1, 2, -1, 3, 4, 5, -1, 6, 7, 8, -1, 9, 10, 11, -1),
      )
      v128.store(view + (p << 2), v128.or(spread, i32x4.splat(0xff << 24)))
    }
  if (!wide && channels == 1 && black == 0 && gain == 1)
    for (; p < end; p++) store<i32>(view + (p << 2), (<i32>load<u8>(samples + p) * 0x10101) | (0xff << 24))
  for (; p < end; p++) {
    const first = p * channels
    let packed = 0
    if (channels & 1 || sampleAt(samples, first + channels - 1, wide) > 0) {
      packed = 0xff << 24
      for (let k: usize = 0; k < 3; k++)
        packed |= toByte((sampleAt(samples, first + k * step, wide) - black) * gain) << ((<i32>k) << 3)
    }
    store<i32>(view + (p << 2), packed)
  }
}

/** The Catmull-Rom spline through four values, at `t` of the way from the second to the third. */
// @inline
function spline(a: v128, b: v128, c: v128, d: v128, t: f32): v128 {
  const u: f32 = 1 - t
  const outer = f32x4.add(f32x4.mul(a, f32x4.splat(-0.5 * t * u * u)), f32x4.mul(d, f32x4.splat(-0.5 * t * t * u)))
  const second = f32x4.mul(b, f32x4.splat(1 + t * t * (1.5 * t - 2.5)))
  return f32x4.add(f32x4.add(outer, second), f32x4.mul(c, f32x4.splat(1 + u * u * (1.5 * u - 2.5))))
}

// @inline
export function columnSpline(view: usize, width: i32, height: i32, column: i32, y: f32): v128 {
  const row = <i32>floor(y)
  const x = clamp(column, 0, width - 1)
  return spline(
    colourAt(view, clamp(row - 1, 0, height - 1) * width + x),
    colourAt(view, clamp(row, 0, height - 1) * width + x),
    colourAt(view, clamp(row + 1, 0, height - 1) * width + x),
    colourAt(view, clamp(row + 2, 0, height - 1) * width + x),
    y - <f32>row,
  )
}

/** With (u, v) measured from the centre, the new pixel (u, v) is the old one at (xu u + xv v, shift + yu u + yv v). */
export function warpView(
  y: i32,
  _thread: i32,
  view: usize,
  width: i32,
  height: i32,
  xu: f32,
  xv: f32,
  shift: f32,
  yu: f32,
  yv: f32,
  warped: usize,
): void {
  const centreX = <f32>(width - 1) / 2
  const centreY = <f32>(height - 1) / 2
  const v = <f32>y - centreY
  for (let x = 0; x < width; x++) {
    const u = <f32>x - centreX
    const fromX = centreX + xu * u + xv * v
    const fromY = centreY + shift + yu * u + yv * v
    const column = <i32>floor(fromX)
    let colour = columnSpline(view, width, height, column, fromY)
    if (fromX > <f32>column) {
      const before = columnSpline(view, width, height, column - 1, fromY)
      const next = columnSpline(view, width, height, column + 1, fromY)
      colour = spline(before, colour, next, columnSpline(view, width, height, column + 2, fromY), fromX - <f32>column)
    }
    const isOutside = abs(fromX - centreX) > centreX + 1 || abs(fromY - centreY) > centreY + 1
    store<i32>(warped + ((<usize>(y * width + x)) << 2), packColour(colour) & (isOutside ? 0xffffff : -1))
  }
}

/** Each new pixel is the mean of `factor` x `factor` old ones. The last row and column are repeated where they run out. */
export function reduceView(
  y: i32,
  _thread: i32,
  view: usize,
  width: i32,
  height: i32,
  factor: i32,
  reduced: usize,
): void {
  const columns = (width + factor - 1) / factor
  const share = f32x4.splat(1 / <f32>(factor * factor))
  for (let x = 0; x < columns; x++) {
    let sum = f32x4.splat(0)
    for (let down = 0; down < factor; down++) {
      const row = min(y * factor + down, height - 1) * width
      for (let across = 0; across < factor; across++)
        sum = f32x4.add(sum, colourAt(view, row + min(x * factor + across, width - 1)))
    }
    store<i32>(reduced + ((<usize>(y * columns + x)) << 2), packColour(f32x4.mul(sum, share)))
  }
}
