import type { Lens, Matrix } from './calibration'
import type { Pixel } from './homography'
import { multiply, rotationAbout } from './rotation'

/** Writes the pixel that the ray (x, y, 1) meets into `pixel`. */
type Projection = (x: number, y: number, pixel: Float64Array) => void

/** The homography of a sensor that is not square to the lens. */
function tiltOf(aboutX: number, aboutY: number): Matrix {
  const turn = multiply(rotationAbout([0, 1, 0], -aboutY), rotationAbout([1, 0, 0], -aboutX))
  return multiply([turn[8], 0, -turn[2], 0, turn[8], -turn[5], 0, 0, 1], turn)
}

/** Kannala and Brandt's (2006): the distance from the centre is an odd polynomial in the ray's angle to the axis. */
function fisheyeProjection({ focalX, focalY, centreX, centreY, distortion: [k1, k2, k3, k4] }: Lens): Projection {
  return (x, y, pixel) => {
    const radius = Math.sqrt(x * x + y * y)
    const angle = Math.atan(radius)
    const a2 = angle * angle
    const factor = radius ? (angle * (1 + a2 * (k1 + a2 * (k2 + a2 * (k3 + a2 * k4))))) / radius : 1
    pixel[0] = focalX * factor * x + centreX
    pixel[1] = focalY * factor * y + centreY
  }
}

/** OpenCV's camera model: rational radial, tangential and thin-prism distortion, and a tilted sensor. */
function pinholeProjection({ focalX, focalY, centreX, centreY, distortion }: Lens): Projection {
  const [k1, k2, p1, p2, k3, k4, k5, k6, s1, s2, s3, s4, tauX, tauY] = [...distortion, ...Array<number>(14).fill(0)]
  const tilt = new Float64Array(tiltOf(tauX, tauY))
  return (x, y, pixel) => {
    const r2 = x * x + y * y
    const radial = (1 + r2 * (k1 + r2 * (k2 + r2 * k3))) / (1 + r2 * (k4 + r2 * (k5 + r2 * k6)))
    const u = x * radial + 2 * p1 * x * y + p2 * (r2 + 2 * x * x) + r2 * (s1 + r2 * s2)
    const v = y * radial + 2 * p2 * x * y + p1 * (r2 + 2 * y * y) + r2 * (s3 + r2 * s4)
    const w = tilt[6] * u + tilt[7] * v + tilt[8]
    pixel[0] = (focalX * (tilt[0] * u + tilt[1] * v + tilt[2])) / w + centreX
    pixel[1] = (focalY * (tilt[3] * u + tilt[4] * v + tilt[5])) / w + centreY
  }
}

export function projectionOf(lens: Lens): Projection {
  return lens.model === 'fisheye' ? fisheyeProjection(lens) : pinholeProjection(lens)
}

const NEWTON_STEPS = 20
/** In pixels. */
const NEAR_ENOUGH = 1e-3
const NUDGE = 1e-6

/** Finds the ray (x, y, 1) that meets a pixel, by Newton's method. Undefined if no ray does. */
export function backProjectionOf(lens: Lens): (pixel: Pixel) => Pixel | undefined {
  const project = projectionOf(lens)
  const [at, across, down] = [0, 1, 2].map(() => new Float64Array(2))
  return (pixel) => {
    let [x, y] = [(pixel.x - lens.centreX) / lens.focalX, (pixel.y - lens.centreY) / lens.focalY]
    for (let step = 0; step < NEWTON_STEPS; step++) {
      project(x, y, at)
      const [u, v] = [pixel.x - at[0], pixel.y - at[1]]
      if (Math.hypot(u, v) < NEAR_ENOUGH) return { x, y }
      project(x + NUDGE, y, across)
      project(x, y + NUDGE, down)
      const [a, b, c, d] = [across[0] - at[0], down[0] - at[0], across[1] - at[1], down[1] - at[1]]
      x += (NUDGE * (d * u - b * v)) / (a * d - b * c)
      y += (NUDGE * (a * v - c * u)) / (a * d - b * c)
    }
    return undefined
  }
}

const WIDEST_ANGLE = 1.5
const ANGLE_STEP = 0.005

/**
 * How far from the axis a ray (x, y, 1) may be. Beyond that the lens's polynomial turns back, and would show the middle
 * of the picture a second time.
 */
export function reachOf(lens: Lens): number {
  const project = projectionOf(lens)
  const pixel = new Float64Array(2)
  for (let angle = ANGLE_STEP, last = 0; angle < WIDEST_ANGLE; angle += ANGLE_STEP) {
    project(Math.tan(angle) * Math.SQRT1_2, Math.tan(angle) * Math.SQRT1_2, pixel)
    const distance = Math.hypot(pixel[0] - lens.centreX, pixel[1] - lens.centreY)
    if (!(distance > last)) return Math.tan(angle)
    last = distance
  }
  return Infinity
}
