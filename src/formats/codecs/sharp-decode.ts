import type { DepthEnum, Metadata } from 'sharp'
import { damaged, InputError } from '../errors'
import { checkImageSize } from '../limits'
import { alignedCopy, type Numbers, type Raster, type RasterFormat } from './raster'
import { loadSharp } from './sharp'

const ARRAYS: Partial<Record<keyof DepthEnum, new (buffer: ArrayBuffer) => Numbers>> = {
  uchar: Uint8Array,
  char: Int8Array,
  ushort: Uint16Array,
  short: Int16Array,
  uint: Uint32Array,
  int: Int32Array,
  float: Float32Array,
  double: Float64Array,
}

/** Spaces whose samples are already grey or RGB. Asking for the same space again keeps sharp from converting them. */
const KEPT_SPACES = ['b-w', 'grey16', 'srgb', 'rgb16', 'scrgb', 'multiband']

async function decodePixels(bytes: Buffer, { space, depth, channels }: Metadata): Promise<Raster> {
  if (channels > 4 && space !== 'cmyk') throw new InputError(`the image has ${channels} channels, over the limit of 4`)
  const kept = KEPT_SPACES.includes(space)
  const Samples = ARRAYS[kept ? depth : 'uchar']
  if (!Samples) throw new InputError(`samples of type ${depth} are not supported`)
  // In the space b-w, sharp's raw output has no alpha. So the grey goes out three times, and two are dropped.
  const greyAlpha = space === 'b-w' && channels === 2
  const pipeline = loadSharp()(bytes, { autoOrient: true, ignoreIcc: kept, limitInputPixels: false })
  if (kept) pipeline.pipelineColourspace(space).toColourspace(greyAlpha ? 'srgb' : space)
  const { data, info } = await pipeline.raw({ depth: kept ? depth : 'uchar' }).toBuffer({ resolveWithObject: true })
  const samples = new Samples(alignedCopy(data, 1, false))
  const { width, height } = info
  if (!greyAlpha) return { width, height, channels: info.channels, data: samples }
  return { width, height, channels, data: samples.slice(0, 2 * width * height).map((_, i) => samples[2 * i + (i % 2)]) }
}

/** Turns the picture upright. Colour profiles change no value, except that CMYK and Lab become RGB. */
export async function decodeWithSharp(bytes: Buffer, format: RasterFormat): Promise<Raster> {
  const header = loadSharp()(bytes, { limitInputPixels: false })
  try {
    const metadata = await header.metadata()
    checkImageSize(metadata.width, metadata.height)
    return await decodePixels(bytes, metadata)
  } catch (error) {
    if (error instanceof InputError) throw error
    const [firstLine] = (error as Error).message.split('\n')
    throw damaged(
      format,
      `it is truncated or corrupt (${firstLine.replace(/^Input buffer /, '').replace(/:\s*$/, '')})`,
    )
  }
}
