import type { Image, ImageResult, Mask, Segments } from '../types'

export interface RestorationInputs {
  readonly image: Image
  /** The pixels to fill. */
  readonly mask?: Mask
  readonly segments?: Segments
}

export interface RestorationResult<Settings> extends ImageResult<Settings> {
  /** With the input's channels and depth. */
  readonly restored: Image
}
