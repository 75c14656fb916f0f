import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { join, sep } from 'node:path'
import { makeFolder, writeAtomic } from '../../formats/files'
import { move, remove } from '../../formats/moves'
import { parseJson } from '../../formats/text/json'
import { parseTextFile } from '../../formats/text/text'
import { InputError } from '../../engine/errors'
import type { InputFile, InputFiles, Json, Role } from '../api'
import { Serial } from '../serial'
import { folderInside, inside } from './confine'
import { fileNameFor, messageOf, writeJson } from './disk'
import { Lock } from './lock'
import { readProjectFile, writeProjectFile, type StoredProject, type StoredRun } from './project-file'

const [INPUTS, RUNS, VIEW_FILE] = ['inputs', 'runs', 'view.json']
const IN_USE = 'The project is open in another TMCM Workbench, and can only be looked at until that is closed.'
const LOST = 'The project was moved, or taken over by another TMCM Workbench. Open it again.'

export type Paths = Partial<Record<Role, string>>

export interface NamedBytes {
  readonly name: string
  readonly bytes: Uint8Array
}

/** One project's folder. Memory changes only after the disk has, so a write that fails changes nothing. */
export class ProjectStore {
  /** Why nothing can be written. */
  readOnly?: string
  view: Json = null
  private lock?: Lock
  private readonly writes = new Serial()
  /** Only these are ever cleared away, so a file that someone else put in the folder is safe. */
  private readonly ownInputs = new Set<string>()

  private constructor(
    public folder: string,
    public data: StoredProject,
  ) {}

  static async open(folder: string): Promise<ProjectStore> {
    // Read before the lock is taken, so that a project which is refused stays untouched.
    const store = new ProjectStore(folder, await readProjectFile(folder))
    await store.takeLock()
    store.data = await readProjectFile(folder)
    for (const id of inputsOf(store.data)) store.ownInputs.add(id)
    store.view = await inside(folder, VIEW_FILE)
      .then((path) => parseTextFile(path, (text) => parseJson(text) as Json))
      .catch(() => null)
    return store
  }

  async isWritable(): Promise<boolean> {
    return (await this.lock?.isHeld()) ?? false
  }

  async checkWritable(): Promise<void> {
    if (!(await this.isWritable())) throw new InputError(this.readOnly ?? LOST)
  }

  change<Result>(edit: (project: StoredProject) => Result): Promise<Result> {
    return this.write(async () => {
      const edited = structuredClone(this.data)
      const result = edit(edited)
      await writeProjectFile(this.folder, edited)
      this.data = edited
      return result
    })
  }

  /** In a file of its own, since it changes all the time and its loss would cost little. */
  async saveView(view: Json): Promise<void> {
    this.view = view
    if (!this.readOnly) await this.write(async () => writeJson(await inside(this.folder, VIEW_FILE), view))
  }

  /** Keeps a copy under its own name, in a folder named by its hash, with any files that it refers to. */
  addInput(...files: [NamedBytes, ...NamedBytes[]]): Promise<InputFile> {
    const hash = createHash('sha256')
    for (const { name, bytes } of files) hash.update(`${name}/`).update(bytes)
    const id = hash.digest('hex').slice(0, 16)
    return this.write(async () => {
      const folder = await folderInside(this.folder, INPUTS, id)
      this.ownInputs.add(id)
      await makeFolder(folder)
      for (const { name, bytes } of files) await writeAtomic(join(folder, fileNameFor(name)), bytes)
      return { id, name: fileNameFor(files[0].name) }
    })
  }

  async pathOf({ id, name }: InputFile): Promise<string> {
    return join(await folderInside(this.folder, INPUTS, id), name)
  }

  async pathsOf(files: InputFiles): Promise<Paths> {
    const entries = Object.entries(files).map(async ([role, file]) => [role, await this.pathOf(file)])
    return Object.fromEntries(await Promise.all(entries))
  }

  /** Messages name the project's copies of its inputs, whose folders mean nothing to the user. */
  shorten(message: string): string {
    const [first, ...rest] = message.split(join(this.folder, INPUTS, sep))
    return first + rest.map((part) => part.slice(part.indexOf(sep) + 1)).join('')
  }

  runFolder(run: string): Promise<string> {
    return folderInside(this.folder, RUNS, run)
  }

  /** For use in `change`. A folder that is there already is never used, whoever made it. */
  nextRunId(project: StoredProject): string {
    for (;;) {
      const id = String(++project.lastRun).padStart(4, '0')
      if (!existsSync(join(this.folder, RUNS, id))) return id
    }
  }

  /** Removes runs for good. Their folders go first, so that a kill leaves no folder without a record. */
  async removeRuns(runs: readonly StoredRun[]): Promise<void> {
    for (const { id } of runs) await this.write(async () => remove(join(await inside(this.folder, RUNS), id)))
    await this.change((project) => {
      project.runs = project.runs.filter((run) => !runs.some(({ id }) => id === run.id))
      project.sweeps = project.sweeps.filter(({ id }) => project.runs.some(({ sweep }) => sweep === id))
    })
  }

  /** No run may be using the folder. */
  move(folder: string): Promise<void> {
    return this.write(async () => {
      await this.lock?.release()
      try {
        await move(this.folder, folder)
        this.folder = folder
      } finally {
        await this.takeLock()
      }
    })
  }

  /** Ends the chance to undo, and lets go of the folder. What cannot be cleared away now is left for the next time. */
  async close(): Promise<void> {
    await this.clearDeleted().catch(() => undefined)
    await this.writes.run(() => this.lock?.release())
    this.lock = undefined
  }

  private async clearDeleted(): Promise<void> {
    const items = new Set(this.data.items.filter(({ deleted }) => deleted).map(({ id }) => id))
    const runs = this.data.runs.filter(({ deleted, item }) => deleted || items.has(item))
    if (runs.length > 0) await this.removeRuns(runs)
    if (items.size > 0)
      await this.change((project) => (project.items = project.items.filter(({ id }) => !items.has(id))))
    await this.write(async () => {
      const used = inputsOf(this.data)
      for (const id of this.ownInputs) if (!used.has(id)) await remove(await inside(this.folder, INPUTS, id))
    })
  }

  private async takeLock(): Promise<void> {
    try {
      this.lock = await Lock.take(this.folder)
      this.readOnly = this.lock ? undefined : IN_USE
    } catch (error) {
      this.lock = undefined
      this.readOnly = `The project cannot be changed. ${messageOf(error)}`
    }
  }

  private write<Result>(task: () => Promise<Result>): Promise<Result> {
    return this.writes.run(async () => {
      await this.checkWritable()
      return task()
    })
  }
}

function inputsOf({ items, runs }: StoredProject): Set<string> {
  return new Set([...items, ...runs].flatMap(({ files }) => Object.values(files).map(({ id }) => id)))
}
