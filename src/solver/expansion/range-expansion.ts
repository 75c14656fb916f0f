// Range expansion (Pansari and Kumar, 2017): each move offers an interval of labels, and is one minimum cut.
import type { PackedModel } from '../packed-model'
import type { SolverRun } from '../solver-run'
import { guaranteeFactor } from './guarantee'
import { Mover } from './mover'
import { sweepWhole } from './sweeps'

/** Longer intervals cost more than their length times a short one, and gain little. */
const LONGEST_DEFAULT_INTERVAL = 4

/** The least difference at which every pair and clique is truncated. It is the interval that the paper's bound wants. */
export function truncationReach({ model: { grid, pairs, cliques }, distances, positions }: PackedModel): number {
  const largest = (values?: Float64Array): number => values?.reduce((a, b) => Math.max(a, b), 0) ?? 0
  const truncation = Math.max(grid?.truncation ?? 0, largest(pairs?.truncation), largest(cliques?.truncation))
  const reach = distances.findIndex((distance) => distance >= truncation)
  return Math.max(1, Math.min(reach < 0 ? positions : reach, positions))
}

/** The paper's method alone, from the run's labeling. */
export async function rangeExpansion(run: SolverRun, interval?: number): Promise<void> {
  const { packed, model, options } = run
  const length = Math.min(interval ?? Math.min(truncationReach(packed), LONGEST_DEFAULT_INTERVAL), packed.positions)
  const mover = new Mover(packed, run.arena, run.labeling)
  const { isSettled } = await sweepWhole(run, mover, {
    interval: length,
    fractions: [0, 0.95],
    mostSweeps: options.sweeps ?? Infinity,
  })
  if (isSettled) run.guaranteeFactor = guaranteeFactor(model, length)
  else run.termination ??= 'step-limit'
}
