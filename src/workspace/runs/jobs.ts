import { InputError } from '../../engine/errors'
import { parseSettings } from '../../vision/settings/resolve'
import type { Job, JobInputs } from '../../jobs/job'
import { isFinished } from '../../jobs/run-folder/read'
import { TASKS } from '../../jobs/task-settings'
import type { InputFiles, Item, Role, Settings, Task } from '../api'
import { correctionsOf } from '../projects/corrections'
import type { StoredRun } from '../projects/project-file'
import type { ProjectStore } from '../projects/store'

/** The truth is not among them: runs are scored afterwards, so a truth can come or change at any time. */
const USES: Record<Task, { readonly kind: Item['kind']; readonly roles: readonly Role[] }> = {
  stereo: { kind: 'pair', roles: ['left', 'right', 'calibration', 'segments', 'corrections'] },
  denoise: { kind: 'image', roles: ['image', 'mask', 'segments'] },
  inpaint: { kind: 'image', roles: ['image', 'mask', 'segments'] },
  solve: { kind: 'model', roles: ['model'] },
}

const NOUNS = { pair: 'a stereo pair', image: 'a single image', model: 'a model' }

export function filesFor(task: Task, item: Item): InputFiles {
  const { kind, roles } = USES[task]
  if (item.kind !== kind) throw new InputError(`${task} needs ${NOUNS[kind]}, and ${item.name} is ${NOUNS[item.kind]}.`)
  const files = { ...item.files, corrections: correctionsOf(item.files) }
  return Object.fromEntries(Object.entries(files).filter(([role, file]) => file && roles.includes(role as Role)))
}

/** Under their real keys, and each within its range. */
export function checkedSettings(task: Task, settings: Settings): StoredRun['settings'] {
  return parseSettings(TASKS[task], settings) as StoredRun['settings']
}

export async function inputsOf(store: ProjectStore, task: Task, files: InputFiles): Promise<JobInputs> {
  return { kind: task, inputs: await store.pathsOf(files) }
}

export async function jobFor(store: ProjectStore, run: StoredRun): Promise<Job> {
  const start = run.startedFrom && (await store.runFolder(run.startedFrom))
  return {
    ...(await inputsOf(store, run.task, run.files)),
    settings: run.settings,
    out: await store.runFolder(run.id),
    start: start && isFinished(start) ? start : undefined,
  }
}

/** The job that also scores its result as the window does. */
export async function withTruth(job: Job, store: ProjectStore, { kind, files, truthScale }: Item): Promise<Job> {
  if (!files.truth || truthScale === 'unknown') return job
  const { truth, mask } = await store.pathsOf(files)
  return { ...job, truthScale, inputs: { ...job.inputs, truth, nonOccluded: kind === 'pair' ? mask : undefined } }
}
