import { encodePng } from '../formats/codecs/png-encode'
import { Session } from '../vision/session'
import { parseSettings } from '../vision/settings/resolve'
import type { ImageProgress } from '../vision/types'
import { hashBytes, hashValue } from './hash'
import { InputReader } from './inputs/input-reader'
import { readStartLabels, withRangeOfStart } from './inputs/start-labels'
import type { Job, JobKind } from './job'
import { createEngine } from '../engine/node-engine'
import type { SolvedModel } from './rebuild-model'
import { Checkpoints } from './run-folder/checkpoint'
import { describeRun, hashJob } from './run-folder/describe-run'
import { encodeLog } from './run-folder/energy-log'
import { RUN_FILES } from './run-folder/files'
import type { RunRecord } from './run-folder/record'
import { checkOutFolder, writeRun, type RunFiles } from './run-folder/write'
import { TASKS } from './task-settings'
import type { Task } from './tasks/task'

interface JobControl {
  /** Aborting ends the job normally, with the best labeling so far. */
  readonly signal?: AbortSignal
  readonly onProgress?: (progress: ImageProgress) => void
  readonly checkpointSeconds?: number
}

const CHECKPOINT_SECONDS = 10

async function loadTask(kind: JobKind): Promise<Task> {
  if (kind === 'stereo') return (await import('./tasks/stereo')).task
  return (await (kind === 'solve' ? import('./tasks/solve') : import('./tasks/restoration'))).task
}

/** Runs jobs, one at a time. It keeps its threads, the decoded inputs and the session from each job for the next. */
export class JobRunner {
  private readonly reader = new InputReader()
  private kept?: { readonly threads: number; readonly session: Session }

  /** The most that the solver's memory has held. Only `close` gives it back. */
  get heldBytes(): number {
    return this.kept?.session.engine.heap.peakBytes ?? 0
  }

  /** Solves the job and writes its run folder. */
  async run(given: Job, control: JobControl = {}): Promise<RunRecord> {
    const job = { ...given, settings: parseSettings(TASKS[given.kind], given.settings) }
    // The threads start while the code and the files load.
    const session = this.sessionFor(job)
    checkOutFolder(job)
    const [task, hashes, chosen] = await Promise.all([
      loadTask(job.kind),
      this.reader.hashes(job),
      readStartLabels(job),
    ])
    const key = hashValue([hashJob(job, hashes), chosen])
    const checkpoints = new Checkpoints(job.out, key, control.checkpointSeconds ?? CHECKPOINT_SECONDS)
    const resumed = await checkpoints.load()
    const start = resumed ?? chosen
    const onProgress = (progress: ImageProgress): void => {
      if (progress.labels) checkpoints.offer(progress.labels)
      control.onProgress?.(progress)
    }
    const outcome = await task(await withRangeOfStart(job), this.reader, session, {
      start,
      parts: checkpoints,
      signal: control.signal,
      onProgress,
    })

    const startImage = start && encodePng(start)
    const files: RunFiles = {
      ...outcome.files,
      [RUN_FILES.log]: () => encodeLog(outcome.result.log),
      ...(startImage && { [RUN_FILES.start]: () => startImage }),
    }
    const record: RunRecord = {
      ...describeRun(job, hashes, outcome),
      start: startImage && { path: RUN_FILES.start, sha256: hashBytes(startImage) },
      files: Object.keys(files),
    }
    if (resumed || checkpoints.finished.length)
      record.warnings.push('This run went on from the checkpoint of an interrupted one.')
    await writeRun(job, { ...files, [RUN_FILES.record]: () => `${JSON.stringify(record, null, 2)}\n` })
    return record
  }

  /**
   * The model of a finished run and the run's result in its labels, valid until the next call. Rebuilding it may take
   * as long as the run did. Undefined for an image that was solved in parts.
   */
  async modelOf(folder: string): Promise<SolvedModel | undefined> {
    const { rebuildModel } = await import('./rebuild-model')
    return rebuildModel(folder, this.reader, async (job, control) => {
      const task = await loadTask(job.kind)
      return (await task(job, this.reader, this.sessionFor(job), control)).result
    })
  }

  /** Lets go of all that is kept. The runner can still be used. */
  close(): void {
    this.reader.clear()
    this.closeSession()
  }

  private sessionFor({ settings }: Job): Session {
    const threads = Number(settings.threads ?? 0)
    if (this.kept?.threads !== threads) {
      this.closeSession()
      this.kept = { threads, session: new Session(createEngine(threads)) }
    }
    return this.kept.session
  }

  private closeSession(): void {
    this.kept?.session.close()
    this.kept?.session.engine.close()
    this.kept = undefined
  }
}
