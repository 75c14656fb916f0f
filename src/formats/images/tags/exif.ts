// EXIF is changed in place, since makers' notes count their offsets from its start and would not survive a move.
import { TiffDirectory } from '../../codecs/tiff-directory'
import { rationalField, TAG, TYPE, type TiffField, type TiffList } from '../../codecs/tiff-fields'
import { InputError } from '../../errors'
import { LIMITS } from '../../limits'
import { resolutionOf, type Resolution } from './tags'

/** In the order of TIFF's numbers for them, from 1. */
export const UNITS = ['none', 'inch', 'centimetre'] as const

const [THUMBNAIL_START, THUMBNAIL_LENGTH] = [513, 514]
const [PIXELS_ACROSS, PIXELS_DOWN] = [40_962, 40_963]
const [MAKER_NOTE, INTEROPERABILITY] = [37_500, 40_965]
const SOFTWARE = 305

/** The tags of the first list that describe the picture, not its storage: title, camera, date, author, rating. */
export const DESCRIPTIVE_TAGS = [269, 270, 271, 272, SOFTWARE, 306, 315, 18_246, 33_432, 40_091, 40_092, 40_093, 40_094]

/** JPEG puts a name before the structure, and some writers copy that to other formats. */
export function openExif(block: Buffer): TiffDirectory {
  return new TiffDirectory(block.subarray(block.toString('latin1', 0, 4) === 'Exif' ? 6 : 0), 'EXIF')
}

export function resolutionIn(list: TiffDirectory): Resolution | undefined {
  const [x = 0, y = x, unit = 2] = [TAG.xResolution, TAG.yResolution, TAG.resolutionUnit].map((tag) => list.value(tag))
  // Some writers give one pixel to the inch when they have nothing to say.
  return x === 1 && y === 1 ? undefined : resolutionOf(x, y, UNITS[unit - 1])
}

/** Only a tag that is there already can be set. */
function set(list: TiffDirectory | undefined, tag: number, value: number): void {
  const entry = list?.locate(tag)
  if (!list || entry?.count !== 1) return
  const { bytes, bigEndian } = list
  const write = bigEndian ? 'writeUIntBE' : 'writeUIntLE'
  if (entry.type === TYPE.rational) {
    const fraction = rationalField(tag, value).bytes
    for (const at of [0, 4]) bytes[write](fraction.readUInt32LE(at), entry.start + at, 4)
  } else if (entry.length <= 4 && value < 256 ** entry.length) bytes[write](value, entry.start, entry.length)
}

/** A thumbnail would go on showing what was removed from the picture. */
function eraseThumbnail(first: TiffDirectory): void {
  const { bytes, linkAt } = first
  const second = first.next()
  const start = second?.value(THUMBNAIL_START) ?? second?.value(TAG.stripStarts) ?? 0
  const length = second?.value(THUMBNAIL_LENGTH) ?? second?.value(TAG.stripLengths) ?? 0
  if (start > linkAt) bytes.subarray(start, start + length).fill(0)
  bytes.subarray(linkAt, linkAt + 4).fill(0)
}

/** A copy that is true of an upright result of this size and resolution. */
export function exifOfResult(block: Buffer, width: number, height: number, resolution?: Resolution): Buffer {
  const first = openExif(Buffer.from(block))
  const details = first.child(TAG.exif)
  eraseThumbnail(first)
  set(first, TAG.orientation, 1)
  set(first, TAG.width, width)
  set(first, TAG.height, height)
  set(details, PIXELS_ACROSS, width)
  set(details, PIXELS_DOWN, height)
  if (resolution) {
    set(first, TAG.xResolution, resolution.x)
    set(first, TAG.yResolution, resolution.y)
    set(first, TAG.resolutionUnit, UNITS.indexOf(resolution.unit) + 1)
  }
  return first.bytes
}

export function hasMakerNote(first: TiffDirectory): boolean {
  return first.child(TAG.exif)?.has(MAKER_NOTE) ?? false
}

/** Of these tags, those that are there and whose values are no offsets. */
export function movableFields(list: TiffDirectory, tags: readonly number[]): TiffField[] {
  const entries = tags.filter((tag) => tag !== MAKER_NOTE && tag !== INTEROPERABILITY)
  const bytes = entries.reduce((sum, tag) => sum + (list.locate(tag)?.length ?? 0), 0)
  if (bytes > LIMITS.tagBytes) throw new InputError(`its tags are over the limit of ${LIMITS.tagBytes / 1e6} MB`)
  return entries.flatMap((tag) => list.field(tag) ?? []).filter(({ type }) => type <= TYPE.double)
}

/** What a TIFF's first list and an EXIF block have in common, ready to be written to the other. */
export function exifFields(first: TiffDirectory, except?: number): TiffList {
  const branches = [TAG.exif, TAG.gps].flatMap((tag) => {
    const list = first.child(tag)
    return list ? [{ tag, children: movableFields(list, list.tags) }] : []
  })
  const fields = [
    ...movableFields(
      first,
      DESCRIPTIVE_TAGS.filter((tag) => tag !== except),
    ),
    ...branches,
  ]
  return fields.every(({ tag }) => tag === SOFTWARE) ? [] : fields
}
