import { mkdir, readFile, stat } from 'node:fs/promises'
import writeFileAtomic from 'write-file-atomic'
import { InputError, namingFile } from './errors'
import { LIMITS } from './limits'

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
  const cause = denied ? 'the folder is read-only or permission is denied' : CAUSES[code]
  return cause ? new InputError(`cannot ${action} ${path}: ${cause}`, { cause: error }) : error
}

export async function readBytes(path: string, limit: number = LIMITS.fileBytes): Promise<Buffer> {
  try {
    const stats = await stat(path)
    if (stats.isCharacterDevice() || stats.isBlockDevice())
      throw new InputError(`cannot read ${path}: it is a device, not a file`)
    if (stats.size > limit)
      throw new InputError(
        `${path}: the file has ${Math.ceil(stats.size / 1e6)} MB, over the limit of ${limit / 1e6} MB`,
      )
    return await readFile(path)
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

/** Whatever happens meanwhile, the file holds either what it held before or all of `data`. */
export async function writeAtomic(path: string, data: Uint8Array | string): Promise<void> {
  try {
    await writeFileAtomic(
      path,
      typeof data === 'string' ? data : Buffer.from(data.buffer, data.byteOffset, data.length),
    )
  } catch (error) {
    throw explainFileError(error, 'write', path)
  }
}

/** Makes a folder and its parents, unless they exist. */
export async function makeFolder(path: string): Promise<void> {
  try {
    await mkdir(path, { recursive: true })
  } catch (error) {
    throw explainFileError(error, 'write', path)
  }
}
