import type { Preset } from '../../settings/field'

/** What a preset spends on each wide hole. */
export interface Effort {
  /** A larger hole is worked on in cells of several pixels. What is copied into it has full resolution all the same. */
  readonly mostCells: number
  /** Of the first estimate: how many are begun, and the rounds of search and vote on the finest level. */
  readonly starts: number
  readonly rounds: number
  /** How many offsets become labels. */
  readonly offsets: number
  /** The solver's limits. */
  readonly passes: number
  readonly sweeps: number
}

export const EFFORTS: Record<Exclude<Preset, 'paper'>, Effort> = {
  fast: { mostCells: 10_000, starts: 2, rounds: 2, offsets: 23, passes: 6, sweeps: 0 },
  standard: {
    mostCells: 30_000,
    starts: 6,
    rounds: 3,
    offsets: 47,
    passes: 15,
    sweeps: 1,
  },
  best: { mostCells: 80_000, starts: 16, rounds: 4, offsets: 95, passes: 40, sweeps: 4 },
}
