import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { Item } from '../../workspace/api'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'

/** The inputs that Run, Export and Delete apply to. The one on show is always among them. */
export const useSelection = defineStore('selection', () => {
  const projects = useProjects()
  const view = useView()
  const picked = shallowRef<ReadonlySet<string>>(new Set())
  /** Where a range starts. */
  let anchor: string | undefined
  const all = computed(() => projects.current?.items ?? [])
  const items = computed(() => all.value.filter((item) => item === view.item || picked.value.has(item.id)))
  const several = computed(() => items.value.length > 1)
  const isAll = computed(() => items.value.length === all.value.length)

  function select(ids: readonly string[], shown = ids[0]): void {
    picked.value = new Set(ids)
    anchor = shown
    view.change({ item: shown })
  }

  function toggle({ id }: Item): void {
    const ids = items.value.map((item) => item.id)
    const others = ids.filter((other) => other !== id)
    if (!ids.includes(id)) select([...ids, id], id)
    else if (others.length > 0) select(others, id === view.item?.id ? others[0] : view.item?.id)
  }

  function extendTo({ id }: Item): void {
    const ids = all.value.map((item) => item.id)
    const from = several.value && anchor && ids.includes(anchor) ? anchor : view.item!.id
    const [first, last] = [ids.indexOf(from), ids.indexOf(id)].sort((a, b) => a - b)
    select(ids.slice(first, last + 1), id)
    anchor = from
  }

  function selectAll(on = true): void {
    const shown = view.item!.id
    select(on ? all.value.map(({ id }) => id) : [shown], shown)
  }

  watch(
    () => view.item?.id,
    (id) => id && !picked.value.has(id) && (picked.value = new Set()),
  )
  return { all, items, several, isAll, select, toggle, extendTo, selectAll }
})
