import { int, lesser, real, word } from './arrays'

/** A model in flat memory. See `Model` for the meaning of the arrays. */
@unmanaged
export class PackedModel {
  variables: i32 = 0
  labels: i32 = 0
  unary: usize = 0
  /** 2, 4 or 8: Uint16, Float32 or Float64. */
  unaryBytes: i32 = 0
  unaryStride: i32 = 0
  /** Each variable's cheapest cost, for costs in floats, and what a forbidden label costs above that. */
  floors: usize = 0
  forbiddenCost: f64 = 0
  origins: usize = 0
  lowestPosition: i32 = 0
  positionCount: i32 = 0
  distances: usize = 0
  distanceCount: i32 = 0
  isLinear: bool = false
  /** 0 when there is no grid. */
  width: i32 = 0
  right: usize = 0
  down: usize = 0
  gridTruncation: f64 = 0
  pairCount: i32 = 0
  pairFirst: usize = 0
  pairSecond: usize = 0
  pairWeight: usize = 0
  pairTruncation: usize = 0
  /** Each variable's pairs, as (neighbour, pair). */
  linkStarts: usize = 0
  links: usize = 0
  cliqueCount: i32 = 0
  cliqueStarts: usize = 0
  members: usize = 0
  offsets: usize = 0
  cliqueWeight: usize = 0
  cliqueTruncation: usize = 0
  cliqueM: usize = 0
  /** Each variable's cliques, as (clique, the bin of its label 0 there). A bin is a position within a clique, from 0. */
  membershipStarts: usize = 0
  memberships: usize = 0
  /** Each clique's (lowest position, number of bins). */
  cliqueRanges: usize = 0
  widestClique: i32 = 0
  variableTasks: i32 = 0
  cliqueTasks: i32 = 0
}

// @inline
export function unaryRow(packed: PackedModel, v: i32): usize {
  return packed.unary + usize(v) * usize(packed.unaryStride * packed.unaryBytes)
}

// @inline
export function givenCost(packed: PackedModel, v: i32, label: i32): f64 {
  const row = unaryRow(packed, v)
  if (packed.unaryBytes == 2) return f64(word(row, label))
  return packed.unaryBytes == 4 ? f64(load<f32>(row + (usize(label) << 2))) : real(row, label)
}

/** Finite, and small enough to sum. Costs in floats count from the variable's cheapest; whole ones sum exactly as given. */
// @inline
export function unaryCost(packed: PackedModel, v: i32, label: i32): f64 {
  if (packed.unaryBytes == 2) return f64(word(unaryRow(packed, v), label))
  const cost = givenCost(packed, v, label)
  return cost == Infinity ? packed.forbiddenCost : cost - real(packed.floors, v)
}

// @inline
export function positionOf(packed: PackedModel, labeling: usize, v: i32): i32 {
  return word(labeling, v) + int(packed.origins, v)
}

// @inline
export function truncated(packed: PackedModel, difference: i32, truncation: f64): f64 {
  return lesser(real(packed.distances, abs(difference)), truncation)
}

// @inline
export function firstLink(packed: PackedModel, v: i32): i32 {
  return packed.pairCount ? int(packed.linkStarts, v) : 0
}

// @inline
export function firstMembership(packed: PackedModel, v: i32): i32 {
  return packed.cliqueCount ? int(packed.membershipStarts, v) : 0
}

// @inline
export function cliqueSize(packed: PackedModel, clique: i32): i32 {
  return int(packed.cliqueStarts, clique + 1) - int(packed.cliqueStarts, clique)
}

// @inline
export function termCount(packed: PackedModel, clique: i32): i32 {
  return min(int(packed.cliqueM, clique), cliqueSize(packed, clique) >> 1)
}

// @inline
export function binCount(packed: PackedModel, clique: i32): i32 {
  return int(packed.cliqueRanges, 2 * clique + 1)
}

/** The position of label 0 for one entry of `members`, less its offset. */
// @inline
export function memberOrigin(packed: PackedModel, entry: i32): i32 {
  return int(packed.origins, int(packed.members, entry)) - (packed.offsets ? int(packed.offsets, entry) : 0)
}

/** The bin of label 0 for one entry of `members`. */
// @inline
export function firstBin(packed: PackedModel, clique: i32, entry: i32): i32 {
  return memberOrigin(packed, entry) - int(packed.cliqueRanges, 2 * clique)
}
