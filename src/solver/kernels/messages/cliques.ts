// The two ways in which cliques take part in message passing: as marginal costs of their members, and in the bound.
import { int, lesser, real, setReal, taskStart } from '../model/arrays'
import { summarise, summaryOf, threadCounts } from '../model/clique'
import { PackedModel, binCount, cliqueSize, firstBin, firstMembership, termCount } from '../model/packed-model'
import { FULL, copyRow, fillRow, rowBytes } from '../model/lanes'
import { EDGE_BYTES, Edge, TrwsState, readCosts } from './trws'
import { addPenalty } from './penalty'
import { describeEdge } from './quantise'

/** Sums of residuals carry this many bits below the integer unit, and saturate at SUM_LIMIT. */
const FRACTION_BITS = 7
const SUM_LIMIT = 1 << 30
const MEMBERS_BETWEEN_CHECKS = 32

export function describePulls(
  task: i32,
  thread: i32,
  trws: TrwsState,
  labeling: usize,
  counts: usize,
  summaries: usize,
  linearises: usize,
): void {
  const packed = trws.packed
  const end = taskStart(task + 1, packed.cliqueTasks, packed.cliqueCount)
  for (let clique = taskStart(task, packed.cliqueTasks, packed.cliqueCount); clique < end; clique++) {
    const summary = summaryOf(summaries, clique)
    summarise(packed, clique, labeling, threadCounts(packed, counts, thread), summary)
    const weight = termCount(packed, clique) ? real(packed.cliqueWeight, clique) : 0
    const edge = changetype<Edge>(linearises + usize(clique) * EDGE_BYTES)
    describeEdge(trws, edge, weight, real(packed.cliqueTruncation, clique), summary.high - summary.low)
  }
}

/** Writes the costs with every clique's marginal costs added. */
export function addMarginalCosts(
  task: i32,
  _thread: i32,
  trws: TrwsState,
  summaries: usize,
  linearises: usize,
  volume: usize,
): void {
  const packed = trws.packed
  const end = taskStart(task + 1, packed.variableTasks, packed.variables)
  for (let v = taskStart(task, packed.variableTasks, packed.variables); v < end; v++) {
    const row = volume + usize(v) * trws.rowBytes
    readCosts(trws, v, row)
    for (let i = firstMembership(packed, v); i < firstMembership(packed, v + 1); i++) {
      const clique = int(packed.memberships, 2 * i)
      const zero = int(packed.memberships, 2 * i + 1)
      const summary = summaryOf(summaries, clique)
      const edge = changetype<Edge>(linearises + usize(clique) * EDGE_BYTES)
      if (edge.cap) addPenalty(trws, row, trws.rowBytes, edge, summary.low - zero, summary.high - zero)
    }
  }
}

/**
 * The least that a member outside the m-th term's interval adds to a clique's unweighted cost. A term pairs at most
 * two such members, and cannot pass the truncation. With m = 1 no member is outside.
 */
// @inline
function outlierCost(packed: PackedModel, clique: i32, span: i32): f64 {
  if (termCount(packed, clique) == 1) return Infinity
  const distance = real(packed.distances, span)
  return lesser(real(packed.distances, span + 1) - distance, (real(packed.cliqueTruncation, clique) - distance) / 2)
}

/** Adds a member's least residual within each interval of bins, or the outlier's cost, to that interval's sum. */
function addMember(
  trws: TrwsState,
  clique: i32,
  entry: i32,
  residuals: usize,
  spans: i32,
  row: usize,
  sums: usize,
): void {
  const packed = trws.packed
  const v = int(packed.members, entry)
  const bytes = rowBytes(binCount(packed, clique))
  const share = i32x4.splat(32768 / (firstMembership(packed, v + 1) - firstMembership(packed, v)))
  const unit = real(packed.cliqueWeight, clique) * trws.scale * f64(1 << FRACTION_BITS)
  const limit = i32x4.splat(SUM_LIMIT)
  fillRow(row, i16x8.splat(FULL), bytes + 32)
  copyRow(row + usize(firstBin(packed, clique, entry) << 1), residuals + usize(v) * trws.rowBytes, trws.rowBytes)
  for (let span = 0; span < spans; span++) {
    const outlier = i32x4.splat(i32(lesser(unit * outlierCost(packed, clique, span), SUM_LIMIT - 1)))
    for (let at = row; at < row + bytes; at += 16, sums += 32) {
      const least = v128.load(at)
      const low = i32x4.shr_u(i32x4.mul(i32x4.extend_low_i16x8_u(least), share), 15 - FRACTION_BITS)
      const high = i32x4.shr_u(i32x4.mul(i32x4.extend_high_i16x8_u(least), share), 15 - FRACTION_BITS)
      v128.store(sums, i32x4.min_s(i32x4.add(v128.load(sums), i32x4.min_s(low, outlier)), limit))
      v128.store(sums, i32x4.min_s(i32x4.add(v128.load(sums, 16), i32x4.min_s(high, outlier)), limit), 16)
      v128.store(at, i16x8.min_s(least, v128.load(at, 2)))
    }
  }
}

