import { promisify } from 'node:util'
import { createInflate, inflate } from 'node:zlib'
import { damaged } from '../errors'
import { checkImageSize } from '../limits'
import { COLOUR_TYPES, joinChunks, splitChunks, type Chunk } from './png-chunks'
import { unfilter } from './png-filters'
import { bytesOf, channelOf, isGrey, onlyTheFirst, withWarnings, type DecodeOptions, type Raster } from './raster'
import { decodeWithSharp } from './sharp-decode'

const PALETTE = 3

/** As libpng does, it stops once it has the rows, whatever follows them. */
async function inflateStart(compressed: Buffer, length: number): Promise<Buffer | undefined> {
  const parts: Buffer[] = []
  let total = 0
  for await (const part of createInflate().end(compressed) as AsyncIterable<Buffer>) {
    parts.push(part)
    total += part.length
    if (total >= length) return Buffer.concat(parts, length)
  }
  return undefined
}

/** On another thread, so that two views are inflated side by side. */
async function inflateRows(chunks: readonly Chunk[], length: number): Promise<Uint8Array> {
  const compressed = Buffer.concat(chunks.filter(({ type }) => type === 'IDAT').map(({ data }) => data))
  const rows = await promisify(inflate)(compressed, { maxOutputLength: length, chunkSize: 1 << 22 })
    .catch((error: NodeJS.ErrnoException) =>
      error.code === 'ERR_BUFFER_TOO_LARGE' ? inflateStart(compressed, length) : undefined,
    )
    .catch(() => undefined)
  if (rows?.length === length) return rows
  throw damaged('PNG', 'its compressed data does not give the pixels that its header promises')
}

/** Under a palette of greys that count up, the decoded values are the indices. */
async function decodeIndices(chunks: readonly Chunk[], palette: Chunk): Promise<Raster> {
  const ramp = { type: 'PLTE', data: Buffer.from(palette.data.map((_, i) => i / 3)) }
  const kept = chunks.filter(({ type }) => type !== 'tRNS').map((chunk) => (chunk === palette ? ramp : chunk))
  const raster = await decodeWithSharp(joinChunks(kept), 'PNG')
  return { ...raster, channels: 1, data: channelOf(raster, 0) }
}

/**
 * sharp decodes every kind of PNG, but takes longer to load than a small run takes to solve. So the plain kind, rows of
 * 8- or 16-bit samples with nothing to interpret, is inflated here.
 */
async function decodeFirstFrame(
  bytes: Buffer,
  chunks: readonly Chunk[],
  { storedValues }: DecodeOptions,
): Promise<Raster> {
  if (chunks[0]?.type !== 'IHDR' || chunks[0].data.length !== 13) throw damaged('PNG', 'it has no header')
  const header = chunks[0].data
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)]
  const [depth, colourType, , , interlaced] = header.subarray(8)
  checkImageSize(width, height)

  const palette = colourType === PALETTE && storedValues && chunks.find(({ type }) => type === 'PLTE')
  if (palette && !isGrey({ width, height, channels: 3, data: palette.data })) return decodeIndices(chunks, palette)
  const channels = COLOUR_TYPES.indexOf(colourType) + 1
  const interpreted = chunks.some(({ type }) => type === 'tRNS' || type === 'eXIf')
  if (!channels || (depth !== 8 && depth !== 16) || interlaced || interpreted) return decodeWithSharp(bytes, 'PNG')

  const step = (channels * depth) / 8
  const samples = unfilter(await inflateRows(chunks, (width * step + 1) * height), width * step, height, step)
  if (depth === 16) bytesOf(samples).swap16()
  return { width, height, channels, data: depth === 16 ? new Uint16Array(samples.buffer) : samples }
}

export async function decodePng(bytes: Buffer, options: DecodeOptions = {}): Promise<Raster> {
  const chunks = splitChunks(bytes)
  const animation = chunks.find(({ type, data }) => type === 'acTL' && data.length === 8)
  const frames = animation?.data.readUInt32BE(0) ?? 1
  return withWarnings(await decodeFirstFrame(bytes, chunks, options), frames > 1 && onlyTheFirst(frames, 'frames'))
}
