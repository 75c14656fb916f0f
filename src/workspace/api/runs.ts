import type { Energy } from '../../solver/model'
import type { SolverName, Step, Termination } from '../../solver/solution'
import type { FoundNoise } from '../../vision/restoration/noise/found-noise'
import type { Suggestion } from '../../vision/types'
import type { InputFiles } from './items'
import type { Json, Settings } from './json'

export type Task = 'stereo' | 'denoise' | 'inpaint' | 'solve'

export interface Score {
  readonly key: string
  readonly label: string
  readonly value: number
  readonly unit: string
  readonly better: 'lower' | 'higher'
  /** The first of these stands for the run where there is room for one figure. */
  readonly isHeadline: boolean
}

export interface RunSummary {
  /** In full, with what was estimated filled in. */
  readonly settings: Settings
  readonly energy: Energy
  readonly lowerBound: number | null
  /** Absent in runs of version 0.1. */
  readonly floor?: number
  readonly boundScope?: string
  /** `cancelled` after Stop. */
  readonly termination: Termination
  readonly seconds: number
  readonly warnings: readonly string[]
  readonly suggestions: readonly Suggestion[]
  /** What a denoising run found. */
  readonly noise?: FoundNoise
  /** Two runs' energies can be compared when their keys are equal. */
  readonly energyKey: string
}

export type RunState =
  | { readonly status: 'queued' }
  /** `since` is in milliseconds, as `Date.now` gives them. */
  | { readonly status: 'running'; readonly since: number; readonly stopping: boolean }
  | { readonly status: 'finished'; readonly summary: RunSummary }
  /** `retryRun` answers the last three. An interrupted run goes on from its checkpoint. */
  | { readonly status: 'failed' | 'interrupted' | 'damaged'; readonly message: string }

/** Against the item's truth. It arrives shortly after the run finishes. */
export interface Scoring {
  readonly scores?: readonly Score[]
  /** What their reader should know, or why there are none. */
  readonly scoreWarnings?: readonly string[]
}

export interface Run extends Scoring {
  readonly id: string
  readonly item: string
  /** "Run 3", until it is renamed. */
  readonly name: string
  readonly task: Task
  readonly createdAt: string
  /** As they were asked for. */
  readonly settings: Settings
  /** The item's files when the run was started. */
  readonly files: InputFiles
  readonly startedFrom?: string
  readonly sweep?: string
  /** A live re-run, which the item's next one replaces unless `keepRun` is called. */
  readonly draft: boolean
  readonly state: RunState
}

export interface RunRequest {
  readonly task: Task
  readonly settings: Settings
  /** A finished run of the same item, whose labeling this one starts from. */
  readonly startFrom?: string
  /** Makes a draft: it goes ahead of the queue, on the worker that holds the item's costs, and ends earlier drafts. */
  readonly live?: boolean
}

export interface Axis {
  readonly key: string
  readonly values: readonly Json[]
}

export interface Sweep {
  readonly id: string
  readonly item: string
  /** One or two. Each of its runs has its own value under each axis's key. */
  readonly axes: readonly Axis[]
}

export interface RunProgress {
  readonly project: string
  readonly run: string
  readonly stage: string
  readonly fraction: number
  /** Such as "about 40 s left", once that can be judged. */
  readonly timeLeft?: string
  /** The rows of the energy log from number `firstStep` on. `getLog` gives all of them. */
  readonly steps: readonly Step[]
  readonly firstStep: number
  /** Counts the live pictures. When it rises, `getLayer` has a newer `result`. */
  readonly frame: number
}

export interface RunCalls {
  /** Returns the run's id. */
  startRun(project: string, item: string, request: RunRequest): Promise<string>
  /** Queues a run of each item, or none if one is refused. Returns their ids. A failure later stops no other. */
  startRuns(
    project: string,
    wanted: readonly { readonly item: string; readonly request: RunRequest }[],
  ): Promise<string[]>
  /** Returns the sweep's id. */
  startSweep(project: string, item: string, request: RunRequest, axes: readonly Axis[]): Promise<string>
  /** A sweep over solvers, whose runs take turns so that their times compare. */
  raceSolvers(project: string, item: string, request: RunRequest, solvers: readonly SolverName[]): Promise<string>
  /** A running run finishes with its best labeling so far. A queued one becomes `interrupted`. */
  stopRuns(project: string, runs: readonly string[]): Promise<void>
  /** A new run with the same inputs and settings, starting from this one's result. Returns its id. */
  continueRun(project: string, run: string): Promise<string>
  retryRun(project: string, run: string): Promise<void>
  keepRun(project: string, run: string): Promise<void>
  renameRun(project: string, run: string, name: string): Promise<void>
  deleteRuns(project: string, runs: readonly string[]): Promise<string>
  getLog(project: string, run: string): Promise<Step[]>
  /** With the item's truth, so that it prints the same scores. */
  getCommandLine(project: string, run: string): Promise<string>
}
