import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import * as z from 'zod'
import { writeJson } from '../workspace/projects/disk'

const folder = z.string().optional()
const schema = z.object({ projects: folder, sources: folder, exports: folder })

type Purpose = keyof z.infer<typeof schema>

/**
 * Where each dialog was last used. Since Electron 43 the system no longer remembers it, and opens Downloads. It is a
 * convenience, so a file that cannot be read or written stops nothing.
 */
export class LastFolders {
  constructor(private readonly file: string) {}

  /** If the folder has gone, the nearest one above it. */
  async recall(purpose: Purpose): Promise<string | undefined> {
    let path = (await this.read())[purpose]
    while (path && !existsSync(path)) path = dirname(path) === path ? undefined : dirname(path)
    return path
  }

  /** Notes the folder that holds `chosen`, unless the dialog was cancelled. */
  async remember(purpose: Purpose, chosen: string | undefined): Promise<void> {
    if (!chosen) return
    await writeJson(this.file, { ...(await this.read()), [purpose]: dirname(chosen) }).catch(() => undefined)
  }

  private read(): Promise<z.infer<typeof schema>> {
    return readFile(this.file, 'utf8')
      .then((text) => schema.parse(JSON.parse(text)))
      .catch(() => ({}))
  }
}
