import type { CostVolume, FloatMap, Image, ImageResult, Mask, Segments } from '../types'

export interface StereoInputs {
  readonly left: Image
  /** Not needed when `costs` is given. */
  readonly right?: Image
  readonly segments?: Segments
  readonly costs?: CostVolume
}

export interface StereoResult<Settings> extends ImageResult<Settings> {
  readonly disparity: FloatMap
  /** From 0 to 1. */
  readonly confidence?: FloatMap
  readonly occlusion?: Mask
  /** In `solved`, a position plus this is a disparity, in the pixels of the model's grid. */
  readonly solvedOffset: number
}
