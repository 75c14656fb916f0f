// A view has four bytes a pixel: red, green, blue, and 255 or, where the pixel is missing, 0. Kernels that work row by
// row take one row as a task.

// @inline
export function clamp(value: i32, lowest: i32, highest: i32): i32 {
  return min(max(value, lowest), highest)
}

/** Adding 1.5 x 2^23 leaves the rounded value in a float's low bits, which is much quicker than a saturating conversion. */
const ROUNDER = 0x4b400000

// @inline
export function toWhole(value: f32): i32 {
  return reinterpret<i32>(value + reinterpret<f32>(ROUNDER)) - ROUNDER
}

// @inline
export function toByte(value: f32): i32 {
  return clamp(<i32>nearest(value), 0, 255)
}

// @inline
export function byteDistance(a: v128, b: v128): v128 {
  return v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a))
}

/** The channels of one pixel, as four floats. */
// @inline
export function colourAt(view: usize, pixel: i32): v128 {
  const bytes = v128.load32_zero(view + ((<usize>pixel) << 2))
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)))
}

// @inline
export function roundLanes(values: v128): v128 {
  const rounder = i32x4.splat(ROUNDER)
  return i32x4.sub(f32x4.add(values, rounder), rounder)
}

/** A mix of pixels is missing if a missing one has more than a slight part in it. */
// @inline
export function packColour(colour: v128): i32 {
  const whole = roundLanes(colour)
  const words = i16x8.narrow_i32x4_s(whole, whole)
  const packed = i32x4.extract_lane(i8x16.narrow_i16x8_u(words, words), 0)
  return packed >>> 24 >= 240 ? packed | (0xff << 24) : packed & 0xffffff
}

// @inline
export function floatAt(plane: usize, pixel: i32): f32 {
  return load<f32>(plane + ((<usize>pixel) << 2))
}

// @inline
export function setFloat(plane: usize, pixel: i32, value: f32): void {
  store<f32>(plane + ((<usize>pixel) << 2), value)
}

// @inline
export function intAt(plane: usize, pixel: i32): i32 {
  return load<i32>(plane + ((<usize>pixel) << 2))
}

// @inline
export function wordAt(plane: usize, index: i32): i32 {
  return <i32>load<u16>(plane + ((<usize>index) << 1))
}

/** The largest difference in any channel. */
// @inline
export function colourDistance(view: usize, p: i32, q: i32): i32 {
  const each = byteDistance(v128.load32_zero(view + ((<usize>p) << 2)), v128.load32_zero(view + ((<usize>q) << 2)))
  const two = i8x16.max_u(each, i32x4.shr_u(each, 8))
  return i8x16.extract_lane_u(i8x16.max_u(two, i32x4.shr_u(each, 16)), 0)
}

// @inline
export function reverseBytes(bytes: v128): v128 {
  return i8x16.shuffle(bytes, bytes, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0)
}

/** Marks the lanes i for which column `x - i` lies in the image. */
// @inline
export function lanesInView(x: i32, width: i32): v128 {
  const lane = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)
  const notLeft = i8x16.le_s(lane, i8x16.splat(<i8>clamp(x, -1, 16)))
  return v128.and(notLeft, i8x16.gt_s(lane, i8x16.splat(<i8>clamp(x - width, -1, 16))))
}
