import { createHash } from 'node:crypto'
import { stat } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { InputError } from '../../engine/errors'
import { move, removeEmptyFolder } from '../../formats/moves'
import type { ProjectEntry } from '../api'
import type { Listener } from '../client/connect'
import type { Host } from '../host'
import { Serial } from '../serial'
import type { Restore } from '../undo'
import type { AppState } from './app-state'
import { inside } from './confine'
import { fileNameFor, messageOf } from './disk'
import { createProjectFolder, freeFolder, freeName, isProjectFolder, projectFoldersIn, setAside } from './folders'
import { OpenProject } from './open-project'
import { emptyProject, PROJECT_FILE, readProjectFile } from './project-file'

const MOST_RECENT = 50

/** The projects that the window may name. It knows them by id alone, and so can never name a folder. */
export class Catalog {
  private readonly folders = new Map<string, string>()
  private readonly opened = new Map<string, OpenProject>()
  private readonly deleted = new Set<string>()
  private readonly turns = new Serial()

  constructor(
    private readonly host: Host,
    private readonly state: AppState,
    private readonly listener: Listener,
    private readonly isBusy: (project: OpenProject) => boolean,
  ) {}

  async list(): Promise<ProjectEntry[]> {
    const recent = await this.recent()
    const others = (await projectFoldersIn(this.host.projectsFolder)).filter((folder) => !recent.includes(folder))
    const entries = (folders: string[]): Promise<ProjectEntry[]> => Promise.all(folders.map((one) => this.entry(one)))
    const unopened = (await entries(others)).sort((a, b) => b.modifiedAt.localeCompare(a.modifiedAt))
    return [...(await entries(recent)), ...unopened]
  }

  async last(): Promise<string | undefined> {
    const [folder] = await this.recent()
    return folder && this.idOf(folder)
  }

  /** For a folder that the user chose. */
  idOf(folder: string): string {
    for (const [id, known] of this.folders) if (known === folder) return id
    const hash = createHash('sha256').update(folder).digest('hex').slice(0, 12)
    const id = freeName(hash, (candidate) => this.folders.has(candidate))
    this.folders.set(id, folder)
    return id
  }

  async get(id: string): Promise<OpenProject> {
    return this.opened.get(id) ?? this.turns.run(() => this.load(id))
  }

  /** If it is open already. */
  peek(id: string): OpenProject | undefined {
    return this.opened.get(id)
  }

  /** As `get`, but it becomes the most recent, and one that could not be changed before is read afresh. */
  open(id: string): Promise<OpenProject> {
    return this.turns.run(async () => {
      const known = this.opened.get(id)
      if (known && !this.isBusy(known) && !(await known.store.isWritable())) await this.forget(known)
      const project = await this.load(id)
      await this.remember(project.store.folder)
      return project
    })
  }

  /** Returns the new project's id. */
  async create(name: string, original?: OpenProject): Promise<string> {
    const folder = await this.turns.run(async () => {
      const taken = new Set((await this.list()).map((entry) => entry.name))
      const free = freeName(name.slice(0, 200).trim(), (candidate) => taken.has(candidate))
      const data = original ? { ...original.store.data, name: free } : emptyProject(free)
      return createProjectFolder(this.host.projectsFolder, data, original?.store.folder)
    })
    return this.idOf(folder)
  }

  /** The folder follows the name where that is safe: in the projects folder, and with no run writing to it. */
  rename(project: OpenProject, name: string): Promise<void> {
    return this.turns.run(async () => {
      const { store } = project
      await store.change((data) => (data.name = name))
      const { projectsFolder } = this.host
      const follows = dirname(store.folder) === projectsFolder && basename(store.folder) !== fileNameFor(name)
      if (follows && !this.isBusy(project)) await store.move(freeFolder(projectsFolder, name)).catch(() => undefined)
      this.folders.set(project.id, store.folder)
      project.announce()
      await this.remember(store.folder)
    })
  }

  /** Its runs must have ended. One that cannot be opened can be deleted too, unless it is in use. */
  delete(id: string): Promise<Restore> {
    return this.turns.run(async () => {
      const project = await this.load(id).catch(() => undefined)
      if (project?.store.readOnly) throw new InputError(project.store.readOnly)
      if (project) await this.forget(project)
      const aside = await setAside(await this.folderOf(id))
      this.deleted.add(aside)
      // A new project may take its folder, and must not take its id with it.
      this.folders.set(id, aside)
      this.listener.emit('projects', null)
      return () => this.turns.run(() => this.restore(id, aside))
    })
  }

  close(): Promise<void> {
    return this.turns.run(async () => {
      for (const project of [...this.opened.values()]) await this.forget(project)
      for (const aside of this.deleted)
        await this.host.desktop
          ?.moveToTrash(aside)
          .then(() => removeEmptyFolder(dirname(aside)))
          .catch(() => undefined)
    })
  }

  private async restore(id: string, aside: string): Promise<void> {
    const folder = freeFolder(dirname(dirname(aside)), basename(aside))
    await move(aside, folder)
    await removeEmptyFolder(dirname(aside)).catch(() => undefined)
    this.deleted.delete(aside)
    this.folders.set(id, folder)
    await this.remember(folder)
  }

  private async load(id: string): Promise<OpenProject> {
    const project = this.opened.get(id) ?? (await OpenProject.open(id, await this.folderOf(id), this.listener))
    this.opened.set(id, project)
    return project
  }

  private async forget(project: OpenProject): Promise<void> {
    this.opened.delete(project.id)
    await project.store.close()
  }

  private async folderOf(id: string): Promise<string> {
    if (!this.folders.has(id)) await this.list()
    const folder = this.folders.get(id)
    if (!folder || this.deleted.has(folder)) throw new InputError('There is no such project.')
    if (!isProjectFolder(folder)) throw new InputError(`${folder} is not a project: it has no ${PROJECT_FILE}.`)
    return this.host.desktop ? folder : inside(this.host.projectsFolder, basename(folder))
  }

  private async recent(): Promise<string[]> {
    const { projectsFolder, desktop } = this.host
    const folders = [...new Set(this.state.value.recent.map((path) => resolve(projectsFolder, path)))]
    const own = await projectFoldersIn(projectsFolder)
    return folders.filter((folder) => (desktop ? isProjectFolder(folder) : own.includes(folder)))
  }

  private async remember(folder: string): Promise<void> {
    const entry = dirname(folder) === this.host.projectsFolder ? basename(folder) : folder
    await this.state.update({ recent: [...new Set([entry, ...this.state.value.recent])].slice(0, MOST_RECENT) })
    this.listener.emit('projects', null)
  }

  private async entry(folder: string): Promise<ProjectEntry> {
    const known = { id: this.idOf(folder), folder, name: basename(folder), modifiedAt: new Date(0).toISOString() }
    try {
      const { name, items } = await readProjectFile(folder)
      const { mtime } = await stat(join(folder, PROJECT_FILE))
      return { ...known, name, items: items.filter(({ deleted }) => !deleted).length, modifiedAt: mtime.toISOString() }
    } catch (error) {
      return { ...known, items: 0, problem: messageOf(error).replace(`${join(folder, PROJECT_FILE)}: `, '') }
    }
  }
}
