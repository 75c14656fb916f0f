import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { InputError } from '../../engine/errors'
import type { Axis } from '../api'
import type { Listener } from '../client/connect'
import { messageOf } from '../projects/disk'
import type { OpenProject } from '../projects/open-project'
import type { StoredProject, StoredRun } from '../projects/project-file'
import { Serial } from '../serial'
import { ActiveRun } from './active-run'
import { jobFor } from './jobs'
import type { Plan } from './plans'
import type { RunQueue, Ticket } from './queue'
import { readRunState } from './run-state'

/** How long a worker has to answer Stop, before a second Stop or quitting ends it by force. */
const PATIENCE_MILLISECONDS = 10_000

export interface Activity {
  /** Running or waiting. */
  readonly runs: number
  /** Of all the work since the queue was last empty. */
  readonly fraction: number
}

/** Takes runs through their life. Each is on the disk before it is queued, so that none can be lost. */
export class Runner {
  private readonly active = new Set<ActiveRun>()
  private readonly turns = new Serial()
  private endedSinceIdle = 0
  private closed = false

  constructor(
    private readonly queue: RunQueue,
    private readonly listener: Listener,
  ) {}

  find(project: OpenProject, run: string): ActiveRun | undefined {
    return this.activeIn(project).find(({ id }) => id === run)
  }

  activeIn(project: OpenProject): ActiveRun[] {
    return [...this.active].filter((run) => run.project === project)
  }

  activity(): Activity {
    const done = [...this.active].reduce((sum, { fraction }) => sum + fraction, this.endedSinceIdle)
    return { runs: this.active.size, fraction: done / (this.active.size + this.endedSinceIdle || 1) }
  }

  /** The plan is made in its turn, so that it sees what the runs before it left. */
  start(project: OpenProject, makePlan: () => Plan): Promise<string> {
    return this.turns.run(async () => {
      const plan = makePlan()
      const run = await project.change((data) => enter(project, data, plan))
      if (run.draft) this.stop(this.activeIn(project).filter(({ id }) => isRival(project.run(id), run)))
      await this.submit(project, run, run.draft ? 'live' : 'queued')
      return run.id
    })
  }

  startAll(project: OpenProject, plans: Plan[]): Promise<string[]> {
    return this.turns.run(async () => {
      const runs = await project.change((data) => plans.map((plan) => enter(project, data, plan)))
      for (const run of runs) await this.submit(project, run, 'queued')
      return runs.map(({ id }) => id)
    })
  }

  startSweep(project: OpenProject, plans: Plan[], axes: readonly Axis[], lane: Ticket['lane']): Promise<string> {
    return this.turns.run(async () => {
      const sweep = randomUUID().slice(0, 8)
      const runs = await project.change((data) => {
        data.sweeps.push({ id: sweep, item: plans[0].item, axes: axes as StoredProject['sweeps'][0]['axes'] })
        return plans.map((plan) => enter(project, data, { ...plan, sweep }))
      })
      for (const run of runs) await this.submit(project, run, lane)
      return sweep
    })
  }

  /** In the same folder, where the worker goes on from any checkpoint. */
  retry(project: OpenProject, id: string): Promise<void> {
    return this.turns.run(async () => {
      if (!('message' in project.stateOf(id)))
        throw new InputError(`${project.run(id).name} has not failed or been interrupted.`)
      await project.store.change((data) => delete project.run(id, data).failure)
      project.setState(id, { status: 'queued' })
      project.announce()
      await this.submit(project, project.run(id), 'queued')
    })
  }

  keep(project: OpenProject, id: string): Promise<void> {
    return project.change((data) => {
      const run = project.run(id, data)
      if (run.draft) Object.assign(run, { name: nextName(data, run.item), draft: false, deleted: undefined })
    })
  }

