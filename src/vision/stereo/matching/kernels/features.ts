import { byteDistance, clamp, lanesInView, reverseBytes, roundLanes } from '../../kernels/common'

// The features of a row are seven planes of `pitch` bytes: red, green, blue, two gradients and 14 bits of census.
export const FEATURE_PLANES = 7
/** Columns repeated on both sides of a grey row, so that windows need no test for the border. */
const GREY_MARGIN = 8
/** The gradient, in the grey's quarter levels, that lies halfway from 0 to the end of a byte's range. */
const GRADIENT_KNEE: f32 = 160

// @inline
function toned(tone: usize, red: v128, green: v128, blue: v128): v128 {
  const redGreen = f32x4.add(f32x4.mul(v128.load32_splat(tone), red), f32x4.mul(v128.load32_splat(tone, 16), green))
  const rest = f32x4.add(f32x4.mul(v128.load32_splat(tone, 32), blue), v128.load32_splat(tone, 48))
  return roundLanes(f32x4.add(redGreen, rest))
}

/**
 * Writes the colour planes of the features, and red + 2 green + blue in rows of `pitch + 16` values. `tone` has four
 * columns of four floats: what red, green and blue each add to the three channels and the grey, and their offsets.
 */
export function toneRows(
  y: i32,
  _thread: i32,
  view: usize,
  width: i32,
  pitch: i32,
  tone: usize,
  grey: usize,
  features: usize,
): void {
  const planes = features + <usize>(y * pitch) * FEATURE_PLANES
  const row = grey + ((<usize>(y * (pitch + 2 * GREY_MARGIN) + GREY_MARGIN)) << 1)
  const byte = i32x4.splat(255)
  for (let x = 0; x < width; x += 4) {
    const pixels = v128.load(view + ((<usize>(y * width + x)) << 2))
    const red = f32x4.convert_i32x4_s(v128.and(pixels, byte))
    const green = f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, 8), byte))
    const blue = f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, 16), byte))
    const first = i16x8.narrow_i32x4_s(toned(tone, red, green, blue), toned(tone + 4, red, green, blue))
    const second = i16x8.narrow_i32x4_s(toned(tone + 8, red, green, blue), toned(tone + 12, red, green, blue))
    const bytes = i8x16.narrow_i16x8_u(first, second)
    v128.store32_lane(planes + x, bytes, 0)
    v128.store32_lane(planes + pitch + x, bytes, 1)
    v128.store32_lane(planes + 2 * pitch + x, bytes, 2)
    v128.store64_lane(row + (x << 1), second, 1)
  }
  for (let x = -GREY_MARGIN; x < 0; x++) store<i16>(row + (x << 1), load<i16>(row))
  for (let x = width; x < pitch + GREY_MARGIN; x++) store<i16>(row + (x << 1), load<i16>(row + ((width - 1) << 1)))
}

// @inline
function compress(gradient: v128): v128 {
  const value = f32x4.convert_i32x4_s(gradient)
  const share = f32x4.div(value, f32x4.add(f32x4.abs(value), f32x4.splat(GRADIENT_KNEE)))
  return roundLanes(f32x4.add(f32x4.mul(share, f32x4.splat(127)), f32x4.splat(128)))
}

/** Eight gradients as bytes: fine steps for faint texture, coarse ones for strong edges, whose height varies between views. */
// @inline
function storeGradients(target: usize, after: usize, before: usize): void {
  const gradient = i16x8.sub(v128.load(after), v128.load(before))
  const words = i16x8.narrow_i32x4_s(
    compress(i32x4.extend_low_i16x8_s(gradient)),
    compress(i32x4.extend_high_i16x8_s(gradient)),
  )
  v128.store64_lane(target, i8x16.narrow_i16x8_u(words, words), 0)
}

/** How far a surface whose disparity grows by `slope` a row has moved after `rows` rows. */
// @inline
export function shear(slope: f32, rows: i32): i32 {
  return <i32>nearest(slope * <f32>rows)
}

// @inline
function greyRow(grey: usize, pitch: i32, height: i32, y: i32, down: i32, slope: f32): usize {
  const row = clamp(y + down, 0, height - 1)
  return grey + ((<usize>(row * (pitch + 2 * GREY_MARGIN) + GREY_MARGIN - shear(slope, row - y))) << 1)
}

