import { damaged, InputError } from '../errors'
import { checkImageSize } from '../limits'
import { onlyTheFirst, withWarnings, type Raster } from './raster'
import { decodeWithSharp } from './sharp-decode'
import type { TiffDirectory } from './tiff-directory'
import { TAG } from './tiff-fields'
import { decodeNumericTiff } from './tiff-numeric'
import { findPages } from './tiff-pages'

/** The values of `photometric` up to this are grey or RGB. */
const RGB = 2
const FLOAT = 3
const JPEG = [6, 7]
const WEBP = 50_001
const LOG_LUV = [32_844, 32_845]

/** Those that sharp's libtiff is built without. */
const OTHER_COMPRESSIONS: Readonly<Record<number, string>> = {
  33_003: 'JPEG 2000',
  33_005: 'JPEG 2000',
  34_712: 'JPEG 2000',
  34_887: 'LERC',
  34_925: 'LZMA',
  50_000: 'ZSTD',
  50_002: 'JPEG XL',
}

/** GDAL's tag, which is text. */
function noDataOf(page: TiffDirectory): number | undefined {
  const text = page.text(TAG.noData)?.trim().replace(',', '.')
  return text ? Number(text) : undefined
}

export async function decodeTiff(bytes: Buffer): Promise<Raster> {
  const { page, index, count, hasMask } = findPages(bytes)
  const [width, height, channels] = [TAG.width, TAG.height, TAG.channels].map((tag) => page.value(tag) ?? 1)
  if (![width, height, channels].every(Number.isInteger) || channels < 1) throw damaged('TIFF', 'its size is wrong')
  checkImageSize(width, height)
  const compression = page.value(TAG.compression) ?? 1
  if (OTHER_COMPRESSIONS[compression])
    throw new InputError(
      `this TIFF is compressed with ${OTHER_COMPRESSIONS[compression]}, which cannot be read; save it with Deflate or LZW`,
    )
  const photometric = page.value(TAG.photometric) ?? 1
  const isPlain = photometric <= RGB
  if (LOG_LUV.includes(photometric))
    throw new InputError(
      "this TIFF is in the lossy code LogLuv, which is OpenCV's choice for float colours and cannot be read; " +
        'save it as PFM, or with IMWRITE_TIFF_COMPRESSION set to 1',
    )
  if (!isPlain && page.value(TAG.sampleFormat) === FLOAT)
    throw new InputError('the floats of this TIFF are neither grey nor RGB; convert it to one of those')
  if (isPlain && channels > 4)
    throw new InputError(
      `the image has ${channels} bands, but only one or three can be used; take them out, as with gdal_translate -b 1`,
    )

  const bits = page.value(TAG.bits) ?? 1
  const extraBand = isPlain && channels % 2 === 0 && page.values(TAG.extraSamples).at(-1) === 0
  const isOrdinary = (page.value(TAG.sampleFormat) ?? 1) === 1 && (bits <= 8 || bits === 16)
  const hasOwnBands = bits >= 8 && (extraBand || (photometric < RGB && channels > 2))
  const lossy = JPEG.includes(compression)
  const raster =
    isPlain && !lossy && compression !== WEBP && (!isOrdinary || hasOwnBands)
      ? await decodeNumericTiff(page, width, height)
      : await decodeWithSharp(bytes, 'TIFF', { page: index })
  return withWarnings(
    { ...raster, lossy, extraBand: extraBand && raster.channels === channels, noData: noDataOf(page) },
    count > 1 && onlyTheFirst(count, 'pages'),
    hasMask && 'its mask of valid pixels is not used. To mark the others, give the file a no-data value.',
  )
}
