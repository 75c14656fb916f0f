// A path that climbs out of a run folder means the same from everywhere only if it is taken between real folders.
import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'

/** Absolute, and free of links as far as the folder exists. */
export function realFolder(path: string): string {
  const full = resolve(path)
  if (existsSync(full)) return realpathSync(full)
  return dirname(full) === full ? full : realFile(full)
}

/** The file itself may be a link: its name can say what it holds. */
export function realFile(path: string): string {
  return join(realFolder(dirname(path)), basename(path))
}
