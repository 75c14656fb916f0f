import { InputError } from '../../engine/errors'
import type { Job } from '../job'
import { jobOf } from '../run-folder/read'
import type { RunRecord } from '../run-folder/record'
import type { InputHashes, InputReader } from './input-reader'
import { withPartner } from './stereo-views'

/** The job of a finished run, less its scoring. It is refused if an input is no longer what the run was made from. */
export async function unchangedJob(record: RunRecord, folder: string, reader: InputReader): Promise<Job> {
  const whole = jobOf(record, folder)
  const job = { ...whole, inputs: { ...whole.inputs, truth: undefined, nonOccluded: undefined } }
  const hashes = await reader.hashes(job)
  // Version 0.1 did not record the second file of a calibration.
  const changed = (Object.keys(hashes) as (keyof InputHashes)[]).find(
    (role) => record.inputs[role] && hashes[role] !== record.inputs[role].sha256,
  )
  if (changed)
    throw new InputError(`${withPartner(job.inputs)[changed]} has changed since the run in ${folder} was made from it`)
  return job
}
