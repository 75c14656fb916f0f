import { crc32 } from 'node:zlib'
import { damaged, truncated } from '../errors'

export interface Chunk {
  readonly type: string
  readonly data: Buffer
}

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]

/** The colour type of an image without a palette, by its number of channels less one. */
export const COLOUR_TYPES = [0, 4, 2, 6]

/** The chunks before IEND. A chunk that the picture does not depend on may have a wrong checksum. */
export function splitChunks(bytes: Buffer): Chunk[] {
  const chunks: Chunk[] = []
  for (let at = SIGNATURE.length; ;) {
    if (at + 12 > bytes.length) throw truncated('PNG')
    const type = bytes.toString('latin1', at + 4, at + 8)
    if (type === 'IEND') return chunks
    const end = at + 8 + bytes.readUInt32BE(at)
    if (end + 4 > bytes.length) throw truncated('PNG')
    if (/^(IHDR|PLTE|tRNS|IDAT)$/.test(type) && crc32(bytes.subarray(at + 4, end)) !== bytes.readUInt32BE(end))
      throw damaged('PNG', `the checksum of its ${type} chunk is wrong`)
    chunks.push({ type, data: bytes.subarray(at + 8, end) })
    at = end + 4
  }
}

export function joinChunks(chunks: readonly Chunk[]): Buffer {
  const parts = [...chunks, { type: 'IEND', data: Buffer.alloc(0) }].map(({ type, data }) => {
    const part = Buffer.alloc(data.length + 12)
    part.writeUInt32BE(data.length)
    part.write(type, 4, 'latin1')
    data.copy(part, 8)
    part.writeUInt32BE(crc32(part.subarray(4, -4)), data.length + 8)
    return part
  })
  return Buffer.concat([Buffer.from(SIGNATURE), ...parts])
}
