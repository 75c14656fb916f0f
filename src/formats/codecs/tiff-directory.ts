import { truncated } from '../errors'

const SHORT = 3
const LONG = 4

/** The first list of tags in a TIFF structure, which MPO files use too. Offsets count from the start of `bytes`. */
export class TiffDirectory {
  readonly bigEndian: boolean

  constructor(
    private readonly bytes: Buffer,
    private readonly format: string,
  ) {
    this.bigEndian = bytes[0] === 0x4d
  }

  read(offset: number, size: number): number {
    if (offset + size > this.bytes.length) throw truncated(this.format)
    return this.bigEndian ? this.bytes.readUIntBE(offset, size) : this.bytes.readUIntLE(offset, size)
  }

  /** Where a tag's values are, how many, and the bytes in each. */
  locate(tag: number): { start: number; count: number; size: number } | undefined {
    const directory = this.read(4, 4)
    for (let entry = directory + 2, end = entry + 12 * this.read(directory, 2); entry < end; entry += 12) {
      if (this.read(entry, 2) !== tag) continue
      const [type, count] = [this.read(entry + 2, 2), this.read(entry + 4, 4)]
      const size = type === SHORT ? 2 : type === LONG ? 4 : 1
      const start = count * size > 4 ? this.read(entry + 8, 4) : entry + 8
      if (start + count * size > this.bytes.length) throw truncated(this.format)
      return { start, count, size }
    }
    return undefined
  }

  /** An absent tag has no values. */
  values(tag: number): number[] {
    const { start, count, size } = this.locate(tag) ?? { start: 0, count: 0, size: 0 }
    return Array.from({ length: count }, (_, i) => this.read(start + i * size, size))
  }
}
