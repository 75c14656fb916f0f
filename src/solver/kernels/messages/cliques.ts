// The two ways in which cliques take part in message passing: as a pull on their members, and in the bound.
import { int, lesser, real, setReal, taskStart } from '../field/arrays'
import { summarise, summaryOf, threadCounts } from '../field/clique'
import { Field, binCount, cliqueSize, firstBin, firstMembership, termCount } from '../field/field'
import { FULL, copyRow, fillRow, rowBytes } from '../field/lanes'
import { EDGE_BYTES, Edge, Network, readCosts } from './network'
import { addPenalty } from './penalty'
import { describeEdge } from './quantise'

/** Sums of residuals carry this many bits below the integer unit, and saturate at SUM_LIMIT. */
const FRACTION_BITS = 7
const SUM_LIMIT = 1 << 30
const MEMBERS_BETWEEN_CHECKS = 32

export function describePulls(
  task: i32,
  thread: i32,
  network: Network,
  labeling: usize,
  counts: usize,
  summaries: usize,
  pulls: usize,
): void {
  const field = network.field
  const end = taskStart(task + 1, field.cliqueTasks, field.cliqueCount)
  for (let clique = taskStart(task, field.cliqueTasks, field.cliqueCount); clique < end; clique++) {
    const summary = summaryOf(summaries, clique)
    summarise(field, clique, labeling, threadCounts(field, counts, thread), summary)
    const weight = termCount(field, clique) ? real(field.cliqueWeight, clique) : 0
    const edge = changetype<Edge>(pulls + usize(clique) * EDGE_BYTES)
    describeEdge(network, edge, weight, real(field.cliqueTruncation, clique), summary.high - summary.low)
  }
}

/** Writes the costs with every clique's pull added. */
export function addPulls(
  task: i32,
  _thread: i32,
  network: Network,
  summaries: usize,
  pulls: usize,
  volume: usize,
): void {
  const field = network.field
  const end = taskStart(task + 1, field.variableTasks, field.variables)
  for (let v = taskStart(task, field.variableTasks, field.variables); v < end; v++) {
    const row = volume + usize(v) * network.rowBytes
    readCosts(network, v, row)
    for (let i = firstMembership(field, v); i < firstMembership(field, v + 1); i++) {
      const clique = int(field.memberships, 2 * i)
      const zero = int(field.memberships, 2 * i + 1)
      const summary = summaryOf(summaries, clique)
      const edge = changetype<Edge>(pulls + usize(clique) * EDGE_BYTES)
      if (edge.cap) addPenalty(network, row, network.rowBytes, edge, summary.low - zero, summary.high - zero)
    }
  }
}

/**
 * The least that a member outside the m-th term's interval adds to a clique's unweighted cost. A term pairs at most
 * two such members, and cannot pass the truncation. With m = 1 no member is outside.
 */
// @inline
function outlierCost(field: Field, clique: i32, span: i32): f64 {
  if (termCount(field, clique) == 1) return Infinity
  const distance = real(field.distances, span)
  return lesser(real(field.distances, span + 1) - distance, (real(field.cliqueTruncation, clique) - distance) / 2)
}

/** Adds a member's least residual within each interval of bins, or the outlier's cost, to that interval's sum. */
function addMember(
  network: Network,
  clique: i32,
  entry: i32,
  residuals: usize,
  spans: i32,
  row: usize,
  sums: usize,
): void {
  const field = network.field
  const v = int(field.members, entry)
  const bytes = rowBytes(binCount(field, clique))
  const share = i32x4.splat(32768 / (firstMembership(field, v + 1) - firstMembership(field, v)))
  const unit = real(field.cliqueWeight, clique) * network.scale * f64(1 << FRACTION_BITS)
  const limit = i32x4.splat(SUM_LIMIT)
  fillRow(row, i16x8.splat(FULL), bytes + 32)
  copyRow(row + usize(firstBin(field, clique, entry) << 1), residuals + usize(v) * network.rowBytes, network.rowBytes)
  for (let span = 0; span < spans; span++) {
    const outlier = i32x4.splat(i32(lesser(unit * outlierCost(field, clique, span), SUM_LIMIT - 1)))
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
function cheapestInterval(network: Network, clique: i32, spans: i32, sums: usize, ceiling: f64): f64 {
  const field = network.field
  const bins = binCount(field, clique)
  const weight = real(field.cliqueWeight, clique) * f64(termCount(field, clique))
  for (let span = 0; span < spans; span++, sums += 2 * rowBytes(bins)) {
    let least = SUM_LIMIT
    for (let bin = 0; bin < bins - span; bin++) least = min(least, int(sums, bin))
    ceiling = lesser(
      ceiling,
      weight * real(field.distances, span) + f64(least) / (network.scale * f64(1 << FRACTION_BITS)),
    )
  }
  return ceiling
}

/**
 * A lower bound of one clique's cost plus its share of its members' residuals. Whatever interval the m-th term spans,
 * all m terms cost at least as much, and each member pays its least residual inside or an outlier's cost.
 */
function boundClique(network: Network, clique: i32, residuals: usize, mostSpans: i32, row: usize): f64 {
  const field = network.field
  const truncation = real(field.cliqueTruncation, clique)
  const bins = binCount(field, clique)
  const weight = real(field.cliqueWeight, clique) * f64(termCount(field, clique))
  if (weight == 0) return 0
  let spans = 0
  while (spans < min(mostSpans, bins) && real(field.distances, spans) < truncation) spans++
  const ceiling = weight * lesser(real(field.distances, spans), truncation)
  const sums = row + rowBytes(bins) + 64
  fillRow(sums, i32x4.splat(0), 2 * rowBytes(bins) * usize(spans))
  const first = int(field.cliqueStarts, clique)
  const stopsEarly = termCount(field, clique) == 1
  for (let entry = first; entry < int(field.cliqueStarts, clique + 1); entry++) {
    addMember(network, clique, entry, residuals, spans, row, sums)
    const isCheck = stopsEarly && (entry - first + 1) % MEMBERS_BETWEEN_CHECKS == 0
    if (isCheck && cheapestInterval(network, clique, spans, sums, ceiling) >= ceiling) break
  }
  return cheapestInterval(network, clique, spans, sums, ceiling)
}

/** Narrow intervals mostly win in a small clique, and then no wider one need be tried. */
function boundNarrowFirst(network: Network, clique: i32, residuals: usize, mostSpans: i32, row: usize): f64 {
  const field = network.field
  const weight = real(field.cliqueWeight, clique) * f64(termCount(field, clique))
  const widest = weight > 0 ? min(mostSpans, binCount(field, clique)) : 0
  let spans = cliqueSize(field, clique) <= MEMBERS_BETWEEN_CHECKS ? 2 : mostSpans
  let bound = boundClique(network, clique, residuals, spans, row)
  while (spans < widest && bound >= weight * real(field.distances, spans)) {
    spans = min(3 * spans, mostSpans)
    bound = boundClique(network, clique, residuals, spans, row)
  }
  return bound
}

export function boundCliques(
  task: i32,
  thread: i32,
  network: Network,
  residuals: usize,
  mostSpans: i32,
  scratch: usize,
  scratchBytes: i32,
  sums: usize,
): void {
  const field = network.field
  const end = taskStart(task + 1, field.cliqueTasks, field.cliqueCount)
  const row = scratch + usize(thread * scratchBytes)
  let total: f64 = 0
  for (let clique = taskStart(task, field.cliqueTasks, field.cliqueCount); clique < end; clique++)
    total += boundNarrowFirst(network, clique, residuals, mostSpans, row)
  setReal(sums, task, total)
}
