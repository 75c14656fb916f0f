import { isInputError } from '../../../engine/errors'
import { rasterFormat } from '../../codecs/decode-raster'
import { splitChunks } from '../../codecs/png-chunks'
import { withWarnings, type Raster } from '../../codecs/raster'
import { TAG } from '../../codecs/tiff-fields'
import { findPages } from '../../codecs/tiff-pages'
import { exifFields, exifOfResult, openExif, resolutionIn } from './exif'
import { georeferencingOfResult } from './georeferencing'
import { tagsOfPhoto } from './photo-tags'
import { tagsOfPng } from './png-tags'
import { notKept, resolutionOf, type ImageTags, type Resolution } from './tags'
import { tagsOfTiff } from './tiff-tags'

type Size = Pick<Raster, 'width' | 'height'>

/** What programs write when they know no resolution. */
const isDefault = ({ x, unit }: Resolution): boolean => unit === 'inch' && x === 72

/** Damaged tags are no reason to refuse a picture. */
function unlessDamaged(read: () => ImageTags, without: ImageTags, what: string): ImageTags {
  try {
    return read()
  } catch (error) {
    if (!isInputError(error)) throw error
    return withWarnings(without, notKept(`its ${what}, which cannot be read`))
  }
}

function turned(tags: ImageTags, orientation = 1): ImageTags {
  const { resolution } = tags
  return resolution && orientation > 4
    ? { ...tags, resolution: { ...resolution, x: resolution.y, y: resolution.x } }
    : tags
}

async function storedTags(bytes: Buffer): Promise<ImageTags> {
  const format = rasterFormat(bytes)
  if (format === 'JPEG' || format === 'WebP' || format === 'AVIF') return tagsOfPhoto(bytes, format)
  if (format === 'PNG') return unlessDamaged(() => tagsOfPng(splitChunks(bytes)), {}, 'tags')
  if (format !== 'TIFF') return {}
  const { page } = findPages(bytes)
  return unlessDamaged(() => turned(tagsOfTiff(page), page.value(TAG.orientation)), {}, 'tags')
}

/** It reads all that a writer will, so that damage is found before the run and not after it. */
function withExifRead(tags: ImageTags, block: Buffer, { width, height }: Size): ImageTags {
  const first = openExif(block)
  const stated = [tags.resolution, resolutionIn(first)].filter((resolution) => resolution !== undefined)
  const resolution = stated.find((one) => !isDefault(one)) ?? stated.at(0)
  const upright = turned({ ...tags, resolution }, first.value(TAG.orientation))
  const exif = exifOfResult(block, width, height, upright.resolution)
  exifFields(openExif(exif))
  return { ...upright, exif }
}

/** The tags of a file, made true of its picture as it is decoded: upright, and grey or RGB. */
export async function decodeTags(bytes: Buffer, picture: Raster): Promise<ImageTags> {
  const { profile, exif, xmp, ...others } = await storedTags(bytes)
  const space = profile?.toString('latin1', 16, 20)
  const suits = space === (picture.channels < 3 ? 'GRAY' : 'RGB ')
  const tags = withWarnings(
    {
      ...others,
      profile: suits ? profile : undefined,
      xmp: xmp && Buffer.from(xmp.toString('latin1').replace(/(tiff:Orientation(?:=["']|>))\d/g, '$11'), 'latin1'),
    },
    profile && !suits && space !== 'CMYK' && notKept('its colour profile, which does not suit its channels'),
  )
  return exif ? unlessDamaged(() => withExifRead(tags, exif, picture), tags, 'EXIF') : tags
}

/** A smaller result covers the same paper and the same ground. */
export function tagsOfResult(tags: ImageTags, input: Size, { width, height }: Size): ImageTags {
  const gains = [width / input.width, height / input.height]
  const { exif, tiff, resolution: given } = tags
  const resolution = given && resolutionOf(given.x * gains[0], given.y * gains[1], given.unit)
  return {
    ...tags,
    resolution,
    exif: exif && exifOfResult(exif, width, height, resolution),
    tiff: tiff && georeferencingOfResult(tiff, gains),
  }
}
