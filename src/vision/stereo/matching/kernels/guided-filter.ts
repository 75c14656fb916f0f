import { clamp, colourAt, roundLanes } from '../../kernels/common'

// The guided filter of He, Sun and Tang fits cost = a . colour + b in every window, and averages the fits that cover a
// pixel. Here a window is 3 x 3 cells of 2 x 2 pixels, which is nearly the same at a quarter of the work.

/** A cell's sums or coefficients: for each four of 16 labels, one vector for 1 and one for each colour channel. */
export const CELL_BYTES = 256
/** A window's mean colour, and the six entries of the inverse of its colour covariance. */
export const WINDOW_BYTES = 48
/** Added to the variances, in squared levels: fainter edges than this do not guide. */
const EPSILON: f32 = 6

// @inline
function rotate(colour: v128): v128 {
  return v128.shuffle<f32>(colour, colour, 1, 2, 0, 3)
}

/** Adds up the colours, their squares and their products (rg, gb, br) in each of `count` cells of a row. */
export function colourMoments(
  view: usize,
  width: i32,
  height: i32,
  left: i32,
  top: i32,
  count: i32,
  moments: usize,
): void {
  for (let cell = 0; cell < count; cell++, moments += WINDOW_BYTES) {
    let sum = f32x4.splat(0)
    let squares = sum
    let products = sum
    for (let i = 0; i < 4; i++) {
      const pixel = clamp(top + (i >> 1), 0, height - 1) * width + clamp(left + 2 * cell + (i & 1), 0, width - 1)
      const colour = colourAt(view, pixel)
      sum = f32x4.add(sum, colour)
      squares = f32x4.add(squares, f32x4.mul(colour, colour))
      products = f32x4.add(products, f32x4.mul(colour, rotate(colour)))
    }
    v128.store(moments, sum)
    v128.store(moments, squares, 16)
    v128.store(moments, products, 32)
  }
}

/** Describes the window that begins at `moments`. */
export function describeWindow(moments: usize, cellsInRow: i32, window: usize): void {
  let sum = f32x4.splat(0)
  let squares = sum
  let products = sum
  for (let row = 0; row < 3; row++)
    for (
      let cell = moments + row * cellsInRow * WINDOW_BYTES, end = cell + 3 * WINDOW_BYTES;
      cell < end;
      cell += WINDOW_BYTES
    ) {
      sum = f32x4.add(sum, v128.load(cell))
      squares = f32x4.add(squares, v128.load(cell, 16))
      products = f32x4.add(products, v128.load(cell, 32))
    }
  const pixels = f32x4.splat(36)
  const mean = f32x4.div(sum, pixels)
  const variance = f32x4.add(f32x4.sub(f32x4.div(squares, pixels), f32x4.mul(mean, mean)), f32x4.splat(EPSILON))
  const covariance = f32x4.sub(f32x4.div(products, pixels), f32x4.mul(mean, rotate(mean)))
  // In double precision, as the determinant of a nearly grey window is a small difference of large terms.
  const rr: f64 = f32x4.extract_lane(variance, 0)
  const gg: f64 = f32x4.extract_lane(variance, 1)
  const bb: f64 = f32x4.extract_lane(variance, 2)
  const rg: f64 = f32x4.extract_lane(covariance, 0)
  const gb: f64 = f32x4.extract_lane(covariance, 1)
  const br: f64 = f32x4.extract_lane(covariance, 2)
  const inverse = 1 / (rr * (gg * bb - gb * gb) + rg * (gb * br - rg * bb) + br * (rg * gb - gg * br))
  v128.store(window, mean)
  store<f32>(window, <f32>((gg * bb - gb * gb) * inverse), 16)
  store<f32>(window, <f32>((rr * bb - br * br) * inverse), 20)
  store<f32>(window, <f32>((rr * gg - rg * rg) * inverse), 24)
  store<f32>(window, <f32>((gb * br - rg * bb) * inverse), 28)
  store<f32>(window, <f32>((rg * br - gb * rr) * inverse), 32)
  store<f32>(window, <f32>((rg * gb - gg * br) * inverse), 36)
}

