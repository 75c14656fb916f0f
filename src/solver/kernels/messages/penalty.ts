import { laneNumbers } from '../model/lanes'
import { addConvexPenalty } from './convex'
import { Edge, TrwsState } from './trws'

export const FAR: i32 = 16383

/** Adds to each label of `row` the edge's cost for its distance from the labels `low` to `high`, or from one label. */
export function addPenalty(trws: TrwsState, row: usize, bytes: usize, edge: Edge, low: i32, high: i32): void {
  if (!trws.packed.isLinear) {
    addConvexPenalty(trws, row, bytes, edge, low, high)
    return
  }
  const slope = i16x8.splat(edge.slope)
  const cap = i16x8.splat(edge.cap)
  const beyond = i16x8.splat(i16(edge.reach + 1))
  const lowest = i16x8.splat(i16(min(max(low, -FAR), 2 * FAR)))
  const highest = i16x8.splat(i16(min(max(high, -FAR), 2 * FAR)))
  const eight = i16x8.splat(8)
  for (let at = row, labels = laneNumbers(); at < row + bytes; at += 16, labels = i16x8.add(labels, eight)) {
    const outside = i16x8.abs(i16x8.sub(labels, i16x8.min_s(i16x8.max_s(labels, lowest), highest)))
    const cost = i16x8.min_s(i16x8.mul(i16x8.min_s(outside, beyond), slope), cap)
    v128.store(at, i16x8.add_sat_s(v128.load(at), cost))
  }
}
