import { damaged, truncated } from '../errors'
import { checkImageSize } from '../limits'
import { alignedCopy, rangeOf, withWarnings, type DecodeOptions, type Raster } from './raster'

const isSpace = (byte: number): boolean => byte === 32 || (byte >= 9 && byte <= 13)
const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57
const COMMENT = 35

/** Reads the decimal numbers of a header, or of a whole plain file. */
class Scanner {
  at = 2

  constructor(readonly bytes: Buffer) {}

  next(mostDigits = Infinity): number {
    const { bytes } = this
    for (let comment = false; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at]
      comment = byte === COMMENT || (comment && byte !== 10 && byte !== 13)
      if (!comment && !isSpace(byte)) break
    }
    if (this.at >= bytes.length) throw truncated('PNM')
    if (!isDigit(bytes[this.at])) throw damaged('PNM', `there is no number at byte ${this.at}`)
    let value = 0
    for (let digits = 0; digits < mostDigits && isDigit(bytes[this.at]); digits++)
      value = 10 * value + bytes[this.at++] - 48
    return value
  }

  /** One white-space byte ends a header. CRLF counts as one where the file is a byte too long otherwise. */
  binary(length: number): Buffer {
    const { bytes, at } = this
    const start = at + (bytes[at] === 13 && bytes[at + 1] === 10 && at + 1 + length < bytes.length ? 2 : 1)
    if (start + length > bytes.length) throw truncated('PNM')
    this.at = start + length
    return bytes.subarray(start, this.at)
  }
}

/** In a PBM, 1 is black. */
function decodeBits(scanner: Scanner, width: number, height: number, plain: boolean): Uint8Array {
  const stride = Math.ceil(width / 8)
  const bits = plain ? undefined : scanner.binary(stride * height)
  return new Uint8Array(width * height).map((_, p) => {
    const x = p % width
    const bit = bits ? (bits[((p - x) / width) * stride + (x >> 3)] >> (7 - (x & 7))) & 1 : scanner.next(1)
    return bit ? 0 : 255
  })
}

/** PBM, PGM and PPM, plain or binary. Samples over 8 bits stay as they are, whatever the header calls white. */
export function decodePnm(bytes: Buffer, { storedValues }: DecodeOptions = {}): Raster {
  const kind = bytes[1] - 48
  const [plain, channels] = [kind <= 3, kind % 3 === 0 ? 3 : 1]
  const scanner = new Scanner(bytes)
  const [width, height] = [scanner.next(), scanner.next()]
  checkImageSize(width, height)
  const count = width * height * channels
  if (plain && count > bytes.length) throw truncated('PNM')
  if (kind % 3 === 1) return { width, height, channels, data: decodeBits(scanner, width, height, plain) }

  const white = scanner.next()
  if (white < 1 || white > 65_535) throw damaged('PNM', `its largest value is ${white}, not from 1 to 65535`)
  const Samples = white > 255 ? Uint16Array : Uint8Array
  const size = Samples.BYTES_PER_ELEMENT
  const samples = plain
    ? new Float32Array(count).map(() => scanner.next())
    : new Samples(alignedCopy(scanner.binary(count * size), size, true))
  if (rangeOf(samples).max > white) throw damaged('PNM', `a sample is over ${white}, its header's largest value`)
  const data = new Samples(samples)
  const stretched = white < 255 && !storedValues
  const hasMore = /^\s*P[1-6]\s/.test(bytes.toString('latin1', scanner.at, scanner.at + 8))
  return withWarnings(
    { width, height, channels, data: stretched ? data.map((value) => Math.round((value * 255) / white)) : data },
    hasMore && 'it holds several pictures, and only the first is read.',
  )
}