// @inline
function storeWeighted(target: usize, upper: v128, lower: v128, upperWeights: v128, lowerWeights: v128): void {
  v128.store(
    target,
    f32x4.convert_i32x4_s(i32x4.add(i32x4.dot_i16x8_s(upper, upperWeights), i32x4.dot_i16x8_s(lower, lowerWeights))),
  )
}

/** `upper` and `lower` alternate between two pixels' costs, and the colours between their channels. */
// @inline
function storeFourSums(target: usize, upper: v128, lower: v128, upperColours: v128, lowerColours: v128): void {
  v128.store(target, f32x4.convert_i32x4_s(i32x4.extadd_pairwise_i16x8_s(i16x8.add(upper, lower))))
  storeWeighted(
    target + 16,
    upper,
    lower,
    v128.shuffle<i32>(upperColours, upperColours, 0, 0, 0, 0),
    v128.shuffle<i32>(lowerColours, lowerColours, 0, 0, 0, 0),
  )
  storeWeighted(
    target + 32,
    upper,
    lower,
    v128.shuffle<i32>(upperColours, upperColours, 1, 1, 1, 1),
    v128.shuffle<i32>(lowerColours, lowerColours, 1, 1, 1, 1),
  )
  storeWeighted(
    target + 48,
    upper,
    lower,
    v128.shuffle<i32>(upperColours, upperColours, 2, 2, 2, 2),
    v128.shuffle<i32>(lowerColours, lowerColours, 2, 2, 2, 2),
  )
}

// @inline
function interleaveLow(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23)
}

// @inline
function interleaveHigh(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31)
}

// @inline
function colourPair(row: usize, first: i32, second: i32): v128 {
  return i16x8.extend_low_i8x16_u(
    interleaveLow(v128.load32_zero(row + (first << 2)), v128.load32_zero(row + (second << 2))),
  )
}

/** Sums cost and cost x colour over each of `count` cells, from two rows of costs and the same two rows of the view. */
export function sumCells(
  upper: usize,
  lower: usize,
  upperView: usize,
  lowerView: usize,
  width: i32,
  left: i32,
  count: i32,
  sums: usize,
): void {
  for (let cell = 0; cell < count; cell++, upper += 32, lower += 32, sums += CELL_BYTES) {
    const first = clamp(left + 2 * cell, 0, width - 1)
    const second = clamp(left + 2 * cell + 1, 0, width - 1)
    const above = colourPair(upperView, first, second)
    const below = colourPair(lowerView, first, second)
    let a = interleaveLow(v128.load(upper), v128.load(upper, 16))
    let b = interleaveLow(v128.load(lower), v128.load(lower, 16))
    storeFourSums(sums, i16x8.extend_low_i8x16_u(a), i16x8.extend_low_i8x16_u(b), above, below)
    storeFourSums(sums + 64, i16x8.extend_high_i8x16_u(a), i16x8.extend_high_i8x16_u(b), above, below)
    a = interleaveHigh(v128.load(upper), v128.load(upper, 16))
    b = interleaveHigh(v128.load(lower), v128.load(lower, 16))
    storeFourSums(sums + 128, i16x8.extend_low_i8x16_u(a), i16x8.extend_low_i8x16_u(b), above, below)
    storeFourSums(sums + 192, i16x8.extend_high_i8x16_u(a), i16x8.extend_high_i8x16_u(b), above, below)
  }
}

// @inline
function sumDown(at: usize, rowBytes: usize): v128 {
  return f32x4.add(f32x4.add(v128.load(at), v128.load(at + rowBytes)), v128.load(at + 2 * rowBytes))
}

