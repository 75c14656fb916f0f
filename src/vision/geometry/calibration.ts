import type { Size } from '../image/samples'

/** 3x3, row by row. */
export type Matrix = readonly number[]

/** In pixels. */
export interface Pinhole {
  readonly focalX: number
  readonly focalY: number
  readonly centreX: number
  readonly centreY: number
}

/** The left camera of a rectified pair. A pixel's depth is `focalX * baseline / (disparity + offset)`. */
export interface Rig extends Pinhole {
  readonly baseline: number
  /** The right view's `centreX` less the left's: Middlebury's `doffs`. */
  readonly offset: number
}

/** A camera before rectification. */
export interface Lens extends Pinhole {
  /** In OpenCV's order, with any left out at the end being 0: k1 k2 p1 p2 k3 k4 k5 k6 s1 s2 s3 s4 τx τy. */
  readonly distortion: readonly number[]
  /**
   * With `fisheye`, the distortion is k1 to k4 of Kannala and Brandt's model, as in cv2.fisheye. `unstated` is four
   * coefficients that may be of either model, which only the views can tell; until they do, it is a pinhole.
   */
  readonly model?: 'fisheye' | 'unstated'
}

export interface TurnedLens extends Lens {
  /** From this camera's frame to the rectified one. */
  readonly rotation: Matrix
}

export interface Rectification {
  readonly rig: Rig
  /** Left and right. Absent when the views are already rectified. */
  readonly lenses?: readonly [TurnedLens, TurnedLens]
}

/** A point X in the first camera's frame is `rotation * X + translation` in the second's. */
export interface CameraPose {
  readonly lenses: readonly [Lens, Lens]
  /** A matrix, or Rodrigues' vector of three. */
  readonly rotation: Matrix
  readonly translation: readonly number[]
}

export const LENGTH_UNITS = ['mm', 'cm', 'm'] as const
export type LengthUnit = (typeof LENGTH_UNITS)[number]

/** What a calibration file says, as plain JSON. */
export type Calibration = (Rectification | CameraPose) & {
  /** Of the baseline, where the format fixes it. */
  readonly unit?: LengthUnit
  /** Of the views that it was made for. */
  readonly size?: Size
  /** A bound on the number of disparities at that size. */
  readonly disparities?: number
  /** The same rig in its other modes, each with its `size`. */
  readonly otherSizes?: readonly Calibration[]
}

/** `baseline`: the unit of the calibration's own baseline, which it does not name. `none`: there is no calibration. */
export type DepthUnit = LengthUnit | 'baseline' | 'none'

/** The rig for views of one size. */
export interface StereoCamera extends Rig, Size {
  readonly unit?: LengthUnit
}
