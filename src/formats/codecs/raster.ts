import type { Numbers } from '../../vision/image/measured'
import type { Plane } from '../../vision/types'

export type { Numbers }

export type RasterFormat = 'PNG' | 'JPEG' | 'TIFF' | 'WebP' | 'AVIF' | 'GIF' | 'PNM' | 'BMP' | 'PFM' | 'NPY' | 'FLO'

export interface Warned {
  /** What the user should know of how a file was read. Each begins in lower case, to follow the file's name. */
  readonly warnings?: readonly string[]
}

/** A file's samples as stored, interleaved and top row first, before it is known what they stand for. */
export interface Raster extends Plane<Numbers>, Warned {
  /** 1 grey, 2 grey and alpha, 3 RGB, 4 RGBA. */
  readonly channels: number
  /** Set where compression has changed the values. */
  readonly lossy?: boolean
  /** The last of two or four channels holds data, such as near infrared, and is not alpha. */
  readonly extraBand?: boolean
  /** The value that the file declares to mean no data. */
  readonly noData?: number
  /** NumPy's code for the file's samples, where JavaScript has no such array. */
  readonly storedType?: string
}

export interface DecodeOptions {
  /** For numbers rather than pictures: a palette of colours gives its indices, and a PGM is not stretched to white. */
  readonly storedValues?: boolean
}

/** Adds those of the warnings that apply. */
export function withWarnings<T extends object>(value: T & Warned, ...more: (string | false | undefined)[]): T & Warned {
  const added = more.filter((warning) => typeof warning === 'string')
  return added.length ? { ...value, warnings: [...(value.warnings ?? []), ...added] } : value
}

export function onlyTheFirst(count: number, parts: 'pages' | 'frames' | 'pictures'): string {
  return `it has ${count} ${parts}, and only the first is read. To use the others, save each as a file of its own.`
}

/** 1 or 3: the channels without alpha or an extra band. */
export function colourCount({ channels }: Raster): number {
  return channels < 3 ? 1 : 3
}

/** Whether the samples have 8 or 16 bits and no sign, as an ordinary picture's do. */
export function isUnsigned(data: Numbers): data is Uint8Array | Uint16Array {
  return data instanceof Uint8Array || data instanceof Uint16Array
}

/** Zeros, in an array of the same type. */
export function blankOf(data: Numbers, length: number): Numbers {
  // A Node Buffer is a Uint8Array whose constructor must not be called.
  return data instanceof Uint8Array ? new Uint8Array(length) : new (data.constructor as typeof Float64Array)(length)
}

/** `orientation` is EXIF's number, from 1 to 8. */
export function turnUpright(raster: Raster, orientation = 1): Raster {
  if (![2, 3, 4, 5, 6, 7, 8].includes(orientation)) return raster
  const { channels, data: stored } = raster
  const transposed = orientation > 4
  const [fromRight, fromBottom] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)]
  const [width, height] = transposed ? [raster.height, raster.width] : [raster.width, raster.height]
  const data = blankOf(stored, stored.length)
  for (let y = 0, to = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      const column = transposed ? y : x
      const row = transposed ? x : y
      const from =
        (fromBottom ? raster.height - 1 - row : row) * raster.width + (fromRight ? raster.width - 1 - column : column)
      for (let c = 0; c < channels; c++) data[to++] = stored[from * channels + c]
    }
  return { ...raster, width, height, data }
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
