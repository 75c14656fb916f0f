import type { Lens, Matrix } from './calibration'
import { multiply, rotationAbout } from './rotation'

/** Writes the pixel that the ray (x, y, 1) meets into `pixel`. */
type Projection = (x: number, y: number, pixel: Float64Array) => void

/** The homography of a sensor that is not square to the lens. */
function tiltOf(aboutX: number, aboutY: number): Matrix {
  const turn = multiply(rotationAbout([0, 1, 0], -aboutY), rotationAbout([1, 0, 0], -aboutX))
  return multiply([turn[8], 0, -turn[2], 0, turn[8], -turn[5], 0, 0, 1], turn)
}

/** OpenCV's camera model: rational radial, tangential and thin-prism distortion, and a tilted sensor. */
export function projectionOf({ focalX, focalY, centreX, centreY, distortion }: Lens): Projection {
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
