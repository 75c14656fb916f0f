import { promises as disk, type Dirent, type Stats } from 'node:fs'
import { join } from 'node:path'

export interface FolderEntry {
  readonly name: string
  /** Links are not followed: they are `other`, as devices are. */
  readonly kind: 'file' | 'folder' | 'other'
}

const kindOf = (entry: Dirent | Stats): FolderEntry['kind'] =>
  entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : 'other'

/**
 * The one way to list a folder with the kinds of its entries. On Windows a listing calls every reparse point a link,
 * and under OneDrive every file and folder is one. Only `lstat` tells them from real links.
 */
export async function listFolder(folder: string): Promise<FolderEntry[]> {
  const listed: FolderEntry[] = []
  for (const entry of await disk.readdir(folder, { withFileTypes: true })) {
    const { name } = entry
    try {
      listed.push({ name, kind: kindOf(entry.isSymbolicLink() ? await disk.lstat(join(folder, name)) : entry) })
    } catch (error) {
      // What has gone since the listing is left out.
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error
    }
  }
  return listed
}
