import { commandLineOf } from '../../jobs/command-line'
import { jobOf, readLog } from '../../jobs/run-folder/read'
import type { RunCalls } from '../api'
import { jobFor, withTruth } from '../runs/jobs'
import { planContinuation, planRun, planSweep } from '../runs/plans'
import { readFinishedRun } from '../runs/run-state'
import type { Parts } from './parts'

export function runCalls({ catalog, runner, undo }: Parts): RunCalls {
  const stopRuns: RunCalls['stopRuns'] = async (id, runs) =>
    runner.stop(runner.activeIn(await catalog.get(id)).filter((run) => runs.includes(run.id)))

  return {
    async startRun(id, item, request) {
      const project = await catalog.get(id)
      return runner.start(project, () => planRun(project, item, request))
    },
    async startRuns(id, wanted) {
      const project = await catalog.get(id)
      const plans = wanted.map(({ item, request }) => planRun(project, item, { ...request, live: false }))
      return runner.startAll(project, plans)
    },
    async continueRun(id, run) {
      const project = await catalog.get(id)
      return runner.start(project, () => planContinuation(project, run))
    },
    async startSweep(id, item, request, axes) {
      const project = await catalog.get(id)
      return runner.startSweep(project, planSweep(project, item, request, axes), axes, 'queued')
    },
    async raceSolvers(id, item, request, solvers) {
      const project = await catalog.get(id)
      const axes = [{ key: 'solver', values: solvers }]
      return runner.startSweep(project, planSweep(project, item, request, axes), axes, 'alone')
    },
    stopRuns,
    retryRun: async (id, run) => runner.retry(await catalog.get(id), run),
    keepRun: async (id, run) => runner.keep(await catalog.get(id), run),
    // A run that has been given a name is one to keep.
    renameRun: async (id, run, name) =>
      (await catalog.get(id)).changeRuns([run], (stored) => Object.assign(stored, { name, draft: false })),
    async deleteRuns(id, runs) {
      await (await catalog.get(id)).changeRuns(runs, (run) => (run.deleted = true))
      await stopRuns(id, runs)
      return undo.offer(async () => (await catalog.get(id)).changeRuns(runs, (run) => delete run.deleted))
    },
    async getLog(id, run) {
      const project = await catalog.get(id)
      if (project.stateOf(project.run(run).id).status !== 'finished') return runner.find(project, run)?.log ?? []
      return readLog(await project.store.runFolder(run))
    },
    async getCommandLine(id, runId) {
      const project = await catalog.get(id)
      const run = project.run(runId)
      const finished = project.stateOf(run.id).status === 'finished' && (await readFinishedRun(project.store, run.id))
      const job = finished ? jobOf(finished.record, finished.folder) : await jobFor(project.store, run)
      return commandLineOf({ ...(await withTruth(job, project.store, project.item(run.item))), out: `run-${run.id}` })
    },
  }
}
