import { useEventListener } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, triggerRef, watch } from 'vue'
import { api } from '../connection'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import type { Point } from '../viewer/camera'
import { loadLayer } from '../viewer/load-layer'
import { Drawing } from './drawing'

export type Brush = 'brush' | 'eraser'

const SAVE_MILLISECONDS = 250
const NO_STROKES = { canUndo: false, canRedo: false, time: 0 }

interface Session {
  readonly project: string
  readonly item: string
  readonly drawing: Drawing
  /** The id of the mask file that the drawing was read from or last saved as. */
  file?: string
}

/** Painting an image's mask, which saves itself shortly after each stroke. */
export const useMask = defineStore('mask', () => {
  const projects = useProjects()
  const view = useView()
  const session = shallowRef<Session>()
  /** The last one, whose strokes can be undone for as long as its file is the item's mask. */
  const last = shallowRef<Session>()
  const drawing = computed(() => session.value?.drawing)
  const editing = computed(() => session.value !== undefined)
  const brush = ref<Brush>('brush')
  const size = ref(12)
  const strokes = shallowRef(NO_STROKES)
  const resumable = computed(() => {
    const { project, item, file } = last.value ?? {}
    return project === projects.id && item === view.item?.id && file === view.item?.files.mask?.id
  })
  const history = computed(() => (editing.value || resumable.value ? strokes.value : NO_STROKES))
  let unsaved: Session | undefined
  let saving: Promise<unknown> = Promise.resolve()
  let timer: ReturnType<typeof setTimeout> | undefined

  async function begin(chosen: Brush): Promise<void> {
    brush.value = chosen
    const [project, { item }] = [projects.id, view]
    if (editing.value || item?.kind !== 'image' || !projects.writable) return
    if (resumable.value) return enter(last.value!)
    const saved = item.files.mask && (await loadLayer({ project, item, name: 'mask' }))
    if (editing.value || item.id !== view.item?.id) return
    const fits = saved?.data.length === item.width * item.height
    const drawing = new Drawing(item.width, item.height, fits ? new Uint8Array(saved.data) : undefined)
    strokes.value = NO_STROKES
    enter({ project, item: item.id, drawing, file: item.files.mask?.id })
  }

  function enter(entered: Session): void {
    session.value = last.value = entered
    view.task = 'inpaint'
  }

  async function store(work: Session): Promise<void> {
    await api.saveMask(work.project, work.item, work.drawing.data)
    work.file = projects.current?.items.find(({ id }) => id === work.item)?.files.mask?.id
    triggerRef(last)
  }

  /** Strokes that could not be saved stay unsaved, for the next attempt. */
  async function save(): Promise<void> {
    clearTimeout(timer)
    const work = unsaved
    unsaved = undefined
    if (work) saving = store(work)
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
    strokes.value = { canUndo: drawing.value.canUndo, canRedo: drawing.value.canRedo, time: Date.now() }
    unsaved = session.value
    clearTimeout(timer)
    timer = setTimeout(save, SAVE_MILLISECONDS)
  }

  /** Also after a run, when it shows the mask again. */
  async function undo(): Promise<void> {
    await begin(brush.value)
    edit('undo')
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
  return { drawing, editing, brush, size, history, begin, finish, edit, undo, extend, end }
})
