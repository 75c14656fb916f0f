import { InputError } from '../../engine/errors'
import type { InputRole, Job } from '../job'
import { jobOf } from '../run-folder/read'
import type { RunRecord } from '../run-folder/record'
import type { InputReader } from './input-reader'

/** The job of a finished run, less its scoring. It is refused if an input is no longer what the run was made from. */
export async function unchangedJob(record: RunRecord, folder: string, reader: InputReader): Promise<Job> {
  const whole = jobOf(record, folder)
  const job = { ...whole, inputs: { ...whole.inputs, truth: undefined, nonOccluded: undefined } }
  const hashes = await reader.hashes(job)
  const changed = (Object.keys(hashes) as InputRole[]).find((role) => hashes[role] !== record.inputs[role]?.sha256)
  if (changed) throw new InputError(`${job.inputs[changed]} has changed since the run in ${folder} was made from it`)
  return job
}
