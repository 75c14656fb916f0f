import type { FloatMap } from '../../vision/types'
import { decodeRaster, rasterFormat } from '../codecs/decode-raster'
import { channelOf, isGrey, isUnsigned, rangeOf, withWarnings } from '../codecs/raster'
import type { Raster, Warned } from '../codecs/raster'
import { InputError } from '../errors'
import { parseFile } from '../files'
import { decodeChannels } from './coded-disparity'
import { named } from './image'
import { lowestValues, markGaps, type MarkedRaster } from './no-data'

export const KITTI_SCALE = 256

/** What OpenCV's matchers leave where they find no match, in their own sixteenths and in pixels. */
const UNMATCHED = [-16, -1]

export interface DecodedDisparity extends FloatMap, Warned {
  /** What the file's values were divided by. */
  readonly scale: number
}

/** The file does not say how many of its steps make a pixel of disparity. Ask the user, and read it again. */
export class ScaleNeededError extends InputError {
  readonly code = 'scale-needed'
}

function usualScale({ data, missing }: MarkedRaster): number {
  const ask = 'give the scale that its values are divided by'
  if (data instanceof Uint8Array)
    throw new ScaleNeededError(`an 8-bit disparity map does not record its scale; ${ask}, such as 4 or 16`)
  const { max } = rangeOf(missing ? data.filter((_, p) => !missing[p]) : data)
  if (max > 1 && max < KITTI_SCALE)
    throw new ScaleNeededError(`on KITTI's scale of 256 every disparity here would be under one pixel; ${ask}`)
  return KITTI_SCALE
}

/** One value for each pixel. */
function valuesOf(raster: Raster): Raster {
  const { channels, data, warnings = [] } = raster
  const isFlow = channels === 2 && !isUnsigned(data)
  if (isGrey(raster) && !isFlow) return { ...raster, channels: 1, data: channelOf(raster, 0) }
  const decoded = decodeChannels(raster)
  if (decoded) return withWarnings(decoded, ...warnings)
  throw new InputError(
    isUnsigned(data)
      ? "this is a colour picture, such as a preview, and not disparities in Sintel's code; use the PFM, NPY or grey PNG"
      : `the file has ${channels} bands that differ, and a disparity map has one; save that band alone`,
  )
}

/** Its one negative value, if that is the mark of a pixel without a match. */
function withUnmatchedMarked(raster: Raster): Raster {
  if (raster.noData !== undefined || isUnsigned(raster.data)) return raster
  const { least, next, most } = lowestValues(raster)
  if (!UNMATCHED.includes(least) || next < 0 || !(most > 0)) return raster
  return withWarnings({ ...raster, noData: least }, `its only negative value, ${least}, is taken to mean unknown.`)
}

export async function decodeDisparity(bytes: Buffer, scale?: number): Promise<DecodedDisparity> {
  if (scale !== undefined && !(Number.isFinite(scale) && scale !== 0))
    throw new InputError(`the scale is ${scale}, but must be a number other than 0`)
  const format = rasterFormat(bytes)
  const raster = markGaps(withUnmatchedMarked(valuesOf(await decodeRaster(bytes, { storedValues: format === 'PNM' }))))
  const { width, height, data: values, missing, noData, lossy, warnings } = raster
  const coded = format !== 'NPY' && isUnsigned(values)
  const divisor = scale ?? (coded ? usualScale(raster) : 1)
  const zeroIsUnknown = coded && noData === undefined
  const data = new Float32Array(values.length)
  for (let p = 0; p < data.length; p++)
    data[p] = missing?.[p] || (zeroIsUnknown && values[p] === 0) ? Infinity : values[p] / divisor
  return withWarnings(
    { width, height, data, scale: divisor, warnings },
    lossy && 'lossy compression has changed its values. Use the PFM, NPY or PNG that it was made from.',
  )
}

/**
 * Truth or a result, in pixels, with Infinity where it is unknown. Values are divided by `scale`: by default 256 for a
 * 16-bit image, and 1 for floats and NPY. In 8- and 16-bit images, 0 is unknown unless the file declares another value.
 */
export async function readDisparity(path: string, scale?: number): Promise<DecodedDisparity> {
  return named(path, await parseFile(path, (bytes) => decodeDisparity(bytes, scale)))
}
