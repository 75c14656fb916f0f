// Decides, from what is on the disk, what is still to be done for each item.
import { resolve } from 'node:path'
import type { OptionValues } from 'commander'
import { PAIR_LAYOUTS } from '../../formats/images/pair'
import { InputError, isInputError } from '../../engine/errors'
import { parseSettings } from '../../vision/settings/resolve'
import { InputReader } from '../../jobs/inputs/input-reader'
import type { Job } from '../../jobs/job'
import { hashJob } from '../../jobs/run-folder/describe-run'
import { isFinished, readRun } from '../../jobs/run-folder/read'
import type { RunRecord } from '../../jobs/run-folder/record'
import { TASKS } from '../../jobs/task-settings'
import { givenSettings } from '../setting-flags'
import { answers, isOfAnotherVersion } from './earlier-runs'
import { BATCH_SETTINGS, BATCH_TASKS, type BatchTask, type Item } from './items'

export type State =
  | { readonly status: 'unfinished'; readonly job: Job }
  | { readonly status: 'finished'; readonly record: RunRecord }
  | { readonly status: 'failed'; readonly message: string }

export interface Entry {
  readonly name: string
  readonly folder: string
  state: State
}

export const TABLE_FILE = 'scores.csv'
const LONGEST_NAME = 60

/** A folder for each name: valid on every system, and distinct also where letter case is not. */
function folderNames(items: readonly Item[]): string[] {
  const taken = new Set([TABLE_FILE])
  return items.map(({ name }) => {
    const short = [...name].slice(0, LONGEST_NAME).join('')
    const stem = short.replace(/[\p{Cc}<>:"/\\|?*]|^\.|[. ]$|^$|^(?=(con|prn|aux|nul|com\d|lpt\d)$)/giu, '_')
    let folder = stem
    for (let copy = 2; taken.has(folder.toLowerCase()); copy++) folder = `${stem}-${copy}`
    taken.add(folder.toLowerCase())
    return folder
  })
}

function oneOf<T extends string>(name: string, value: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T
  throw new InputError(`${name} is "${value}", but must be one of ${choices.join(', ')}`)
}

function taskOf({ task, inputs }: Item, options: OptionValues): string {
  return task ?? options.task ?? (inputs.left ? 'stereo' : inputs.mask ? 'inpaint' : 'denoise')
}

/** For each task, those of the command's settings that it has. */
async function commonSettings(kinds: BatchTask[], options: OptionValues): Promise<Map<BatchTask, Job['settings']>> {
  const given = BATCH_SETTINGS.filter(({ key }) => options[key] !== undefined)
  const idle = given.find(({ key }) => !kinds.some((kind) => key in TASKS[kind].table))
  if (idle && kinds.length) throw new InputError(`${idle.flag} is not a setting of ${kinds.join(' or ')}`)
  const common = new Map<BatchTask, Job['settings']>()
  for (const kind of kinds) common.set(kind, await givenSettings(TASKS[kind], options))
  return common
}

function jobFor(item: Item, kind: BatchTask, out: string, common: Job['settings'], options: OptionValues): Job {
  const { inputs } = item
  const layout = item.layout ?? (kind === 'stereo' && !inputs.right ? options.layout : undefined)
  const truthScale = item.truthScale ? Number(item.truthScale) : options.truthScale
  if (truthScale !== undefined && !(Number.isFinite(truthScale) && truthScale !== 0))
    throw new InputError(`truthScale is "${item.truthScale}", but must be a number other than 0`)
  const own = Object.entries(item.settings ?? {}).filter(([, value]) => value !== undefined)
  return {
    kind,
    inputs,
    layout: layout && oneOf('layout', layout, PAIR_LAYOUTS),
    ...(kind === 'stereo' && { rectify: options.rectify, truthScale: inputs.truth ? truthScale : undefined }),
    settings: { ...common, ...parseSettings(TASKS[kind], Object.fromEntries(own)) },
    out,
    force: options.force,
  }
}

async function stateOf(job: Job): Promise<State> {
  const hashes = await new InputReader().hashes(job)
  const jobHash = hashJob(job, hashes)
  if (job.force || !isFinished(job.out)) return { status: 'unfinished', job }
  const record = await readRun(job.out)
  if (record.jobHash !== jobHash && !(isOfAnotherVersion(record) && answers(record, job, hashes)))
    throw new InputError(`${job.out} holds a run with other inputs or settings; give --force to replace it`)
  if (record.termination !== 'cancelled') return { status: 'finished', record }
  return { status: 'unfinished', job: { ...job, force: true } }
}

function failure(error: unknown): State {
  return { status: 'failed', message: isInputError(error) ? error.message : `an internal error: ${error}` }
}

/** A fault in the options ends the batch. One in an item fails that item alone. */
export async function plan(items: readonly Item[], options: OptionValues): Promise<Entry[]> {
  const kinds = BATCH_TASKS.filter((kind) => items.some((item) => taskOf(item, options) === kind))
  const common = await commonSettings(kinds, options)
  const folders = folderNames(items).map((name) => resolve(options.out, name))
  const entries: Entry[] = []
  for (const [i, item] of items.entries()) {
    const examine = async (): Promise<State> => {
      if (item.fault) throw new InputError(item.fault)
      const kind = oneOf('task', taskOf(item, options), BATCH_TASKS)
      return stateOf(jobFor(item, kind, folders[i], common.get(kind)!, options))
    }
    entries.push({ name: item.name, folder: folders[i], state: await examine().catch(failure) })
  }
  return entries
}
