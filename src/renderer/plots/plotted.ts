import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { Run } from '../../workspace/api'
import { useRuns } from '../runs/runs'
import { useView } from '../state/view'
import { COLOUR_COUNT } from './curves'

/** The runs in the energy plot: the latest, until the user or a sweep picks some. */
export const usePlotted = defineStore('plotted', () => {
  const view = useView()
  const history = useRuns()
  const runs = computed(() =>
    view.plotted ? history.all.filter(({ id }) => view.plotted?.includes(id)) : history.all.slice(-COLOUR_COUNT),
  )

  function toggle(run: Run): void {
    const ids = runs.value.map(({ id }) => id)
    view.plotted = ids.includes(run.id) ? ids.filter((id) => id !== run.id) : [...ids, run.id]
  }

  /** A run keeps its colour as others are shown and hidden. */
  const colourOf = (run: Run): number => history.all.indexOf(run)

  return { runs, toggle, colourOf }
})
