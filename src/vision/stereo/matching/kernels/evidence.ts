import { clamp, intAt, setFloat } from '../../kernels/common'
import { lowestLane } from './winners'

// What keeps a pixel from being matched, as bits.
/** A missing pixel is near enough to be in its windows. */
const NEAR_MISSING = 1
/** All around it is burnt out, or black. */
const CLIPPED = 2

/** How far a pixel's features and the strong part of its filter reach. */
const REACH = 3
/** Zeros after each row of flags, and before the first, so that windows need no test for the border. */
const GAP = 16
/** Many cameras stop a little short of 255. */
const WHITE: u8 = 250
const BLACK: u8 = 1
/** About what a chance match costs, so that a pixel without evidence wins no match from another. */
const NO_EVIDENCE: i16 = 400
/** An unseen label costs this much of the way from the best seen label to their mean, out of 256. */
const UNSEEN_SHARE = 90

export function flagBytes(width: i32, height: i32): i32 {
  return (width + GAP) * height + 3 * GAP
}

/** Sets NEAR_MISSING for each missing pixel, and CLIPPED for each that is neither missing nor clipped. */
export function flagPixels(y: i32, _thread: i32, view: usize, width: i32, flags: usize): void {
  const row = flags + GAP + y * (width + GAP)
  const alpha = i32x4.splat(0xff << 24)
  for (let x = 0; x < width; x += 4) {
    const pixels = v128.load(view + ((<usize>(y * width + x)) << 2))
    const isWhite = i32x4.eq(v128.or(i8x16.ge_u(pixels, i8x16.splat(<i8>WHITE)), alpha), i32x4.splat(-1))
    const isBlack = i32x4.eq(v128.or(i8x16.le_u(pixels, i8x16.splat(<i8>BLACK)), alpha), i32x4.splat(-1))
    const shows = v128.andnot(i32x4.splat(CLIPPED), v128.or(isWhite, isBlack))
    const four = v128.bitselect(shows, i32x4.splat(NEAR_MISSING), i32x4.shr_s(pixels, 31))
    v128.store32_lane(row + x, i8x16.swizzle(four, i8x16(0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)), 0)
  }
  store<i32>(row + width, 0)
}

/** Spreads the flags over each pixel's window. `gaps` has a byte for each pixel, and `rows` all of a row's together. */
export function spreadFlags(
  y: i32,
  _thread: i32,
  flags: usize,
  width: i32,
  height: i32,
  gaps: usize,
  rows: usize,
): void {
  let any = 0
  for (let x = 0; x < width; x += 16) {
    let seen = i8x16.splat(0)
    for (let row = max(y - REACH, 0); row <= min(y + REACH, height - 1); row++)
      for (let at = flags + GAP + row * (width + GAP) + x - REACH, end = at + 2 * REACH; at <= end; at++)
        seen = v128.or(seen, v128.load(at))
    seen = v128.xor(seen, i8x16.splat(<i8>CLIPPED))
    if (!v128.any_true(seen)) continue
    for (let lane = 0; lane < min(16, width - x); lane++) {
      const gap = i8x16.extract_lane_u(i8x16.swizzle(seen, i8x16.splat(<i8>lane)), 0)
      store<u8>(gaps + y * width + x + lane, gap)
      any |= gap
    }
  }
  store<u8>(rows + y, any)
}

/** The lanes i for which the right view shows column `x - i` of its row. */
// @inline
function lanesSeen(rowGaps: usize, x: i32, width: i32, labels: i32): v128 {
  const lane = i16x8(0, 1, 2, 3, 4, 5, 6, 7)
  const gaps = v128.load64_zero(rowGaps + clamp(x, 0, width + 7) - 7)
  const reversed = i8x16.swizzle(gaps, i8x16(7, -1, 6, -1, 5, -1, 4, -1, 3, -1, 2, -1, 1, -1, 0, -1))
  const isThere = i16x8.eq(v128.and(reversed, i16x8.splat(<i16>NEAR_MISSING)), i16x8.splat(0))
  const inside = v128.and(
    i16x8.le_s(lane, i16x8.splat(<i16>clamp(min(x, labels - 1), -1, 8))),
    i16x8.gt_s(lane, i16x8.splat(<i16>clamp(x - width, -1, 8))),
  )
  return v128.and(isThere, inside)
}

/**
 * Makes all labels cost the same at the left view's gaps. A label whose match is outside the right view, or missing
 * there, gets a cost that neither wins over a good match nor loses to a poor one.
 */
export function silenceGaps(
  y: i32,
  _thread: i32,
  leftGaps: usize,
  rightGaps: usize,
  rightRows: usize,
  origins: usize,
  width: i32,
  labels: i32,
  stride: i32,
  costs: usize,
): void {
  const rowGaps = rightGaps + y * width
  const rowIsWhole = !(load<u8>(rightRows + y) & NEAR_MISSING)
  for (let x = 0, p = y * width; x < width; x++, p++) {
    const own = costs + <usize>p * (stride << 1)
    const match = x - intAt(origins, p)
    if (load<u8>(leftGaps + p)) {
      for (let label = 0; label < stride; label += 8) v128.store(own + (label << 1), i16x8.splat(NO_EVIDENCE))
      continue
    }
    if (rowIsWhole && match < width && match >= labels - 1) continue
    let lowest = i16x8.splat(-1)
    let sums = i32x4.splat(0)
    let count = 0
    for (let label = 0; label < labels; label += 8) {
      const seen = lanesSeen(rowGaps, match - label, width, labels - label)
      lowest = i16x8.min_u(lowest, v128.or(v128.load(own + (label << 1)), v128.not(seen)))
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(v128.and(v128.load(own + (label << 1)), seen)))
      count += popcnt(i16x8.bitmask(seen))
    }
    if (count == labels) continue
    const best = lowestLane(lowest)
    sums = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1))
    const mean = (i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1)) / max(count, 1)
    const unseen = i16x8.splat(count ? <i16>(best + 1 + (((mean - best) * UNSEEN_SHARE) >> 8)) : NO_EVIDENCE)
    for (let label = 0; label < labels; label += 8) {
      const seen = lanesSeen(rowGaps, match - label, width, labels - label)
      v128.store(own + (label << 1), v128.bitselect(v128.load(own + (label << 1)), unseen, seen))
    }
  }
}

/** Takes the right view's map away where that view is missing, so that no pixel passes the left-right check there. */
export function forgetMissing(y: i32, _thread: i32, gaps: usize, rows: usize, width: i32, disparities: usize): void {
  if (!(load<u8>(rows + y) & NEAR_MISSING)) return
  for (let p = y * width, end = p + width; p < end; p++)
    if (load<u8>(gaps + p) & NEAR_MISSING) setFloat(disparities, p, NaN)
}
