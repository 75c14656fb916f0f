// The min-convolution that turns a row of costs into a message: out(l) = min over j of row(j) + pair cost(j, l).
import { setWord } from '../model/arrays'
import { FULL, copyRow } from '../model/lanes'
import { spreadConvex } from './convex'
import { Edge, TrwsState } from './trws'

/** The lesser of the values `step` labels to either side. `step` is a constant from 1 to 5. */
// @inline
function either(before: v128, here: v128, after: v128, step: i32): v128 {
  if (step == 1)
    return i16x8.min_s(
      i16x8.shuffle(before, here, 7, 8, 9, 10, 11, 12, 13, 14),
      i16x8.shuffle(here, after, 1, 2, 3, 4, 5, 6, 7, 8),
    )
  if (step == 2)
    return i16x8.min_s(
      i16x8.shuffle(before, here, 6, 7, 8, 9, 10, 11, 12, 13),
      i16x8.shuffle(here, after, 2, 3, 4, 5, 6, 7, 8, 9),
    )
  if (step == 3)
    return i16x8.min_s(
      i16x8.shuffle(before, here, 5, 6, 7, 8, 9, 10, 11, 12),
      i16x8.shuffle(here, after, 3, 4, 5, 6, 7, 8, 9, 10),
    )
  if (step == 4)
    return i16x8.min_s(
      i16x8.shuffle(before, here, 4, 5, 6, 7, 8, 9, 10, 11),
      i16x8.shuffle(here, after, 4, 5, 6, 7, 8, 9, 10, 11),
    )
  return i16x8.min_s(
    i16x8.shuffle(before, here, 3, 4, 5, 6, 7, 8, 9, 10),
    i16x8.shuffle(here, after, 5, 6, 7, 8, 9, 10, 11, 12),
  )
}

/** Lets each label take the value `step` labels to either side, at `cost`. `step` is the constant 1 or 2. */
// @inline
function relax(row: usize, bytes: usize, step: i32, cost: v128): void {
  let before = i16x8.splat(FULL)
  let here = v128.load(row)
  for (let at = row, end = row + bytes; at < end; at += 16) {
    const after = v128.load(at, 16)
    const near = either(before, here, after, step)
    v128.store(at, i16x8.min_s(here, i16x8.add_sat_s(near, cost)))
    before = here
    here = after
  }
}

/**
 * The whole message for a linear distance of any reach: any difference is a sum of 1, 2, 4 and eights. The eights need no
 * shuffles, but wait for one another, so they run beside other work: upwards with the 4, and downwards with the output.
 */
// @inline
function sendFar(row: usize, bytes: usize, slope: v128, least: v128, cap: v128, message: usize): void {
  relax(row, bytes, 1, slope)
  relax(row, bytes, 2, i16x8.shl(slope, 1))
  const four = i16x8.shl(slope, 2)
  const eight = i16x8.shl(slope, 3)
  let before = i16x8.splat(FULL)
  let here = v128.load(row)
  let carried = before
  for (let at = row, end = row + bytes; at < end; at += 16) {
    const after = v128.load(at, 16)
    const near = i16x8.min_s(here, i16x8.add_sat_s(either(before, here, after, 4), four))
    carried = i16x8.min_s(near, i16x8.add_sat_s(carried, eight))
    v128.store(at, carried)
    before = here
    here = after
  }
  let at = bytes
  do {
    at -= 16
    carried = i16x8.min_s(v128.load(row + at), i16x8.add_sat_s(carried, eight))
    v128.store(message + at, i16x8.min_s(i16x8.sub_sat_s(carried, least), cap))
  } while (at)
}

/** The whole message in one loop, for a linear distance that meets its cap within the constant `reach`. */
// @inline
function sendNear(row: usize, bytes: usize, reach: i32, slope: v128, least: v128, cap: v128, message: usize): void {
  let before = v128.load(row - 16)
  let here = v128.load(row)
  let at: usize = 0
  do {
    const after = v128.load(row + at, 16)
    let near = either(before, here, after, reach)
    if (reach > 4) near = i16x8.min_s(i16x8.add_sat_s(near, slope), either(before, here, after, 4))
    if (reach > 3) near = i16x8.min_s(i16x8.add_sat_s(near, slope), either(before, here, after, 3))
    if (reach > 2) near = i16x8.min_s(i16x8.add_sat_s(near, slope), either(before, here, after, 2))
    if (reach > 1) near = i16x8.min_s(i16x8.add_sat_s(near, slope), either(before, here, after, 1))
    near = i16x8.min_s(i16x8.add_sat_s(near, slope), here)
    v128.store(message + at, i16x8.min_s(i16x8.sub_sat_s(near, least), cap))
    before = here
    here = after
    at += 16
  } while (at < bytes)
}

/** Lines the row up with the receiver's band. Labels that fall outside it are folded into its nearest end. */
function shiftLinear(row: usize, bytes: usize, edge: Edge, shift: i32, target: usize): void {
  const count = i32(bytes >> 1)
  copyRow(target, row + usize(min(max(shift, -count), count) << 1), bytes)
  const end = shift > 0 ? 0 : count - 1
  let least = i32(load<i16>(target + usize(end << 1)))
  const first = max(end + shift - edge.reach, 0)
  for (let label = first, last = min(end + shift + edge.reach, count - 1); label <= last; label++)
    least = min(least, i32(load<i16>(row + usize(label << 1))) + abs(label - end - shift) * i32(edge.slope))
  setWord(target, end, least)
}

/**
 * Writes the message for `row`, less the row's `least` value. The receiver's label l is at the sender's l + shift.
 * `row` and `spare` are scratch rows, and are overwritten.
 */
// @inline
export function send(
  trws: TrwsState,
  row: usize,
  spare: usize,
  bytes: usize,
  least: v128,
  edge: Edge,
  shift: i32,
  message: usize,
): void {
  const cap = i16x8.splat(edge.cap)
  if (trws.packed.isLinear) {
    if (shift) {
      shiftLinear(row, bytes, edge, shift, spare)
      row = spare
    }
    const reach = edge.reach
    const slope = i16x8.splat(edge.slope)
    if (reach > 0) {
      if (reach > 5) sendFar(row, bytes, slope, least, cap, message)
      else if (reach == 5) sendNear(row, bytes, 5, slope, least, cap, message)
      else if (reach == 4) sendNear(row, bytes, 4, slope, least, cap, message)
      else if (reach == 3) sendNear(row, bytes, 3, slope, least, cap, message)
      else sendNear(row, bytes, 2, slope, least, cap, message)
      return
    }
  } else {
    spreadConvex(trws, row, bytes, edge, shift, spare)
    row = spare
  }
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(message + at, i16x8.min_s(i16x8.sub_sat_s(v128.load(row + at), least), cap))
}
