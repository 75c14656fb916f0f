// The min-convolution that turns a row of costs into a message: out(l) = min over j of row(j) + pair cost(j, l).
import { setWord } from '../field/arrays'
import { FULL, copyRow } from '../field/lanes'
import { spreadConvex } from './convex'
import { Edge, Network } from './network'

/** Lets each label take the value `step` labels to either side, at `cost`. `step` is the constant 1, 2 or 4. */
// @inline
function relax(row: usize, bytes: usize, step: i32, cost: v128): void {
  let before = i16x8.splat(FULL)
  let here = v128.load(row)
  for (let at = row, end = row + bytes; at < end; at += 16) {
    const after = v128.load(at, 16)
    let near: v128
    if (step == 1)
      near = i16x8.min_s(
        i16x8.shuffle(before, here, 7, 8, 9, 10, 11, 12, 13, 14),
        i16x8.shuffle(here, after, 1, 2, 3, 4, 5, 6, 7, 8),
      )
    else if (step == 2)
      near = i16x8.min_s(
        i16x8.shuffle(before, here, 6, 7, 8, 9, 10, 11, 12, 13),
        i16x8.shuffle(here, after, 2, 3, 4, 5, 6, 7, 8, 9),
      )
    else
      near = i16x8.min_s(
        i16x8.shuffle(before, here, 4, 5, 6, 7, 8, 9, 10, 11),
        i16x8.shuffle(here, after, 4, 5, 6, 7, 8, 9, 10, 11),
      )
    v128.store(at, i16x8.min_s(here, i16x8.add_sat_s(near, cost)))
    before = here
    here = after
  }
}

/** The same for every multiple of eight labels, which needs no shuffles. */
// @inline
function relaxByVectors(row: usize, bytes: usize, cost: v128): void {
  let carried = v128.load(row)
  for (let at = row + 16; at < row + bytes; at += 16) {
    carried = i16x8.min_s(v128.load(at), i16x8.add_sat_s(carried, cost))
    v128.store(at, carried)
  }
  for (let at = row + bytes - 32; at >= row; at -= 16) {
    carried = i16x8.min_s(v128.load(at), i16x8.add_sat_s(carried, cost))
    v128.store(at, carried)
  }
}

/** The linear distance transform, in place: any difference is a sum of 1, 2, 4 and eights. */
// @inline
function spreadLinear(row: usize, bytes: usize, edge: Edge): void {
  const reach = edge.reach
  if (reach < 1) return
  const slope = i16x8.splat(edge.slope)
  relax(row, bytes, 1, slope)
  if (reach > 1) relax(row, bytes, 2, i16x8.shl(slope, 1))
  if (reach > 3) relax(row, bytes, 4, i16x8.shl(slope, 2))
  if (reach > 7) relaxByVectors(row, bytes, i16x8.shl(slope, 3))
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
  network: Network,
  row: usize,
  spare: usize,
  bytes: usize,
  least: v128,
  edge: Edge,
  shift: i32,
  message: usize,
): void {
  if (network.field.isLinear) {
    if (shift) {
      shiftLinear(row, bytes, edge, shift, spare)
      row = spare
    }
    spreadLinear(row, bytes, edge)
  } else {
    spreadConvex(network, row, bytes, edge, shift, spare)
    row = spare
  }
  const cap = i16x8.splat(edge.cap)
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(message + at, i16x8.min_s(i16x8.sub_sat_s(v128.load(row + at), least), cap))
}
