// Starts in which every variable takes its cheapest label within one window of positions; the narrowest window gives a
// constant labeling. Where cliques rule, moves cannot get from one such labeling to a distant one.
import { truncationReach } from './expansion/range-expansion'
import type { SolverRun } from './solver-run'

/** Variables times positions times spans that may be summed. */
const WORK_LIMIT = 1e8
const SPANS_SCORED = 3

export interface Window {
  readonly first: number
  readonly span: number
  /** The data cost above the floor, and the most that the rest can cost. */
  readonly estimate: number
}

/** What the pairs and cliques cost at most when no two positions are further apart than each span. */
function smoothnessCeilings({ model: { grid, pairs, cliques }, packed }: SolverRun, spans: number): number[] {
  const weights = new Map<number, number>()
  const add = (truncation: number, weight: number): void =>
    void weights.set(truncation, (weights.get(truncation) ?? 0) + weight)
  if (grid)
    add(
      grid.truncation,
      grid.right.reduce((total, weight, v) => total + weight + grid.down[v], 0),
    )
  pairs?.weight.forEach((weight, i) => add(pairs.truncation[i], weight))
  cliques?.weight.forEach((weight, c) =>
    add(cliques.truncation[c], weight * Math.min(cliques.m[c], (cliques.starts[c + 1] - cliques.starts[c]) >> 1)),
  )
  return Array.from({ length: spans }, (_, span) => {
    let total = 0
    for (const [truncation, weight] of weights) total += weight * Math.min(packed.distances[span], truncation)
    return total
  })
}

/** Every window of positions that is worth summing, the most promising first. */
export function rankWindows(run: SolverRun): Window[] {
  const { packed, arena, model } = run
  const { positions, lowestPosition, kernels, record } = packed
  const spans = Math.max(1, Math.min(truncationReach(packed), Math.floor(WORK_LIMIT / (model.variables * positions))))
  const sums = arena.zeros(Float64Array, spans * positions)
  kernels.sumWindows(record, spans, arena.empty(Float64Array, positions), sums)
  return smoothnessCeilings(run, spans)
    .flatMap((ceiling, span) =>
      Array.from(sums.subarray(span * positions, (span + 1) * positions - span), (data, at) => ({
        first: lowestPosition + at,
        span,
        estimate: data - packed.wholeFloor + ceiling,
      })),
    )
    .sort((a, b) => a.estimate - b.estimate)
}

/** Offers the best window of each of the most promising widths. Returns whether one became the best labeling. */
export function offerWindows(run: SolverRun, ranked: readonly Window[]): boolean {
  const { packed, arena, model } = run
  const labeling = arena.empty(Uint16Array, model.variables)
  const before = run.energy.total
  const spans = new Set<number>()
  for (const { first, span } of ranked) {
    if (spans.has(span)) continue
    packed.kernels.fillFromWindow(packed.record, first, span, labeling)
    run.offer(labeling)
    if (spans.add(span).size === SPANS_SCORED) break
  }
  arena.free(labeling)
  return run.energy.total < before
}
