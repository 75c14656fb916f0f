import { randomBytes } from 'node:crypto'
import { existsSync } from 'node:fs'
import { cp, lstat, mkdir, readdir } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { makeFolder } from '../../formats/files'
import { listFolder } from '../../formats/list-folder'
import { move, removeEmptyFolder, tidy } from '../../formats/moves'
import { fileNameFor, unlessMissing } from './disk'
import { LOCK_FOLDER } from './lock'
import { PROJECT_FILE, writeProjectFile, type StoredProject } from './project-file'

const KEPT_MILLISECONDS = 30 * 24 * 60 * 60 * 1000
const HIDDEN = /^\.(?:deleted|new)-(\d+)-[0-9a-f]+$/

export function isProjectFolder(folder: string): boolean {
  return existsSync(join(folder, PROJECT_FILE))
}

/** Links are left out. */
export async function projectFoldersIn(parent: string): Promise<string[]> {
  const entries = (await unlessMissing(listFolder(parent))) ?? []
  return entries
    .filter(({ name, kind }) => kind === 'folder' && !name.startsWith('.'))
    .map(({ name }) => join(parent, name))
    .filter(isProjectFolder)
}

/** "Name", or else "Name 2" and so on. */
export function freeName(name: string, isTaken: (candidate: string) => boolean): string {
  for (let count = 1; ; count++) {
    const candidate = count === 1 ? name : `${name.slice(0, 190)} ${count}`
    if (!isTaken(candidate)) return candidate
  }
}

export function freeFolder(parent: string, name: string): string {
  return join(
    parent,
    freeName(fileNameFor(name), (candidate) => existsSync(join(parent, candidate))),
  )
}

/** A project appears whole or not at all. With `original`, it starts as a copy of that folder's plain files. */
export async function createProjectFolder(parent: string, project: StoredProject, original?: string): Promise<string> {
  const draft = hiddenFolder(parent, 'new')
  try {
    await makeFolder(draft)
    if (original) await cp(original, draft, { recursive: true, filter: (path) => isCopied(original, path) })
    await writeProjectFile(draft, project)
    const folder = freeFolder(parent, project.name)
    await move(draft, folder)
    return folder
  } catch (error) {
    await tidy(draft)
    throw error
  }
}

async function isCopied(original: string, path: string): Promise<boolean> {
  if (path === original) return true
  const stats = await unlessMissing(lstat(path))
  return path !== join(original, LOCK_FOLDER) && stats !== undefined && (stats.isFile() || stats.isDirectory())
}

/** Moves a project into a hidden folder beside it, from where it can come back at once. Returns its new path. */
export async function setAside(folder: string): Promise<string> {
  const holder = hiddenFolder(dirname(folder), 'deleted')
  await mkdir(holder)
  const aside = join(holder, basename(folder))
  try {
    await move(folder, aside)
  } catch (error) {
    await removeEmptyFolder(holder).catch(() => undefined)
    throw error
  }
  return aside
}

/** Clears away the projects that were deleted, or left half made, a month ago. */
export async function clearOldFolders(parent: string): Promise<void> {
  for (const name of (await unlessMissing(readdir(parent))) ?? [])
    if (Date.now() - Number(HIDDEN.exec(name)?.[1]) > KEPT_MILLISECONDS) await tidy(join(parent, name))
}

function hiddenFolder(parent: string, state: 'new' | 'deleted'): string {
  return join(parent, `.${state}-${Date.now()}-${randomBytes(4).toString('hex')}`)
}
