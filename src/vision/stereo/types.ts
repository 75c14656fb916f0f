import type { SelfRectification } from '../geometry/homography'
import type { CostVolume, FloatMap, Image, ImageResult, Mask, Segments } from '../types'

export interface StereoInputs {
  readonly left: Image
  /** Not needed when `costs` is given. */
  readonly right?: Image
  readonly segments?: Segments
  readonly costs?: CostVolume
  /** False keeps views whose rows do not line up as they are. */
  readonly rectify?: boolean
  /** The views have been through a calibration, whose depths hold only while they are kept as they are. */
  readonly isCalibrated?: boolean
}

export interface StereoResult<Settings> extends ImageResult<Settings> {
  readonly disparity: FloatMap
  /** From 0 to 1. */
  readonly confidence?: FloatMap
  readonly occlusion?: Mask
  /** Of a pair that was rectified from its own pictures. The maps lie over the left view as it was given. */
  readonly rectification?: SelfRectification
  /** In `solved`, a position plus this is a disparity, in the pixels of the model's grid. */
  readonly solvedOffset: number
}