/** The cheapest interval's cost so far, or `ceiling` if that is less. */
function cheapestInterval(trws: TrwsState, clique: i32, spans: i32, sums: usize, ceiling: f64): f64 {
  const packed = trws.packed
  const bins = binCount(packed, clique)
  const weight = real(packed.cliqueWeight, clique) * f64(termCount(packed, clique))
  for (let span = 0; span < spans; span++, sums += 2 * rowBytes(bins)) {
    let least = SUM_LIMIT
    for (let bin = 0; bin < bins - span; bin++) least = min(least, int(sums, bin))
    ceiling = lesser(
      ceiling,
      weight * real(packed.distances, span) + f64(least) / (trws.scale * f64(1 << FRACTION_BITS)),
    )
  }
  return ceiling
}

/**
 * A lower bound of one clique's cost plus its share of its members' residuals. Whatever interval the m-th term spans,
 * all m terms cost at least as much, and each member pays its least residual inside or an outlier's cost.
 */
function boundClique(trws: TrwsState, clique: i32, residuals: usize, mostSpans: i32, row: usize): f64 {
  const packed = trws.packed
  const truncation = real(packed.cliqueTruncation, clique)
  const bins = binCount(packed, clique)
  const weight = real(packed.cliqueWeight, clique) * f64(termCount(packed, clique))
  if (weight == 0) return 0
  let spans = 0
  while (spans < min(mostSpans, bins) && real(packed.distances, spans) < truncation) spans++
  const ceiling = weight * lesser(real(packed.distances, spans), truncation)
  const sums = row + rowBytes(bins) + 64
  fillRow(sums, i32x4.splat(0), 2 * rowBytes(bins) * usize(spans))
  const first = int(packed.cliqueStarts, clique)
  const stopsEarly = termCount(packed, clique) == 1
  for (let entry = first; entry < int(packed.cliqueStarts, clique + 1); entry++) {
    addMember(trws, clique, entry, residuals, spans, row, sums)
    const isCheck = stopsEarly && (entry - first + 1) % MEMBERS_BETWEEN_CHECKS == 0
    if (isCheck && cheapestInterval(trws, clique, spans, sums, ceiling) >= ceiling) break
  }
  return cheapestInterval(trws, clique, spans, sums, ceiling)
}

/** Narrow intervals mostly win in a small clique, and then no wider one need be tried. */
function boundNarrowFirst(trws: TrwsState, clique: i32, residuals: usize, mostSpans: i32, row: usize): f64 {
  const packed = trws.packed
  const weight = real(packed.cliqueWeight, clique) * f64(termCount(packed, clique))
  const widest = weight > 0 ? min(mostSpans, binCount(packed, clique)) : 0
  let spans = cliqueSize(packed, clique) <= MEMBERS_BETWEEN_CHECKS ? 2 : mostSpans
  let bound = boundClique(trws, clique, residuals, spans, row)
  while (spans < widest && bound >= weight * real(packed.distances, spans)) {
    spans = min(3 * spans, mostSpans)
    bound = boundClique(trws, clique, residuals, spans, row)
  }
  return bound
}

export function boundCliques(
  task: i32,
  thread: i32,
  trws: TrwsState,
  residuals: usize,
  mostSpans: i32,
  scratch: usize,
  scratchBytes: i32,
  sums: usize,
): void {
  const packed = trws.packed
  const end = taskStart(task + 1, packed.cliqueTasks, packed.cliqueCount)
  const row = scratch + usize(thread * scratchBytes)
  let total: f64 = 0
  for (let clique = taskStart(task, packed.cliqueTasks, packed.cliqueCount); clique < end; clique++)
    total += boundNarrowFirst(trws, clique, residuals, mostSpans, row)
  setReal(sums, task, total)
}
