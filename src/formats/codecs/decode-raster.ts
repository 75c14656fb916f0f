import { InputError } from '../errors'
import { checkImageSize } from '../limits'
import { decodeBmp } from './bmp'
import { decodeFlo } from './flo'
import { decodeNpy, refuseArchive } from './npy'
import { decodePfm } from './pfm'
import { decodePng } from './png-decode'
import { decodePnm } from './pnm'
import type { DecodeOptions, Raster, RasterFormat } from './raster'
import { decodeWithSharp } from './sharp-decode'

/** The first bytes of each format, in hexadecimal. */
const SIGNATURES: Readonly<Record<RasterFormat, RegExp>> = {
  PNG: /^89504e470d0a1a0a/,
  JPEG: /^ffd8ff/,
  TIFF: /^(49492[ab]00|4d4d002[ab])/,
  WebP: /^52494646.{8}57454250/,
  // Its brand is the main one, or among the first compatible ones.
  AVIF: /^.{8}66747970(.{8})*617669(66|73)/,
  GIF: /^474946383[79]61/,
  PNM: /^503[1-6](0[9ad]|2[03])/,
  BMP: /^424d.{26}000000/,
  PFM: /^50[46]6(0[9ad]|20)/,
  NPY: /^934e554d5059/,
  FLO: /^50494548/,
}

/** The format that the content has, whatever the file is called. The first 32 bytes are enough. */
export function rasterFormat(bytes: Buffer): RasterFormat | undefined {
  const start = bytes.toString('hex', 0, 32)
  return (Object.keys(SIGNATURES) as RasterFormat[]).find((format) => SIGNATURES[format].test(start))
}

/** Height x width, with up to four channels last. Leading axes of size 1, as a network leaves them, are dropped. */
function decodeNpyRaster(bytes: Buffer): Raster {
  const { shape, data, storedType } = decodeNpy(bytes)
  const axes = [...shape]
  while (axes[0] === 1 && (axes.length > 3 || axes[2] > 4)) axes.shift()
  const [height, width, channels = 1] = axes
  if (axes.length < 2 || axes.length > 3 || channels < 1 || channels > 4)
    throw new InputError(
      `the array's shape is (${shape.join(', ')}), not (height, width) or (height, width, channels)` +
        (axes.length === 3 && height <= 4 ? '; move its channels last, with numpy.moveaxis(array, 0, -1)' : ''),
    )
  checkImageSize(width, height)
  return { width, height, channels, data, storedType }
}

function isLossyWebP(bytes: Buffer): boolean {
  for (let at = 12; at + 8 <= bytes.length; at += 8 + 2 * Math.ceil(bytes.readUInt32LE(at + 4) / 2))
    if (bytes.toString('latin1', at, at + 4) === 'VP8 ') return true
  return false
}

async function refuse(bytes: Buffer): Promise<never> {
  refuseArchive(bytes)
  const { refuseForeign } = await import('./foreign-formats')
  refuseForeign(bytes)
  throw new InputError(
    'this is not an image that can be read: PNG, JPEG, TIFF, WebP, AVIF, GIF, PGM, PPM, BMP, PFM or NPY',
  )
}

export async function decodeRaster(bytes: Buffer, options: DecodeOptions = {}): Promise<Raster> {
  const format = rasterFormat(bytes)
  switch (format) {
    case 'PNG':
      return decodePng(bytes, options)
    case 'TIFF':
      return (await import('./tiff-decode')).decodeTiff(bytes)
    case 'PNM':
      return decodePnm(bytes, options)
    case 'BMP':
      return decodeBmp(bytes, options)
    case 'PFM':
      return decodePfm(bytes)
    case 'NPY':
      return decodeNpyRaster(bytes)
    case 'FLO':
      return decodeFlo(bytes)
    case undefined:
      return refuse(bytes)
    default:
      return {
        ...(await decodeWithSharp(bytes, format)),
        lossy: format === 'JPEG' || format === 'AVIF' || (format === 'WebP' && isLossyWebP(bytes)),
      }
  }
}
