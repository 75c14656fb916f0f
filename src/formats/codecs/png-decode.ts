import { inflateSync } from 'node:zlib'
import { damaged } from '../errors'
import { checkImageSize } from '../limits'
import { COLOUR_TYPES, joinChunks, splitChunks, type Chunk } from './png-chunks'
import { bytesOf, channelOf, isGrey, type DecodeOptions, type Raster } from './raster'
import { decodeWithSharp } from './sharp-decode'

const PALETTE = 3

/** `out` holds the row above and then this row, each after `step` zeros, so no pixel is a special case. */
function undoPaeth(out: Uint8Array, start: number, end: number, step: number, pitch: number): void {
  for (let i = start; i < end; i++) {
    const left = out[i - step]
    const above = out[i - pitch]
    const corner = out[i - pitch - step]
    const toLeft = Math.abs(above - corner)
    const toAbove = Math.abs(left - corner)
    const toCorner = Math.abs(left + above - 2 * corner)
    out[i] += toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner
  }
}

function undoFilter(filter: number, out: Uint8Array, start: number, end: number, step: number, pitch: number): void {
  if (filter === 1) for (let i = start; i < end; i++) out[i] += out[i - step]
  else if (filter === 2) for (let i = start; i < end; i++) out[i] += out[i - pitch]
  else if (filter === 3) for (let i = start; i < end; i++) out[i] += (out[i - step] + out[i - pitch]) >> 1
  else if (filter === 4) undoPaeth(out, start, end, step, pitch)
  else if (filter !== 0) throw damaged('PNG', `a row has the unknown filter ${filter}`)
}

function unfilter(rows: Uint8Array, stride: number, height: number, step: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(stride * height)
  const pitch = step + stride
  const pair = new Uint8Array(2 * pitch)
  for (let y = 0, at = 0; y < height; y++, at += stride + 1) {
    pair.copyWithin(0, pitch)
    pair.set(rows.subarray(at + 1, at + 1 + stride), pitch + step)
    undoFilter(rows[at], pair, pitch + step, 2 * pitch, step, pitch)
    bytes.set(pair.subarray(pitch + step), y * stride)
  }
  return bytes
}

function inflateRows(chunks: readonly Chunk[], length: number): Uint8Array {
  const compressed = Buffer.concat(chunks.filter(({ type }) => type === 'IDAT').map(({ data }) => data))
  try {
    const rows = inflateSync(compressed, { maxOutputLength: length, chunkSize: 1 << 20 })
    if (rows.length === length) return rows
  } catch {
    // Refused below, like data of the wrong length.
  }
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
export async function decodePng(bytes: Buffer, { storedValues }: DecodeOptions = {}): Promise<Raster> {
  const chunks = splitChunks(bytes)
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
  const samples = unfilter(inflateRows(chunks, (width * step + 1) * height), width * step, height, step)
  if (depth === 16) bytesOf(samples).swap16()
  return { width, height, channels, data: depth === 16 ? new Uint16Array(samples.buffer) : samples }
}
