// A room that can be photographed by any camera. Lengths are in metres: x to the right, y down, z ahead.
import { paint, texture } from '../scenes'

/** Rectangles that face the camera: depth, then left, right, top and bottom. The last is the back wall. */
const PANELS = [
  [1.3, 0.1, 0.5, 0.1, 0.6],
  [1.8, -0.7, -0.1, -0.3, 0.9],
  [3, -Infinity, Infinity, -Infinity, Infinity],
]
export const WALL = [[1, -Infinity, Infinity, -Infinity, Infinity]]

export interface Shot {
  width?: number
  height?: number
  focal?: number
  centre?: number[]
  /** Where the camera stands. */
  at?: number[]
  /** Degrees about x, y and z. */
  turn?: number[]
  /** The tangent of a ray's angle to the axis, from its distance to the centre in focal lengths. */
  lens?: (radius: number) => number
  panels?: number[][]
  seed?: number
  gain?: number
}

/** From the camera's frame to the room's, or back. */
export function turned(point: number[], degrees: number[], back = false) {
  const result = [...point]
  for (const axis of back ? [2, 1, 0] : [0, 1, 2]) {
    const angle = ((back ? -1 : 1) * degrees[axis] * Math.PI) / 180
    const [a, b] = [result[(axis + 1) % 3], result[(axis + 2) % 3]]
    result[(axis + 1) % 3] = Math.cos(angle) * a - Math.sin(angle) * b
    result[(axis + 2) % 3] = Math.sin(angle) * a + Math.cos(angle) * b
  }
  return result
}

export function camera(shot: Shot = {}) {
  const { width = 200, height = 150, focal = 200, at = [0, 0, 0], turn = [0, 0, 0], lens = (radius) => radius } = shot
  const { centre = [(width - 1) / 2, (height - 1) / 2], panels = PANELS, seed = 1, gain = 1 } = shot
  const paints = panels.map((_, i) => texture(seed + 10 * i, [20 * i, -15 * i, 0]))
  const seen = (column: number, row: number) => {
    const [u, v] = [(column - centre[0]) / focal, (row - centre[1]) / focal]
    const stretch = lens(Math.hypot(u, v)) / Math.hypot(u, v) || 1
    const ray = turned([u * stretch, v * stretch, 1], turn)
    for (const [panel, [z, left, right, top, bottom]] of panels.entries()) {
      const [x, y] = [0, 1].map((k) => at[k] + (ray[k] * (z - at[2])) / ray[2])
      if (x >= left && x <= right && y >= top && y <= bottom) return { panel, point: [x, y, z] }
    }
    throw new Error('the ray meets nothing')
  }
  const colourAt = (column: number, row: number) => {
    const { panel, point } = seen(column, row)
    return paints[panel](500 + (120 * point[0]) / point[2], 500 + (120 * point[1]) / point[2]).map((c) => gain * c)
  }
  return {
    photograph: () => paint(width, height, colourAt),
    pointAt: (column: number, row: number) => seen(column, row).point,
    /** For a camera without a `lens`. Undefined if the point is hidden or outside the picture. */
    pixelOf(point: number[]) {
      const ray = turned(
        point.map((part, k) => part - at[k]),
        turn,
        true,
      )
      const [x, y] = [0, 1].map((k) => centre[k] + (focal * ray[k]) / ray[2])
      const isInside = x >= 0 && y >= 0 && x <= width - 1 && y <= height - 1
      return isInside && seen(x, y).point[2] === point[2] ? { x, y } : undefined
    },
  }
}

/** The inverse of OpenCV's radial distortion with k1 alone. */
export const barrel = (k1: number) => (radius: number) => {
  let ideal = radius
  for (let step = 0; step < 20; step++) ideal = radius / (1 + k1 * ideal * ideal)
  return ideal
}
