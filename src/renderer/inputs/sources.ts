import type { Source } from '../../workspace/api'
import { api, connection } from '../connection'
import { useEnvironment } from '../state/environment'

/** A browser must read all that is dropped into memory and send it in one message. */
const MOST_BYTES = 1e9

interface Named {
  readonly name: string
  readonly file: File
}

async function read(files: readonly Named[]): Promise<Source[]> {
  if (files.reduce((bytes, { file }) => bytes + file.size, 0) > MOST_BYTES)
    throw new Error(`A browser can add ${MOST_BYTES / 1e9} GB at a time. Add fewer files, or use the desktop app.`)
  return Promise.all(files.map(async ({ name, file }) => ({ name, bytes: new Uint8Array(await file.arrayBuffer()) })))
}

async function filesUnder(entry: FileSystemEntry): Promise<Named[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle))
    return [{ name: entry.fullPath.slice(1), file }]
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader()
  const found: Named[] = []
  // A reader gives a folder's entries a hundred or so at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle))
    if (!batch.length) return found
    for (const child of batch) if (!child.name.startsWith('.')) found.push(...(await filesUnder(child)))
  }
}

/** The files and folders of a drop or a paste. Call it within the event: after that the browser withdraws them. */
export async function sourcesOf(transfer: DataTransfer): Promise<Source[]> {
  const paths: Source[] = []
  const unread: (Named[] | Promise<Named[]>)[] = []
  for (const item of transfer.items) {
    const [file, entry] = [item.getAsFile(), item.webkitGetAsEntry()]
    const path = file && connection.pathOf(file)
    if (path) paths.push({ path })
    else if (entry?.isDirectory) unread.push(filesUnder(entry))
    else if (file) unread.push([{ name: file.name, file }])
  }
  return [...paths, ...(await read((await Promise.all(unread)).flat()))]
}

/** Asks with the system's dialog. Empty when it was cancelled. */
export async function chooseSources(kind: 'files' | 'folder'): Promise<Source[]> {
  if (useEnvironment().desktop) return api.chooseSources(kind)
  const input = document.createElement('input')
  Object.assign(input, { type: 'file', multiple: true, webkitdirectory: kind === 'folder' })
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve
    input.click()
  })
  return read(Array.from(input.files ?? [], (file) => ({ name: file.webkitRelativePath || file.name, file })))
}
