// A run's files are first written to a staging folder, which one rename marks as ready. From then on the run cannot be
// lost: if the writer is killed while it moves the files into place, the next reader moves the rest. Where another
// program prevents even that rename, an empty file beside the staging folder marks it instead.
import { existsSync, readdirSync, rmdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { BRIEFLY_MS, moveSync, removeSync, tidySync } from '../../formats/moves'
import { RUN_FILES } from './files'

export const STAGING = '.tmcm-staging-'
const READY = '.tmcm-ready'
const READY_MARK = '.ready'

/** The step may have been done by another process that found the same commit unfinished. */
function unlessDone<T>(step: () => T): T | undefined {
  try {
    return step()
  } catch (error) {
    if (!['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error
  }
}

function moveIn(folder: string, ready: string, patience?: number): void {
  const names = unlessDone(() => readdirSync(ready)) ?? []
  const recordLast = [...names.filter((name) => name !== RUN_FILES.record), RUN_FILES.record]
  for (const name of recordLast) unlessDone(() => moveSync(join(ready, name), join(folder, name), patience))
  try {
    // Not a removal of all within: another writer may have put its run there since.
    rmdirSync(ready)
  } catch {
    // The run is in place, and the next commit clears this away.
  }
}

/** Replaces the run in `folder` by the one in `staging`, and removes the files named in `obsolete`. */
export function commit(folder: string, staging: string, obsolete: readonly string[]): void {
  const ready = join(folder, READY)
  // What is ready here is from a writer that never removed the old run.json. This run replaces both.
  removeSync(ready)
  moveSync(staging, ready)
  for (const name of [RUN_FILES.record, ...obsolete]) removeSync(join(folder, name))
  moveIn(folder, ready)
}

/** For a whole run that could not be committed. Returns a sentence on where it is, and how it gets into place. */
export function keepForLater(folder: string, staging: string): string {
  const kept = existsSync(staging) ? staging : join(folder, READY)
  const byHand = `The result is kept in ${kept}; move its files into ${folder} to use it`
  if (existsSync(join(folder, RUN_FILES.record))) return byHand
  try {
    if (kept === staging) writeFileSync(staging + READY_MARK, '')
  } catch {
    return byHand
  }
  return `The result is kept in ${kept}, and is put in place when the run is next opened`
}

/** The folder of a whole run that is not in place yet. */
function waitingRun(folder: string): string | undefined {
  const marks = (unlessDone(() => readdirSync(folder)) ?? []).filter(
    (name) => name.startsWith(STAGING) && name.endsWith(READY_MARK),
  )
  return [READY, ...marks.map((name) => name.slice(0, -READY_MARK.length))]
    .map((name) => join(folder, name))
    .find((path) => existsSync(join(path, RUN_FILES.record)))
}

export function finishCommit(folder: string): void {
  const waiting = existsSync(folder) && !existsSync(join(folder, RUN_FILES.record)) && waitingRun(folder)
  if (!waiting) return
  moveIn(folder, waiting, BRIEFLY_MS)
  tidySync(waiting + READY_MARK)
}
