import { stat } from 'node:fs/promises'
import { basename, relative } from 'node:path'
import { InputError } from '../../engine/errors'
import { hasCheckpoint, isFinished, jobOf, readRun } from '../../jobs/run-folder/read'
import type { RunRecord } from '../../jobs/run-folder/record'
import type { RunState, Settings } from '../api'
import { folderInside, inside } from '../projects/confine'
import { messageOf, unlessMissing } from '../projects/disk'
import type { StoredRun } from '../projects/project-file'
import type { ProjectStore } from '../projects/store'

/** What the disk says of a run that no worker of this process has. It never throws. */
export async function readRunState(store: ProjectStore, run: StoredRun): Promise<RunState> {
  try {
    const folder = await store.runFolder(run.id)
    if (isFinished(folder)) return finishedState((await readFinishedRun(store, run.id)).record)
    if (run.failure) return { status: 'failed', message: run.failure }
    const message = hasCheckpoint(folder)
      ? 'It was interrupted, and can go on from where it was.'
      : 'It was interrupted before it had a result.'
    return { status: 'interrupted', message }
  } catch (error) {
    return { status: 'damaged', message: messageOf(error) }
  }
}

/** Checks that the run is whole, and that nothing which its record names lies outside the project. */
export async function readFinishedRun(
  store: ProjectStore,
  run: string,
): Promise<{ folder: string; record: RunRecord }> {
  const folder = await store.runFolder(run)
  const record = await readRun(folder)
  for (const name of record.files)
    if (!(await unlessMissing(stat(await inside(folder, name))))?.size)
      throw new InputError(`Its ${basename(name)} is missing or empty.`)
  const { inputs, start } = jobOf(record, folder)
  for (const path of [...Object.values(inputs), start])
    if (path) await folderInside(store.folder, relative(store.folder, path), '..')
  return { folder, record }
}

function finishedState(record: RunRecord): RunState {
  const { energy, lowerBound, floor, boundScope, termination, seconds, warnings, suggestions } = record
  const [settings, energyKey] = [record.settings as Settings, record.energyFunction]
  return {
    status: 'finished',
    summary: {
      settings,
      energy,
      lowerBound,
      floor,
      boundScope,
      termination,
      seconds,
      warnings,
      suggestions,
      energyKey,
      noise: record.noise,
    },
  }
}
