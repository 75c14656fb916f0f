// Sets up a Network.
import { addInt, int, lesser, real, setWord, taskStart, word } from '../field/arrays'
import { Field, firstLink, truncated, unaryCost } from '../field/field'
import { FULL, rowBytes } from '../field/lanes'
import { Edge, LARGEST_CAP, Network, edgeAt, horizontalEdge, messageAt, verticalEdge } from './network'

/** Keeps a weight, a distance and their product, each rounded to a single float, from costing more than the pair. */
const SHRINK: f64 = 1 - 2e-7

export function setNetwork(
  network: Network,
  field: Field,
  scale: f64,
  cheapest: usize,
  signedDistances: usize,
  scratch: usize,
  scratchBytes: i32,
): void {
  network.field = field
  network.scale = scale
  network.rowBytes = rowBytes(field.labels)
  network.cheapest = cheapest
  network.signedDistances = signedDistances
  network.scratch = scratch
  network.scratchBytes = scratchBytes
}

export function setEdges(network: Network, edges: usize, messages: usize): void {
  const field = network.field
  network.edges = edges
  network.messages = messages
  network.firstVertical = field.variables + 1 + field.width
  network.firstListed = field.width ? network.firstVertical + field.variables : 0
}

/** Fresh pages hold zeros already, but one that is read before it is written faults twice, and stalls every thread. */
export function clearMessages(task: i32, _thread: i32, network: Network, edges: i32): void {
  const first = taskStart(task, network.field.variableTasks, edges)
  const end = taskStart(task + 1, network.field.variableTasks, edges)
  for (let at = messageAt(network, first), stop = messageAt(network, end); at < stop; at += 16)
    v128.store(at, i16x8.splat(0))
}

export function setLines(network: Network, length: i32, lines: i32, progress: usize, bounds: usize): void {
  network.lineLength = length
  network.lines = lines
  network.progress = progress
  network.bounds = bounds
}

/** Reads costs from a volume of padded rows, or from whole-number unaries when it is 0. */
export function useCosts(network: Network, volume: usize): void {
  network.costsAreUnaries = volume == 0
  network.costs = volume ? volume : network.field.unary
  network.costStride = volume ? network.rowBytes : usize(network.field.unaryStride) << 1
  network.costFactor = volume ? 1 : i32(network.scale)
  network.costLimit = i32(FULL) / network.costFactor
}

export function quantiseUnaries(task: i32, _thread: i32, network: Network, volume: usize): void {
  const field = network.field
  const end = taskStart(task + 1, field.variableTasks, field.variables)
  for (let v = taskStart(task, field.variableTasks, field.variables); v < end; v++) {
    const row = volume + usize(v) * network.rowBytes
    const least = unaryCost(field, v, word(network.cheapest, v))
    for (let label = 0; label < field.labels; label++)
      setWord(row, label, i32(lesser((unaryCost(field, v, label) - least) * network.scale, f64(FULL))))
    for (let label = field.labels; label & 7; label++) setWord(row, label, FULL)
  }
}

/** Describes the cost `weight * (min(d(span + x), truncation) - d(span))` of a difference x. */
export function describeEdge(network: Network, edge: Edge, weight: f64, truncation: f64, span: i32): void {
  const field = network.field
  const widest = field.distanceCount - 1
  const base = truncated(field, span, truncation)
  const scaled = weight * network.scale
  const cap = i32(lesser(scaled * (truncated(field, widest, truncation) - base), LARGEST_CAP))
  edge.cap = i16(cap)
  edge.weight = f32(lesser(scaled * SHRINK, 1e30))
  edge.slope = i16(lesser(scaled, f64(cap)))
  if (field.isLinear) {
    if (edge.slope == 0) edge.cap = 0
    edge.reach = edge.slope ? (cap - 1) / i32(edge.slope) : 0
    return
  }
  let reach = 0
  while (span + reach < widest && f64(edge.weight) * (real(field.distances, span + reach + 1) - base) < f64(cap))
    reach++
  edge.reach = reach
}

// @inline
function describePair(network: Network, index: i32, earlier: i32, later: i32, weight: f64, truncation: f64): void {
  const edge = edgeAt(network, index)
  describeEdge(network, edge, weight, truncation, 0)
  edge.shift = int(network.field.origins, later) - int(network.field.origins, earlier)
}

/** The edges start as zeros, which is how the weightless ones stay. */
export function quantisePairs(task: i32, _thread: i32, network: Network): void {
  const field = network.field
  const width = field.width
  const tasks = field.variableTasks
  const end = width ? taskStart(task + 1, tasks, field.variables) : 0
  for (let v = taskStart(task, tasks, field.variables); v < end; v++) {
    if ((v + 1) % width) describePair(network, horizontalEdge(v), v, v + 1, real(field.right, v), field.gridTruncation)
    if (v + width < field.variables)
      describePair(network, verticalEdge(network, v), v, v + width, real(field.down, v), field.gridTruncation)
  }
  for (let pair = taskStart(task, tasks, field.pairCount); pair < taskStart(task + 1, tasks, field.pairCount); pair++) {
    const a = int(field.pairFirst, pair)
    const b = int(field.pairSecond, pair)
    describePair(
      network,
      network.firstListed + pair,
      min(a, b),
      max(a, b),
      real(field.pairWeight, pair),
      real(field.pairTruncation, pair),
    )
  }
}

/**
 * Counts the variables by the most that their pairs can cost together, up to a distance of `ceiling` each.
 * A bin is the top 15 bits of that double. Variables without pairs are counted by the spread of their unaries if
 * the whole field has none.
 */
export function countStrengths(field: Field, ceiling: f64, bins: usize): void {
  for (let v = 0; v < field.variables; v++) {
    let strength: f64 = 0
    if (field.width) strength = 2 * (real(field.right, v) + real(field.down, v)) * lesser(field.gridTruncation, ceiling)
    let heaviest: f64 = 0
    for (let link = firstLink(field, v); link < firstLink(field, v + 1); link++) {
      const pair = int(field.links, 2 * link + 1)
      const cost = real(field.pairWeight, pair) * lesser(real(field.pairTruncation, pair), ceiling)
      strength += cost
      heaviest = max(heaviest, cost)
    }
    // One pair may take only half of the budget.
    strength = max(strength, 2 * heaviest)
    if (!field.width && !field.pairCount)
      for (let label = 1; label < field.labels; label++)
        strength = max(strength, abs(unaryCost(field, v, label) - unaryCost(field, v, 0)))
    if (strength > 0) addInt(bins, i32(reinterpret<u64>(strength) >> 49), 1)
  }
}
