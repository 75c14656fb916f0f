// The messages of a worker process. They need only structured cloning.
import type { Job } from '../jobs/job'
import type { RunProgress } from '../jobs/progress-throttle'
import type { RunRecord } from '../jobs/run-folder/record'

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
