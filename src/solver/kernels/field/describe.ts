// Fills in a Field. Its record starts as zeros.
import { addInt, int, setInt } from './arrays'
import { Field, firstBin, memberOrigin } from './field'

export function setVariables(
  field: Field,
  variables: i32,
  labels: i32,
  unary: usize,
  bytes: i32,
  stride: i32,
  origins: usize,
): void {
  field.variables = variables
  field.labels = labels
  field.unary = unary
  field.unaryBytes = bytes
  field.unaryStride = stride
  field.origins = origins
  let low = i32.MAX_VALUE
  let high = i32.MIN_VALUE
  for (let v = 0; v < variables; v++) {
    low = min(low, int(origins, v))
    high = max(high, int(origins, v))
  }
  field.lowestPosition = low
  field.positionCount = high - low + labels
}

export function lowestPosition(field: Field): i32 {
  return field.lowestPosition
}

export function positionCount(field: Field): i32 {
  return field.positionCount
}

export function setDistance(field: Field, distances: usize, count: i32, isLinear: bool): void {
  field.distances = distances
  field.distanceCount = count
  field.isLinear = isLinear
}

export function setGrid(field: Field, width: i32, right: usize, down: usize, truncation: f64): void {
  field.width = width
  field.right = right
  field.down = down
  field.gridTruncation = truncation
}

export function setPairs(
  field: Field,
  count: i32,
  first: usize,
  second: usize,
  weight: usize,
  truncation: usize,
): void {
  field.pairCount = count
  field.pairFirst = first
  field.pairSecond = second
  field.pairWeight = weight
  field.pairTruncation = truncation
}

export function setCliqueMembers(field: Field, count: i32, starts: usize, members: usize, offsets: usize): void {
  field.cliqueCount = count
  field.cliqueStarts = starts
  field.members = members
  field.offsets = offsets
}

export function setCliqueCosts(field: Field, weight: usize, truncation: usize, m: usize): void {
  field.cliqueWeight = weight
  field.cliqueTruncation = truncation
  field.cliqueM = m
}

export function setTasks(field: Field, variableTasks: i32, cliqueTasks: i32): void {
  field.variableTasks = variableTasks
  field.cliqueTasks = cliqueTasks
}

// The indices are counting sorts. Variable v is counted at v + 2, so that filling through v + 1 leaves its start at v.
function accumulate(starts: usize, variables: i32): i32 {
  let most = 0
  for (let v = 2; v < variables + 2; v++) {
    most = max(most, int(starts, v))
    addInt(starts, v, int(starts, v - 1))
  }
  return most
}

// @inline
function append(starts: usize, entries: usize, v: i32, first: i32, second: i32): void {
  const at = int(starts, v + 1)
  setInt(starts, v + 1, at + 1)
  setInt(entries, 2 * at, first)
  setInt(entries, 2 * at + 1, second)
}

/** Returns the most pairs of any variable. */
export function indexPairs(field: Field, starts: usize, links: usize): i32 {
  field.linkStarts = starts
  field.links = links
  for (let pair = 0; pair < field.pairCount; pair++) {
    addInt(starts, int(field.pairFirst, pair) + 2, 1)
    addInt(starts, int(field.pairSecond, pair) + 2, 1)
  }
  const most = accumulate(starts, field.variables)
  for (let pair = 0; pair < field.pairCount; pair++) {
    append(starts, links, int(field.pairFirst, pair), int(field.pairSecond, pair), pair)
    append(starts, links, int(field.pairSecond, pair), int(field.pairFirst, pair), pair)
  }
  return most
}

/** Returns the most bins of any clique. */
export function indexCliques(field: Field, starts: usize, memberships: usize, ranges: usize): i32 {
  field.membershipStarts = starts
  field.memberships = memberships
  field.cliqueRanges = ranges
  for (let clique = 0; clique < field.cliqueCount; clique++) {
    const first = int(field.cliqueStarts, clique)
    const end = int(field.cliqueStarts, clique + 1)
    let low = first < end ? memberOrigin(field, first) : 0
    let high = low
    for (let entry = first; entry < end; entry++) {
      addInt(starts, int(field.members, entry) + 2, 1)
      low = min(low, memberOrigin(field, entry))
      high = max(high, memberOrigin(field, entry))
    }
    setInt(ranges, 2 * clique, low)
    setInt(ranges, 2 * clique + 1, high - low + field.labels)
    field.widestClique = max(field.widestClique, high - low + field.labels)
  }
  accumulate(starts, field.variables)
  for (let clique = 0; clique < field.cliqueCount; clique++)
    for (let entry = int(field.cliqueStarts, clique); entry < int(field.cliqueStarts, clique + 1); entry++)
      append(starts, memberships, int(field.members, entry), clique, firstBin(field, clique, entry))
  return field.widestClique
}
