import type { TiffDirectory } from '../../codecs/tiff-directory'
import { bytesField, encodeTiffList, numberField, rationalField, TAG, textField } from '../../codecs/tiff-fields'
import type { TiffList } from '../../codecs/tiff-fields'
import { DESCRIPTIVE_TAGS, exifFields, hasMakerNote, movableFields, openExif, resolutionIn, UNITS } from './exif'
import { GEO_TAGS } from './georeferencing'
import { notKept, type ImageTags } from './tags'

/** Tags from here on belong to one maker or program. */
const FIRST_PRIVATE_TAG = 32_768
const KNOWN_TAGS = [...Object.values(TAG), ...DESCRIPTIVE_TAGS, ...GEO_TAGS]
const MOST_TAGS_NAMED = 6
const LAYOUT_LINES = /^(images|channels|slices|frames|hyperstack|mode|loop)=.*\n?/gm

export function tagsOfTiff(page: TiffDirectory): ImageTags {
  const description = page.text(TAG.description) ?? ''
  const [isImageJ, isOme] = [description.startsWith('ImageJ='), description.includes('<OME')]
  // These descriptions say how the file's pages are laid out, which is not true of the result.
  const isLayout = isImageJ || isOme || /^\{\s*"shape"/.test(description)
  const exif = exifFields(page, isLayout ? TAG.description : undefined)
  const unknown = page.tags.filter((tag) => tag >= FIRST_PRIVATE_TAG && !KNOWN_TAGS.includes(tag))
  const lost = [
    isOme && 'its OME metadata',
    hasMakerNote(page) && "the camera maker's notes",
    page.has(TAG.iptc) && !page.has(TAG.xmp) && 'its IPTC captions',
    unknown.length > 0 && `its private tags (${unknown.slice(0, MOST_TAGS_NAMED).join(', ')})`,
  ]
  const [profile, xmp] = [TAG.profile, TAG.xmp].map((tag) => movableFields(page, [tag]).at(0)?.bytes)
  return {
    profile,
    exif: exif.length ? encodeTiffList(exif) : undefined,
    xmp,
    resolution: resolutionIn(page),
    tiff: [
      ...movableFields(page, GEO_TAGS),
      ...(isImageJ ? [textField(TAG.description, description.replace(LAYOUT_LINES, ''))] : []),
    ],
    warnings: lost.filter((what) => what !== false).map(notKept),
  }
}

export function tiffFields({ profile, exif, xmp, resolution, tiff = [] }: ImageTags): TiffList {
  const { x, y, unit } = resolution ?? { x: 1, y: 1, unit: 'none' }
  return [
    ...(exif ? exifFields(openExif(exif)) : []),
    ...(profile ? [bytesField(TAG.profile, 'opaque', profile)] : []),
    ...(xmp ? [bytesField(TAG.xmp, 'byte', xmp)] : []),
    rationalField(TAG.xResolution, x),
    rationalField(TAG.yResolution, y),
    numberField(TAG.resolutionUnit, 'short', [UNITS.indexOf(unit) + 1]),
    ...tiff,
  ]
}

/** What a user would miss of the fields in another format. */
export function namesOfTiffTags({ tiff = [] }: ImageTags): string[] {
  return [...new Set(tiff.map(({ tag }) => (tag === TAG.description ? "ImageJ's units" : 'georeferencing')))]
}
