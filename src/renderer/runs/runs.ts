import { defineStore } from 'pinia'
import { computed } from 'vue'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import { isPending } from './run-facts'

/** The chosen item's history, and the run that is being looked at. */
export const useRuns = defineStore('runs', () => {
  const projects = useProjects()
  const view = useView()
  /** Oldest first. */
  const all = computed(() => projects.current?.runs.filter((run) => run.item === view.item?.id) ?? [])
  const chosen = computed(() => all.value.find(({ id }) => id === view.run) ?? all.value.at(-1))
  const pending = computed(() => all.value.filter(isPending))
  const sweeps = computed(
    () => projects.current?.sweeps.filter(({ id }) => all.value.some((run) => run.sweep === id)) ?? [],
  )

  function step(by: number): void {
    const next = chosen.value && all.value[all.value.indexOf(chosen.value) + by]
    if (next) view.run = next.id
  }

  return { all, chosen, pending, sweeps, step }
})
