// The pairs of a field, rounded down to 16-bit integers, and the messages on them.
//
// Every rounding and every saturated sum lowers a cost, so a bound on the integer energy is a bound on the true one.
import { int, word } from '../field/arrays'
import { Field } from '../field/field'
import { FULL, paddingMask, rowBytes } from '../field/lanes'

/** The most that one pair may cost. Beliefs then have room for several messages. */
export const LARGEST_CAP: f64 = 8000
export const EDGE_BYTES: usize = 16

/** A pair, or a clique's pull. It costs min(weight * d(difference), cap). */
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
export class Network {
  field: Field = changetype<Field>(0)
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
  /** Where d(0) is in a table of single floats that runs both ways, a little past the field's. Not for linear d. */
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
}

// @inline
export function edgeAt(network: Network, index: i32): Edge {
  return changetype<Edge>(network.edges + usize(index) * EDGE_BYTES)
}

// @inline
export function messageAt(network: Network, index: i32): usize {
  return network.messages + usize(index) * network.rowBytes
}

/** The edge between pixel v and the next. */
// @inline
export function horizontalEdge(v: i32): i32 {
  return v + 1
}

// @inline
export function verticalEdge(network: Network, v: i32): i32 {
  return network.firstVertical + v
}

// @inline
export function listedEdge(network: Network, link: i32): i32 {
  return network.firstListed + int(network.field.links, 2 * link + 1)
}

/** One of a thread's rows for work in progress. Each has a row and a vector of FULL either side, for shifted reads. */
// @inline
export function scratchRow(network: Network, thread: i32, index: i32): usize {
  const margin = network.rowBytes + 16
  return network.scratch + usize(thread) * network.scratchBytes + margin + usize(index) * (network.rowBytes + margin)
}

// @inline
export function costRow(network: Network, v: i32): usize {
  return network.costs + usize(v) * network.costStride
}

// @inline
export function costFloor(network: Network, v: i32): v128 {
  return i16x8.splat(i16(network.costsAreUnaries ? word(costRow(network, v), word(network.cheapest, v)) : 0))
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

export function readCosts(network: Network, v: i32, target: usize): void {
  const row = costRow(network, v)
  const floor = costFloor(network, v)
  const limit = i16x8.splat(i16(network.costLimit))
  const factor = i16x8.splat(i16(network.costFactor))
  const bytes = rowBytes(network.field.labels)
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(target + at, scaleCosts(v128.load(row + at), floor, limit, factor))
  v128.store(target + bytes - 16, v128.or(v128.load(target + bytes - 16), paddingCosts(network.field.labels)))
}
