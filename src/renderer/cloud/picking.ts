import { Vector3 } from 'three'
import type { DepthRange } from '../depth/depth-range'
import type { Point } from '../viewer/camera'

/** In pixels of the screen. The wider reach is for a gap between points. */
const REACHES = [2, 12]

/**
 * The foremost point at a place on the screen, of those within the range. `project` turns a point into its place on the
 * screen, with a z that grows with the distance and lies between -1 and 1 for what can be seen.
 */
export function pickPoint(
  positions: Float32Array,
  { near, far }: DepthRange,
  at: Point,
  project: (point: Vector3) => Vector3,
): Vector3 | undefined {
  const best = REACHES.map(() => ({ index: -1, z: 1 }))
  const point = new Vector3()
  for (let i = 0; i < positions.length; i += 3) {
    if (positions[i + 2] < near || positions[i + 2] > far) continue
    const { x, y, z } = project(point.fromArray(positions, i))
    const apart = Math.max(Math.abs(x - at.x), Math.abs(y - at.y))
    for (let k = 0; k < REACHES.length; k++)
      if (apart <= REACHES[k] && z > -1 && z < best[k].z) best[k] = { index: i, z }
  }
  const found = best.find(({ index }) => index >= 0)
  return found && point.fromArray(positions, found.index)
}
