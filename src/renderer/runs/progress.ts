import { defineStore } from 'pinia'
import { shallowReactive, watch } from 'vue'
import type { Run, RunProgress } from '../../workspace/api'
import { connection } from '../connection'
import { useProjects } from '../state/projects'

/** The latest word from each of the project's running runs. */
export const useProgress = defineStore('progress', () => {
  const projects = useProjects()
  const latest = shallowReactive(new Map<string, RunProgress>())

  connection.on('progress', (progress) => progress.project === projects.id && latest.set(progress.run, progress))
  watch(
    () => projects.current,
    (project) => {
      const running = new Set(project?.runs.filter(({ state }) => state.status === 'running').map(({ id }) => id))
      for (const run of [...latest.keys()]) if (!running.has(run)) latest.delete(run)
    },
  )

  return { of: (run: Run | undefined): RunProgress | undefined => run && latest.get(run.id) }
})
