import type { FloatMap } from '../../vision/types'
import { decodeRaster, rasterFormat } from '../codecs/decode-raster'
import { channelOf, isGrey, rangeOf, type Numbers } from '../codecs/raster'
import { InputError } from '../errors'
import { parseFile } from '../files'

export const KITTI_SCALE = 256

/** The file does not say how many of its steps make a pixel of disparity. Ask the user, and read it again. */
export class ScaleNeededError extends InputError {
  readonly code = 'scale-needed'
}

export function checkScale(scale: number): void {
  if (!(scale > 0 && scale < Infinity)) throw new InputError(`the scale must be a positive number, not ${scale}`)
}

function usualScale(values: Numbers): number {
  const ask = 'give the scale that its values are divided by'
  if (values instanceof Uint8Array)
    throw new ScaleNeededError(`an 8-bit disparity map does not record its scale; ${ask}, such as 4 or 16`)
  const { max } = rangeOf(values)
  if (max > 1 && max < KITTI_SCALE)
    throw new ScaleNeededError(`on KITTI's scale of 256 every disparity here would be under one pixel; ${ask}`)
  return KITTI_SCALE
}

export async function decodeDisparity(bytes: Buffer, scale?: number): Promise<FloatMap> {
  if (scale !== undefined) checkScale(scale)
  const raster = await decodeRaster(bytes)
  if (!isGrey(raster))
    throw new InputError('this is a colour picture, such as a preview, not disparities; use the PFM, NPY or grey PNG')
  const values = channelOf(raster, 0)
  const coded = rasterFormat(bytes) !== 'NPY' && (values instanceof Uint8Array || values instanceof Uint16Array)
  const divisor = scale ?? (coded ? usualScale(values) : 1)
  const data = new Float32Array(values.length)
  for (let p = 0; p < data.length; p++)
    data[p] = Number.isFinite(values[p]) && !(coded && values[p] === 0) ? values[p] / divisor : Infinity
  return { width: raster.width, height: raster.height, data }
}

/**
 * Truth or a result, in pixels, with Infinity where it is unknown. Values are divided by `scale`: by default 256 for a
 * 16-bit image, and 1 for floats and NPY. In 8- and 16-bit images, 0 is unknown.
 */
export function readDisparity(path: string, scale?: number): Promise<FloatMap> {
  return parseFile(path, (bytes) => decodeDisparity(bytes, scale))
}
