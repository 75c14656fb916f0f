// A run's files are first written to a staging folder, which one rename marks as ready. From then on the run cannot be
// lost: if the writer is killed while it moves the files into place, the next reader moves the rest.
import { existsSync, readdirSync, renameSync, rmSync, rmdirSync } from 'node:fs'
import { join } from 'node:path'
import { RUN_FILES } from './files'

const READY = '.tmcm-ready'

/** The step may have been done by another process that found the same commit unfinished. */
function unlessDone<T>(step: () => T): T | undefined {
  try {
    return step()
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error
  }
}

function moveIn(folder: string): void {
  const ready = join(folder, READY)
  const names = unlessDone(() => readdirSync(ready)) ?? []
  const recordLast = [...names.filter((name) => name !== RUN_FILES.record), RUN_FILES.record]
  for (const name of recordLast) unlessDone(() => renameSync(join(ready, name), join(folder, name)))
  unlessDone(() => rmdirSync(ready))
}

/** Replaces the run in `folder` by the one in `staging`, and removes the files named in `obsolete`. */
export function commit(folder: string, staging: string, obsolete: readonly string[]): void {
  // What is ready here is from a writer killed before it removed the old run.json. That run was never visible.
  rmSync(join(folder, READY), { recursive: true, force: true })
  renameSync(staging, join(folder, READY))
  for (const name of [RUN_FILES.record, ...obsolete]) rmSync(join(folder, name), { force: true })
  moveIn(folder)
}

export function finishCommit(folder: string): void {
  if (existsSync(join(folder, READY)) && !existsSync(join(folder, RUN_FILES.record))) moveIn(folder)
}
