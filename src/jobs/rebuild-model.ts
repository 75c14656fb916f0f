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
import { hasLastingEnergy, VERSION, versionOf } from './version'

export interface SolvedModel {
  readonly model: Model
  readonly labeling: Uint16Array
  /** The same over the whole range and the whole picture. In a corrected map, they are those before the corrections. */
  readonly labels: LabelMap
}

type Solve = (job: Job, control: RunControl) => Promise<Outcome['result']>

/** The saved result in the labels of a repeated run's model, if that model gives it the energy on record. */
function fit(saved: LabelMap, total: number, { labels, solved }: Outcome['result']): SolvedModel | undefined {
  const { model } = solved!
  const sameSize = model.variables === saved.data.length
  const labeling = solved!.labeling.map((label, p) => (sameSize ? label + saved.data[p] - labels.data[p] : label))
  if (labeling.some((label) => label >= model.labels)) return undefined
  return Math.abs(energy(model, labeling).total - total) <= 1e-9 * Math.abs(total)
    ? { model, labeling, labels: saved }
    : undefined
}

/** A model is far larger than its inputs, so a run does not store it. Runs are deterministic, so it can be made again. */
export async function rebuildModel(
  folder: string,
  reader: InputReader,
  solve: Solve,
): Promise<SolvedModel | undefined> {
  const record = await readRun(folder)
  if (versionOf(record) !== VERSION && !hasLastingEnergy(record))
    throw new InputError(
      `another version (${versionOf(record)}) made the run in ${folder}, and the energy of its preset has changed since; its results stand, but to look into its model, run it again`,
    )
  const { inputs, ...made } = await unchangedJob(record, folder, reader)
  const job = { ...made, inputs: { ...inputs, corrections: undefined, known: undefined } }
  // Corrections come after the model is solved, so corrected labels are not its solution.
  const saved = (inputs.corrections ?? inputs.known) ? undefined : await requireRunLayer(folder, 'labels')
  const wasCutShort = record.termination === 'cancelled' || record.termination === 'time-limit'
  const attempts = [
    ...(saved ? [{ changes: { solver: 'auto', passes: 0, sweeps: 0, timeLimit: null }, start: saved }] : []),
    // Some models depend on a first solution, and need the whole run.
    { changes: { timeLimit: wasCutShort ? 1 + 2 * record.seconds : null }, start: await readStartLabels(job) },
  ]
  for (const { changes, start } of attempts) {
    const result = await solve({ ...job, settings: { ...job.settings, ...changes } }, { start })
    if (!result.solved) return undefined
    const rebuilt = fit(saved ?? result.labels, record.energy.total, result)
    if (rebuilt) return rebuilt
  }
  const cause = wasCutShort ? 'it was stopped before the model was complete' : 'repeating it gives another energy'
  throw new InputError(`the model of the run in ${folder} cannot be rebuilt, as ${cause}; run it again`)
}
