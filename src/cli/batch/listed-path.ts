import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { resolve, sep } from 'node:path'

const ON_WINDOWS_DRIVE = /^([a-z]:[\\/]|\\\\)/i

/** Explorer's "Copy as path" adds quotes. */
const unquoted = (cell: string): string => cell.replace(/^"(.+)"$/, '$1')

/**
 * The file that a cell names, from the list's folder. A name that exists as it is written is never changed. Otherwise
 * the list may be from another system: with backslashes, a `~`, or accents as macOS stores them.
 */
export function listedPath(cell: string, folder: string): string {
  const portable = unquoted(cell)
    .replaceAll('\\', '/')
    .replace(/^~(?=\/)/, () => homedir())
  const spellings = [cell, portable, portable.normalize('NFC'), portable.normalize('NFD')]
  return spellings.map((path) => resolve(folder, path)).find(existsSync) ?? resolve(folder, portable)
}

/** Why a cell cannot name a file on this system, if that is so. */
export function foreignPathFault(cell: string, folder: string): string | undefined {
  if (sep === '\\' || !ON_WINDOWS_DRIVE.test(unquoted(cell)) || existsSync(listedPath(cell, folder))) return undefined
  return `${cell} is a path on a Windows drive; write it from the list's folder, such as scene/left.png`
}
