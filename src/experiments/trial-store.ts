// An experiment's folder has experiment.json, and under runs/ a folder for each trial, finished once it has trial.json.
import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod'
import { makeFolder, writeAtomic } from '../formats/files'
import { InputError } from '../engine/errors'
import { hashValue } from '../jobs/hash'
import { FORMAT_VERSION } from '../jobs/run-folder/files'
import { runRecordSchema } from '../jobs/run-folder/record'
import { methodName, SCORE_NAMES, slug, type Study, type Trial } from './study'

export const EXPERIMENT_FILES = {
  marker: 'experiment.json',
  results: 'results.csv',
  curves: 'curves.csv',
  report: 'report.html',
  plots: 'plots',
  runs: 'runs',
} as const

const TRIAL_FILE = 'trial.json'

const resultSchema = runRecordSchema
  .pick({ energy: true, lowerBound: true, floor: true, termination: true, seconds: true })
  .extend({
    /** Seconds and energy, at each fall. */
    curve: z.array(z.tuple([z.number(), z.number()])).min(1),
    picture: z
      .string()
      .regex(/^\w+\.png$/)
      .optional(),
    scores: z.partialRecord(z.enum(SCORE_NAMES), z.number().nullable()).optional(),
    processor: z.string(),
    timeLimit: z.number().optional(),
  })

export type TrialResult = z.infer<typeof resultSchema>

export interface FinishedTrial extends TrialResult {
  readonly trial: Trial
  readonly folder: string
}

export interface StudyResult {
  readonly finished: readonly FinishedTrial[]
  /** A line for each trial that could not be run, with the cause. */
  readonly refusals: readonly string[]
}

const readJson = (path: string): Promise<unknown> => readFile(path, 'utf8').then(JSON.parse).catch(Boolean)

/** Makes the folder an experiment's. One that holds anything else under our names is refused, unless forced. */
export async function claimFolder(out: string, { kind }: Study, force: boolean): Promise<void> {
  if (!out) throw new InputError('the name of the output folder is empty')
  const marker = join(out, EXPERIMENT_FILES.marker)
  const known = z.object({ formatVersion: z.number(), kind: z.string() }).safeParse(await readJson(marker)).data
  if (known && known.formatVersion > FORMAT_VERSION)
    throw new InputError(`${out} holds an experiment from a newer version of TMCM Workbench; choose another folder`)
  if (known?.kind === kind) return
  const taken = Object.values(EXPERIMENT_FILES).find((name) => existsSync(join(out, name)))
  const what = known ? 'another kind of experiment' : taken
  if (taken && !force)
    throw new InputError(`${out} already holds ${what}; give --force to replace it, or choose another folder`)
  await makeFolder(out)
  await writeAtomic(marker, `${JSON.stringify({ formatVersion: FORMAT_VERSION, kind })}\n`)
}

export function trialFolder(out: string, { options }: Study, { problem, method, seed, identity }: Trial): string {
  const hash = hashValue([identity, method, seed, options.threads]).slice(0, 12)
  return join(
    out,
    EXPERIMENT_FILES.runs,
    slug(`${problem.section} ${problem.title}`),
    `${slug(methodName(method))}-${hash}`,
  )
}

/** Undefined when the trial must be run: it is unfinished, its file is damaged, or another time limit stopped it. */
export async function loadResult(folder: string, timeLimit?: number): Promise<TrialResult | undefined> {
  const result = resultSchema.safeParse(await readJson(join(folder, TRIAL_FILE))).data
  return result?.termination === 'time-limit' && result.timeLimit !== timeLimit ? undefined : result
}

export function saveResult(folder: string, result: TrialResult): Promise<void> {
  return writeAtomic(join(folder, TRIAL_FILE), `${JSON.stringify(result)}\n`)
}
