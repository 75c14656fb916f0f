import type { LabelMap, Segments } from '../../vision/types'
import { decodeRaster } from '../codecs/decode-raster'
import { channelOf, isGrey, type Numbers, type Raster, type Warned } from '../codecs/raster'
import { InputError } from '../errors'
import { parseFile } from '../files'
import { LIMITS } from '../limits'
import { named } from './image'

async function decodeExact(bytes: Buffer, what: string): Promise<Raster> {
  const raster = await decodeRaster(bytes, { storedValues: true })
  if (raster.lossy) throw new InputError(`lossy compression has changed the numbers of the ${what}; save them as PNG`)
  return raster
}

function wholeNumbers(raster: Raster, what: string, most: number): Numbers {
  const values = channelOf(raster, 0)
  if (values instanceof Uint8Array || values instanceof Uint16Array) return values
  const p = values.findIndex((value) => !Number.isInteger(value) || value < 0 || value > most)
  if (p < 0) return values
  const place = `(${p % raster.width}, ${Math.floor(p / raster.width)})`
  throw new InputError(`${what} must be whole numbers from 0 to ${most}, but pixel ${place} has ${values[p]}`)
}

/** Numbers each distinct key from 1, in the order of appearance. The key 0 stays 0. */
function numberDistinct(pixels: number, keyOf: (pixel: number) => number): Int32Array {
  const numbers = new Map([[0, 0]])
  return new Int32Array(pixels).map((_, p) => {
    const key = keyOf(p)
    if (!numbers.has(key)) {
      if (numbers.size > LIMITS.segments) throw new InputError(`there are over ${LIMITS.segments} segments, the limit`)
      numbers.set(key, numbers.size)
    }
    return numbers.get(key)!
  })
}

function segmentsOf(raster: Raster): Segments {
  const { width, height, channels, data } = raster
  const pixels = width * height
  if (!isGrey(raster)) {
    const colour = (i: number): number => (data[i] * 65_536 + data[i + 1]) * 65_536 + data[i + 2]
    const clear = (i: number): boolean => channels === 4 && data[i + 3] === 0
    return { width, height, data: numberDistinct(pixels, (p) => (clear(p * channels) ? 0 : colour(p * channels))) }
  }
  const ids = wholeNumbers(raster, 'segments', Number.MAX_SAFE_INTEGER)
  // Users of segments keep an array entry for each number, so sparse numbers are packed.
  const sparse = ids.BYTES_PER_ELEMENT > 2 && ids.some((id) => id > pixels)
  return { width, height, data: sparse ? numberDistinct(pixels, (p) => ids[p]) : new Int32Array(ids) }
}

export async function decodeSegments(bytes: Buffer): Promise<Segments & Warned> {
  const raster = await decodeExact(bytes, 'segments')
  return { ...segmentsOf(raster), warnings: raster.warnings }
}

/** Grey values and palette indices are segment numbers. In a colour image each colour is a segment, and black is none. */
export async function readSegments(path: string): Promise<Segments & Warned> {
  return named(path, await parseFile(path, decodeSegments))
}

export function readLabels(path: string): Promise<LabelMap> {
  return parseFile(path, async (bytes) => {
    const raster = await decodeExact(bytes, 'labels')
    if (!isGrey(raster)) throw new InputError('this is a colour picture, not label numbers; use labels.png of the run')
    const data = new Uint16Array(wholeNumbers(raster, 'labels', LIMITS.largestLabel))
    return { width: raster.width, height: raster.height, data }
  })
}
