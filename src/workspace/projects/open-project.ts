import { InputError } from '../../engine/errors'
import type { Project, RunState, Scoring } from '../api'
import type { Listener } from '../client/connect'
import { readRunState } from '../runs/run-state'
import type { StoredItem, StoredProject, StoredRun } from './project-file'
import { ProjectStore } from './store'

const QUEUED: RunState = { status: 'queued' }

/** A project as the window sees it: what is stored, and what is known of its runs. */
export class OpenProject {
  private readonly states = new Map<string, RunState>()
  /** By `scoreKey`, so that a new truth makes the old scores vanish. */
  readonly scores = new Map<string, Scoring>()

  private constructor(
    readonly id: string,
    readonly store: ProjectStore,
    private readonly listener: Listener,
  ) {}

  static async open(id: string, folder: string, listener: Listener): Promise<OpenProject> {
    const project = new OpenProject(id, await ProjectStore.open(folder), listener)
    for (const run of project.store.data.runs) project.states.set(run.id, await readRunState(project.store, run))
    return project
  }

  get items(): StoredItem[] {
    return this.store.data.items.filter(({ deleted }) => !deleted)
  }

  get runs(): StoredRun[] {
    const items = new Set(this.items.map(({ id }) => id))
    return this.store.data.runs.filter(({ deleted, item }) => !deleted && items.has(item))
  }

  item(id: string, project = this.store.data): StoredItem {
    return find(project.items, id, 'item')
  }

  /** Also one that was just deleted, which the window may still be drawing. */
  run(id: string, project = this.store.data): StoredRun {
    return find(project.runs, id, 'run')
  }

  stateOf(run: string): RunState {
    return this.states.get(run) ?? QUEUED
  }

  setState(run: string, state: RunState): void {
    this.states.set(run, state)
  }

  scoreKey({ id, item }: StoredRun): string {
    const { files, truthScale } = this.item(item)
    return [id, files.truth?.id, files.mask?.id, truthScale].join()
  }

  async change<Result>(edit: (project: StoredProject) => Result): Promise<Result> {
    const result = await this.store.change(edit)
    this.announce()
    return result
  }

  changeItem(id: string, edit: (item: StoredItem) => unknown): Promise<void> {
    return this.change((project) => void edit(this.item(id, project)))
  }

  changeRuns(ids: readonly string[], edit: (run: StoredRun) => unknown): Promise<void> {
    return this.change((project) => ids.forEach((id) => edit(this.run(id, project))))
  }

  announce(): void {
    this.listener.emit('project', this.snapshot())
  }

  snapshot(): Project {
    const { folder, readOnly, view, data } = this.store
    const runs = this.runs.map((run) => ({
      ...run,
      state: this.stateOf(run.id),
      ...this.scores.get(this.scoreKey(run)),
    }))
    const sweeps = data.sweeps.filter(({ id }) => runs.some(({ sweep }) => sweep === id))
    return { id: this.id, name: data.name, folder, readOnly, items: this.items, runs, sweeps, view }
  }
}

function find<Entry extends { id: string }>(entries: Entry[], id: string, noun: string): Entry {
  const found = entries.find((entry) => entry.id === id)
  if (!found) throw new InputError(`The project has no such ${noun}.`)
  return found
}
