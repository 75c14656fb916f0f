import { useEventListener } from '@vueuse/core'
import type { Ref } from 'vue'
import { toImage, type Point } from './camera'
import { useViewport } from './viewport'

/** What the primary button does, in the image's coordinates. */
export interface Tool {
  /** With `stroke`, dragging draws instead of panning. */
  readonly stroke?: { readonly extend: (point: Point) => void; readonly end: () => void }
  readonly tap?: (point: Point) => void
  /** Shift with an arrow key. */
  readonly nudge?: (by: Point) => void
}

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
}
const KEY_PAN_PIXELS = 40
const TAP_PIXELS = 4
const WHEEL_RATE = 0.002
/** A pinch on a touchpad arrives as a wheel with Ctrl, in much smaller steps. */
const PINCH_RATE = 0.01

/** Turns the pointer, the wheel and the keys over a pane into pan, zoom and the use of a tool. */
export function useGestures(pane: Readonly<Ref<HTMLElement | null>>, tool: () => Tool): void {
  const viewport = useViewport()
  let drag: { last: Point; moved: boolean; stroke: Tool['stroke'] } | undefined

  function pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = pane.value!.getBoundingClientRect()
    return toImage(viewport.camera, viewport.pane, { x: clientX - left, y: clientY - top })
  }

  function press(event: PointerEvent): void {
    if (event.target !== pane.value || event.button > 1 || !event.isPrimary) return
    pane.value!.setPointerCapture(event.pointerId)
    const stroke = event.button === 0 && !event.shiftKey ? tool().stroke : undefined
    drag = { last: { x: event.clientX, y: event.clientY }, moved: false, stroke }
    stroke?.extend(pointOf(event))
  }

  function move(event: PointerEvent): void {
    if (!event.isPrimary) return
    if (drag?.stroke) drag.stroke.extend(pointOf(event))
    else if (drag) {
      const by = { x: event.clientX - drag.last.x, y: event.clientY - drag.last.y }
      if (!drag.moved && Math.hypot(by.x, by.y) < TAP_PIXELS) return
      Object.assign(drag, { last: { x: event.clientX, y: event.clientY }, moved: true })
      viewport.pan(by)
    }
    viewport.pointer = pointOf(event)
  }

  function release(event: PointerEvent): void {
    if (drag?.stroke) drag.stroke.end()
    else if (drag && !drag.moved && event.type === 'pointerup' && event.button === 0) tool().tap?.(pointOf(event))
    drag = undefined
  }

  function wheel(event: WheelEvent): void {
    event.preventDefault()
    const pixels = event.deltaY * (event.deltaMode ? 32 : 1)
    const rate = event.ctrlKey && Math.abs(pixels) < 50 ? PINCH_RATE : WHEEL_RATE
    viewport.zoom(Math.exp(-pixels * rate), pointOf(event))
  }

  function key(event: KeyboardEvent): void {
    if (event.target !== pane.value || event.ctrlKey || event.metaKey || event.altKey) return
    const arrow = ARROWS[event.key]
    const { stroke, tap, nudge } = tool()
    if (arrow && event.shiftKey) nudge?.(arrow)
    else if (arrow) viewport.pan({ x: -KEY_PAN_PIXELS * arrow.x, y: -KEY_PAN_PIXELS * arrow.y })
    else if (event.key === 'Enter') {
      ;(stroke?.extend ?? tap)?.(viewport.camera)
      stroke?.end()
    } else return
    event.preventDefault()
    if (!event.shiftKey) viewport.pointer = viewport.camera
  }

  useEventListener(pane, 'pointerdown', press)
  useEventListener(pane, 'pointermove', move)
  useEventListener(pane, ['pointerup', 'pointercancel'], release)
  useEventListener(pane, 'pointerleave', () => (viewport.pointer = undefined))
  useEventListener(pane, 'wheel', wheel, { passive: false })
  useEventListener(pane, 'keydown', key)
}
