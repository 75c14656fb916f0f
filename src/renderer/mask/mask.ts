import { useEventListener } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { api } from '../connection'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import type { Point } from '../viewer/camera'
import { loadLayer } from '../viewer/load-layer'
import { Drawing } from './drawing'

export type Brush = 'brush' | 'eraser'

const SAVE_MILLISECONDS = 250

/** Painting an image's mask, which saves itself shortly after each stroke. */
export const useMask = defineStore('mask', () => {
  const projects = useProjects()
  const view = useView()
  const session = shallowRef<{ project: string; item: string; drawing: Drawing }>()
  const drawing = computed(() => session.value?.drawing)
  const editing = computed(() => session.value !== undefined)
  const brush = ref<Brush>('brush')
  const size = ref(12)
  const history = shallowRef({ canUndo: false, canRedo: false })
  let unsaved: typeof session.value
  let saving: Promise<unknown> = Promise.resolve()
  let timer: ReturnType<typeof setTimeout> | undefined

  async function begin(chosen: Brush): Promise<void> {
    brush.value = chosen
    const [project, { item }] = [projects.id, view]
    if (editing.value || item?.kind !== 'image' || !projects.writable) return
    const saved = item.files.mask && (await loadLayer({ project, item, name: 'mask' }))
    if (editing.value || item.id !== view.item?.id) return
    const fits = saved?.data.length === item.width * item.height
    const drawing = new Drawing(item.width, item.height, fits ? new Uint8Array(saved.data) : undefined)
    session.value = { project, item: item.id, drawing }
    history.value = { canUndo: false, canRedo: false }
    view.task = 'inpaint'
  }

  /** Strokes that could not be saved stay unsaved, for the next attempt. */
  async function save(): Promise<void> {
    clearTimeout(timer)
    const work = unsaved
    unsaved = undefined
    if (work) saving = api.saveMask(work.project, work.item, work.drawing.data)
    try {
      await saving
    } catch (error) {
      unsaved ??= work
      saving = Promise.resolve()
      throw error
    }
  }

  async function finish(): Promise<void> {
    await save()
    session.value = undefined
  }

  function edit(change: 'end' | 'undo' | 'redo' | 'clear'): void {
    if (!drawing.value?.[change]()) return
    history.value = { canUndo: drawing.value.canUndo, canRedo: drawing.value.canRedo }
    unsaved = session.value
    clearTimeout(timer)
    timer = setTimeout(save, SAVE_MILLISECONDS)
  }

  const extend = (point: Point): void => drawing.value?.extend(point, size.value, brush.value === 'brush')
  const end = (): void => edit('end')

  async function abandon(): Promise<void> {
    session.value = undefined
    await save().finally(() => (unsaved = undefined))
  }

  watch([() => view.item?.id, () => view.task !== 'inpaint'], ([item, otherTask]) =>
    editing.value && (otherTask || item !== session.value?.item) ? abandon() : undefined,
  )
  useEventListener('pagehide', save)
  return { drawing, editing, brush, size, history, begin, finish, edit, extend, end }
})
