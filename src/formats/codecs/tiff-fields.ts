// TIFF's tags and types, and the writing of lists of them.
import { bytesOf } from './raster'

export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  description: 270,
  stripStarts: 273,
  orientation: 274,
  channels: 277,
  stripRows: 278,
  stripLengths: 279,
  xResolution: 282,
  yResolution: 283,
  planes: 284,
  resolutionUnit: 296,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileStarts: 324,
  tileLengths: 325,
  subImages: 330,
  extraSamples: 338,
  sampleFormat: 339,
  xmp: 700,
  mosaicPattern: 33_422,
  iptc: 33_723,
  exif: 34_665,
  profile: 34_675,
  gps: 34_853,
  noData: 42_113,
  dngVersion: 50_706,
} as const

export const TYPE = { byte: 1, text: 2, short: 3, long: 4, rational: 5, opaque: 7, double: 12 } as const

/** NumPy's code for the numbers of each type. A rational is two of them. */
export const FIELD_TYPES: Readonly<Record<number, string>> = {
  ...{ 1: 'u1', 2: 'u1', 3: 'u2', 4: 'u4', 5: 'u4', 6: 'i1', 7: 'u1', 8: 'i2', 9: 'i4', 10: 'i4' },
  ...{ 11: 'f4', 12: 'f8', 13: 'u4', 16: 'u8', 17: 'i8', 18: 'u8' },
}

export const isRational = (type: number): boolean => type === 5 || type === 10

/** NumPy's letter for each value of the tag `sampleFormat`, from 1. */
export const SAMPLE_KINDS = ['u', 'i', 'f']

export interface TiffField {
  readonly tag: number
  readonly type: number
  readonly count: number
  /** Little-endian. */
  readonly bytes: Buffer
}

/** A tag that points to a list of its own. */
export interface TiffBranch {
  readonly tag: number
  readonly children: TiffList
}

export type TiffList = readonly (TiffField | TiffBranch)[]

export function numberField(tag: number, type: 'short' | 'long' | 'double', values: readonly number[]): TiffField {
  const Numbers = { short: Uint16Array, long: Uint32Array, double: Float64Array }[type]
  return { tag, type: TYPE[type], count: values.length, bytes: bytesOf(new Numbers(values)) }
}

/** Over the smallest power of ten that loses nothing, or else the largest that fits. */
export function rationalField(tag: number, value: number): TiffField {
  let denominator = 1
  while ((value * denominator) % 1 && 10 * denominator * Math.max(value, 1) < 2 ** 32) denominator *= 10
  const bytes = bytesOf(Uint32Array.of(Math.round(value * denominator), denominator))
  return { tag, type: TYPE.rational, count: 1, bytes }
}

export function bytesField(tag: number, type: 'byte' | 'text' | 'opaque', bytes: Buffer): TiffField {
  return { tag, type: TYPE[type], count: bytes.length, bytes }
}

export function textField(tag: number, text: string): TiffField {
  return bytesField(tag, 'text', Buffer.from(`${text}\0`, 'latin1'))
}

const HEADER_BYTES = 8

/** A list that will lie at `offset`, and after it the values that are too long for it. Of two equal tags the last counts. */
function encodeList(list: TiffList, offset: number): Buffer {
  const fields = [...new Map(list.map((field) => [field.tag, field])).values()].sort((a, b) => a.tag - b.tag)
  const table = Buffer.alloc(2 + 12 * fields.length + 4)
  const parts: Buffer[] = [table]
  let end = offset + table.length
  table.writeUInt16LE(fields.length)
  fields.forEach((field, i) => {
    const at = 2 + 12 * i
    const { type, count, bytes } =
      'children' in field ? { type: TYPE.long, count: 1, bytes: encodeList(field.children, end) } : field
    table.writeUInt16LE(field.tag, at)
    table.writeUInt16LE(type, at + 2)
    table.writeUInt32LE(count, at + 4)
    if (bytes.length <= 4) return void bytes.copy(table, at + 8)
    table.writeUInt32LE(end, at + 8)
    parts.push(bytes, Buffer.alloc(bytes.length % 2))
    end += bytes.length + (bytes.length % 2)
  })
  return Buffer.concat(parts)
}

/** A little-endian TIFF structure of one list, with the strips of its image if it has any. */
export function encodeTiffList(list: TiffList, strips: readonly Buffer[] = []): Buffer {
  let end = HEADER_BYTES
  const lengths = strips.map(({ length }) => length)
  const starts = lengths.map((length) => (end += length) - length)
  const places = [numberField(TAG.stripStarts, 'long', starts), numberField(TAG.stripLengths, 'long', lengths)]
  const [header, padding] = [Buffer.from('II*\0....'), Buffer.alloc(end % 2)]
  end += padding.length
  header.writeUInt32LE(end, 4)
  return Buffer.concat([header, ...strips, padding, encodeList(strips.length ? [...list, ...places] : list, end)])
}
