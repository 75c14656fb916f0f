// Fills in a PackedModel. Its record starts as zeros.
import { addInt, int, setInt } from './arrays'
import { PackedModel, firstBin, memberOrigin } from './packed-model'

export function setVariables(
  packed: PackedModel,
  variables: i32,
  labels: i32,
  unary: usize,
  bytes: i32,
  stride: i32,
  origins: usize,
): void {
  packed.variables = variables
  packed.labels = labels
  packed.unary = unary
  packed.unaryBytes = bytes
  packed.unaryStride = stride
  packed.origins = origins
  let low = i32.MAX_VALUE
  let high = i32.MIN_VALUE
  for (let v = 0; v < variables; v++) {
    low = min(low, int(origins, v))
    high = max(high, int(origins, v))
  }
  packed.lowestPosition = low
  packed.positionCount = high - low + labels
}

export function setFloors(packed: PackedModel, floors: usize, forbiddenCost: f64): void {
  packed.floors = floors
  packed.forbiddenCost = forbiddenCost
}

export function lowestPosition(packed: PackedModel): i32 {
  return packed.lowestPosition
}

export function positionCount(packed: PackedModel): i32 {
  return packed.positionCount
}

export function setDistance(packed: PackedModel, distances: usize, count: i32, isLinear: bool): void {
  packed.distances = distances
  packed.distanceCount = count
  packed.isLinear = isLinear
}

export function setGrid(packed: PackedModel, width: i32, right: usize, down: usize, truncation: f64): void {
  packed.width = width
  packed.right = right
  packed.down = down
  packed.gridTruncation = truncation
}

export function setPairs(
  packed: PackedModel,
  count: i32,
  first: usize,
  second: usize,
  weight: usize,
  truncation: usize,
): void {
  packed.pairCount = count
  packed.pairFirst = first
  packed.pairSecond = second
  packed.pairWeight = weight
  packed.pairTruncation = truncation
}

export function setCliqueMembers(packed: PackedModel, count: i32, starts: usize, members: usize, offsets: usize): void {
  packed.cliqueCount = count
  packed.cliqueStarts = starts
  packed.members = members
  packed.offsets = offsets
}

export function setCliqueCosts(packed: PackedModel, weight: usize, truncation: usize, m: usize): void {
  packed.cliqueWeight = weight
  packed.cliqueTruncation = truncation
  packed.cliqueM = m
}

export function setTasks(packed: PackedModel, variableTasks: i32, cliqueTasks: i32): void {
  packed.variableTasks = variableTasks
  packed.cliqueTasks = cliqueTasks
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
export function indexPairs(packed: PackedModel, starts: usize, links: usize): i32 {
  packed.linkStarts = starts
  packed.links = links
  for (let pair = 0; pair < packed.pairCount; pair++) {
    addInt(starts, int(packed.pairFirst, pair) + 2, 1)
    addInt(starts, int(packed.pairSecond, pair) + 2, 1)
  }
  const most = accumulate(starts, packed.variables)
  for (let pair = 0; pair < packed.pairCount; pair++) {
    append(starts, links, int(packed.pairFirst, pair), int(packed.pairSecond, pair), pair)
    append(starts, links, int(packed.pairSecond, pair), int(packed.pairFirst, pair), pair)
  }
  return most
}

/** Returns the most bins of any clique. */
export function indexCliques(packed: PackedModel, starts: usize, memberships: usize, ranges: usize): i32 {
  packed.membershipStarts = starts
  packed.memberships = memberships
  packed.cliqueRanges = ranges
  for (let clique = 0; clique < packed.cliqueCount; clique++) {
    const first = int(packed.cliqueStarts, clique)
    const end = int(packed.cliqueStarts, clique + 1)
    let low = first < end ? memberOrigin(packed, first) : 0
    let high = low
    for (let entry = first; entry < end; entry++) {
      addInt(starts, int(packed.members, entry) + 2, 1)
      low = min(low, memberOrigin(packed, entry))
      high = max(high, memberOrigin(packed, entry))
    }
    setInt(ranges, 2 * clique, low)
    setInt(ranges, 2 * clique + 1, high - low + packed.labels)
    packed.widestClique = max(packed.widestClique, high - low + packed.labels)
  }
  accumulate(starts, packed.variables)
  for (let clique = 0; clique < packed.cliqueCount; clique++)
    for (let entry = int(packed.cliqueStarts, clique); entry < int(packed.cliqueStarts, clique + 1); entry++)
      append(starts, memberships, int(packed.members, entry), clique, firstBin(packed, clique, entry))
  return packed.widestClique
}
