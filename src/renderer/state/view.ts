import { useEventListener } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, shallowRef, watch, type WritableComputedRef } from 'vue'
import { api } from '../connection'
import { useProjects } from './projects'
import { NEW_ITEM_VIEW, readView, type ItemView, type ProjectView } from './view-schema'

const SAVE_MILLISECONDS = 250

/** How the project is being looked at. It is saved with the project, and an item's fields are the chosen item's. */
export const useView = defineStore('view', () => {
  const projects = useProjects()
  const view = shallowRef(readView(null))
  let unsaved: { project: string; view: ProjectView } | undefined

  const item = computed(() => {
    const items = projects.current?.items ?? []
    return items.find(({ id }) => id === view.value.item) ?? items.at(0)
  })
  const viewOf = (id: string | undefined): ItemView => (id && view.value.items[id]) || NEW_ITEM_VIEW

  function save(): void {
    // A view that cannot be saved costs little, and the next real change reports the disk's failure.
    if (unsaved) api.saveView(unsaved.project, JSON.parse(JSON.stringify(unsaved.view))).catch(() => {})
    unsaved = undefined
  }

  function change(patch: Partial<ProjectView>): void {
    view.value = { ...view.value, ...patch }
    if (!projects.writable) return
    if (!unsaved) setTimeout(save, SAVE_MILLISECONDS)
    unsaved = { project: projects.id, view: view.value }
  }

  function changeItem(patch: Partial<ItemView>, id = item.value?.id): void {
    if (id) change({ items: { ...view.value.items, [id]: { ...viewOf(id), ...patch } } })
  }

  function stepItem(by: number): void {
    const items = projects.current?.items ?? []
    const next = item.value && items[items.indexOf(item.value) + by]
    if (next) change({ item: next.id })
  }

  const ofProject = <Key extends keyof ProjectView>(key: Key): WritableComputedRef<ProjectView[Key]> =>
    computed({ get: () => view.value[key], set: (value) => change({ [key]: value }) })
  const ofItem = <Key extends keyof ItemView>(key: Key): WritableComputedRef<ItemView[Key]> =>
    computed({ get: () => viewOf(item.value?.id)[key], set: (value) => changeItem({ [key]: value }) })

  function load(): void {
    save()
    view.value = readView(projects.current?.view)
  }

  watch(() => projects.id, load, { immediate: true, flush: 'sync' })
  useEventListener('pagehide', save)

  return {
    item,
    viewOf,
    change,
    changeItem,
    stepItem,
    save,
    panel: ofProject('panel'),
    dock: ofProject('dock'),
    dockOpen: ofProject('dockOpen'),
    dockHeight: ofProject('dockHeight'),
    run: ofItem('run'),
    task: ofItem('task'),
    settings: ofItem('settings'),
    layer: ofItem('layer'),
    mode: ofItem('mode'),
    reference: ofItem('reference'),
    wipe: ofItem('wipe'),
    camera: ofItem('camera'),
    scales: ofItem('scales'),
    plotted: ofItem('plotted'),
    sweep: ofItem('sweep'),
  }
})
