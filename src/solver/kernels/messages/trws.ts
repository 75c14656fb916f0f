// The pairs of a model, rounded down to 16-bit integers, and the messages on them.
//
// Every rounding and every saturated sum lowers a cost, so a bound on the integer energy is a bound on the true one.
import { int, word } from '../model/arrays'
import { PackedModel } from '../model/packed-model'
import { FULL, paddingMask, rowBytes } from '../model/lanes'

/** The most that one pair may cost. Beliefs then have room for several messages. */
export const LARGEST_CAP: f64 = 8000
export const EDGE_BYTES: usize = 16

/** A pair, or a clique's marginal cost. It costs min(weight * d(difference), cap). */
@unmanaged
export class Edge {
  weight: f32 = 0
  /** The weight as an integer, for the linear distance. */
  slope: i16 = 0
  cap: i16 = 0
  /** The largest difference that costs less than the cap. */
  reach: i32 = 0
  /** The later variable's origin less the earlier one's. */
  shift: i32 = 0
}

@unmanaged
export class TrwsState {
  packed: PackedModel = changetype<PackedModel>(0)
  /** Integer units in one unit of energy. */
  scale: f64 = 0
  rowBytes: usize = 0
  /**
   * A variable's costs are min(value - floor, limit) * factor. Whole-number unaries are read where they lie;
   * others are first written to a volume with floor 0 and factor 1.
   */
  costs: usize = 0
  costStride: usize = 0
  costFactor: i32 = 0
  costLimit: i32 = 0
  costsAreUnaries: bool = false
  cheapest: usize = 0
  /** Where d(0) is in a table of single floats that runs both ways, a little past the model's. Not for linear d. */
  signedDistances: usize = 0
  /** Horizontal, then vertical, then listed pairs. Weightless edges surround the grid, so its border needs no care. */
  edges: usize = 0
  /** A row for each edge: the last message sent over it, in either direction. */
  messages: usize = 0
  firstVertical: i32 = 0
  firstListed: i32 = 0
  /** A pass is cut into lines of variables: the rows of the grid, if there is one. */
  lineLength: i32 = 0
  lines: i32 = 0
  /** How far each line or strip has got, a cache line apart. */
  progress: usize = 0
  /** Each line's part of the bound. */
  bounds: usize = 0
  scratch: usize = 0
  scratchBytes: usize = 0
  /**
   * Unless `shares` is 0, a half pass gives the part `hubShare` (of 32768) of each belief to the variable's hubs, and
   * writes there what each of them gets. It may be the volume of costs, as a row is read before it is written.
   */
  shares: usize = 0
  hubShare: i32 = 0
  hubCounts: usize = 0
  /** Unless 0, the part (of 32768) of each belief that a grid pass sends each way, in place of a half. */
  boostedHalf: i32 = 0
}

// @inline
export function edgeAt(trws: TrwsState, index: i32): Edge {
  return changetype<Edge>(trws.edges + usize(index) * EDGE_BYTES)
}

// @inline
export function messageAt(trws: TrwsState, index: i32): usize {
  return trws.messages + usize(index) * trws.rowBytes
}

/** The edge between pixel v and the next. */
// @inline
export function horizontalEdge(v: i32): i32 {
  return v + 1
}

// @inline
export function verticalEdge(trws: TrwsState, v: i32): i32 {
  return trws.firstVertical + v
}

// @inline
export function listedEdge(trws: TrwsState, link: i32): i32 {
  return trws.firstListed + int(trws.packed.links, 2 * link + 1)
}

/** One of a thread's rows for work in progress. Each has a row and a vector of FULL either side, for shifted reads. */
// @inline
export function scratchRow(trws: TrwsState, thread: i32, index: i32): usize {
  const margin = trws.rowBytes + 16
  return trws.scratch + usize(thread) * trws.scratchBytes + margin + usize(index) * (trws.rowBytes + margin)
}

// @inline
export function costRow(trws: TrwsState, v: i32): usize {
  return trws.costs + usize(v) * trws.costStride
}

// @inline
export function costFloor(trws: TrwsState, v: i32): v128 {
  return i16x8.splat(i16(trws.costsAreUnaries ? word(costRow(trws, v), word(trws.cheapest, v)) : 0))
}

// @inline
export function scaleCosts(values: v128, floor: v128, limit: v128, factor: v128): v128 {
  return i16x8.mul(i16x8.min_u(i16x8.sub_sat_u(values, floor), limit), factor)
}

/** FULL in the lanes past the last label, and 0 in the others. */
// @inline
export function paddingCosts(labels: i32): v128 {
  return v128.and(paddingMask(labels), i16x8.splat(FULL))
}

export function readCosts(trws: TrwsState, v: i32, target: usize): void {
  const row = costRow(trws, v)
  const floor = costFloor(trws, v)
  const limit = i16x8.splat(i16(trws.costLimit))
  const factor = i16x8.splat(i16(trws.costFactor))
  const bytes = rowBytes(trws.packed.labels)
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(target + at, scaleCosts(v128.load(row + at), floor, limit, factor))
  v128.store(target + bytes - 16, v128.or(v128.load(target + bytes - 16), paddingCosts(trws.packed.labels)))
}