// @inline
function appendBit(bits: v128, neighbours: usize, own: v128): v128 {
  return i16x8.sub(i16x8.add(bits, bits), i16x8.gt_s(v128.load(neighbours), own))
}

/** Windows lean by `slope`, as a surface of that slope does in the right view. `pitch` is a multiple of 8. */
export function textureRows(
  y: i32,
  _thread: i32,
  grey: usize,
  height: i32,
  pitch: i32,
  slope: f32,
  features: usize,
): void {
  const planes = features + <usize>(y * pitch) * FEATURE_PLANES
  const centre = greyRow(grey, pitch, height, y, 0, slope)
  const above = greyRow(grey, pitch, height, y, -1, slope)
  const below = greyRow(grey, pitch, height, y, 1, slope)
  for (let x = 0; x < pitch; x += 8) {
    storeGradients(planes + 3 * pitch + x, centre + 2 * x + 2, centre + 2 * x - 2)
    storeGradients(planes + 4 * pitch + x, below + 2 * x, above + 2 * x)
  }
  for (let x = 0; x < pitch; x += 8) {
    const own = v128.load(centre + 2 * x)
    let bits = i16x8.splat(0)
    for (let down = -2; down <= 2; down++) {
      // Every other column: many sensors make odd columns brighter than even ones, which would favour even disparities.
      const row = greyRow(grey, pitch, height, y, down, slope) + 2 * x
      bits = appendBit(appendBit(bits, row - 4, own), row + 4, own)
      if (down) bits = appendBit(bits, row, own)
    }
    const bytes = i8x16.shuffle(bits, bits, 0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15)
    v128.store64_lane(planes + 5 * pitch + x, bytes, 0)
    v128.store64_lane(planes + 6 * pitch + x, bytes, 1)
  }
}

// @inline
function distanceIn(plane: i32, own: usize, others: usize, pitch: i32): v128 {
  return byteDistance(v128.load8_splat(own + plane * pitch), v128.load(others + plane * pitch))
}

// @inline
function bitsDiffering(plane: i32, own: usize, others: usize, pitch: i32): v128 {
  return i8x16.popcnt(v128.xor(v128.load8_splat(own + plane * pitch), v128.load(others + plane * pitch)))
}

// @inline
function lookUp(table: v128, index: v128): v128 {
  return i8x16.swizzle(table, i8x16.min_u(index, i8x16.splat(15)))
}

/**
 * The costs of 16 disparities from `disparity` up, a byte each, for `count` pixels of a row from column `first` on.
 * `tables` has 16 costs each for the colour difference, the two gradient differences and the census distance, and
 * then the cost of a match outside the image.
 */
export function matchRow(
  left: usize,
  right: usize,
  width: i32,
  pitch: i32,
  first: i32,
  count: i32,
  disparity: i32,
  tables: usize,
  costs: usize,
): void {
  const outside = v128.load8_splat(tables, 64)
  for (let i = 0; i < count; i++) {
    const x = clamp(first + i, 0, width - 1)
    const match = x - disparity
    if (match < 0 || match >= width + 15) {
      v128.store(costs + (i << 4), outside)
      continue
    }
    const own = left + x
    const others = right + match - 15
    const redBlue = i8x16.avgr_u(distanceIn(0, own, others, pitch), distanceIn(2, own, others, pitch))
    let cost = lookUp(v128.load(tables), i8x16.avgr_u(redBlue, distanceIn(1, own, others, pitch)))
    cost = i8x16.add(cost, lookUp(v128.load(tables, 16), distanceIn(3, own, others, pitch)))
    cost = i8x16.add(cost, lookUp(v128.load(tables, 32), distanceIn(4, own, others, pitch)))
    const census = i8x16.add(bitsDiffering(5, own, others, pitch), bitsDiffering(6, own, others, pitch))
    cost = reverseBytes(i8x16.add(cost, i8x16.swizzle(v128.load(tables, 48), census)))
    if (match < 15 || match >= width) cost = v128.bitselect(cost, outside, lanesInView(match, width))
    v128.store(costs + (i << 4), cost)
  }
}
