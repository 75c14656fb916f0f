// Writes a picture with its tags, and says what each format cannot hold.
import type { Image } from '../../vision/types'
import { encodePng } from '../codecs/png-encode'
import { colourCount, isUnsigned } from '../codecs/raster'
import { loadSharp } from '../codecs/sharp'
import { encodeTiff } from '../codecs/tiff-encode'
import { InputError } from '../errors'
import type { Export } from './exports'
import { transparencyMask } from './mask'
import type { TaggedPicture } from './tagged-picture'
import { hasMakerNote, openExif } from './tags/exif'
import { namesOfPngTags, pngChunks, resolutionChunk } from './tags/png-tags'
import { decodeTags } from './tags/read-tags'
import type { ImageTags } from './tags/tags'
import { namesOfTiffTags, tiffFields } from './tags/tiff-tags'

export type LossyFormat = 'JPEG' | 'WebP'

const LONGEST_SIDE = { JPEG: 65_500, WebP: 16_383 }
/** From this quality on, a JPEG keeps its colours at full resolution. */
const FULL_COLOUR_QUALITY = 90
const TAG_NAMES = { profile: 'colour profile', exif: 'EXIF', xmp: 'XMP', resolution: 'resolution' } as const

export function droppedWarning(format: string, names: readonly string[], holder?: string): string[] {
  const remedy = holder ? ` Export as ${holder} to keep ${names.length > 1 ? 'them' : 'that'}.` : ''
  return names.length ? [`${format} drops the image's ${names.join(', ')}.${remedy}`] : []
}

/** What of the picture only a TIFF can hold. */
export function onlyInTiff({ channels, data, extraBand, noData, tags = {} }: TaggedPicture): string[] {
  return [
    ...(isUnsigned(data) ? [] : ['own values and type']),
    ...(extraBand ? [`band ${channels}`] : []),
    ...(noData === undefined ? [] : ['no-data value']),
    ...namesOfTiffTags(tags),
    ...(tags.resolution && !resolutionChunk(tags.resolution) ? ['resolution'] : []),
  ]
}

export function encodeTaggedPng(image: Image, tags: ImageTags = {}): Buffer {
  return encodePng(image, pngChunks(tags))
}

export function exportTiff(picture: TaggedPicture): Export {
  const { tags = {} } = picture
  const notes = tags.exif && hasMakerNote(openExif(tags.exif)) ? ["camera maker's notes"] : []
  return {
    data: encodeTiff(picture, tiffFields(tags)),
    warnings: droppedWarning('TIFF', [...notes, ...namesOfPngTags(tags)], 'PNG'),
  }
}

/** Of an 8-bit image, with a quality from 1 to 100. At 100, WebP is lossless. */
export async function exportLossy(
  image: Image,
  tags: ImageTags,
  format: LossyFormat,
  quality: number,
): Promise<Export> {
  const { width, height } = image
  if (!Number.isInteger(quality) || quality < 1 || quality > 100)
    throw new InputError(`the quality must be a whole number from 1 to 100, not ${quality}`)
  if (Math.max(width, height) > LONGEST_SIDE[format])
    throw new InputError(
      `the image is ${width}x${height}, but a ${format} has at most ${LONGEST_SIDE[format]} pixels a side; export as PNG or TIFF`,
    )
  // WebP has no grey, so a profile for grey would be false. sharp takes tags only from the file that it reads.
  const isGrey = colourCount(image) === 1
  const profile = isGrey && format === 'WebP' ? undefined : tags.profile
  const source = encodeTaggedPng(image, { ...tags, profile, png: [] })
  const pipeline = loadSharp()(source, { limitInputPixels: false })
  const keys = (Object.keys(TAG_NAMES) as (keyof typeof TAG_NAMES)[]).filter((key) => tags[key])
  if (keys.length) pipeline.keepMetadata()
  // By way of the PNG, 600 pixels to the inch would become 599.998.
  const { resolution } = tags
  if (resolution?.unit === 'inch' && resolution.x === resolution.y) pipeline.withDensity(resolution.x)
  if (isGrey) pipeline.toColourspace('b-w')
  if (format === 'WebP') pipeline.webp({ quality, lossless: quality === 100, smartSubsample: true })
  else
    pipeline
      .flatten({ background: 'white' })
      .jpeg({ quality, chromaSubsampling: quality < FULL_COLOUR_QUALITY ? '4:2:0' : '4:4:4' })
  const data = await pipeline.toBuffer()

  const kept = await decodeTags(data, image)
  const dropped = [
    ...(format === 'JPEG' && transparencyMask(image) ? ['transparency'] : []),
    ...keys.filter((key) => !kept[key]).map((key) => TAG_NAMES[key]),
    ...namesOfPngTags(tags),
  ]
  return { data, warnings: droppedWarning(format, dropped, 'PNG') }
}
