import { basename } from 'node:path'
import type { Image } from '../../vision/types'
import { decodeRaster, rasterFormat } from '../codecs/decode-raster'
import { channelOf, isUnsigned, rangeOf, withWarnings, type Raster, type Warned } from '../codecs/raster'
import { InputError } from '../errors'
import { parseFile } from '../files'
import { bulkOf, levelsOf, toImage } from './levels'
import { looksLikeMosaic } from './mosaic'
import { markGaps, type MarkedRaster } from './no-data'

export type DecodedImage = Image & Warned

/** Two views whose values reach this many times further in one than in the other are in different units. */
const OTHER_UNITS = 4

/** Puts the file's name before each warning. */
export function named<T extends Warned>(path: string, value: T): T {
  const { warnings } = value
  return warnings ? { ...value, warnings: warnings.map((warning) => `${basename(path)}: ${warning}`) } : value
}

/** Alpha is mostly clear, opaque or even. A band of data is hardly ever at either end of its range. */
function lastBandIsData(raster: Raster): boolean {
  const band = channelOf(raster, raster.channels - 1)
  const { min, max } = rangeOf(band)
  let atEnds = 0
  for (let p = 0; p < band.length; p++) if (band[p] === min || band[p] === max) atEnds++
  return atEnds < band.length / 20
}

/** A file's samples as a picture: with its gaps marked, and with warnings of what it seems to be. */
export async function decodePicture(bytes: Buffer): Promise<MarkedRaster> {
  const format = rasterFormat(bytes)
  if (format === 'FLO') throw new InputError('this is optical flow, not a picture')
  const raster = markGaps(await decodeRaster(bytes))
  const { channels, missing } = raster
  if (missing && !missing.includes(0))
    throw new InputError('no pixel holds data: each is NaN, infinite or the no-data value')
  const isData = channels % 2 === 0 && (format === 'NPY' || format === 'TIFF') && lastBandIsData(raster)
  const extraBand = raster.extraBand || (isData && format === 'NPY')
  const remedy = 'To use it, save it as a grey file of its own.'
  return withWarnings(
    { ...raster, extraBand },
    extraBand && `band ${channels} is neither a colour nor alpha, so it is left alone. ${remedy}`,
    isData &&
      !extraBand &&
      `band ${channels} is taken for alpha and left alone, although it looks like data. ${remedy}`,
    looksLikeMosaic(raster) &&
      'it looks like a colour mosaic (Bayer pattern) from a sensor, whose colours would be mixed up. ' +
        "Demosaic it first, as with OpenCV's cvtColor.",
  )
}

/** Brings floats and wide integers to 8 or 16 bits: on one scale, unless the views are plainly in different units. */
export function toImages(rasters: readonly MarkedRaster[]): DecodedImage[] {
  const others = rasters.filter(({ data }) => !isUnsigned(data))
  const both = bulkOf(...others)
  const isNarrow = ({ least, most }: typeof both): boolean => OTHER_UNITS * (most - least) < both.most - both.least
  const levels = others.some((raster) => isNarrow(bulkOf(raster))) ? undefined : levelsOf(both)
  return rasters.map((raster) => {
    const { warnings } = raster
    return { ...toImage(raster, levels), ...(warnings && { warnings }) }
  })
}

/** Upright, in the file's own type and units. */
export async function readPicture(path: string): Promise<MarkedRaster> {
  return named(path, await parseFile(path, decodePicture))
}

/** Upright, in 8 or 16 bits. */
export async function readImage(path: string): Promise<DecodedImage> {
  return toImages([await readPicture(path)])[0]
}
