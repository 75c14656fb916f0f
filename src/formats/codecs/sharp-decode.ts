import type { DepthEnum, Metadata, Sharp, SharpOptions } from 'sharp'
import { InputError } from '../errors'
import { checkImageSize } from '../limits'
import { alignedCopy, onlyTheFirst, withWarnings, type Numbers, type Raster, type RasterFormat } from './raster'
import { loadSharp } from './sharp'

type Depth = keyof DepthEnum

const ARRAYS: Partial<Record<Depth, new (buffer: ArrayBuffer) => Numbers>> = {
  uchar: Uint8Array,
  ushort: Uint16Array,
}

/** Spaces whose samples are already grey or RGB. */
const KEPT_SPACES = ['b-w', 'grey16', 'srgb', 'rgb16', 'multiband']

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

async function decodePixels(bytes: Buffer, metadata: Metadata, options: SharpOptions): Promise<Raster> {
  const { space, depth, channels, hasProfile } = metadata
  const kept = KEPT_SPACES.includes(space) || (space === 'cmyk' && !hasProfile)
  const pipeline = loadSharp()(bytes, { ...options, autoOrient: true, ignoreIcc: kept })
  if (!kept) return toRaster(pipeline, 'uchar')
  // Asking for the file's own space keeps sharp from converting the samples.
  pipeline.pipelineColourspace(space).toColourspace(space)
  if (space === 'cmyk') return inksToRgb(await toRaster(pipeline, depth))
  if (channels > (space === 'b-w' ? 2 : 4)) throw new InputError(`the image has ${channels} bands that are not RGB`)

  if (space === 'b-w' && channels === 2) {
    // Here sharp's raw output has no alpha. So the grey goes out three times, and two are dropped.
    const { width, height, data } = await toRaster(pipeline.toColourspace('srgb'), depth)
    return { width, height, channels, data: data.slice(0, data.length / 2).map((_, i) => data[2 * i + (i % 2)]) }
  }
  return toRaster(pipeline, depth)
}

interface Choices {
  readonly page?: number
  /** For a caller that has checked the size itself. */
  readonly anySize?: boolean
}

/** Turns the picture upright. Colour profiles change no value, except that CMYK and Lab become RGB. */
export async function decodeWithSharp(
  bytes: Buffer,
  format: RasterFormat,
  { page, anySize }: Choices = {},
): Promise<Raster> {
  // Without `unlimited`, libtiff refuses a large picture that is all one strip.
  const options: SharpOptions = { failOn: 'error', limitInputPixels: false, page, unlimited: format === 'TIFF' }
  try {
    const metadata = await loadSharp()(bytes, options).metadata()
    if (!anySize) checkImageSize(metadata.width, metadata.height)
    const raster = await decodePixels(
      bytes,
      metadata,
      format === 'JPEG' ? { ...options, failOn: 'warning' } : options,
    ).catch((error: Error) =>
      HARMLESS_JPEG_WARNING.test(error.message) ? decodePixels(bytes, metadata, options) : Promise.reject(error),
    )
    const { pages = 1, space } = metadata
    return withWarnings(
      raster,
      pages > 1 && format !== 'TIFF' && onlyTheFirst(pages, 'frames'),
      !KEPT_SPACES.includes(space) &&
        `its ${space === 'cmyk' ? 'CMYK' : 'Lab'} colours are converted to ${8 * raster.data.BYTES_PER_ELEMENT}-bit RGB.`,
    )
  } catch (error) {
    if (error instanceof InputError) throw error
    const [firstLine] = (error as Error).message.split('\n')
    const cause = firstLine.replace(/^Input buffer (has |contains )?|:\s*$/g, '')
    throw new InputError(`the ${format} file is truncated, damaged or of a kind that cannot be read (${cause})`)
  }
}
