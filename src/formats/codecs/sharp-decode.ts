import type { DepthEnum, Metadata, Sharp } from 'sharp'
import { InputError } from '../errors'
import { checkImageSize } from '../limits'
import { alignedCopy, type Numbers, type Raster, type RasterFormat } from './raster'
import { loadSharp } from './sharp'

type Depth = keyof DepthEnum

const ARRAYS: Partial<Record<Depth, new (buffer: ArrayBuffer) => Numbers>> = {
  uchar: Uint8Array,
  char: Int8Array,
  ushort: Uint16Array,
  uint: Uint32Array,
  int: Int32Array,
  float: Float32Array,
  double: Float64Array,
}

/** Spaces whose samples are already grey or RGB. */
const KEPT_SPACES = ['b-w', 'grey16', 'srgb', 'rgb16', 'scrgb', 'multiband']

/** libjpeg reports lost picture data as a mere warning, and also these, which sound files from webcams and phones cause. */
const HARMLESS_JPEG_WARNING = /extraneous bytes|Invalid SOS parameters|unknown JFIF revision/

async function toRaster(pipeline: Sharp, depth: Depth): Promise<Raster> {
  const Samples = ARRAYS[depth]
  if (!Samples) throw new InputError(`samples of type ${depth} are not supported`)
  const { data, info } = await pipeline.raw({ depth }).toBuffer({ resolveWithObject: true })
  return {
    width: info.width,
    height: info.height,
    channels: info.channels,
    data: new Samples(alignedCopy(data, 1, false)),
  }
}

/** The plain conversion that browsers and OpenCV make when a file does not say which inks it means. */
function inksToRgb({ width, height, channels, data: inks }: Raster): Raster {
  const full = 256 ** inks.BYTES_PER_ELEMENT - 1
  const data = inks.slice(0, 3 * width * height)
  for (let i = 0, at = 0; at < data.length; i += channels)
    for (let c = 0; c < 3; c++) data[at++] = Math.round(((full - inks[i + c]) * (full - inks[i + 3])) / full)
  return { width, height, channels: 3, data }
}

async function decodePixels(bytes: Buffer, metadata: Metadata, failOn: 'warning' | 'error'): Promise<Raster> {
  const { space, depth, channels, hasProfile } = metadata
  const kept = KEPT_SPACES.includes(space) || (space === 'cmyk' && !hasProfile)
  const pipeline = loadSharp()(bytes, { failOn, autoOrient: true, ignoreIcc: kept, limitInputPixels: false })
  if (!kept) return toRaster(pipeline, 'uchar')
  // Asking for the file's own space keeps sharp from converting the samples.
  pipeline.pipelineColourspace(space).toColourspace(space)
  if (space === 'cmyk') return inksToRgb(await toRaster(pipeline, depth))
  if (channels > (space === 'b-w' ? 2 : 4)) throw new InputError(`the image has ${channels} bands that are not RGB`)
  if (space.endsWith('16') && depth === 'float') throw new InputError('these 16-bit floats cannot be read; use 32 bits')

  if (space === 'b-w' && channels === 2) {
    // Here sharp's raw output has no alpha. So the grey goes out three times, and two are dropped.
    const { width, height, data } = await toRaster(pipeline.toColourspace('srgb'), depth)
    return { width, height, channels, data: data.slice(0, data.length / 2).map((_, i) => data[2 * i + (i % 2)]) }
  }
  if (depth === 'short') {
    // sharp clips 16-bit samples at 0, so signed ones pass through it raised.
    const raised = await toRaster(pipeline.linear(1, 32_768), 'ushort')
    return { ...raised, data: Int16Array.from(raised.data, (value) => value - 32_768) }
  }
  return toRaster(pipeline, depth)
}

/** Turns the picture upright. Colour profiles change no value, except that CMYK and Lab become RGB. */
export async function decodeWithSharp(bytes: Buffer, format: RasterFormat): Promise<Raster> {
  const header = loadSharp()(bytes, { failOn: 'error', limitInputPixels: false })
  try {
    const metadata = await header.metadata()
    checkImageSize(metadata.width, metadata.height)
    if (format !== 'JPEG') return await decodePixels(bytes, metadata, 'error')
    return await decodePixels(bytes, metadata, 'warning').catch((error: Error) =>
      HARMLESS_JPEG_WARNING.test(error.message) ? decodePixels(bytes, metadata, 'error') : Promise.reject(error),
    )
  } catch (error) {
    if (error instanceof InputError) throw error
    const [firstLine] = (error as Error).message.split('\n')
    const cause = firstLine.replace(/^Input buffer (has |contains )?|:\s*$/g, '')
    throw new InputError(`the ${format} file is truncated, damaged or of a kind that cannot be read (${cause})`)
  }
}
