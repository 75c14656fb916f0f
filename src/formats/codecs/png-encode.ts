import { deflateSync } from 'node:zlib'
import type { Image } from '../../vision/types'
import { COLOUR_TYPES, joinChunks, type Chunk } from './png-chunks'
import { filter } from './png-filters'
import { alignedCopy, bytesOf } from './raster'

/** 8 or 16 bits, as the array has, compressed for speed. A plane without `channels` is grey. */
export function encodePng(image: Omit<Image, 'channels'> & Partial<Image>, tags: readonly Chunk[] = []): Buffer {
  const { width, height, channels = 1, data } = image
  const size = data.BYTES_PER_ELEMENT
  const header = Buffer.alloc(13)
  header.writeUInt32BE(width, 0)
  header.writeUInt32BE(height, 4)
  header.set([8 * size, COLOUR_TYPES[channels - 1]], 8)
  const bytes = size === 1 ? bytesOf(data) : new Uint8Array(alignedCopy(bytesOf(data), size, true))
  const rows = filter(bytes, width * channels * size, height)
  return joinChunks([{ type: 'IHDR', data: header }, ...tags, { type: 'IDAT', data: deflateSync(rows, { level: 1 }) }])
}
