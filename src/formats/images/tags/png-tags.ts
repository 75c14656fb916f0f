import { deflateSync, inflateSync } from 'node:zlib'
import type { Chunk } from '../../codecs/png-chunks'
import { InputError } from '../../errors'
import { LIMITS } from '../../limits'
import { resolutionOf, type ImageTags, type Resolution } from './tags'

const XMP_KEYWORD = 'XML:com.adobe.xmp\0'
const PER_METRE = { none: 1, inch: 1 / 0.0254, centimetre: 100 }
/** The gamma that sRGB is written as, times 100,000. */
const SRGB_GAMMA = 45_455

const isXmp = ({ type, data }: Chunk): boolean =>
  type === 'iTXt' && data.toString('latin1', 0, XMP_KEYWORD.length) === XMP_KEYWORD
const isText = ({ type }: Chunk): boolean => /^(tEXt|zTXt|iTXt)$/.test(type)
const isColour = ({ type }: Chunk): boolean => /^(gAMA|cHRM|sRGB|cICP)$/.test(type)

function inflated(bytes: Buffer): Buffer {
  try {
    return inflateSync(bytes, { maxOutputLength: LIMITS.tagBytes })
  } catch {
    throw new InputError('a compressed tag is damaged or too large')
  }
}

/** After the keyword come a flag for compression, its method, and two names. */
function xmpOf({ data }: Chunk): Buffer {
  const text = data.subarray(data.indexOf(0, data.indexOf(0, XMP_KEYWORD.length + 2) + 1) + 1)
  return data[XMP_KEYWORD.length] ? inflated(text) : text
}

/** Whole pixels to the metre are mostly whole pixels to the inch, rounded. */
function physicalResolution(data: Buffer): Resolution | undefined {
  if (data.length !== 9) return undefined
  const both = [data.readUInt32BE(0), data.readUInt32BE(4)]
  if (!data[8]) return both[0] === both[1] ? undefined : resolutionOf(both[0], both[1], 'none')
  const [x, y] = both.map((value) => Math.round(value / PER_METRE.inch))
  const inInches = [x, y].every((value, i) => Math.abs(value * PER_METRE.inch - both[i]) < 1)
  return inInches ? resolutionOf(x, y, 'inch') : resolutionOf(both[0] / 100, both[1] / 100, 'centimetre')
}

export function tagsOfPng(chunks: readonly Chunk[]): ImageTags {
  const [profile, exif, physical] = ['iCCP', 'eXIf', 'pHYs'].map(
    (name) => chunks.find(({ type }) => type === name)?.data,
  )
  const xmp = chunks.find(isXmp)
  return {
    profile: profile && inflated(profile.subarray(profile.indexOf(0) + 2)),
    exif,
    xmp: xmp && xmpOf(xmp),
    resolution: physical && physicalResolution(physical),
    png: chunks.filter((chunk) => isColour(chunk) || (isText(chunk) && !isXmp(chunk))),
  }
}

/** Undefined where whole numbers of 31 bits cannot say it. */
export function resolutionChunk({ x, y, unit }: Resolution): Chunk | undefined {
  const both = [x, y].map((value) => value * PER_METRE[unit])
  const fits = (value: number): boolean => value < 2 ** 31 && Math.abs(Math.round(value) / value - 1) < 1e-3
  if (!both.every(fits)) return undefined
  const data = Buffer.alloc(9, unit === 'none' ? 0 : 1)
  both.forEach((value, i) => data.writeUInt32BE(Math.round(value), 4 * i))
  return { type: 'pHYs', data }
}

export function pngChunks({ profile, exif, xmp, resolution, png = [] }: ImageTags): Chunk[] {
  const named = (type: string, name: string, data: Buffer): Chunk => ({
    type,
    data: Buffer.concat([Buffer.from(name, 'latin1'), data]),
  })
  return [
    profile && named('iCCP', 'ICC profile\0\0', deflateSync(profile)),
    exif && { type: 'eXIf', data: exif },
    xmp && named('iTXt', `${XMP_KEYWORD}\0\0\0\0`, xmp),
    resolution && resolutionChunk(resolution),
    ...png,
  ].filter((chunk) => chunk !== undefined)
}

/** What a user would miss of the chunks in another format. sRGB goes without saying, and so do a writer's name and dates. */
export function namesOfPngTags({ png = [], profile }: ImageTags): string[] {
  const isOddGamma = ({ type, data }: Chunk): boolean =>
    type === 'gAMA' && data.length === 4 && Math.abs(data.readUInt32BE(0) - SRGB_GAMMA) > 500
  const isNote = (chunk: Chunk): boolean =>
    isText(chunk) && !/^(Software|date:)/.test(chunk.data.toString('latin1', 0, 8))
  return [
    ...(!profile && png.some((chunk) => chunk.type === 'cICP' || isOddGamma(chunk)) ? ['gamma and primaries'] : []),
    ...(png.some(isNote) ? ['text notes'] : []),
  ]
}
