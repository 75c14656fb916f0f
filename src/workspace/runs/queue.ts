import { availableParallelism } from 'node:os'
import type { Job } from '../../jobs/job'
import type { RunProgress } from '../../jobs/progress-throttle'
import type { FromWorker, ToWorker } from '../../worker/protocol'
import type { Child, Host } from '../host'

/** Every job uses all cores, and its serial parts leave room for another only on a large machine. */
const CORES_PER_JOB = 8
const IDLE_MILLISECONDS = 10 * 60_000

export interface Ticket {
  readonly job: Job
  /** A `live` job does not wait for the others. One that runs `alone` has the machine to itself. */
  readonly lane: 'queued' | 'live' | 'alone'
  onStart(): void
  onProgress(progress: RunProgress): void
  /** Called once, with no failure if the job finished or was withdrawn. Its worker writes nothing after this. */
  onEnd(failure?: string): void
}

interface Worker {
  readonly child: Child
  ticket?: Ticket
  /** The first input of its last job, whose costs and segments it still holds. */
  holds?: string
  /** Its job ends when it has gone. */
  dismissed?: { readonly failure?: string }
  idle?: NodeJS.Timeout
}

/** Gives jobs to worker processes, which stay alive between them. A worker that dies fails its own job alone. */
export class RunQueue {
  private waiting: Ticket[] = []
  private readonly workers = new Set<Worker>()

  constructor(
    private readonly spawn: Host['spawn'],
    private readonly width = Math.max(1, Math.floor(availableParallelism() / CORES_PER_JOB)),
  ) {}

  add(ticket: Ticket): void {
    this.waiting.push(ticket)
    this.advance()
  }

  /** Starts a worker before it is needed, so that the first run does not wait for one. */
  warmUp(): void {
    if (this.workers.size === 0) this.rest(this.hire())
  }

  /** A running job still finishes, with its best labeling so far. A waiting one is withdrawn. */
  stop(tickets: readonly Ticket[]): void {
    this.withdraw(tickets)
    for (const worker of this.workersOf(tickets)) worker.child.post({ type: 'stop' } satisfies ToWorker)
  }

  /** Ends jobs at once, with no result. */
  abort(tickets: readonly Ticket[]): void {
    this.withdraw(tickets)
    for (const worker of this.workersOf(tickets)) this.dismiss(worker)
  }

  busyPids(): number[] {
    return [...this.workers].flatMap(({ ticket, child }) => (ticket && child.pid ? [child.pid] : []))
  }

  close(): void {
    this.withdraw(this.waiting)
    for (const worker of this.workers) this.dismiss(worker)
  }

  private workersOf(tickets: readonly Ticket[]): Worker[] {
    return [...this.workers].filter(({ ticket }) => ticket && tickets.includes(ticket))
  }

  private withdraw(tickets: readonly Ticket[]): void {
    const withdrawn = this.waiting.filter((ticket) => tickets.includes(ticket))
    this.waiting = this.waiting.filter((ticket) => !withdrawn.includes(ticket))
    for (const ticket of withdrawn) ticket.onEnd()
    this.advance()
  }

  private advance(): void {
    for (let ticket = this.next(); ticket; ticket = this.next()) {
      this.waiting.splice(this.waiting.indexOf(ticket), 1)
      const { left, image, model } = ticket.job.inputs
      const input = left ?? image ?? model
      const free = [...this.workers].filter((worker) => !worker.ticket && !worker.dismissed)
      const worker = free.find(({ holds }) => holds === input) ?? free[0] ?? this.hire()
      clearTimeout(worker.idle)
      worker.ticket = ticket
      worker.holds = input
      worker.child.post({ type: 'run', job: ticket.job } satisfies ToWorker)
      ticket.onStart()
    }
  }

  private next(): Ticket | undefined {
    const lanes = [...this.workers].flatMap(({ ticket }) => (ticket ? [ticket.lane] : []))
    const live = this.waiting.find(({ lane }) => lane === 'live')
    if (live && !lanes.includes('live')) return live
    const first = this.waiting.find(({ lane }) => lane !== 'live')
    const width = first?.lane === 'alone' || lanes.includes('alone') ? 1 : this.width
    return lanes.filter((lane) => lane !== 'live').length < width ? first : undefined
  }

  private hire(): Worker {
    const worker: Worker = {
      child: this.spawn('worker', {
        onMessage: (message) => this.receive(worker, message as FromWorker),
        onExit: (how) => {
          clearTimeout(worker.idle)
          this.workers.delete(worker)
          const failure = `The worker ended with ${how}. It may have been killed, or have run out of memory.`
          this.end(worker, worker.dismissed ? worker.dismissed.failure : failure)
        },
      }),
    }
    this.workers.add(worker)
    return worker
  }

  private receive(worker: Worker, message: FromWorker): void {
    if (message.type === 'progress') return worker.ticket?.onProgress(message.progress)
    // After a fault of its own, a worker's memory cannot be trusted.
    if (message.type === 'failed' && !message.refused) return this.dismiss(worker, message.message)
    this.rest(worker)
    this.end(worker, message.type === 'failed' ? message.message : undefined)
  }

  private end(worker: Worker, failure?: string): void {
    const { ticket } = worker
    worker.ticket = undefined
    ticket?.onEnd(failure)
    this.advance()
  }

  /** WebAssembly never gives memory back, so a worker that is not needed for a while is ended. */
  private rest(worker: Worker): void {
    worker.idle = setTimeout(() => this.dismiss(worker), IDLE_MILLISECONDS).unref()
  }

  private dismiss(worker: Worker, failure?: string): void {
    worker.dismissed ??= { failure }
    worker.child.kill()
  }
}
