// `promises` loads on first use, and a small run has none for it.
import { promises as disk, readFileSync, statSync, type Stats } from 'node:fs'
import { InputError, namingFile } from './errors'
import { LIMITS } from './limits'
import { isHeld, move, tidy } from './moves'

/** A smaller file is read sooner than another thread could be asked to. */
const READ_AT_ONCE_BYTES = 2_000_000

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is too large for this disk',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its symbolic links form a loop',
  EBUSY: 'another program is using it',
  EIO: 'the disk reported an error',
}

/** Turns a file system error that a user can mend into an `InputError`. Any other is returned as it is. */
export function explainFileError(error: unknown, action: 'read' | 'write', path: string): unknown {
  const code = (error as NodeJS.ErrnoException | undefined)?.code ?? ''
  const denied = action === 'write' && (code === 'EACCES' || code === 'EPERM')
  const usual = denied ? 'the folder is read-only or permission is denied' : CAUSES[code]
  const cause = isHeld(error) ? 'another program is using it, or permission is denied' : usual
  return cause ? new InputError(`cannot ${action} ${path}: ${cause}`, { cause: error }) : error
}

/** Refuses a device, and a file over the limit. */
export function checkFile(path: string, limit: number = LIMITS.fileBytes): Stats {
  if (!path) throw new InputError('the name of an input file is empty')
  const stats = statSync(path)
  if (stats.isCharacterDevice() || stats.isBlockDevice())
    throw new InputError(`cannot read ${path}: it is a device, not a file`)
  if (stats.size > limit)
    throw new InputError(`${path}: the file has ${Math.ceil(stats.size / 1e6)} MB, over the limit of ${limit / 1e6} MB`)
  return stats
}

export async function readBytes(path: string, limit?: number): Promise<Buffer> {
  try {
    const stats = checkFile(path, limit)
    return stats.isFile() && stats.size <= READ_AT_ONCE_BYTES ? readFileSync(path) : await disk.readFile(path)
  } catch (error) {
    throw explainFileError(error, 'read', path)
  }
}

/** Reads a file and parses it. Every refusal names the file. */
export async function parseFile<T>(path: string, parse: (bytes: Buffer) => T | Promise<T>, limit?: number): Promise<T> {
  const bytes = await readBytes(path, limit)
  return namingFile(path, () => {
    if (bytes.length === 0) throw new InputError('the file is empty')
    return parse(bytes)
  })
}

/** The write-file-atomic package is not used: it takes a short write, as on a nearly full disk, for success. */
async function replaceFile(path: string, data: Uint8Array | string, mode?: number): Promise<void> {
  const draft = `${path}.${Math.floor(Math.random() * 1e12)}`
  const file = await disk.open(draft, 'wx', mode)
  try {
    try {
      await file.writeFile(data)
      await file.sync()
    } finally {
      await file.close()
    }
    await move(draft, path)
  } catch (error) {
    await tidy(draft)
    throw error
  }
}

/** Whatever happens meanwhile, the file holds either what it held before or all of `data`. */
export async function writeAtomic(path: string, data: Uint8Array | string): Promise<void> {
  try {
    const old = await disk.stat(path).catch(() => undefined)
    if (!old) await replaceFile(path, data)
    else if (old.isFile()) await replaceFile(await disk.realpath(path), data, old.mode)
    // A pipe or a device, such as /dev/stdout, is written to and not replaced.
    else await disk.writeFile(path, data)
  } catch (error) {
    throw explainFileError(error, 'write', path)
  }
}

/** Makes a folder and its parents, unless they exist. */
export async function makeFolder(path: string): Promise<void> {
  try {
    await disk.mkdir(path, { recursive: true })
  } catch (error) {
    throw explainFileError(error, 'write', path)
  }
}
