// Where to stand so that the bulk of a cloud fills the view. Places are in the left camera's frame, with y down.
import { Vector3 } from 'three'
import { quantile, sampleOf, type DepthRange } from '../depth/depth-range'

/** From the scene to the eye: a little to the right of the camera and above it, which shows the depth. */
const OUTWARD = new Vector3(0.22, -0.18, -1).normalize()
export const UP = new Vector3(0, -1, 0)
/** What lies farther is the backdrop, and need not fit. */
const FRAMED_MEDIANS = 1.3
const SHARE_IN_VIEW = 0.95
const MARGIN = 1.06

export interface Framing {
  readonly target: Vector3
  readonly eye: Vector3
}

function samplePoints(positions: Float32Array): Vector3[] {
  return sampleOf(positions.length / 3).map((i) => new Vector3().fromArray(positions, 3 * i))
}

/** `across` and `down` are the tangents of half the view's angles. */
export function frameCloud(positions: Float32Array, { near, far }: DepthRange, across: number, down: number): Framing {
  const shown = samplePoints(positions).filter(({ z }) => z >= near && z <= far)
  const median = quantile(
    shown.map(({ z }) => z),
    0.5,
  )
  const points = shown.filter(({ z }) => z <= FRAMED_MEDIANS * median)
  const right = new Vector3().crossVectors(UP, OUTWARD).normalize()
  const axes = [right, new Vector3().crossVectors(OUTWARD, right), OUTWARD]
  const target = new Vector3()
  for (const axis of axes) {
    const along = points.map((point) => point.dot(axis))
    target.addScaledVector(axis, (quantile(along, 0.1) + quantile(along, 0.9)) / 2)
  }
  const needed = points.map((point) => {
    const [u, v, w] = axes.map((axis) => point.dot(axis) - target.dot(axis))
    return w + MARGIN * Math.max(Math.abs(u) / across, Math.abs(v) / down)
  })
  return { target, eye: target.clone().addScaledVector(OUTWARD, quantile(needed, SHARE_IN_VIEW) || 1) }
}

/** The angle between neighbouring points, as the camera saw them. */
export function pointSpacing(positions: Float32Array): number {
  const points = samplePoints(positions)
  const [width, height] = (['x', 'y'] as const).map((axis) => {
    const slopes = points.map((point) => point[axis] / point.z)
    return Math.max(...slopes) - Math.min(...slopes)
  })
  return Math.sqrt((width * height) / (positions.length / 3)) || 0
}
