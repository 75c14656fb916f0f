import { InputError } from './errors'

export const LIMITS = {
  pixels: 150_000_000,
  /** The solver's own limit. */
  labels: 16_384,
  /** Labelings are stored in 16 bits. */
  largestLabel: 65_535,
  segments: 10_000_000,
  /** Of a model file, counting its pairs. */
  cliques: 50_000_000,
  /** Of one array, such as a cost volume. */
  arrayValues: 1_000_000_000,
  fileBytes: 2_000_000_000,
  /** Just under the longest string that JavaScript can hold. */
  textBytes: 500_000_000,
  /** Of one TIFF tag, such as the places of its tiles, and of the tags of all its pages. */
  tiffValues: 4_000_000,
  /** Of an image's colour profile, its EXIF, its XMP, or all its other tags. */
  tagBytes: 16_000_000,
  /** Of settings and calibrations. */
  smallTextBytes: 1_000_000,
} as const

/** Call it with the header's figures, before allocating. */
export function checkImageSize(width: number, height: number): void {
  if (!(width >= 1 && height >= 1)) throw new InputError(`the image has no pixels: it is ${width}x${height}`)
  if (width * height > LIMITS.pixels)
    throw new InputError(`the image is ${width}x${height}, over the limit of ${LIMITS.pixels / 1e6} megapixels`)
}
