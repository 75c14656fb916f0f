import { lstat } from 'node:fs/promises'
import { isAbsolute, join, relative, sep } from 'node:path'
import { InputError } from '../../engine/errors'
import { listFolder } from '../../formats/list-folder'
import { unlessMissing } from './disk'

/**
 * Joins a path that must stay under `root`. A project may have come from anyone, so no step may be a symbolic link,
 * wherever it leads. The path need not exist yet.
 */
export async function inside(root: string, ...parts: string[]): Promise<string> {
  const path = join(root, ...parts)
  const route = relative(root, path)
  const steps = route.split(sep)
  if (steps[0] === '..' || isAbsolute(route)) throw new InputError(`${join(...parts)} lies outside the project.`)
  for (let depth = 1; depth <= steps.length; depth++) {
    const step = join(...steps.slice(0, depth))
    const stats = await unlessMissing(lstat(join(root, step)))
    if (!stats) break
    if (!stats.isFile() && !stats.isDirectory()) throw notPlain(step)
  }
  return path
}

/** As `inside`, for a folder that a worker will use by itself: all that it holds is checked too. */
export async function folderInside(root: string, ...parts: string[]): Promise<string> {
  const folder = await inside(root, ...parts)
  for (const { name, kind } of (await unlessMissing(listFolder(folder))) ?? []) {
    if (kind === 'folder') await folderInside(root, ...parts, name)
    else if (kind !== 'file') throw notPlain(join(...parts, name))
  }
  return folder
}

function notPlain(path: string): InputError {
  return new InputError(`${path} is a link or a device, and a project may hold only plain files.`)
}
