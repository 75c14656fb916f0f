// The lists of tags in a TIFF structure (TIFF 6.0 and BigTIFF), which EXIF and MPO use too.
import { truncated } from '../errors'
import { LIMITS } from '../limits'
import { alignedCopy } from './raster'
import { decodeSamples } from './sample-types'
import { FIELD_TYPES, isRational, type TiffField } from './tiff-fields'

const BIG_TIFF = 43
/** A list's own count has 16 bits, but for BigTIFF's. */
const MOST_ENTRIES = 65_535

interface Entry {
  readonly type: number
  readonly count: number
  /** Where its values are, and their length in bytes. */
  readonly start: number
  readonly length: number
}

/** One list of tags: by default the first. Offsets count from the start of `bytes`. */
export class TiffDirectory {
  readonly bigEndian: boolean
  readonly offset: number
  /** Where the offset of the next list is stored. */
  readonly linkAt: number
  /** The bytes in an offset. */
  private readonly word: number
  private readonly places = new Map<number, number>()

  constructor(
    readonly bytes: Buffer,
    private readonly format: string,
    offset?: number,
  ) {
    this.bigEndian = bytes[0] === 0x4d
    this.word = this.read(2, 2) === BIG_TIFF ? 8 : 4
    this.offset = offset ?? this.read(this.word, this.word)
    const [countBytes, entryBytes] = [this.word === 8 ? 8 : 2, 4 + 2 * this.word]
    const first = this.offset + countBytes
    this.linkAt = first + entryBytes * Math.min(this.read(this.offset, countBytes), MOST_ENTRIES)
    for (let at = first; at < this.linkAt; at += entryBytes) this.places.set(this.read(at, 2), at)
  }

  get tags(): number[] {
    return [...this.places.keys()]
  }

  has(tag: number): boolean {
    return this.places.has(tag)
  }

  read(offset: number, size: number): number {
    const { bytes, bigEndian } = this
    if (!(offset >= 0 && offset + size <= bytes.length)) throw truncated(this.format)
    if (size === 8) return Number(bigEndian ? bytes.readBigUInt64BE(offset) : bytes.readBigUInt64LE(offset))
    return bigEndian ? bytes.readUIntBE(offset, size) : bytes.readUIntLE(offset, size)
  }

  /** Undefined for a tag that is absent, or whose type TIFF does not define. */
  locate(tag: number): Entry | undefined {
    const at = this.places.get(tag)
    if (at === undefined) return undefined
    const [type, count] = [this.read(at + 2, 2), this.read(at + 4, this.word)]
    if (!FIELD_TYPES[type]) return undefined
    const length = count * Number(FIELD_TYPES[type][1]) * (isRational(type) ? 2 : 1)
    const slot = at + 4 + this.word
    const start = length > this.word ? this.read(slot, this.word) : slot
    if (start + length > this.bytes.length) throw truncated(this.format)
    return { type, count, start, length }
  }

  /** A copy that can be written to another file. */
  field(tag: number): TiffField | undefined {
    const entry = this.locate(tag)
    if (!entry) return undefined
    const { type, count, start, length } = entry
    const size = Number(FIELD_TYPES[type][1])
    const bytes = Buffer.from(alignedCopy(this.bytes.subarray(start, start + length), size, this.bigEndian))
    return { tag, type, count, bytes }
  }

  /** An absent tag has no values. */
  values(tag: number): number[] {
    const field = this.field(tag)
    if (!field) return []
    const numbers = decodeSamples(field.bytes.subarray(0, 8 * LIMITS.tiffValues), FIELD_TYPES[field.type], false)
    const valueAt = (i: number): number => (isRational(field.type) ? numbers[2 * i] / numbers[2 * i + 1] : numbers[i])
    return Array.from({ length: Math.min(field.count, LIMITS.tiffValues) }, (_, i) => valueAt(i))
  }

  value(tag: number): number | undefined {
    return this.values(tag)[0]
  }

  text(tag: number): string | undefined {
    return this.field(tag)?.bytes.toString('latin1', 0, LIMITS.tagBytes).split('\0', 1)[0]
  }

  /** Another list of the same file. */
  at(offset: number): TiffDirectory {
    return new TiffDirectory(this.bytes, this.format, offset)
  }

  /** The list that a tag points to, such as EXIF's. */
  child(tag: number): TiffDirectory | undefined {
    const offset = this.value(tag)
    return offset ? this.at(offset) : undefined
  }

  /** The next page, if the link leads into the file. */
  next(): TiffDirectory | undefined {
    const offset = this.linkAt + this.word <= this.bytes.length ? this.read(this.linkAt, this.word) : 0
    return offset && offset < this.bytes.length ? this.at(offset) : undefined
  }
}
