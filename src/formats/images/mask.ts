import type { Mask } from '../../vision/types'
import { decodeRaster } from '../codecs/decode-raster'
import { channelOf, rangeOf, withWarnings, type Numbers, type Raster, type Warned } from '../codecs/raster'
import { InputError } from '../errors'
import { parseFile } from '../files'
import { named } from './image'

/** Lossy compression leaves ripples around each stroke, up to this share of white. */
const RIPPLE_SHARE = 0.25
/** So many faint peaks are no accident of a brush. */
const FEWEST_RIPPLES = 4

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
  if (image.channels % 2 || image.extraBand) return undefined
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

/** A soft edge falls all the way to black. What a JPEG leaves has faint peaks, and stays when the file is saved as PNG. */
function hasRipples(shade: Numbers, width: number, faint: number): boolean {
  const around = [-1, 1, -width, width, -width - 1, -width + 1, width - 1, width + 1]
  let peaks = 0
  for (let p = width + 1; p < shade.length - width - 1 && peaks < FEWEST_RIPPLES; p++) {
    const level = shade[p]
    if (!(level > 0 && level <= faint)) continue
    const isCrest = level > Math.max(shade[p - 1], shade[p + 1]) || level > Math.max(shade[p - width], shade[p + width])
    if (isCrest && around.every((step) => shade[p + step] <= level)) peaks++
  }
  return peaks === FEWEST_RIPPLES
}

function paintedMask(raster: Raster): Mask & Warned {
  const shade = brightness(raster)
  const { max } = rangeOf(shade)
  const faint = RIPPLE_SHARE * (shade instanceof Uint16Array && max > 255 ? 65_535 : 255)
  // In a mask that is mostly white, as an inverted one is, most of the ripples lie in the white.
  const isLight = (): boolean => shade.filter((level) => level > max / 2).length > shade.length / 2
  const wasLossy =
    !raster.lossy &&
    max > 2 * faint &&
    (hasRipples(shade, raster.width, faint) ||
      (isLight() &&
        hasRipples(
          shade.map((level) => max - level),
          raster.width,
          faint,
        )))
  const black = raster.lossy || wasLossy ? faint : 0
  const counted = `levels under ${Math.ceil(faint)} count as black`
  return withWarnings(
    maskWhere(raster, (p) => Math.abs(shade[p]) > black),
    wasLossy && `it has the faint ripples of a file that was once a JPEG, so ${counted}.`,
    max > 0 &&
      max <= black &&
      `it marks nothing, since in a lossy file ${counted}. Paint it in white, or save it as PNG.`,
  )
}

export async function decodeMask(bytes: Buffer): Promise<Mask & Warned> {
  const raster = await decodeRaster(bytes)
  const transparent = transparencyMask(raster)
  return withWarnings(
    transparent ? (strokeMask(raster) ?? transparent) : paintedMask(raster),
    ...(raster.warnings ?? []),
  )
}

/** The pixels to fill, as 255: those that are not black or, in a file with transparency, not opaque. */
export async function readMask(path: string): Promise<Mask & Warned> {
  return named(path, await parseFile(path, decodeMask))
}

async function decodeNonOccluded(bytes: Buffer): Promise<Mask & Warned> {
  const raster = await decodeRaster(bytes)
  const shade = brightness(raster)
  const { max } = rangeOf(shade)
  if (!(max > 0)) throw new InputError('the mask is all black, so it leaves no pixel to score')
  const least = shade instanceof Uint16Array && max > 255 && max < 65_535 ? 1 : (1 - RIPPLE_SHARE) * max
  return { ...maskWhere(raster, (p) => shade[p] >= least), warnings: raster.warnings }
}

/**
 * The pixels to score, as 255: the brightest ones, since Middlebury marks occluded pixels grey. KITTI gives their
 * disparities in place of a mask, in 16 bits, with 0 elsewhere.
 */
export async function readNonOccluded(path: string): Promise<Mask & Warned> {
  return named(path, await parseFile(path, decodeNonOccluded))
}
