import { deflateSync } from 'node:zlib'
import type { Image } from '../../vision/types'
import { COLOUR_TYPES, joinChunks } from './png-chunks'
import { alignedCopy, bytesOf } from './raster'

const FILTER_UP = 2

/** Each byte less the one above it: the cheapest filter that suits both photographs and flat labelings. */
function filterRows(bytes: Uint8Array, stride: number, height: number): Uint8Array {
  const rows = new Uint8Array((stride + 1) * height)
  rows.set(bytes.subarray(0, stride), 1)
  for (let y = 1; y < height; y++) {
    rows[y * (stride + 1)] = FILTER_UP
    for (let i = y * stride, end = i + stride; i < end; i++) rows[i + y + 1] = bytes[i] - bytes[i - stride]
  }
  return rows
}

/** 8 or 16 bits, as the array has, compressed for speed. A plane without `channels` is grey. */
export function encodePng(image: Omit<Image, 'channels'> & Partial<Image>): Buffer {
  const { width, height, channels = 1, data } = image
  const size = data.BYTES_PER_ELEMENT
  const header = Buffer.alloc(13)
  header.writeUInt32BE(width, 0)
  header.writeUInt32BE(height, 4)
  header.set([8 * size, COLOUR_TYPES[channels - 1]], 8)
  const rows = filterRows(new Uint8Array(alignedCopy(bytesOf(data), size, true)), width * channels * size, height)
  return joinChunks([
    { type: 'IHDR', data: header },
    { type: 'IDAT', data: deflateSync(rows, { level: 1 }) },
  ])
}
