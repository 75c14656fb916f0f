// Renames and removals that wait for a virus scanner, an indexer or a sync client. Windows refuses both while such a
// program has the file open, or any file in the folder, and it opens a file just after we have written it.
import { promises as disk, renameSync, rmSync } from 'node:fs'

const HELD = ['EPERM', 'EACCES', 'EBUSY', 'ENOTEMPTY']
const PATIENCE_MS = 5000
/** For a step that holds up other work, and that will be tried again later. */
export const BRIEFLY_MS = 200
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [5, 250]
const WHOLE = { recursive: true, force: true }

/** Whether a rename or a removal was refused as it is while another program has the file open. */
export function isHeld(error: unknown): boolean {
  const { code = '', syscall = '' } = (error ?? {}) as NodeJS.ErrnoException
  return HELD.includes(code) && ['rename', 'unlink', 'rmdir', 'rm'].includes(syscall)
}

/** The pause before the next attempt. It throws the error if waiting cannot help, or has not. */
function pauseAfter(error: unknown, waited: number, patience: number): number {
  if (waited >= patience || !HELD.includes((error as NodeJS.ErrnoException).code ?? '')) throw error
  return Math.min(Math.max(waited, FIRST_PAUSE_MS), LONGEST_PAUSE_MS)
}

async function persist(step: () => Promise<void>): Promise<void> {
  for (let waited = 0; ;) {
    try {
      return await step()
    } catch (error) {
      const pause = pauseAfter(error, waited, PATIENCE_MS)
      await new Promise((resolve) => setTimeout(resolve, pause))
      waited += pause
    }
  }
}

function persistSync(step: () => void, patience: number): void {
  for (let waited = 0; ;) {
    try {
      return step()
    } catch (error) {
      const pause = pauseAfter(error, waited, patience)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause)
      waited += pause
    }
  }
}

export const move = (from: string, to: string): Promise<void> => persist(() => disk.rename(from, to))

/** A file, or a folder with all that it holds. One that is not there is no error. */
export const remove = (path: string): Promise<void> => persist(() => disk.rm(path, WHOLE))

export const removeEmptyFolder = (path: string): Promise<void> => persist(() => disk.rmdir(path))

export function moveSync(from: string, to: string, patience = PATIENCE_MS): void {
  persistSync(() => renameSync(from, to), patience)
}

export function removeSync(path: string, patience = PATIENCE_MS): void {
  persistSync(() => rmSync(path, WHOLE), patience)
}

/** Removes a temporary file or folder if it can. One that stays is no reason to fail the work that it served. */
export function tidySync(path: string): void {
  try {
    removeSync(path, BRIEFLY_MS)
  } catch {
    // It is only litter.
  }
}

/** As `tidySync`. */
export const tidy = (path: string): Promise<void> => remove(path).catch(() => undefined)
