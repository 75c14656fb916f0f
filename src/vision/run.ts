import type { Arena, Engine } from '../engine/engine'
import type { Termination } from '../solver/solution'
import type { Key, Session } from './session'
import type { ImageProgress, RunControl } from './types'

/** One run on images: its clock, its progress, and whether it must end. */
export class Run {
  readonly engine: Engine
  /** Lasts until the session's next run. */
  readonly arena: Arena
  /** Why the run must end early, once it must. */
  interruption?: Extract<Termination, 'cancelled' | 'time-limit'>
  private readonly startedAt = performance.now()
  /** The share of the run that has been reported as done. */
  fraction = 0

  constructor(
    readonly session: Session,
    task: string,
    readonly control: RunControl,
    private readonly timeLimit: number | null,
  ) {
    this.engine = session.engine
    this.arena = session.beginRun(task)
  }

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000
  }

  /** What a call of the solver needs to end with the run. */
  get limits(): { signal?: AbortSignal; timeLimitSeconds?: number } {
    const timeLimitSeconds = this.timeLimit === null ? undefined : Math.max(0, this.timeLimit - this.seconds)
    return { signal: this.control.signal, timeLimitSeconds }
  }

  report(progress: ImageProgress): void {
    this.fraction = Math.max(this.fraction, progress.fraction)
    this.control.onProgress?.({ ...progress, fraction: this.fraction })
  }

  /** Call between stages. It lets events through, such as an abort. */
  async mustStop(): Promise<boolean> {
    const { signal, onProgress } = this.control
    if (signal || onProgress) await new Promise((resume) => setTimeout(resume))
    if (signal?.aborted) this.interruption ??= 'cancelled'
    if (this.limits.timeLimitSeconds === 0) this.interruption ??= 'time-limit'
    return this.interruption !== undefined
  }

  /** What `remember` kept in this slot, if it was made from the same key. */
  recall<Value>(slot: string, key: Key): Value | undefined {
    return this.session.recall<{ value?: Value }>(slot, key)?.value
  }

  /** As the session's, for work that waits. What an interruption cut short serves this run alone. */
  async remember<Value>(slot: string, key: Key, make: (arena: Arena) => Promise<Value>): Promise<Value> {
    const known = this.recall<Value>(slot, key)
    if (known) return known
    const kept = this.session.keep<{ arena: Arena; value?: Value }>(slot, key, (arena) => ({ arena }))
    const value = await make(kept.arena)
    if (!(await this.mustStop())) kept.value = value
    return value
  }

  /** Memory for one piece of work. */
  async briefly<Value>(work: (arena: Arena) => Promise<Value>): Promise<Value> {
    const arena = this.engine.arena()
    try {
      return await work(arena)
    } finally {
      arena.release()
    }
  }
}
