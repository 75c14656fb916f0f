import type { Crop } from '../../workspace/api'
import { toImage, type Camera, type Size } from '../viewer/camera'

/** As many pixels as are denoised in about a second. */
export const MOST_TRIED_PIXELS = 400_000

/** The pixels in view, or where those are too many, the middle of them. */
export function visibleCrop(camera: Camera, pane: Size, image: Size): Crop | undefined {
  const [from, to] = [toImage(camera, pane, { x: 0, y: 0 }), toImage(camera, pane, { x: pane.width, y: pane.height })]
  const [left, top] = [Math.max(0, Math.floor(from.x)), Math.max(0, Math.floor(from.y))]
  const [across, down] = [Math.min(image.width, Math.ceil(to.x)) - left, Math.min(image.height, Math.ceil(to.y)) - top]
  if (across < 1 || down < 1) return undefined
  const share = Math.min(1, Math.sqrt(MOST_TRIED_PIXELS / (across * down)))
  const [width, height] = [across, down].map((side) => Math.max(1, Math.floor(side * share)))
  return { left: left + ((across - width) >> 1), top: top + ((down - height) >> 1), width, height }
}

export function holds(outer: Crop, inner: Crop): boolean {
  return (
    outer.left <= inner.left &&
    outer.top <= inner.top &&
    outer.left + outer.width >= inner.left + inner.width &&
    outer.top + outer.height >= inner.top + inner.height
  )
}
