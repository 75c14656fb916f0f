import type { Mask } from '../../vision/types'
import { decodeRaster } from '../codecs/decode-raster'
import { channelOf, rangeOf, type Numbers, type Raster } from '../codecs/raster'
import { InputError } from '../errors'
import { parseFile } from '../files'

function maskWhere({ width, height }: Raster, marked: (pixel: number) => boolean): Mask {
  const data = new Uint8Array(width * height)
  for (let p = 0; p < data.length; p++) if (marked(p)) data[p] = 255
  return { width, height, data }
}

/** The largest colour sample of each pixel, so that a red stroke counts like a white one. */
function brightness(raster: Raster): Numbers {
  const { channels, data } = raster
  const first = channelOf(raster, 0)
  return channels < 3 ? first : first.map((red, p) => Math.max(red, data[p * channels + 1], data[p * channels + 2]))
}

/** The pixels that are not wholly opaque, if there are any. */
export function transparencyMask(image: Raster): Mask | undefined {
  if (image.channels % 2) return undefined
  const alpha = channelOf(image, image.channels - 1)
  const { min, max } = rangeOf(alpha)
  const opaque = alpha instanceof Uint8Array ? 255 : alpha instanceof Uint16Array ? 65_535 : max
  return min < opaque ? maskWhere(image, (p) => alpha[p] < opaque) : undefined
}

/** Strokes of one colour on a clear layer, as a paint program saves them: here the visible pixels are the marked ones. */
function strokeMask(raster: Raster): Mask | undefined {
  const [alpha, shade] = [channelOf(raster, raster.channels - 1), brightness(raster)]
  const densest = rangeOf(alpha).max
  const ink = rangeOf(shade.filter((_, p) => alpha[p] === densest))
  const visible = alpha.filter((value) => value > 0).length
  const painted = visible > 0 && visible < alpha.length / 2 && ink.min === ink.max
  return painted ? maskWhere(raster, (p) => alpha[p] > 0) : undefined
}

export async function decodeMask(bytes: Buffer): Promise<Mask> {
  const raster = await decodeRaster(bytes)
  const transparent = transparencyMask(raster)
  if (transparent) return strokeMask(raster) ?? transparent
  const shade = brightness(raster)
  // Lossy compression leaves faint ripples around each stroke.
  const black = raster.lossy ? 63 : 0
  return maskWhere(raster, (p) => Math.abs(shade[p]) > black)
}

/** The pixels to fill, as 255: those that are not black or, in a file with transparency, not opaque. */
export function readMask(path: string): Promise<Mask> {
  return parseFile(path, decodeMask)
}

/**
 * The pixels to score, as 255: the brightest ones, since Middlebury marks occluded pixels grey. KITTI gives their
 * disparities in place of a mask, in 16 bits, with 0 elsewhere.
 */
export function readNonOccluded(path: string): Promise<Mask> {
  return parseFile(path, async (bytes) => {
    const raster = await decodeRaster(bytes)
    const shade = brightness(raster)
    const { max } = rangeOf(shade)
    if (!(max > 0)) throw new InputError('the mask is all black, so it leaves no pixel to score')
    const least = raster.lossy ? 0.75 * max : shade instanceof Uint16Array && max > 255 && max < 65_535 ? 1 : max
    return maskWhere(raster, (p) => shade[p] >= least)
  })
}
