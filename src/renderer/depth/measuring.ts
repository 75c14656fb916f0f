import type { StereoCamera } from '../../vision/geometry/calibration'
import type { Point as Place } from '../../vision/geometry/run-geometry'
import type { FloatMap } from '../../vision/types'
import { formatNumber } from '../text/numbers'
import type { Point } from '../viewer/camera'

/** How far off a good match may be, in pixels of disparity. */
export const MATCH_ERROR = 0.5

export interface Depth extends FloatMap {
  readonly camera: StereoCamera
  readonly unit: string
}

export interface Measurement {
  readonly length: number
  /** What `MATCH_ERROR` at each end makes of the length. */
  readonly error: number
}

/** In the left camera's frame. Undefined where the depth is unknown. */
export function placeAt({ width, data, camera }: Depth, { x, y }: Point): Place | undefined {
  const z = data[y * width + x]
  if (!Number.isFinite(z)) return undefined
  return { x: ((x - camera.centreX) * z) / camera.focalX, y: ((y - camera.centreY) * z) / camera.focalY, z }
}

export function pixelOf({ camera }: Depth, { x, y, z }: Place): Point {
  return {
    x: Math.round((x * camera.focalX) / z + camera.centreX),
    y: Math.round((y * camera.focalY) / z + camera.centreY),
  }
}

export function measure({ focalX, baseline }: StereoCamera, from: Place, to: Place): Measurement {
  const distance = (a: Place, b: Place): number => Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z)
  const length = distance(from, to)
  // An error in disparity moves a point along its ray, by z / (f b) of its distance for each pixel.
  const changeAt = ({ x, y, z }: Place, other: Place): number => {
    const slip = (MATCH_ERROR * z) / (focalX * baseline)
    const moved = [1 - slip, 1 + slip].map((by) => distance({ x: by * x, y: by * y, z: by * z }, other))
    return Math.max(...moved.map((changed) => Math.abs(changed - length)))
  }
  return { length, error: Math.hypot(changeAt(from, to), changeAt(to, from)) }
}

/** To the digits that the depth has, so that x and y claim no more than z. */
export function formatPlace({ x, y, z }: Place, unit: string): string {
  const decimals = Math.min(Math.max(3 - Math.floor(Math.log10(z)), 0), 20)
  const [across, down, ahead] = [x, y, z].map((value) => formatNumber(Number(value.toFixed(decimals))))
  return `X ${across}  Y ${down}  Z ${ahead} ${unit}`
}

/** The length ends at the error's second digit. */
export function formatMeasurement({ length, error }: Measurement, unit: string): string {
  const step = 10 ** (Math.floor(Math.log10(error || 1)) - 1)
  return `${formatNumber(Math.round(length / step) * step)} ± ${formatNumber(Number(error.toPrecision(2)))} ${unit}`
}
