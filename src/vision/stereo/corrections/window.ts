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

/** The window's pixels under a stroke. */
export function paintedPixels({ path, radius: given }: Stroke, window: Window): number[] {
  const radius = Math.max(given, Math.SQRT1_2)
  const own = path.map(([x, y]): Position => [x - window.left, y - window.top])
  const painted = new Uint8Array(window.width * window.height)
  const pixels: number[] = []
  for (const [index, to] of own.entries()) {
    const from = own[Math.max(0, index - 1)]
    const { left, top, width, height } = windowAround([from, to], radius, window)
    for (let y = top; y < top + height; y++)
      for (let x = left, i = y * window.width + left; x < left + width; x++, i++) {
        if (painted[i] || distanceToSegment(x, y, from, to) > radius) continue
        painted[i] = 1
        pixels.push(i)
      }
  }
  return pixels
}
