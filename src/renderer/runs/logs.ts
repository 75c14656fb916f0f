import { defineStore } from 'pinia'
import { shallowReactive, watch } from 'vue'
import type { Step } from '../../solver/solution'
import type { Run } from '../../workspace/api'
import { api, connection } from '../connection'
import { useProjects } from '../state/projects'

const NO_STEPS: readonly Step[] = []

/** Energy logs, fetched when first wanted and then kept up to date. */
export const useLogs = defineStore('logs', () => {
  const projects = useProjects()
  const logs = shallowReactive(new Map<string, readonly Step[]>())
  const fetchedAs = new Map<string, string>()

  async function fetchLog(run: string): Promise<void> {
    const project = projects.id
    // A run with no readable log has no curve, and its card says why.
    const log = await api.getLog(project, run).catch(() => NO_STEPS)
    if (project === projects.id) logs.set(run, log)
  }

  function of({ id, state }: Run): readonly Step[] {
    if (state.status !== 'queued' && fetchedAs.get(id) !== state.status) {
      fetchedAs.set(id, state.status)
      void fetchLog(id)
    }
    return logs.get(id) ?? NO_STEPS
  }

  connection.on('progress', ({ project, run, steps, firstStep }) => {
    if (project !== projects.id || !steps.length) return
    const known = logs.get(run) ?? NO_STEPS
    if (firstStep <= known.length) logs.set(run, [...known.slice(0, firstStep), ...steps])
    else if (fetchedAs.has(run)) void fetchLog(run)
  })
  watch(
    () => projects.id,
    () => [logs, fetchedAs].forEach((map) => map.clear()),
    { flush: 'sync' },
  )

  return { of }
})
