// Messages and penalties for distances other than the linear one.
import { FULL, fillRow } from '../model/lanes'
import { Edge, TrwsState } from './trws'

/** The edge's costs for four distances, rounded down and capped, in the low half of each lane. */
// @inline
function costsOf(distances: v128, weight: v128, cap: v128): v128 {
  // Adding 2^23 leaves a whole number in the low bits of a float.
  return f32x4.add(f32x4.floor(f32x4.pmin(f32x4.mul(distances, weight), cap)), f32x4.splat(8388608))
}

/** d of four differences in a row, of either sign. */
// @inline
function distancesFrom(trws: TrwsState, difference: i32): v128 {
  return v128.load(trws.signedDistances + usize(difference << 2))
}

/** Any convex distance, four differences at a time. */
export function spreadConvex(trws: TrwsState, row: usize, bytes: usize, edge: Edge, shift: i32, target: usize): void {
  const count = trws.packed.labels
  const weight = f32x4.splat(edge.weight)
  const cap = f32x4.splat(f32(edge.cap))
  const last = min(shift + edge.reach, count - 1)
  fillRow(target, i16x8.splat(FULL), bytes)
  for (let step = max(shift - edge.reach, 1 - count); step <= last; step += 4) {
    const costs = costsOf(distancesFrom(trws, step - shift), weight, cap)
    const first = i16x8.shuffle(costs, costs, 0, 0, 0, 0, 0, 0, 0, 0)
    const second = i16x8.shuffle(costs, costs, 2, 2, 2, 2, 2, 2, 2, 2)
    const third = i16x8.shuffle(costs, costs, 4, 4, 4, 4, 4, 4, 4, 4)
    const fourth = i16x8.shuffle(costs, costs, 6, 6, 6, 6, 6, 6, 6, 6)
    let source = row + usize(step << 1)
    let at = target
    do {
      const near = i16x8.min_s(i16x8.add_sat_s(v128.load(source), first), i16x8.add_sat_s(v128.load(source, 2), second))
      const far = i16x8.min_s(
        i16x8.add_sat_s(v128.load(source, 4), third),
        i16x8.add_sat_s(v128.load(source, 6), fourth),
      )
      v128.store(at, i16x8.min_s(v128.load(at), i16x8.min_s(near, far)))
      source += 16
      at += 16
    } while (at < target + bytes)
  }
}

/** How far four labels from `label` widen the interval from `low` to `high`, as d of its new width less d of its old. */
// @inline
function widening(trws: TrwsState, label: i32, low: i32, high: i32, base: v128): v128 {
  const farthest = trws.packed.distanceCount - 1
  const fromLow = distancesFrom(trws, max(min(label - low, farthest), -farthest - 3))
  const fromHigh = distancesFrom(trws, max(min(label - high, farthest), -farthest - 3))
  return f32x4.sub(f32x4.pmax(f32x4.pmax(fromLow, fromHigh), base), base)
}

export function addConvexPenalty(trws: TrwsState, row: usize, bytes: usize, edge: Edge, low: i32, high: i32): void {
  const weight = f32x4.splat(edge.weight)
  const cap = f32x4.splat(f32(edge.cap))
  const base = v128.load32_splat(trws.signedDistances + usize((high - low) << 2))
  for (let label = 0, at = row; at < row + bytes; label += 8, at += 16) {
    const first = costsOf(widening(trws, label, low, high, base), weight, cap)
    const second = costsOf(widening(trws, label + 4, low, high, base), weight, cap)
    v128.store(at, i16x8.add_sat_s(v128.load(at), i16x8.shuffle(first, second, 0, 2, 4, 6, 8, 10, 12, 14)))
  }
}
