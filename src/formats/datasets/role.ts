/** A pair's mask marks the pixels that are scored, an image's those to fill. An image's truth is the clean image. */
export type Role =
  | 'left'
  | 'right'
  | 'image'
  | 'truth'
  | 'mask'
  | 'calibration'
  | 'segments'
  | 'model'
  | 'corrections'
  | 'restingCorrections'
