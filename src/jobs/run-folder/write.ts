import { accessSync, closeSync, constants, existsSync, fsync, mkdirSync, mkdtempSync, openSync } from 'node:fs'
import { readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { explainFileError } from '../../formats/files'
import { tidySync } from '../../formats/moves'
import { InputError } from '../../engine/errors'
import type { Job } from '../job'
import { commit, finishCommit, keepForLater, STAGING } from './commit'
import { FORMAT_VERSION, RUN_FILES } from './files'

/** Each file's name, and what makes its contents. */
export type RunFiles = Record<string, () => Uint8Array | string>

const RESULT_NAMES: readonly string[] = Object.values(RUN_FILES).filter((name) => name !== RUN_FILES.checkpoint)

function identity(path: string): string | undefined {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false })
  return stats && `${stats.dev}:${stats.ino}`
}

/** The run that is there now, as far as its run.json tells. */
function oldRun(folder: string): { files: string[]; wasStopped?: boolean } {
  let old: { formatVersion?: number; files?: unknown; termination?: unknown }
  try {
    old = { ...JSON.parse(readFileSync(join(folder, RUN_FILES.record), 'utf8')) }
  } catch {
    return { files: [] }
  }
  if (Number(old.formatVersion) > FORMAT_VERSION)
    throw new InputError(`${folder} holds a run from a newer version of TMCM Workbench; choose another folder`)
  const files = RESULT_NAMES.filter((name) => Array.isArray(old.files) && old.files.includes(name))
  return { files, wasStopped: old.termination === 'cancelled' }
}

/** Refuses a folder that cannot be written, or where the run would replace what it must not. It creates nothing. */
export function checkOutFolder({ out, force, inputs }: Job): void {
  if (!out) throw new InputError('the name of the output folder is empty')
  try {
    let nearest = resolve(out)
    while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest)
    if (!statSync(nearest).isDirectory())
      throw new InputError(`cannot write ${out}: ${nearest} is a file, not a folder`)
    accessSync(nearest, constants.W_OK)
    finishCommit(out)
  } catch (error) {
    throw explainFileError(error, 'write', out)
  }
  const taken = RESULT_NAMES.filter((name) => existsSync(join(out, name)))
  if (!taken.length) return
  const sources = Object.values(inputs).flatMap((path) => (path && existsSync(path) ? identity(path) : []))
  for (const path of taken.map((name) => join(out, name))) {
    if (sources.includes(identity(path)))
      throw new InputError(`${path} is an input, and the run could overwrite it; choose another folder`)
    if (statSync(path).isDirectory()) throw new InputError(`cannot write ${path}: a folder of that name is in the way`)
  }
  const { wasStopped } = oldRun(out)
  if (force) return
  if (wasStopped)
    throw new InputError(
      `${out} holds an interrupted run; give --force to replace it, with --start ${out} to go on from it`,
    )
  const what = taken.includes(RUN_FILES.record) ? 'a run' : taken[0]
  throw new InputError(`${out} already holds ${what}; give --force to replace it, or choose another folder`)
}

/** Writes at once, and leaves the wait for the disk to another thread while the next file is made. */
async function writeDurably(path: string, contents: RunFiles[string]): Promise<void> {
  const descriptor = openSync(path, 'wx')
  try {
    writeFileSync(descriptor, contents())
    await promisify(fsync)(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

/** What killed writers left: staging folders, and checkpoints in the making. */
function leftovers(folder: string): string[] {
  const temporary = (name: string): boolean => name.startsWith(STAGING) || /^checkpoint\.bin\.\d+$/.test(name)
  return readdirSync(folder).filter(temporary)
}

/** Returns the staging folder, with all of the run in it. */
async function stage(out: string, files: RunFiles): Promise<string> {
  let staging: string | undefined
  try {
    mkdirSync(out, { recursive: true })
    const folder = (staging = mkdtempSync(join(out, STAGING)))
    const writes = Object.entries(files).map(([name, contents]) => writeDurably(join(folder, name), contents))
    await Promise.allSettled(writes)
    await Promise.all(writes)
    return folder
  } catch (error) {
    if (staging) tidySync(staging)
    throw explainFileError(error, 'write', out)
  }
}

/** Whatever happens meanwhile, the folder ends with all of its old run or all of the new one. */
export async function writeRun(job: Job, files: RunFiles): Promise<void> {
  const { out } = job
  const staging = await stage(out, files)
  try {
    // Another process may have finished a run here since this one began.
    checkOutFolder(job)
    commit(out, staging, [...oldRun(out).files, RUN_FILES.checkpoint])
  } catch (cause) {
    const { message } = explainFileError(cause, 'write', out) as Error
    throw new InputError(`${message}. ${keepForLater(out, staging)}`, { cause })
  }
  for (const name of leftovers(out)) tidySync(join(out, name))
}