  stop(runs: readonly ActiveRun[]): void {
    const now = Date.now()
    this.queue.abort(runs.filter(({ stoppedAt = now }) => now - stoppedAt > PATIENCE_MILLISECONDS))
    this.queue.stop(runs)
    for (const run of runs) {
      run.stoppedAt ??= now
      const state = run.project.stateOf(run.id)
      if (state.status !== 'running') continue
      run.project.setState(run.id, { ...state, stopping: true })
      run.project.announce()
    }
  }

  /** Stops runs and waits for them, so that each keeps its best labeling if it can. */
  async finish(runs: readonly ActiveRun[]): Promise<void> {
    const ended = Promise.all(runs.map((run) => run.ended))
    this.stop(runs)
    await Promise.race([ended, sleep(PATIENCE_MILLISECONDS, undefined, { ref: false })])
    this.queue.abort(runs)
    await ended
  }

  async close(): Promise<void> {
    await this.turns.run(() => (this.closed = true))
    await this.finish([...this.active])
    this.queue.close()
  }

  private async submit(project: OpenProject, run: StoredRun, lane: Ticket['lane']): Promise<void> {
    try {
      if (this.closed) return await this.record(project, run)
      // Only a damaged run has a result here for `force` to replace.
      const job = { ...(await jobFor(project.store, run)), force: true }
      const active: ActiveRun = new ActiveRun(project, run.id, job, lane, this.listener, (failure) =>
        this.record(project, run, failure && project.store.shorten(failure), active),
      )
      this.active.add(active)
      this.queue.add(active)
    } catch (error) {
      await this.record(project, run, messageOf(error))
    }
  }

  /** The disk has the last word: a worker may have died just after it wrote its result. It never throws. */
  private async record(project: OpenProject, run: StoredRun, failure?: string, active?: ActiveRun): Promise<void> {
    const state = await readRunState(project.store, { ...run, failure })
    try {
      // If the disk cannot take this either, the run is found interrupted the next time.
      if (state.status === 'failed') await project.store.change((data) => (project.run(run.id, data).failure = failure))
      if (project.run(run.id).draft) await this.dropDrafts(project, run, state.status)
    } catch (error) {
      if (!failure) this.listener.emit('notice', messageOf(error))
    }
    project.setState(run.id, state)
    if (active && this.active.delete(active)) this.endedSinceIdle = this.active.size > 0 ? this.endedSinceIdle + 1 : 0
    project.announce()
  }

  /**
   * A draft that finished replaces those before it, and one that was overtaken goes itself. They are hidden now, and
   * removed the next time, when neither the window nor a run that starts from them is reading them.
   */
  private async dropDrafts(project: OpenProject, ended: StoredRun, status: string): Promise<void> {
    const drafts = project.store.data.runs.filter((run) => run.draft && run.item === ended.item)
    const place = drafts.findIndex(({ id }) => id === ended.id)
    const overtaken = place < drafts.length - 1 ? [ended] : []
    const replaced = status === 'finished' ? drafts.slice(0, place) : overtaken
    const busy = this.activeIn(project).flatMap(({ id }) => [id, project.run(id).startedFrom])
    const spent = replaced.filter(({ id, deleted }) => deleted && !busy.includes(id))
    if (replaced.length === 0) return
    await project.store.change((data) => {
      for (const run of data.runs) if (run.draft && replaced.some(({ id }) => id === run.id)) run.deleted = true
    })
    if (spent.length > 0) await project.store.removeRuns(spent)
  }
}

function isRival(earlier: StoredRun, draft: StoredRun): boolean {
  return earlier.draft && earlier.item === draft.item
}

function enter(project: OpenProject, data: StoredProject, plan: Plan): StoredRun {
  const name = plan.draft ? 'Draft' : nextName(data, plan.item)
  const run = { id: project.store.nextRunId(data), name, createdAt: new Date().toISOString(), ...plan }
  data.runs.push(run)
  return run
}

function nextName({ runs }: StoredProject, item: string): string {
  const kept = runs.filter((run) => run.item === item && !run.draft)
  const numbers = kept.map(({ name }) => Number(/^Run (\d{1,9})$/.exec(name)?.[1] ?? 0))
  return `Run ${Math.max(kept.length, ...numbers) + 1}`
}
