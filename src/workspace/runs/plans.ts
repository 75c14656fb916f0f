import { isDeepStrictEqual } from 'node:util'
import { InputError } from '../../engine/errors'
import { TASKS } from '../../jobs/task-settings'
import type { Axis, RunRequest, Settings } from '../api'
import type { OpenProject } from '../projects/open-project'
import type { StoredRun } from '../projects/project-file'
import { checkedSettings, filesFor } from './jobs'

const MOST_SWEEP_RUNS = 400

/** A run that has not been given its place in the project yet. */
export type Plan = Omit<StoredRun, 'id' | 'name' | 'createdAt'>

export function planRun(project: OpenProject, item: string, request: RunRequest): Plan {
  const { task, startFrom, live = false } = request
  const files = filesFor(task, project.item(item))
  const plan = { item, task, files, settings: checkedSettings(task, request.settings), draft: live }
  if (!startFrom) return { ...plan, startedFrom: live ? warmStart(project, plan) : undefined }
  const start = project.run(startFrom)
  if (start.item !== item) throw new InputError(`${start.name} belongs to another item.`)
  checkFinished(project, start)
  return { ...plan, startedFrom: startFrom }
}

/** With the same settings, a time limit included. */
export function planContinuation(project: OpenProject, id: string): Plan {
  const run = project.run(id)
  checkFinished(project, run)
  return { item: run.item, task: run.task, files: run.files, settings: run.settings, startedFrom: id, draft: false }
}

/** A run for each combination of values, with the last axis changing fastest. */
export function planSweep(project: OpenProject, item: string, request: RunRequest, axes: readonly Axis[]): Plan[] {
  if (new Set(axes.map(({ key }) => key)).size < axes.length)
    throw new InputError('A sweep needs two different settings.')
  const count = axes.reduce((product, { values }) => product * values.length, 1)
  if (count > MOST_SWEEP_RUNS)
    throw new InputError(`This sweep has ${count} runs, and the limit is ${MOST_SWEEP_RUNS}.`)
  return axes
    .reduce<Settings[]>(
      (grid, { key, values }) => grid.flatMap((settings) => values.map((value) => ({ ...settings, [key]: value }))),
      [request.settings],
    )
    .map((settings) => planRun(project, item, { ...request, settings, live: false }))
}

export function checkFinished(project: OpenProject, { id, name }: StoredRun): void {
  if (project.stateOf(id).status !== 'finished') throw new InputError(`${name} has no result.`)
}

/** The last result, if its labels mean the same as this run's will: only the prior may differ. */
function warmStart(project: OpenProject, { item, task, files, settings }: Plan): string | undefined {
  const last = project.runs.findLast((run) => run.item === item && project.stateOf(run.id).status === 'finished')
  if (last?.task !== task || !isDeepStrictEqual(last.files, files)) return undefined
  const onlyPriorDiffers = Object.entries(TASKS[task].table).every(
    ([key, { group }]) =>
      group === 'Smoothness' || group === 'Cliques' || isDeepStrictEqual(last.settings[key], settings[key]),
  )
  return onlyPriorDiffers ? last.id : undefined
}
