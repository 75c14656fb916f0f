import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { Item, Run } from '../../workspace/api'
import { useSelection } from '../inputs/selection'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import { isPending } from './run-facts'

/** An input, with the run of it that is on show when the input is. */
export interface Row {
  readonly id: string
  readonly item: Item
  readonly run?: Run
}

/** The runs across inputs. */
export const useBatch = defineStore('batch', () => {
  const projects = useProjects()
  const view = useView()
  const selection = useSelection()

  /** Of the selected inputs, or of all while only one is selected. */
  const rows = computed<Row[]>(() => {
    const shown = new Map<string, Run>()
    for (const run of projects.current?.runs ?? [])
      if (shown.get(run.item)?.id !== (view.viewOf(run.item).run ?? '')) shown.set(run.item, run)
    const items = selection.several ? selection.items : selection.all
    return items.map((item) => ({ id: item.id, item, run: shown.get(item.id) }))
  })
  /** One setting and one format suit only inputs of the same kind as the one on show. */
  const alike = computed(() => rows.value.filter(({ item }) => item.kind === view.item?.kind))
  const runs = computed(() => alike.value.flatMap(({ run }) => run ?? []))
  const pending = computed(() => {
    const items = new Set(selection.items.map(({ id }) => id))
    return projects.current?.runs.filter((run) => items.has(run.item) && isPending(run)) ?? []
  })

  return { rows, alike, runs, pending }
})
