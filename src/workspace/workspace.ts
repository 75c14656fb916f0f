import { basename, dirname } from 'node:path'
import type { Api, Events, Project } from './api'
import type { Listener } from './client/connect'
import { correctionCalls } from './handlers/corrections'
import { exportCalls } from './handlers/exports'
import { itemCalls } from './handlers/items'
import type { Parts } from './handlers/parts'
import { projectCalls } from './handlers/projects'
import { runCalls } from './handlers/runs'
import { viewCalls } from './handlers/views'
import type { Host } from './host'
import { Sources } from './importing/sources'
import { Inspector } from './inspector/client'
import { AppState } from './projects/app-state'
import { Catalog } from './projects/catalog'
import { clearOldFolders, isProjectFolder } from './projects/folders'
import { PROJECT_FILE } from './projects/project-file'
import { RunQueue } from './runs/queue'
import { Runner, type Activity } from './runs/runner'
import { Scorer } from './runs/scorer'
import { Serial } from './serial'
import { Undo } from './undo'

/** Everything behind the window, the same under Electron and `tmcm serve`. */
export class Workspace {
  /** It trusts its arguments. A page reaches it through `openEndpoint`, which checks them. */
  readonly api: Api
  private readonly parts: Parts
  private readonly scorer: Scorer
  private readonly listeners = new Set<Listener>()

  private constructor(host: Host, state: AppState) {
    const listener: Listener = { emit: (name, payload) => this.emit(name, payload) }
    const queue = new RunQueue(host.spawn)
    const runner = new Runner(queue, listener)
    const catalog = new Catalog(host, state, listener, (project) => runner.activeIn(project).length > 0)
    const [reader, modeller] = [new Inspector(host.spawn), new Inspector(host.spawn)]
    const [sources, undo, edits] = [new Sources(), new Undo(), new Serial()]
    const parts = { host, state, catalog, queue, runner, reader, modeller, sources, undo, edits }
    this.parts = parts
    this.scorer = new Scorer(reader)
    this.api = {
      ...projectCalls(parts),
      ...itemCalls(parts),
      ...correctionCalls(parts),
      ...runCalls(parts),
      ...viewCalls(parts),
      ...exportCalls(parts),
    }
  }

  static async start(host: Host): Promise<Workspace> {
    const state = await AppState.read(host.stateFile)
    host.desktop?.applyPreferences(state.value.preferences)
    await clearOldFolders(host.projectsFolder).catch(() => undefined)
    return new Workspace(host, state)
  }

  /** Returns the function that ends the subscription. */
  subscribe(listener: Listener): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  activity(): Activity {
    return this.parts.runner.activity()
  }

  workerPids(): number[] {
    return this.parts.queue.busyPids()
  }

  /** Lets the page import a path that the user has dropped. */
  grant(path: string): void {
    this.parts.sources.grant(path)
  }

  /** For paths that the user opened with the app: a project, or else files to import. */
  admit(paths: readonly string[]): Events['open'] {
    const project = paths.map((path) => (basename(path) === PROJECT_FILE ? dirname(path) : path)).find(isProjectFolder)
    if (project) return { project: this.parts.catalog.idOf(project) }
    return { sources: paths.map((path) => this.parts.sources.grant(path)) }
  }

  /** Runs are stopped, and keep their best labeling so far. A mask or an import that is under way is saved. */
  async close(): Promise<void> {
    const { runner, reader, modeller, catalog, edits } = this.parts
    await Promise.all([runner.close(), edits.run(() => undefined)])
    reader.close()
    modeller.close()
    await catalog.close()
  }

  private emit<Name extends keyof Events>(name: Name, payload: Events[Name]): void {
    for (const listener of this.listeners) listener.emit(name, payload)
    const changed = name === 'project' && this.parts.catalog.peek((payload as Project).id)
    if (changed) void this.scorer.catchUp(changed)
  }
}
