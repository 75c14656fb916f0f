// Sets up a TrwsState.
import { int, lesser, real, setWord, taskStart, word } from '../model/arrays'
import { PackedModel, givenCost, truncated } from '../model/packed-model'
import { FULL, rowBytes } from '../model/lanes'
import { Edge, LARGEST_CAP, TrwsState, edgeAt, horizontalEdge, messageAt, verticalEdge } from './trws'

/** Keeps a weight, a distance and their product, each rounded to a single float, from costing more than the pair. */
const SHRINK: f64 = 1 - 2e-7

export function setTrwsState(
  trws: TrwsState,
  packed: PackedModel,
  scale: f64,
  cheapest: usize,
  signedDistances: usize,
  scratch: usize,
  scratchBytes: i32,
): void {
  trws.packed = packed
  trws.scale = scale
  trws.rowBytes = rowBytes(packed.labels)
  trws.cheapest = cheapest
  trws.signedDistances = signedDistances
  trws.scratch = scratch
  trws.scratchBytes = scratchBytes
}

export function setEdges(trws: TrwsState, edges: usize, messages: usize): void {
  const packed = trws.packed
  trws.edges = edges
  trws.messages = messages
  trws.firstVertical = packed.variables + 1 + packed.width
  trws.firstListed = packed.width ? trws.firstVertical + packed.variables : 0
}

/** Fresh pages hold zeros already, but one that is read before it is written faults twice, and stalls every thread. */
export function clearMessages(task: i32, _thread: i32, trws: TrwsState, edges: i32): void {
  const first = taskStart(task, trws.packed.variableTasks, edges)
  const end = taskStart(task + 1, trws.packed.variableTasks, edges)
  for (let at = messageAt(trws, first), stop = messageAt(trws, end); at < stop; at += 16) v128.store(at, i16x8.splat(0))
}

export function setLines(trws: TrwsState, length: i32, lines: i32, progress: usize, bounds: usize): void {
  trws.lineLength = length
  trws.lines = lines
  trws.progress = progress
  trws.bounds = bounds
}

/** Reads costs from a volume of padded rows, or from whole-number unaries when it is 0. */
export function useCosts(trws: TrwsState, volume: usize): void {
  trws.costsAreUnaries = volume == 0
  trws.costs = volume ? volume : trws.packed.unary
  trws.costStride = volume ? trws.rowBytes : usize(trws.packed.unaryStride) << 1
  trws.costFactor = volume ? 1 : i32(trws.scale)
  trws.costLimit = i32(FULL) / trws.costFactor
}

export function setBoost(trws: TrwsState, boost: f64): void {
  trws.boostedHalf = boost == 0 ? 0 : i32((1 + boost) * 16384)
}

export function setShares(trws: TrwsState, shares: usize, hubShare: f64): void {
  trws.shares = shares
  trws.hubShare = i32(hubShare * 32768)
}

export function quantiseUnaries(task: i32, _thread: i32, trws: TrwsState, volume: usize): void {
  const packed = trws.packed
  const end = taskStart(task + 1, packed.variableTasks, packed.variables)
  // Where whole costs read in place saturate, so that their type changes nothing.
  const limit = trws.scale >= 1 && trws.scale <= 1024 ? floor(f64(FULL) / trws.scale) * trws.scale : f64(FULL)
  for (let v = taskStart(task, packed.variableTasks, packed.variables); v < end; v++) {
    const row = volume + usize(v) * trws.rowBytes
    const least = givenCost(packed, v, word(trws.cheapest, v))
    for (let label = 0; label < packed.labels; label++)
      setWord(row, label, i32(lesser((givenCost(packed, v, label) - least) * trws.scale, limit)))
    for (let label = packed.labels; label & 7; label++) setWord(row, label, FULL)
  }
}

/** Describes the cost `weight * (min(d(span + x), truncation) - d(span))` of a difference x. */
export function describeEdge(trws: TrwsState, edge: Edge, weight: f64, truncation: f64, span: i32): void {
  const packed = trws.packed
  const widest = packed.distanceCount - 1
  const base = truncated(packed, span, truncation)
  const scaled = weight * trws.scale
  const cap = i32(lesser(scaled * (truncated(packed, widest, truncation) - base), LARGEST_CAP))
  edge.cap = i16(cap)
  edge.weight = f32(lesser(scaled * SHRINK, 1e30))
  edge.slope = i16(lesser(scaled, f64(cap)))
  if (packed.isLinear) {
    if (edge.slope == 0) edge.cap = 0
    edge.reach = edge.slope ? (cap - 1) / i32(edge.slope) : 0
    return
  }
  let reach = 0
  while (span + reach < widest && f64(edge.weight) * (real(packed.distances, span + reach + 1) - base) < f64(cap))
    reach++
  edge.reach = reach
}

// @inline
function describePair(trws: TrwsState, index: i32, earlier: i32, later: i32, weight: f64, truncation: f64): void {
  const edge = edgeAt(trws, index)
  describeEdge(trws, edge, weight, truncation, 0)
  edge.shift = int(trws.packed.origins, later) - int(trws.packed.origins, earlier)
}

/** The edges start as zeros, which is how the weightless ones stay. */
export function quantisePairs(task: i32, _thread: i32, trws: TrwsState): void {
  const packed = trws.packed
  const width = packed.width
  const tasks = packed.variableTasks
  const end = width ? taskStart(task + 1, tasks, packed.variables) : 0
  for (let v = taskStart(task, tasks, packed.variables); v < end; v++) {
    if ((v + 1) % width) describePair(trws, horizontalEdge(v), v, v + 1, real(packed.right, v), packed.gridTruncation)
    if (v + width < packed.variables)
      describePair(trws, verticalEdge(trws, v), v, v + width, real(packed.down, v), packed.gridTruncation)
  }
  for (
    let pair = taskStart(task, tasks, packed.pairCount);
    pair < taskStart(task + 1, tasks, packed.pairCount);
    pair++
  ) {
    const a = int(packed.pairFirst, pair)
    const b = int(packed.pairSecond, pair)
    describePair(
      trws,
      trws.firstListed + pair,
      min(a, b),
      max(a, b),
      real(packed.pairWeight, pair),
      real(packed.pairTruncation, pair),
    )
  }
}
