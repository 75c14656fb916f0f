// The maps by which a pair with no calibration is rectified: a homography for each view, after Fitzgibbon's division
// model of radial distortion (2001) where the lens needs one.
import type { Matrix } from './calibration'

/** Pixel centres are at whole coordinates. */
export interface Pixel {
  readonly x: number
  readonly y: number
}

export type Side = 'left' | 'right'

/** A pixel at r pixels from the centre moves to r / (1 + k r²). */
export interface RadialDistortion {
  centreX: number
  centreY: number
  k: number
}

/** How a pair was rectified from its own pictures, as plain JSON. */
export interface SelfRectification {
  /** From a given view's pixel to the rectified one: 3x3, row by row. */
  left: number[]
  right: number[]
  /** Of the rectified views. */
  width: number
  height: number
  /** Of the left view, in pixels: a rough estimate. */
  focalLength: number
  /** Undone before the homographies are applied. */
  distortion?: Record<Side, RadialDistortion>
}

export type Homographies = Omit<SelfRectification, 'focalLength'>

export type PixelMap = (pixel: Pixel) => Pixel

export function applyHomography(h: Matrix, { x, y }: Pixel): Pixel {
  const w = h[6] * x + h[7] * y + h[8]
  return { x: (h[0] * x + h[1] * y + h[2]) / w, y: (h[3] * x + h[4] * y + h[5]) / w }
}

export function invert([a, b, c, d, e, f, g, h, i]: Matrix): Matrix {
  const adjugate = [
    [e * i - f * h, c * h - b * i, b * f - c * e],
    [f * g - d * i, a * i - c * g, c * d - a * f],
    [d * h - e * g, b * g - a * h, a * e - b * d],
  ].flat()
  const determinant = a * adjugate[0] + b * adjugate[3] + c * adjugate[6]
  return adjugate.map((entry) => entry / determinant)
}

export function undistort({ centreX, centreY, k }: RadialDistortion, { x, y }: Pixel): Pixel {
  const factor = 1 / (1 + k * ((x - centreX) ** 2 + (y - centreY) ** 2))
  return { x: centreX + factor * (x - centreX), y: centreY + factor * (y - centreY) }
}

function distort({ centreX, centreY, k }: RadialDistortion, { x, y }: Pixel): Pixel {
  const factor = 2 / (1 + Math.sqrt(1 - 4 * k * ((x - centreX) ** 2 + (y - centreY) ** 2)))
  return { x: centreX + factor * (x - centreX), y: centreY + factor * (y - centreY) }
}

type Maps = Pick<SelfRectification, Side | 'distortion'>

/** From a given view's pixel to the rectified one. */
export function rectifyingMap(maps: Maps, side: Side): PixelMap {
  const [homography, lens] = [maps[side], maps.distortion?.[side]]
  return (pixel) => applyHomography(homography, lens ? undistort(lens, pixel) : pixel)
}

/** From a rectified view's pixel to the given one. */
export function unrectifyingMap(maps: Maps, side: Side): PixelMap {
  const [homography, lens] = [invert(maps[side]), maps.distortion?.[side]]
  return (pixel) => (lens ? distort(lens, applyHomography(homography, pixel)) : applyHomography(homography, pixel))
}
