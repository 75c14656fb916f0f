import type { Field } from '../field'
import type { Search } from '../search'
import { guaranteeFactor } from './guarantee'
import { Mover } from './mover'
import { sweepWhole } from './sweeps'

/** Longer intervals cost more than their length times a short one, and gain little. */
const LONGEST_DEFAULT_INTERVAL = 4

/** The least difference at which every pair and clique is truncated. It is the interval that the paper's bound wants. */
export function truncationReach({ model: { grid, pairs, cliques }, distances, positions }: Field): number {
  const largest = (values?: Float64Array): number => values?.reduce((a, b) => Math.max(a, b), 0) ?? 0
  const truncation = Math.max(grid?.truncation ?? 0, largest(pairs?.truncation), largest(cliques?.truncation))
  const reach = distances.findIndex((distance) => distance >= truncation)
  return Math.max(1, Math.min(reach < 0 ? positions : reach, positions))
}

/** The paper's method alone, from the search's labeling. */
export async function rangeExpansion(search: Search, interval?: number): Promise<void> {
  const { field, model, options } = search
  const length = Math.min(interval ?? Math.min(truncationReach(field), LONGEST_DEFAULT_INTERVAL), field.positions)
  const mover = new Mover(field, search.arena, search.labeling)
  const { isSettled } = await sweepWhole(search, mover, {
    interval: length,
    fractions: [0, 0.95],
    mostSweeps: options.sweeps ?? Infinity,
  })
  if (isSettled) search.guaranteeFactor = guaranteeFactor(model, length)
  else search.termination ??= 'step-limit'
}
