import { int, lesser, real, word } from './arrays'

/** A model in flat memory. See `Model` for the meaning of the arrays. */
@unmanaged
export class Field {
  variables: i32 = 0
  labels: i32 = 0
  unary: usize = 0
  /** 2, 4 or 8: Uint16, Float32 or Float64. */
  unaryBytes: i32 = 0
  unaryStride: i32 = 0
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
export function unaryRow(field: Field, v: i32): usize {
  return field.unary + usize(v) * usize(field.unaryStride * field.unaryBytes)
}

// @inline
export function unaryCost(field: Field, v: i32, label: i32): f64 {
  const row = unaryRow(field, v)
  if (field.unaryBytes == 2) return f64(word(row, label))
  return field.unaryBytes == 4 ? f64(load<f32>(row + (usize(label) << 2))) : real(row, label)
}

// @inline
export function positionOf(field: Field, labeling: usize, v: i32): i32 {
  return word(labeling, v) + int(field.origins, v)
}

// @inline
export function truncated(field: Field, difference: i32, truncation: f64): f64 {
  return lesser(real(field.distances, abs(difference)), truncation)
}

// @inline
export function firstLink(field: Field, v: i32): i32 {
  return field.pairCount ? int(field.linkStarts, v) : 0
}

// @inline
export function firstMembership(field: Field, v: i32): i32 {
  return field.cliqueCount ? int(field.membershipStarts, v) : 0
}

// @inline
export function cliqueSize(field: Field, clique: i32): i32 {
  return int(field.cliqueStarts, clique + 1) - int(field.cliqueStarts, clique)
}

// @inline
export function termCount(field: Field, clique: i32): i32 {
  return min(int(field.cliqueM, clique), cliqueSize(field, clique) >> 1)
}

// @inline
export function binCount(field: Field, clique: i32): i32 {
  return int(field.cliqueRanges, 2 * clique + 1)
}

/** The position of label 0 for one entry of `members`, less its offset. */
// @inline
export function memberOrigin(field: Field, entry: i32): i32 {
  return int(field.origins, int(field.members, entry)) - (field.offsets ? int(field.offsets, entry) : 0)
}

/** The bin of label 0 for one entry of `members`. */
// @inline
export function firstBin(field: Field, clique: i32, entry: i32): i32 {
  return memberOrigin(field, entry) - int(field.cliqueRanges, 2 * clique)
}
