import type { Energy, Labeling } from './model'

export const SOLVERS = ['auto', 'range-expansion', 'alpha-expansion', 'parsimonious', 'cooccurrence'] as const
export type SolverName = (typeof SOLVERS)[number]

export const EFFORTS = ['standard', 'best'] as const
export type Effort = (typeof EFFORTS)[number]

/**
 * Why a solver stopped. `optimal`: the energy met the lower bound. `converged`: its moves no longer help.
 * `step-limit`: it made the sweeps allowed.
 */
export type Termination = 'optimal' | 'converged' | 'step-limit' | 'time-limit' | 'cancelled'

/** One row of the energy log. */
export interface Step {
  readonly seconds: number
  /** `start`, `messages`, `cliques`, `expansion`, `tree`, `jumps`, `bound`, or a baseline's own. */
  readonly phase: string
  /** The length of the label intervals in use, or 0 outside range expansion. */
  readonly interval: number
  /** Of the best labeling so far. */
  readonly energy: Energy
  readonly lowerBound: number
}

export interface Progress extends Step {
  /** A rough share of the work done, from 0 to 1. */
  readonly fraction: number
  /** The best labeling so far. The solver goes on writing to it: copy it to keep it. */
  readonly labeling: Labeling
}

export interface SolveOptions {
  /** `auto` starts from message passing and finishes with range expansion. */
  readonly solver?: SolverName
  /** `best` goes on for longer, for a lower energy and a tighter bound. It does not change `passes` or `sweeps` if given. */
  readonly effort?: Effort
  /** The longest label interval of a move. Chosen from the model when absent. */
  readonly interval?: number
  /** The result is never worse than this labeling. */
  readonly start?: ArrayLike<number>
  /** The passes of message passing, each down the variables and back. When absent, as many as pay. */
  readonly passes?: number
  /** The most sweeps of moves over all labels. */
  readonly sweeps?: number
  /** Seeds the random trees of `parsimonious`. */
  readonly seed?: number
  readonly timeLimitSeconds?: number
  /** Aborting ends the run normally, with the best labeling so far. */
  readonly signal?: AbortSignal
  readonly onProgress?: (progress: Progress) => void
}

export interface Solution {
  readonly labeling: Labeling
  readonly energy: Energy
  /** No labeling has a lower energy. */
  readonly lowerBound: number
  /** The sum of each variable's cheapest cost, which no labeling can change. Gaps are measured above it. */
  readonly floor: number
  /**
   * The paper's guarantee, when range expansion reached a labeling that it holds for: the energy is at most the
   * optimum's data part plus this multiple of the rest.
   */
  readonly guaranteeFactor?: number
  readonly termination: Termination
  readonly seconds: number
  readonly log: readonly Step[]
}
