import type { Chunk } from '../../codecs/png-chunks'
import type { Warned } from '../../codecs/raster'
import type { TiffField } from '../../codecs/tiff-fields'

/** Pixels for each unit. Without a unit they give the pixels' shape, or the description names one, as ImageJ's does. */
export interface Resolution {
  readonly x: number
  readonly y: number
  readonly unit: 'none' | 'inch' | 'centimetre'
}

/** What a file says of its picture. The warnings name what could not be taken along. */
export interface ImageTags extends Warned {
  /** ICC. */
  readonly profile?: Buffer
  /** A TIFF structure. */
  readonly exif?: Buffer
  readonly xmp?: Buffer
  readonly resolution?: Resolution
  /** What only a PNG holds: gamma, primaries and text. */
  readonly png?: readonly Chunk[]
  /** What only a TIFF holds: georeferencing and ImageJ's units. */
  readonly tiff?: readonly TiffField[]
}

export function resolutionOf(x: number, y: number, unit?: Resolution['unit']): Resolution | undefined {
  const saysNothing = unit === 'none' && x === 1 && y === 1
  return unit && !saysNothing && [x, y].every((value) => value > 0 && value < 2 ** 32) ? { x, y, unit } : undefined
}

export function notKept(what: string): string {
  return `the result does not keep ${what}.`
}
