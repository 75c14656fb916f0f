import { clamp, floatAt, intAt, lanesInView, roundLanes, toWhole, wordAt } from '../../kernels/common'

// What the left-right check makes of a pixel of the left view.
const AGREED = 0
export const MISMATCHED = 1
export const OCCLUDED = 2
/** What is left of their costs, out of 2^15. */
const MISMATCHED_SHARE: i16 = 14000
const OCCLUDED_SHARE: i16 = 3000
/** What they pay for a label that would hide what the right view surely sees. */
const MISMATCHED_IN_FRONT: i16 = 10
const OCCLUDED_IN_FRONT: i16 = 25

/** A pixel that the right view's map disagrees with is occluded if nothing in that map leads back to it. */
export function checkViews(y: i32, _thread: i32, left: usize, right: usize, width: i32, inconsistency: usize): void {
  const row = y * width
  for (let x = 0; x < width; x++) store<u8>(inconsistency + row + x, OCCLUDED)
  let last: f32 = NaN
  for (let x = 0; x < width; x++) {
    const target = <f32>x + floatAt(right, row + x)
    if (isNaN(target)) continue
    // A slanted surface covers more pixels in one view than in the other.
    const from = abs(target - last) <= 2 ? select<f32>(last + 1, target, last + 1 < target) : target
    for (let seen = max(toWhole(from), 0); seen <= min(toWhole(target), width - 1); seen++)
      store<u8>(inconsistency + row + seen, MISMATCHED)
    last = target
  }
  for (let x = 0; x < width; x++) {
    const disparity = floatAt(left, row + x)
    const match = x - toWhole(disparity)
    if (match < 0 || match >= width) store<u8>(inconsistency + row + x, OCCLUDED)
    else if (abs(floatAt(right, row + match) - disparity) <= 1) store<u8>(inconsistency + row + x, AGREED)
  }
}

/** The right view's map at the eight columns from `column` down, less the eight disparities from `disparity` up. */
// @inline
function leadsOf(row: usize, column: i32, disparity: i32): v128 {
  const at = row + ((column - 7) << 2)
  const words = i16x8.narrow_i32x4_s(roundLanes(v128.load(at)), roundLanes(v128.load(at, 16)))
  const seen = i16x8.shuffle(words, words, 7, 6, 5, 4, 3, 2, 1, 0)
  return i16x8.sub_sat_s(seen, i16x8.add(i16x8.splat(<i16>disparity), i16x8(0, 1, 2, 3, 4, 5, 6, 7)))
}

/**
 * Scales down the costs of doubtful pixels, so that their neighbours decide, within what the right view allows: a pixel
 * cannot lie before the surface that the right view sees there, and an occluded one may lie anywhere behind it.
 */
export function discountCosts(
  y: i32,
  _thread: i32,
  inconsistency: usize,
  right: usize,
  rightIsSure: bool,
  guess: usize,
  origins: usize,
  width: i32,
  stride: i32,
  costs: usize,
): void {
  const row = right + ((<usize>(y * width)) << 2)
  for (let x = 0, p = y * width; x < width; x++, p++) {
    const verdict = <i32>load<u8>(inconsistency + p)
    if (verdict == AGREED) continue
    const own = costs + <usize>p * (stride << 1)
    const share = i16x8.splat(verdict == OCCLUDED ? OCCLUDED_SHARE : MISMATCHED_SHARE)
    const inFront = i16x8.splat(!rightIsSure ? 0 : verdict == OCCLUDED ? OCCLUDED_IN_FRONT : MISMATCHED_IN_FRONT)
    const unseen = i16x8.splat(<i16>(verdict == OCCLUDED ? wordAt(own, wordAt(guess, p)) : 0xffff))
    for (let label = 0; label < stride; label += 8) {
      const disparity = intAt(origins, p) + label
      const inView = i16x8.extend_low_i8x16_s(lanesInView(x - disparity, width))
      const leads = v128.bitselect(leadsOf(row, clamp(x - disparity, 0, width + 7), disparity), i16x8.splat(2), inView)
      let cost = v128.load(own + (label << 1))
      cost = v128.bitselect(i16x8.min_u(cost, unseen), cost, i16x8.gt_s(leads, i16x8.splat(1)))
      const penalty = v128.and(inFront, i16x8.lt_s(leads, i16x8.splat(-1)))
      v128.store(own + (label << 1), i16x8.add(i16x8.q15mulr_sat_s(cost, share), penalty))
    }
  }
}
