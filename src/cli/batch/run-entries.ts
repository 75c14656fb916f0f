import { availableParallelism, totalmem } from 'node:os'
import { join } from 'node:path'
import { forkChild } from '../../server/child'
import type { Job } from '../../jobs/job'
import type { FromWorker, ToWorker } from '../../worker/protocol'
import type { Child } from '../../workspace/host'
import { buildFolder } from '../build-folder'
import type { Entry, State } from './plan'

/** The default memory limit of a run. */
const JOB_BYTES = 3 * 2 ** 30

export function usualJobCount(): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / JOB_BYTES)))
}

/** A worker process, replaced when it dies. */
class Lane {
  fraction = 0
  private child?: Child
  private settle?: (state: State) => void

  constructor(private readonly onProgress: () => void) {}

  run(job: Job): Promise<State> {
    this.child ??= forkChild(join(buildFolder(), 'main/worker.js'), {
      onMessage: (message) => this.receive(message as FromWorker),
      onExit: (how) => {
        this.child = undefined
        this.settle?.({ status: 'failed', message: `its worker ended with ${how}` })
      },
    })
    this.post({ type: 'run', job })
    return new Promise<State>((resolve) => (this.settle = resolve)).finally(() => (this.fraction = 0))
  }

  post(message: ToWorker): void {
    this.child?.post(message)
  }

  close(): void {
    this.child?.kill()
  }

  private receive(message: FromWorker): void {
    if (message.type === 'finished') return this.settle?.({ status: 'finished', record: message.record })
    if (message.type === 'failed') return this.settle?.({ status: 'failed', message: message.message })
    this.fraction = message.progress.fraction
    this.onProgress()
  }
}

interface BatchControl {
  readonly jobs: number
  readonly signal: AbortSignal
  onProgress(done: number, total: number, fraction: number): void
  onEnd(entry: Entry): void
}

/** Solves the unfinished entries side by side, and updates their states. Aborting leaves them unfinished. */
export async function runEntries(entries: readonly Entry[], control: BatchControl): Promise<void> {
  const queue = entries.flatMap((entry) =>
    entry.state.status === 'unfinished' ? [{ entry, job: entry.state.job }] : [],
  )
  const total = queue.length
  let done = 0
  const report = (): void =>
    control.onProgress(done, total, lanes.reduce((sum, { fraction }) => sum + fraction, done) / total)
  const lanes = Array.from({ length: Math.min(control.jobs, total) }, () => new Lane(report))
  const threads = Math.ceil(availableParallelism() / lanes.length)
  control.signal.addEventListener('abort', () => lanes.forEach((lane) => lane.post({ type: 'stop' })))

  async function work(lane: Lane): Promise<void> {
    for (let next; !control.signal.aborted && (next = queue.shift()); done++) {
      const { entry, job } = next
      const state = await lane.run({ ...job, settings: { ...job.settings, threads: job.settings.threads || threads } })
      if (state.status === 'finished' && state.record.termination === 'cancelled') continue
      entry.state = state
      control.onEnd(entry)
    }
    lane.close()
  }
  await Promise.all(lanes.map(work))
}
