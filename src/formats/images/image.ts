import type { Image } from '../../vision/types'
import { decodeRaster } from '../codecs/decode-raster'
import { rangeOf, type Raster } from '../codecs/raster'
import { InputError } from '../errors'
import { parseFile } from '../files'

export interface DecodedImage extends Image {
  /** Set when samples were clipped. */
  readonly warning?: string
}

function isImage(raster: Raster): raster is Image {
  return raster.data instanceof Uint8Array || raster.data instanceof Uint16Array
}

/** Noise and filters carry floats past black and white, so each scale may be overshot by its own length. */
function whiteOfFractions(min: number, max: number): number | undefined {
  const white = [1, 255, 65_535].find((level) => max <= 2 * level)
  return white && min >= -white ? white : undefined
}

function quantise({ width, height, channels, data: samples }: Raster, white: number, top: number): DecodedImage {
  const data = new (top > 255 ? Uint16Array : Uint8Array)(samples.length)
  let clipped = 0
  for (let i = 0; i < data.length; i++) {
    const kept = Math.min(Math.max(samples[i], 0), white)
    if (kept !== samples[i]) clipped++
    data[i] = Math.round((kept * top) / white)
  }
  const warning = `${clipped} of the image's ${data.length} samples lie outside 0..${white}, and were clipped.`
  return { width, height, channels, data, ...(clipped > 0 && { warning }) }
}

/** Brings floats and wide integers to 8 or 16 bits, on one scale for all the rasters. Whole numbers stay as they are. */
export function toImages(rasters: readonly Raster[]): DecodedImage[] {
  const others = rasters.filter((raster) => !isImage(raster))
  const ranges = others.map(({ data }) => rangeOf(data))
  const [min, max] = [Math.min(...ranges.map(({ min }) => min)), Math.max(...ranges.map(({ max }) => max))]
  if (Number.isNaN(min)) throw new InputError('the image has samples that are not numbers (NaN)')
  const whole = max > 1 && others.every(({ data }) => data.every(Number.isInteger))
  const white = whole ? [255, 65_535].find((level) => min >= 0 && max <= level) : whiteOfFractions(min, max)
  if (!white) {
    const [from, to] = [min, max].map((value) => Number(value.toPrecision(7)))
    throw new InputError(`the samples run from ${from} to ${to}; scale them to 0..1, 0..255 or 0..65535`)
  }
  return rasters.map((raster) => {
    if (!isImage(raster)) return quantise(raster, white, whole ? white : 65_535)
    const { width, height, channels, data } = raster
    return { width, height, channels, data }
  })
}

export async function decodeImage(bytes: Buffer): Promise<DecodedImage> {
  return toImages([await decodeRaster(bytes)])[0]
}

/** Upright, with the file's own channels and depth. */
export function readImage(path: string): Promise<DecodedImage> {
  return parseFile(path, decodeImage)
}
