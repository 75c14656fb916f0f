// The messages of a worker process. They need only structured cloning.
import type { Step } from '../solver/solution'
import type { FloatMap, Image } from '../vision/types'
import type { Job } from './job'
import type { RunRecord } from './run-folder/record'

export interface RunProgress {
  readonly stage: string
  readonly fraction: number
  /** The rows of the energy log since the last report. */
  readonly steps: readonly Step[]
  /** The result so far. Pictures come less often than reports, and the less often the larger they are. */
  readonly picture?: FloatMap | Image
}

/** A worker takes one job at a time, and answers each with `finished` or `failed`. */
export type ToWorker =
  | { readonly type: 'run'; readonly job: Job }
  /** The job still finishes, with the best labeling so far. An idle worker ignores it. */
  | { readonly type: 'stop' }

export type FromWorker =
  | { readonly type: 'progress'; readonly progress: RunProgress }
  | { readonly type: 'finished'; readonly record: RunRecord }
  /** `refused` means that the job's input is at fault, so that trying again cannot help. */
  | { readonly type: 'failed'; readonly message: string; readonly refused: boolean }
