// Reads what a run folder says of itself. It loads neither sharp nor the solver, so any process can use it.
import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { InputError } from '../../engine/errors'
import type { Step } from '../../solver/solution'
import type { Job } from '../job'
import { finishCommit } from './commit'
import { FORMAT_VERSION, LOG_COLUMNS, RUN_FILES } from './files'
import { realFolder } from './real-path'
import { runRecordSchema, type RunRecord } from './record'

/** run.json is written last, so a folder that has it is complete. */
export function isFinished(folder: string): boolean {
  finishCommit(folder)
  return existsSync(join(folder, RUN_FILES.record))
}

export function hasCheckpoint(folder: string): boolean {
  return existsSync(join(folder, RUN_FILES.checkpoint))
}

async function readRunFile(folder: string, name: string): Promise<string> {
  try {
    finishCommit(folder)
    return new TextDecoder().decode(await readFile(join(folder, name)))
  } catch (cause) {
    throw new InputError(`${folder} is not a finished run: its ${name} cannot be read`, { cause })
  }
}

export async function readRun(folder: string): Promise<RunRecord> {
  const path = join(folder, RUN_FILES.record)
  const text = await readRunFile(folder, RUN_FILES.record)
  let json: { formatVersion?: unknown } | null
  try {
    json = JSON.parse(text)
  } catch {
    throw new InputError(`${path} is damaged: it is not JSON`)
  }
  if (typeof json?.formatVersion === 'number' && json.formatVersion > FORMAT_VERSION)
    throw new InputError(`${path} is from a newer version of TMCM Workbench (format ${json.formatVersion})`)
  const { data, error } = runRecordSchema.safeParse(json)
  if (error) throw new InputError(`${path} is damaged: ${error.issues[0].path.join('.') || 'it'} is missing or wrong`)
  return data
}

export async function readLog(folder: string): Promise<Step[]> {
  const rows = (await readRunFile(folder, RUN_FILES.log)).trim().split(/\s*\n\s*/)
  return rows.slice(1).map((row, index) => {
    const cells = row.split(',')
    const [seconds, , interval, total, data, pairs, cliques] = cells.map(Number)
    if (cells.length !== LOG_COLUMNS.length || Number.isNaN(seconds + interval + total + data + pairs + cliques))
      throw new InputError(`${join(folder, RUN_FILES.log)} is damaged in line ${index + 2}`)
    const lowerBound = cells[7] === '' ? -Infinity : Number(cells[7])
    return { seconds, phase: cells[1], interval, energy: { total, data, pairs, cliques }, lowerBound }
  })
}

/** The job that made a run, with absolute paths. */
export function jobOf(record: RunRecord, folder: string): Job {
  const { kind, layout, rectify, truthScale, settings, start } = record
  const files = Object.entries(record.inputs).map(([role, { path }]) => [role, resolve(realFolder(folder), path)])
  const inputs = Object.fromEntries(files)
  return {
    kind,
    inputs,
    layout,
    rectify,
    truthScale,
    settings,
    start: start && resolve(folder, start.path),
    out: resolve(folder),
  }
}
