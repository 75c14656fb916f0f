// A job's hash covers its preset's defaults, which change between versions. A batch outlives an upgrade all the same.
import { isDeepStrictEqual } from 'node:util'
import type { InputHashes } from '../../jobs/inputs/input-reader'
import { INPUT_ROLES, type Job } from '../../jobs/job'
import type { RunRecord } from '../../jobs/run-folder/record'
import { VERSION } from '../../jobs/version'

const WITHOUT_EFFECT = ['threads', 'memoryLimit']

export function isOfAnotherVersion(record: RunRecord): boolean {
  return record.version !== VERSION
}

/** Whether a run has the job's inputs, and the settings that it asks for. Null asks for an estimate, so any will do. */
export function answers(record: RunRecord, job: Job, hashes: InputHashes): boolean {
  const reading = ({ kind, layout, rectify = true, truthScale }: RunRecord | Job): unknown[] => [
    kind,
    layout,
    rectify,
    truthScale,
  ]
  const asked = Object.entries({ preset: 'standard', ...job.settings }) as [string, unknown][]
  return (
    isDeepStrictEqual(reading(record), reading(job)) &&
    INPUT_ROLES.every((role) => record.inputs[role]?.sha256 === hashes[role]) &&
    asked.every(
      ([key, value]) =>
        value === null || WITHOUT_EFFECT.includes(key) || isDeepStrictEqual(record.settings[key], value),
    )
  )
}
