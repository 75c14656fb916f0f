import type { Plane } from '../../vision/types'

export type Numbers =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array

export type RasterFormat = 'PNG' | 'JPEG' | 'TIFF' | 'WebP' | 'GIF' | 'PNM' | 'BMP' | 'PFM' | 'NPY'

/** A file's samples as stored, interleaved and top row first, before it is known what they stand for. */
export interface Raster extends Plane<Numbers> {
  /** 1 grey, 2 grey and alpha, 3 RGB, 4 RGBA. */
  readonly channels: number
  /** Set where compression has changed the values. */
  readonly lossy?: boolean
}

export interface DecodeOptions {
  /** For numbers rather than pictures: a palette of colours gives its indices, and a PGM is not stretched to white. */
  readonly storedValues?: boolean
}

export function channelOf({ width, height, channels, data }: Raster, channel: number): Numbers {
  if (channels === 1) return data
  const samples = data.slice(0, width * height)
  for (let p = 0; p < samples.length; p++) samples[p] = data[p * channels + channel]
  return samples
}

/** Whether there is one value to a pixel, even if it is stored three times. */
export function isGrey({ channels, data }: Raster): boolean {
  if (channels < 3) return true
  for (let i = 0; i < data.length; i += channels)
    if (!Object.is(data[i], data[i + 1]) || !Object.is(data[i], data[i + 2])) return false
  return true
}

/** A NaN among the values makes both ends NaN. */
export function rangeOf(values: Numbers): { min: number; max: number } {
  let [min, max] = [Infinity, -Infinity]
  for (let i = 0; i < values.length; i++) {
    min = Math.min(min, values[i])
    max = Math.max(max, values[i])
  }
  return { min, max }
}

export function bytesOf({ buffer, byteOffset, byteLength }: Numbers): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength)
}

/** The bytes in a buffer of their own, where a typed array can view them, with each `size` of them reversed if asked. */
export function alignedCopy(bytes: Uint8Array, size: number, bigEndian: boolean): ArrayBuffer {
  const copy = new Uint8Array(bytes)
  if (bigEndian && size > 1) bytesOf(copy)[size === 2 ? 'swap16' : size === 4 ? 'swap32' : 'swap64']()
  return copy.buffer
}
