// Finds the pixels of a raster that hold no data.
import { colourCount, isUnsigned, withWarnings, type Raster } from '../codecs/raster'

/** No measurement is this large. GDAL, ESRI and NetCDF mark gaps with the largest floats. */
const HUGE = 1e30
/** Marks that programs use without declaring them. */
const USUAL_MARKS = [-999, -9999, -32_767, -32_768, -99_999]

export interface MarkedRaster extends Raster {
  /** Non-zero for each pixel with no data, if there is any. */
  readonly missing?: Uint8Array
}

/** The least of the numbers, the least of the others, and the greatest. */
export function lowestValues(raster: Raster): { least: number; next: number; most: number } {
  const { channels, data } = raster
  let [least, next, most] = [Infinity, Infinity, -Infinity]
  for (let colour = 0; colour < colourCount(raster); colour++)
    for (let i = colour; i < data.length; i += channels) {
      const value = data[i]
      if (!(Math.abs(value) < HUGE)) continue
      if (value < least) [least, next] = [value, least]
      else if (value > least && value < next) next = value
      if (value > most) most = value
    }
  return { least, next, most }
}

function undeclaredMark(raster: Raster): number | undefined {
  const { least, next, most } = lowestValues(raster)
  return USUAL_MARKS.includes(least) && next < Infinity && next - least > (most - next) / 2 ? least : undefined
}

/** A gap is NaN, an infinity or the no-data value. In a picture, where that is a real level, every colour must have it. */
export function markGaps(raster: Raster): MarkedRaster {
  const { width, height, channels, data, noData } = raster
  const isPicture = isUnsigned(data)
  if (isPicture && noData === undefined) return raster
  const guessed = noData === undefined ? undeclaredMark(raster) : undefined
  const declared = noData ?? guessed ?? NaN
  const mark = data instanceof Float32Array ? Math.fround(declared) : declared
  const colours = colourCount(raster)
  const missing = new Uint8Array(width * height)
  for (let p = 0; p < missing.length; p++) {
    let gaps = 0
    for (let i = p * channels; i < p * channels + colours; i++)
      if (data[i] === mark || !(Math.abs(data[i]) < HUGE)) gaps++
    if (gaps >= (isPicture ? colours : 1)) missing[p] = 255
  }
  return withWarnings(
    { ...raster, missing: missing.includes(255) ? missing : undefined },
    guessed !== undefined && `its value ${guessed} lies far below all others, and is taken to mean no data.`,
  )
}
