import { extname } from 'node:path'
import { writeAtomic } from '../../formats/files'
import { isHeld } from '../../formats/moves'

/** In letters of up to four bytes each, which leaves room for the suffix of a temporary file within 255. */
const LONGEST_NAME = 56

const CAUSES = new Map([
  ['ENOSPC', 'The disk is full'],
  ['EDQUOT', 'The disk quota is used up'],
  ['EROFS', 'The folder is read-only'],
  ['EACCES', 'Permission was denied'],
  ['EPERM', 'Permission was denied'],
  ['ENOENT', 'A file or folder is missing'],
  ['EBUSY', 'Another program is using the file'],
])

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}

/** One line that is fit to show, also for the system's own errors. */
export function messageOf(error: unknown): string {
  const cause = isHeld(error)
    ? 'Another program is using it, or permission was denied'
    : CAUSES.get(codeOf(error) ?? '')
  if (!cause) return error instanceof Error ? error.message : String(error)
  const { path } = error as NodeJS.ErrnoException
  return path ? `${cause}: ${path}` : `${cause}.`
}

export async function unlessMissing<Result>(attempt: Promise<Result>): Promise<Result | undefined> {
  try {
    return await attempt
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error
  }
}

/** The file holds either its old content or all of the new, whenever the process or the power fails. */
export function writeJson(path: string, value: unknown): Promise<void> {
  return writeAtomic(path, `${JSON.stringify(value, null, 2)}\n`)
}

/** A name that every system takes for one file or folder, and that is never hidden. A short extension is kept. */
export function fileNameFor(name: string): string {
  const plain = name.normalize('NFC').replace(/[\p{Cc}<>:"/\\|?*]/gu, '_')
  const extension = /^\.\w{1,5}$/.test(extname(plain)) ? extname(plain) : ''
  const letters = [...plain.slice(0, plain.length - extension.length)].slice(0, LONGEST_NAME)
  const stem = letters.join('').replace(/^[.\s]+|[.\s]+$/g, '') || 'Untitled'
  return (/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(stem) ? `_${stem}` : stem) + extension
}
