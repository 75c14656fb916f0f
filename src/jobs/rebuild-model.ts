import { energy } from '../solver/energy'
import { InputError } from '../engine/errors'
import type { Model } from '../solver/model'
import type { LabelMap, RunControl } from '../vision/types'
import type { InputReader } from './inputs/input-reader'
import { readStartLabels } from './inputs/start-labels'
import { unchangedJob } from './inputs/unchanged-job'
import type { Job } from './job'
import { requireRunLayer } from './run-folder/layers'
import { readRun } from './run-folder/read'
import type { Outcome } from './tasks/task'

export interface SolvedModel {
  readonly model: Model
  readonly labeling: Uint16Array
}

type Solve = (job: Job, control: RunControl) => Promise<Outcome['result']>

/** The saved result in the labels of a repeated run's model, if that model gives it the energy on record. */
function fit(saved: LabelMap, total: number, labels: LabelMap, solved: SolvedModel): SolvedModel | undefined {
  const { model } = solved
  const sameSize = model.variables === saved.data.length
  const labeling = solved.labeling.map((label, p) => (sameSize ? label + saved.data[p] - labels.data[p] : label))
  if (labeling.some((label) => label >= model.labels)) return undefined
  return Math.abs(energy(model, labeling).total - total) <= 1e-9 * Math.abs(total) ? { model, labeling } : undefined
}

/** A model is far larger than its inputs, so a run does not store it. Runs are deterministic, so it can be made again. */
export async function rebuildModel(
  folder: string,
  reader: InputReader,
  solve: Solve,
): Promise<SolvedModel | undefined> {
  const record = await readRun(folder)
  const job = await unchangedJob(record, folder, reader)
  const saved = await requireRunLayer(folder, 'labels')
  const wasCutShort = record.termination === 'cancelled' || record.termination === 'time-limit'
  const attempts = [
    { changes: { solver: 'auto', passes: 0, sweeps: 0, timeLimit: null }, start: saved },
    // Some models depend on a first solution, and need the whole run.
    { changes: { timeLimit: wasCutShort ? 1 + 2 * record.seconds : null }, start: await readStartLabels(job) },
  ]
  for (const { changes, start } of attempts) {
    const { labels, solved } = await solve({ ...job, settings: { ...job.settings, ...changes } }, { start })
    if (!solved) return undefined
    const rebuilt = fit(saved, record.energy.total, labels, solved)
    if (rebuilt) return rebuilt
  }
  const cause = wasCutShort ? 'it was stopped before the model was complete' : 'repeating it gives another energy'
  throw new InputError(`the model of the run in ${folder} cannot be rebuilt, as ${cause}; run it again`)
}
