import { stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { readBytes } from '../../formats/files'
import { listFolder } from '../../formats/list-folder'
import { InputError } from '../../engine/errors'
import type { Source } from '../api'
import { stemOf } from '../../formats/datasets/stem'
import { freeName } from '../projects/folders'
import type { NamedBytes } from '../projects/store'

const MOST_FILES = 10_000
const LITTER = /^(\.[^.].*|__MACOSX|thumbs\.db|desktop\.ini)$/i

export interface Incoming {
  /** Whether it only happened to lie in a folder that was given. */
  readonly incidental: boolean
  read(): Promise<NamedBytes>
}

/** Turns what the window sends into files. It reads a path only if the user has dropped, chosen or opened it. */
export class Sources {
  private readonly granted = new Set<string>()

  grant(path: string): Source {
    this.granted.add(path)
    return { path }
  }

  /** By their paths within the drop. Nothing is read yet, since much of a data set's folder will not be needed. */
  async collect(sources: readonly Source[]): Promise<Map<string, Incoming>> {
    const files = new Map<string, Incoming>()

    function add(path: string, incidental: boolean, read: () => Promise<Uint8Array>): void {
      if (
        incidental &&
        path
          .split('/')
          .slice(1)
          .some((step) => LITTER.test(step))
      )
        return
      if (files.size >= MOST_FILES) throw new InputError(`There are over ${MOST_FILES} files. Add fewer at a time.`)
      const extension = path.slice(stemOf(path).length)
      const key = freeName(stemOf(path), (stem) => files.has(stem + extension)) + extension
      files.set(key, { incidental, read: async () => ({ name: path.split('/').at(-1)!, bytes: await read() }) })
    }

    // Links to files are followed, as data sets use them. Links to folders could go round for ever.
    async function addFolder(folder: string, path: string): Promise<void> {
      for (const entry of await listFolder(folder)) {
        const [child, childPath] = [join(folder, entry.name), `${path}/${entry.name}`]
        if (entry.kind === 'folder' && !LITTER.test(entry.name)) await addFolder(child, childPath)
        else if ((await stat(child).catch(() => undefined))?.isFile()) add(childPath, true, () => readBytes(child))
      }
    }

    for (const source of sources) {
      if ('bytes' in source) {
        const path = source.name.replaceAll('\\', '/').replace(/^\/+/, '')
        add(path, path.includes('/'), async () => source.bytes)
        continue
      }
      const { path } = source
      if (!this.granted.has(path)) throw new InputError('Only files that were dropped or chosen can be read.')
      const parent = `${basename(dirname(path))}/${basename(path)}`
      if ((await stat(path)).isDirectory()) await addFolder(path, parent)
      else add(parent, false, () => readBytes(path))
    }
    return files
  }

  async readOne(source: Source): Promise<NamedBytes> {
    const files = [...(await this.collect([source])).values()]
    if (files.length !== 1) throw new InputError('One file is needed here, not a folder.')
    return files[0].read()
  }
}
