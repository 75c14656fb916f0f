import { existsSync } from 'node:fs'
import { mkdtemp, readFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { makeFolder } from '../../formats/files'
import { tidy } from '../../formats/moves'
import type { ExportResult } from '../../jobs/exports/formats'
import type { Exported, ExportFormat } from '../api'
import type { Host } from '../host'
import { fileNameFor } from '../projects/disk'
import { freeName } from '../projects/folders'
import type { OpenProject } from '../projects/open-project'
import { Serial } from '../serial'

const EXPORTS_FOLDER_NAME = 'TMCM Exports'

/** Writes a file and any that it refers to. With `force` they may replace others. */
export type Write = (out: string, force: boolean) => Promise<ExportResult>

/** Where exports go: on the desktop to the disk, and in a browser back to the page. */
export class Destination {
  private readonly chosen = new Map<string, string>()
  private readonly turns = new Serial()

  constructor(private readonly host: Host) {}

  folderOf({ id, store }: OpenProject): string {
    return (
      this.chosen.get(id) ?? join(dirname(this.host.projectsFolder), EXPORTS_FOLDER_NAME, fileNameFor(store.data.name))
    )
  }

  choose(project: OpenProject, folder: string | undefined): void {
    if (folder) this.chosen.set(project.id, folder)
  }

  /** The dialog has asked before replacing a file. */
  async ask(stem: string, format: ExportFormat, write: Write): Promise<Exported | null> {
    const name = `${stem}.${format.extension}`
    if (!this.host.desktop) return download(name, write)
    const out = await this.host.desktop.chooseDestination(name, format)
    return out ? { name: basename(out), warnings: (await write(out, true)).warnings } : null
  }

  /** A name that is taken gets a number, since the folder may be the one that holds the originals. */
  addToFolder(project: OpenProject, stem: string, { extension }: ExportFormat, write: Write): Promise<Exported> {
    if (!this.host.desktop) return download(`${stem}.${extension}`, write)
    const folder = this.folderOf(project)
    return this.turns.run(async () => {
      await makeFolder(folder)
      const name = `${freeName(stem, (other) => existsSync(join(folder, `${other}.${extension}`)))}.${extension}`
      return { name, warnings: (await write(join(folder, name), false)).warnings }
    })
  }
}

/** By way of a scratch folder outside the project, which may be read-only. */
async function download(name: string, write: Write): Promise<Exported> {
  const scratch = await mkdtemp(join(tmpdir(), 'tmcm-export-'))
  try {
    const { files, warnings } = await write(join(scratch, name), true)
    const read = files.map(async (path) => ({ name: basename(path), bytes: await readFile(path) }))
    const [main, ...companions] = await Promise.all(read)
    return { ...main, companions, warnings }
  } finally {
    await tidy(scratch)
  }
}
