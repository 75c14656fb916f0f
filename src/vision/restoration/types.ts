import type { AnyImage } from '../image/samples'
import type { Image, ImageResult, Mask, Segments } from '../types'
import type { FoundNoise } from './noise/found-noise'

export interface RestorationInputs<P extends AnyImage = Image> {
  readonly image: P
  /** The pixels to fill. */
  readonly mask?: Mask
  readonly segments?: Segments
}

export interface RestorationResult<Settings, P extends AnyImage = Image> extends ImageResult<Settings> {
  /** With the input's channels and depth, and in its units. */
  readonly restored: P
  /** What denoising found. The preset paper looks for none. */
  readonly noise?: FoundNoise
}
