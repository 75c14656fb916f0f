import type { Energy } from '../solver/model'
import type { SolverName, Step, Termination } from '../solver/solution'

/** A solver, and for range expansion its interval length. */
export interface Method {
  readonly solver: SolverName
  readonly interval?: number
}

/** What both studies let the user choose. */
export interface StudyOptions {
  readonly solvers: readonly SolverName[]
  /** For range expansion. Chosen for each problem when absent. */
  readonly intervals?: readonly number[]
  readonly m: readonly number[]
  /** For each run, in seconds. */
  readonly timeLimit?: number
  readonly threads: number
}

/** One energy function, or a family with the same settings. It gets a plot and a table. */
export interface Problem {
  /** Problems of one section stand together, and share a figure. */
  readonly section: string
  readonly title: string
  /** The first columns of its rows in the CSV files. */
  readonly columns: Readonly<Record<string, string | number>>
}

/** Against the truth, where an instance has one. Unlike energies, these can be compared across values of m. */
export const SCORE_TITLES = { bad1: 'Bad-1, %', psnr: 'PSNR, dB' } as const
export type ScoreName = keyof typeof SCORE_TITLES
export const SCORE_NAMES = Object.keys(SCORE_TITLES) as ScoreName[]

export interface Outcome {
  readonly energy: Energy
  readonly lowerBound: number | null
  readonly floor?: number
  readonly termination: Termination
  /** The name of a PNG of the result, in the trial's folder. */
  readonly picture?: string
  readonly scores?: Partial<Record<ScoreName, number | null>>
}

/** One method on one instance of a problem. */
export interface Trial {
  readonly problem: Problem
  readonly method: Method
  /** Tells the instances of a problem apart. */
  readonly seed: number
  /** Whatever else decides the outcome. A finished trial is run again only when this changes. */
  readonly identity: unknown
  run(folder: string, signal: AbortSignal, onProgress: (fraction: number, step?: Step) => void): Promise<Outcome>
}

export interface Study {
  readonly kind: 'synthetic' | 'images'
  readonly title: string
  /** What was run, in a few sentences. */
  readonly description: string
  readonly options: StudyOptions
  readonly trials: readonly Trial[]
  close(): void
}

export const DEFAULT_SOLVERS: readonly SolverName[] = ['auto', 'range-expansion', 'parsimonious', 'cooccurrence']
export const PAPER_M: readonly number[] = [1, 3, 5]

/** The methods to compare. The paper's two baselines take part only on max-of-linear models with m = 1. */
export function methodsFor(options: StudyOptions, usualIntervals: readonly number[], isMaxOfLinear: boolean): Method[] {
  const intervals = [...new Set(options.intervals ?? usualIntervals)].sort((a, b) => a - b)
  return options.solvers.flatMap((solver): Method[] => {
    if (solver === 'range-expansion') return intervals.map((interval) => ({ solver, interval }))
    return isMaxOfLinear || (solver !== 'parsimonious' && solver !== 'cooccurrence') ? [{ solver }] : []
  })
}

export function methodName({ solver, interval }: Method): string {
  return interval === undefined ? solver : `${solver}, k = ${interval}`
}

/** Fit for a file name on any system. */
export function slug(text: string): string {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join('-').slice(0, 60)
}
