import type { Size } from '../../image/samples'
import { distanceToSegment, type Position, type Stroke } from './corrections'

/** The part of the model's grid that one correction can change. Its own arrays go row by row. */
export interface Window extends Size {
  readonly left: number
  readonly top: number
}

export function windowAround(positions: readonly Position[], margin: number, grid: Size): Window {
  const [[left, width], [top, height]] = [grid.width, grid.height].map((side, axis) => {
    const values = positions.map((position) => position[axis])
    const first = Math.min(Math.max(0, Math.floor(Math.min(...values) - margin)), side - 1)
    return [first, Math.max(1, Math.min(side, Math.ceil(Math.max(...values) + margin) + 1) - first)]
  })
  return { left, top, width, height }
}

/** The window's pixels under any of the strokes. */
export function paintedPixels(strokes: readonly Stroke[], window: Window): number[] {
  const painted = new Uint8Array(window.width * window.height)
  const pixels: number[] = []
  for (const stroke of strokes) {
    const radius = Math.max(stroke.radius, Math.SQRT1_2)
    const path = stroke.path.map(([x, y]): Position => [x - window.left, y - window.top])
    for (const [index, to] of path.entries()) {
      const from = path[Math.max(0, index - 1)]
      const { left, top, width, height } = windowAround([from, to], radius, window)
      for (let y = top; y < top + height; y++)
        for (let x = left, i = y * window.width + left; x < left + width; x++, i++) {
          if (painted[i] || distanceToSegment(x, y, from, to) > radius) continue
          painted[i] = 1
          pixels.push(i)
        }
    }
  }
  return pixels
}
