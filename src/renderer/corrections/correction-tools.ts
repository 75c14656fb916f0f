import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { covers, type Position, type Stroke } from '../../vision/stereo/corrections/corrections'
import { useView } from '../state/view'
import type { ItemView } from '../state/view-schema'
import { pixelAt, type Point } from '../viewer/camera'
import type { Tool } from '../viewer/use-gestures'
import { useViewport } from '../viewer/viewport'
import { useCorrections } from './corrections'

export type ToolName = 'surface' | 'depth' | 'pin' | 'erase'

/** Of the radius: the least distance between the positions of a path. */
const SPACING = 0.25
/** In the screen's pixels: how near a click must come to a pin to erase it. */
const PIN_REACH = 10
/** While a pin is matched, each pane shows at most one part in this many of the view's width. */
const PIN_ZOOM = 3

/** The viewer counts from a pixel's corner, and corrections from its centre. */
function toPosition({ x, y }: Point): Position {
  return [Math.round(10 * x - 5) / 10, Math.round(10 * y - 5) / 10]
}

export function toPoint([x, y]: Position): Point {
  return { x: x + 0.5, y: y + 0.5 }
}

/** Turns strokes and clicks in the viewer into corrections. */
export const useCorrectionTools = defineStore('correction-tools', () => {
  const view = useView()
  const viewport = useViewport()
  const corrections = useCorrections()
  const name = ref<ToolName>('surface')
  /** The brush's diameter. */
  const size = ref(32)
  const showsMarks = ref(true)
  /** The correction that further strokes are added to, or that is pointed at in the list. */
  const extended = ref<number>()
  const highlighted = ref<number>()
  const stroke = shallowRef<Stroke>()
  /** A pin's point before its match is clicked, or the point whose depth is being painted. */
  const picked = shallowRef<Position>()
  const paints = computed(() => name.value === 'surface' || (name.value === 'depth' && picked.value !== undefined))
  let beforePin: { item: string; view: Pick<ItemView, 'layer' | 'mode' | 'reference' | 'camera'> } | undefined

  function cancel(): void {
    picked.value = stroke.value = extended.value = undefined
    if (beforePin) view.changeItem(beforePin.view, beforePin.item)
    beforePin = undefined
  }

  function extend(point: Point): void {
    const { path, radius } = stroke.value ?? { path: [], radius: size.value / 2 }
    const [next, last] = [toPosition(point), path.at(-1)]
    if (last && Math.hypot(next[0] - last[0], next[1] - last[1]) < Math.max(1, SPACING * radius)) return
    stroke.value = { path: [...path, next], radius }
  }

  async function end(): Promise<void> {
    const [drawn, index] = [stroke.value, extended.value]
    stroke.value = undefined
    if (!drawn?.path.some((position) => pixelAt(view.item!, toPoint(position)))) return
    const target = index === undefined ? undefined : corrections.list[index]
    if (target?.kind === 'surface')
      return corrections.replace(index!, { ...target, strokes: [...target.strokes, drawn] })
    const strokes = [drawn]
    await corrections.add(
      name.value === 'depth' ? { kind: 'depth', strokes, from: picked.value! } : { kind: 'surface', strokes },
    )
  }

  /** The first click brings up both photographs, and the one in the right view puts the map back. */
  async function pin(point: Point, inRightView: boolean): Promise<void> {
    const at = picked.value
    if (inRightView) {
      if (!at) return
      cancel()
      return corrections.add({ kind: 'pin', at, match: toPosition(point) })
    }
    pick(point)
    if (!picked.value || beforePin) return
    beforePin = {
      item: view.item!.id,
      view: { layer: view.layer, mode: view.mode, reference: view.reference, camera: view.camera },
    }
    const camera = {
      ...point,
      zoom: Math.max(viewport.camera.zoom, (PIN_ZOOM * viewport.pane.width) / 2 / view.item!.width),
    }
    view.changeItem({ layer: 'right', mode: 'side-by-side', reference: 'layer:left', camera })
  }

  function pick(point: Point): void {
    if (pixelAt(view.item!, point)) picked.value = toPosition(point)
  }

  async function eraseAt(point: Point): Promise<void> {
    const at = toPosition(point)
    const { list } = corrections
    const isPinned = (to: Position): boolean =>
      Math.hypot(to[0] - at[0], to[1] - at[1]) * viewport.camera.zoom <= PIN_REACH
    const pinned = list.findLastIndex((one) => !one.hidden && one.kind === 'pin' && isPinned(one.at))
    const index =
      pinned >= 0 ? pinned : list.findLastIndex((one) => !one.hidden && one.kind !== 'pin' && covers(one.strokes, at))
    if (index >= 0) await corrections.erase(index)
  }

  /** What the pointer does in a pane. */
  function toolFor(inRightView: boolean): Tool {
    if (name.value === 'pin') return { tap: (point) => pin(point, inRightView) }
    if (inRightView) return {}
    if (name.value === 'erase') return { tap: eraseAt }
    return paints.value ? { stroke: { extend, end } } : { tap: pick }
  }

  function choose(tool: ToolName): void {
    cancel()
    name.value = tool
  }

  function toggleExtended(index: number): void {
    const wasExtended = extended.value === index
    choose('surface')
    extended.value = wasExtended ? undefined : index
  }

  watch([() => view.item?.id, () => corrections.editing], cancel)
  watch(
    () => corrections.list.length,
    () => (extended.value = highlighted.value = undefined),
  )
  return {
    name,
    size,
    showsMarks,
    extended,
    highlighted,
    stroke,
    picked,
    paints,
    toolFor,
    choose,
    cancel,
    toggleExtended,
  }
})
