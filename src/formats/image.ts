import type { Image } from '../vision/types'
import { decodeRaster } from './codecs/decode-raster'
import { rangeOf, type Raster } from './codecs/raster'
import { InputError } from './errors'
import { parseFile } from './files'

function isImage(raster: Raster): raster is Image {
  return raster.data instanceof Uint8Array || raster.data instanceof Uint16Array
}

/**
 * Brings floats and wide integers to 8 or 16 bits, on one scale for all the rasters. Whole numbers stay as they are.
 * For fractions, white is the first of 1, 255 and 65535 that no sample exceeds.
 */
export function toImages(rasters: readonly Raster[]): Image[] {
  const others = rasters.filter((raster) => !isImage(raster))
  const ranges = others.map(({ data }) => rangeOf(data))
  const [min, max] = [Math.min(...ranges.map(({ min }) => min)), Math.max(...ranges.map(({ max }) => max))]
  if (Number.isNaN(min)) throw new InputError('the image has samples that are not numbers (NaN)')
  if (min < 0 || max > 65_535)
    throw new InputError(`the samples run from ${min} to ${max}; clip or scale them to 0..1, 0..255 or 0..65535`)
  const whole = max > 1 && others.every(({ data }) => data.every(Number.isInteger))
  const gain = whole || max > 255 ? 1 : max > 1 ? 257 : 65_535

  return rasters.map((raster) => {
    const { width, height, channels } = raster
    if (isImage(raster)) return { width, height, channels, data: raster.data }
    const data = new (whole && max <= 255 ? Uint8Array : Uint16Array)(raster.data.length)
    for (let i = 0; i < data.length; i++) data[i] = Math.round(raster.data[i] * gain)
    return { width, height, channels, data }
  })
}

export async function decodeImage(bytes: Buffer): Promise<Image> {
  return toImages([await decodeRaster(bytes)])[0]
}

/** Upright, with the file's own channels and depth. */
export function readImage(path: string): Promise<Image> {
  return parseFile(path, decodeImage)
}
