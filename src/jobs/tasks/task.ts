import type { Session } from '../../vision/session'
import type { ImageResult, RunControl } from '../../vision/types'
import type { InputReader } from '../inputs/input-reader'
import type { Job } from '../job'
import type { RunRecord, Scores } from '../run-folder/record'
import type { RunFiles } from '../run-folder/write'

export interface Outcome {
  readonly result: ImageResult<Readonly<Record<string, unknown>>>
  readonly files: RunFiles
  /** About the inputs. The result has its own. */
  readonly warnings?: readonly string[]
  readonly scores?: Scores
  /** The parts of run.json that only this kind of job has. */
  readonly findings?: Partial<RunRecord>
  /** What defines the energy, where the inputs' hashes and the settings do not. */
  readonly energySource?: unknown
}

/** What each kind of job does between reading its files and writing its results. */
export type Task = (job: Job, reader: InputReader, session: Session, control: RunControl) => Promise<Outcome>
