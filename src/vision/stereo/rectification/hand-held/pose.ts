// The model of a hand-held pair: each camera is turned about its centre until the baseline lies along its rows, as in
// Fusiello and Irsara's quasi-Euclidean rectification (2008). Unlike Hartley's free homographies, that cannot tilt depth.
import type { Matrix } from '../../../geometry/calibration'
import type { RadialDistortion, Side } from '../../../geometry/homography'
import { multiply, rotationAbout } from '../../../geometry/rotation'
import type { Size } from '../../../image/samples'
import type { Correspondence } from './feature-matches'

/** Angles are in radians. */
export interface Pose {
  /** The baseline's angle to the left camera's picture plane, and within that plane to its rows. */
  readonly advance: number
  readonly climb: number
  /** The right camera's turn against the left. */
  readonly pitch: number
  readonly yaw: number
  readonly roll: number
  /** The logarithms of the left focal length over the view's longer side, and of the right one over the left. */
  readonly focal: number
  readonly zoom: number
  /** How far the right view's centre of projection is below its middle, as a share of its height: a crop, say. */
  readonly shift: number
  /** The division model's coefficient, for a radius of 1 in the corners. */
  readonly distortion: number
}

export type Sizes = Readonly<Record<Side, Size>>

export interface Camera {
  /** From an undistorted pixel to its ray in the rectified frame. */
  readonly toRay: Matrix
  readonly lens: RadialDistortion
}

export function focalLengthOf({ focal }: Pose, { left }: Sizes): number {
  return Math.exp(focal) * Math.max(left.width, left.height)
}

function cameraOf({ width, height }: Size, turn: Matrix, focal: number, shift: number, distortion: number): Camera {
  const [centreX, centreY] = [(width - 1) / 2, (height - 1) / 2 + shift * height]
  return {
    toRay: multiply(turn, [1 / focal, 0, -centreX / focal, 0, 1 / focal, -centreY / focal, 0, 0, 1]),
    lens: { centreX, centreY, k: (4 * distortion) / (width ** 2 + height ** 2) },
  }
}

export function camerasOf(pose: Pose, sizes: Sizes): Record<Side, Camera> {
  const { advance, climb, pitch, yaw, roll, zoom, shift, distortion } = pose
  const level = multiply(rotationAbout([0, 1, 0], advance), rotationAbout([0, 0, 1], -climb))
  const turn = multiply(rotationAbout([pitch, yaw, 0], Math.hypot(pitch, yaw)), rotationAbout([0, 0, 1], -roll))
  const focal = focalLengthOf(pose, sizes)
  return {
    left: cameraOf(sizes.left, level, focal, 0, distortion),
    right: cameraOf(sizes.right, multiply(level, turn), focal * Math.exp(zoom), shift, distortion),
  }
}

/** The same epipolar geometry, with the baseline pointing to the left camera's right, so that no view is turned over. */
export function upright(pose: Pose): Pose {
  const { advance, climb } = pose
  const [x, y, z] = [Math.cos(advance) * Math.cos(climb), Math.cos(advance) * Math.sin(climb), Math.sin(advance)]
  return { ...pose, advance: Math.asin(x < 0 ? -z : z), climb: Math.atan(y / x) }
}

/**
 * Sampson's distance of each match from its epipolar line, signed and in the left view's pixels. `zoom` of the right
 * view's pixels make one of those: it must not be the pose's own, or a fit could shrink its errors by raising it.
 */
export function epipolarErrors(
  pose: Pose,
  sizes: Sizes,
  zoom: number,
  matches: readonly Correspondence[],
): Float64Array {
  const cameras = camerasOf(pose, sizes)
  const [{ toRay: a, lens: first }, { toRay: b, lens: second }] = [cameras.left, cameras.right]
  const errors = new Float64Array(matches.length)
  for (let i = 0; i < matches.length; i++) {
    const { left, right } = matches[i]
    const leftX = left.x - first.centreX
    const leftY = left.y - first.centreY
    const rightX = right.x - second.centreX
    const rightY = right.y - second.centreY
    const leftGain = 1 / (1 + first.k * (leftX * leftX + leftY * leftY))
    const rightGain = 1 / (1 + second.k * (rightX * rightX + rightY * rightY))
    const x = first.centreX + leftGain * leftX
    const y = first.centreY + leftGain * leftY
    const u = second.centreX + rightGain * rightX
    const v = second.centreY + rightGain * rightY
    const leftDown = a[3] * x + a[4] * y + a[5]
    const leftAhead = a[6] * x + a[7] * y + a[8]
    const rightDown = b[3] * u + b[4] * v + b[5]
    const rightAhead = b[6] * u + b[7] * v + b[8]
    // Two rays lie in one plane with the baseline if down / ahead is the same for both.
    const byLeft = (a[3] * rightAhead - a[6] * rightDown) ** 2 + (a[4] * rightAhead - a[7] * rightDown) ** 2
    const byRight = (b[3] * leftAhead - b[6] * leftDown) ** 2 + (b[4] * leftAhead - b[7] * leftDown) ** 2
    const slope = Math.sqrt((byLeft * leftGain ** 2 + byRight * (rightGain * zoom) ** 2) / 2)
    errors[i] = (rightDown * leftAhead - leftDown * rightAhead) / slope
  }
  return errors
}
