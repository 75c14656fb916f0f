import { damaged, InputError, truncated } from '../errors'
import { checkImageSize } from '../limits'
import { channelOf, isGrey, type DecodeOptions, type Raster } from './raster'

const [PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS] = [0, 1, 2, 3, 6]
const FILE_HEADER = 14
const CORE_HEADER = 12

interface Bitmap {
  readonly bytes: Buffer
  readonly headerSize: number
  readonly width: number
  readonly height: number
  readonly topDown: boolean
  readonly bits: number
  readonly compression: number
  /** Where the pixels start. */
  readonly offset: number
}

function readHeader(bytes: Buffer): Bitmap {
  if (bytes.length < FILE_HEADER + CORE_HEADER) throw truncated('BMP')
  const [offset, headerSize] = [bytes.readUInt32LE(10), bytes.readUInt32LE(14)]
  if (headerSize !== CORE_HEADER && headerSize < 40) throw damaged('BMP', `its header has ${headerSize} bytes`)
  if (offset < FILE_HEADER + headerSize) throw damaged('BMP', 'its pixels start inside its header')
  if (offset >= bytes.length) throw truncated('BMP')
  const [width, height, bits, compression] =
    headerSize === CORE_HEADER
      ? [bytes.readUInt16LE(18), bytes.readUInt16LE(20), bytes.readUInt16LE(24), PLAIN]
      : [bytes.readInt32LE(18), bytes.readInt32LE(22), bytes.readUInt16LE(28), bytes.readUInt32LE(30)]
  checkImageSize(width, Math.abs(height))
  return { bytes, headerSize, width, height: Math.abs(height), topDown: height < 0, bits, compression, offset }
}

/** The stored number of each pixel, top row first: a palette index, or packed channels. */
function readPlainPixels({ bytes, width, height, topDown, bits, offset }: Bitmap): Uint32Array {
  const stride = 4 * Math.ceil((width * bits) / 32)
  if (offset + stride * (height - 1) + Math.ceil((width * bits) / 8) > bytes.length) throw truncated('BMP')
  const pixels = new Uint32Array(width * height)
  for (let y = 0; y < height; y++) {
    const row = offset + stride * (topDown ? y : height - 1 - y)
    for (let x = 0, bit = 0; x < width; x++, bit += bits) {
      const at = row + Math.floor(bit / 8)
      pixels[y * width + x] =
        bits >= 8 ? bytes.readUIntLE(at, bits / 8) : (bytes[at] >> (8 - bits - (bit % 8))) & ((1 << bits) - 1)
    }
  }
  return pixels
}

function readRunLengthPixels({ bytes, width, height, topDown, bits, offset }: Bitmap): Uint8Array {
  if (width * height > 255 * (bytes.length - offset)) throw truncated('BMP')
  const pixels = new Uint8Array(width * height)
  let [at, x, y] = [offset, 0, 0]
  const next = (): number => {
    if (at >= bytes.length) throw truncated('BMP')
    return bytes[at++]
  }
  const put = (byte: number, i: number): void => {
    if (x < width)
      pixels[(topDown ? y : height - 1 - y) * width + x++] = bits === 8 ? byte : (byte >> (i % 2 ? 0 : 4)) & 15
  }
  const [END_OF_ROW, END_OF_PICTURE, MOVE] = [0, 1, 2]
  while (y < height) {
    const [count, code] = [next(), next()]
    if (count) for (let i = 0; i < count; i++) put(code, i)
    else if (code === END_OF_ROW) [x, y] = [0, y + 1]
    else if (code === END_OF_PICTURE) break
    else if (code === MOVE) [x, y] = [x + next(), y + next()]
    else {
      for (let i = 0, byte = 0; i < code; i++) put((byte = bits === 8 || i % 2 === 0 ? next() : byte), i)
      at += (at - offset) % 2
    }
  }
  return pixels
}

function applyPalette(bitmap: Bitmap, indices: Uint8Array | Uint32Array, storedValues?: boolean): Raster {
  const { bytes, width, height, headerSize, offset } = bitmap
  const [palette, entrySize] = [bytes.subarray(FILE_HEADER + headerSize, offset), headerSize === CORE_HEADER ? 3 : 4]
  const data = new Uint8Array(3 * indices.length)
  indices.forEach((index, p) => {
    if (index * entrySize + 3 > palette.length) throw damaged('BMP', `its palette has no colour ${index}`)
    for (let c = 0; c < 3; c++) data[3 * p + c] = palette[index * entrySize + 2 - c]
  })
  const colours = { width, height, channels: 3, data }
  if (isGrey(colours)) return { width, height, channels: 1, data: channelOf(colours, 0) }
  return storedValues ? { width, height, channels: 1, data: new Uint8Array(indices) } : colours
}

/** The bits of red, green, blue and perhaps alpha in a packed pixel. */
function channelMasks({ bytes, headerSize, bits, compression, offset }: Bitmap): number[] {
  if (compression === PLAIN)
    return bits === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff, bits === 32 ? 0xff000000 : 0]
  const count = headerSize >= 56 || compression === ALPHA_BIT_FIELDS ? 4 : 3
  if (54 + 4 * count > offset) throw damaged('BMP', 'its colour masks are missing')
  return Array.from({ length: count }, (_, c) => bytes.readUInt32LE(54 + 4 * c))
}

function unpackChannels(bitmap: Bitmap, pixels: Uint32Array): Raster {
  const masks = channelMasks(bitmap)
  // Most writers of 32-bit files leave the fourth byte zero, and do not mean the picture to be invisible.
  const channels = masks[3] && pixels.some((pixel) => pixel & masks[3]) ? 4 : 3
  const data = new Uint8Array(channels * pixels.length)
  masks.slice(0, channels).forEach((mask, c) => {
    for (let p = 0; p < pixels.length; p++)
      data[channels * p + c] = Math.round((((pixels[p] & mask) >>> 0) * 255) / mask)
  })
  return { width: bitmap.width, height: bitmap.height, channels, data }
}

export function decodeBmp(bytes: Buffer, { storedValues }: DecodeOptions = {}): Raster {
  const bitmap = readHeader(bytes)
  const { bits, compression } = bitmap
  if ((compression === RLE8 && bits === 8) || (compression === RLE4 && bits === 4))
    return applyPalette(bitmap, readRunLengthPixels(bitmap), storedValues)
  if (compression === PLAIN && [1, 2, 4, 8].includes(bits))
    return applyPalette(bitmap, readPlainPixels(bitmap), storedValues)
  if ([PLAIN, BIT_FIELDS, ALPHA_BIT_FIELDS].includes(compression) && [16, 24, 32].includes(bits))
    return unpackChannels(bitmap, readPlainPixels(bitmap))
  throw new InputError(
    `a BMP with ${bits} bits a pixel and compression ${compression} is not supported; save it as PNG`,
  )
}