/** Sums `count` windows over a ring of three rows of cells. */
export function sumWindows(ring: usize, rowBytes: usize, count: i32, sums: usize): void {
  for (let lane: usize = 0; lane < <usize>CELL_BYTES; lane += 32) {
    let from = ring + lane
    let first = sumDown(from, rowBytes)
    let firstB = sumDown(from + 16, rowBytes)
    let second = sumDown(from + CELL_BYTES, rowBytes)
    let secondB = sumDown(from + CELL_BYTES + 16, rowBytes)
    from += 2 * CELL_BYTES
    for (let to = sums + lane, end = to + count * CELL_BYTES; to < end; to += CELL_BYTES, from += CELL_BYTES) {
      const third = sumDown(from, rowBytes)
      const thirdB = sumDown(from + 16, rowBytes)
      v128.store(to, f32x4.add(f32x4.add(first, second), third))
      v128.store(to, f32x4.add(f32x4.add(firstB, secondB), thirdB), 16)
      first = second
      second = third
      firstB = secondB
      secondB = thirdB
    }
  }
}

// @inline
function dot(a: v128, b: v128, c: v128, x: v128, y: v128, z: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(a, x), f32x4.mul(b, y)), f32x4.mul(c, z))
}

/** Turns each window's sums into b and a, times the window's pixels. */
export function fitWindows(sums: usize, windows: usize, count: i32, fits: usize): void {
  for (let cell = 0; cell < count; cell++, windows += WINDOW_BYTES) {
    const red = v128.load32_splat(windows)
    const green = v128.load32_splat(windows, 4)
    const blue = v128.load32_splat(windows, 8)
    const rr = v128.load32_splat(windows, 16)
    const gg = v128.load32_splat(windows, 20)
    const bb = v128.load32_splat(windows, 24)
    const rg = v128.load32_splat(windows, 28)
    const gb = v128.load32_splat(windows, 32)
    const br = v128.load32_splat(windows, 36)
    for (const end = sums + CELL_BYTES; sums < end; sums += 64, fits += 64) {
      const cost = v128.load(sums)
      const r = f32x4.sub(v128.load(sums, 16), f32x4.mul(red, cost))
      const g = f32x4.sub(v128.load(sums, 32), f32x4.mul(green, cost))
      const b = f32x4.sub(v128.load(sums, 48), f32x4.mul(blue, cost))
      const perRed = dot(rr, rg, br, r, g, b)
      const perGreen = dot(rg, gg, gb, r, g, b)
      const perBlue = dot(br, gb, bb, r, g, b)
      v128.store(fits, f32x4.sub(cost, dot(perRed, perGreen, perBlue, red, green, blue)))
      v128.store(fits, perRed, 16)
      v128.store(fits, perGreen, 32)
      v128.store(fits, perBlue, 48)
    }
  }
}

// @inline
function evaluate(fit: usize, red: v128, green: v128, blue: v128, scale: v128): v128 {
  const cost = f32x4.add(
    v128.load(fit),
    dot(v128.load(fit, 16), v128.load(fit, 32), v128.load(fit, 48), red, green, blue),
  )
  return roundLanes(f32x4.mul(cost, scale))
}

/** Writes each pixel's 16 filtered costs, times `scale`, as 16-bit numbers `step` bytes apart. */
export function applyFits(
  fits: usize,
  view: usize,
  firstPixel: i32,
  count: i32,
  scale: f32,
  costs: usize,
  step: usize,
): void {
  const scales = f32x4.splat(scale)
  for (let i = 0; i < count; i++, costs += step) {
    const colour = colourAt(view, firstPixel + i)
    const red = v128.shuffle<f32>(colour, colour, 0, 0, 0, 0)
    const green = v128.shuffle<f32>(colour, colour, 1, 1, 1, 1)
    const blue = v128.shuffle<f32>(colour, colour, 2, 2, 2, 2)
    const fit = fits + (i >> 1) * CELL_BYTES
    v128.store(
      costs,
      i16x8.narrow_i32x4_u(evaluate(fit, red, green, blue, scales), evaluate(fit + 64, red, green, blue, scales)),
    )
    v128.store(
      costs,
      i16x8.narrow_i32x4_u(
        evaluate(fit + 128, red, green, blue, scales),
        evaluate(fit + 192, red, green, blue, scales),
      ),
      16,
    )
  }
}
