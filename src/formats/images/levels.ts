// Brings floats, signed and wide integers to the 8 or 16 bits of an `Image`, to be matched or looked at.
import type { Image } from '../../vision/types'
import { colourCount, isUnsigned, rangeOf, channelOf } from '../codecs/raster'
import type { MarkedRaster } from './no-data'

/** The values that become 0 and `top`. */
export interface Levels {
  readonly black: number
  readonly white: number
  readonly top: number
}

export interface Spread {
  readonly least: number
  readonly most: number
  readonly isWhole: boolean
}

const USUAL_WHITES = [1, 255, 65_535]
const SAMPLES_TO_SORT = 50_000
/** The bulk is all but this share of the samples at each end. */
const TAIL_SHARE = 0.001

function forEachKnown(raster: MarkedRaster, skip: number, visit: (value: number) => void): void {
  const { width, height, channels, data, missing } = raster
  const colours = colourCount(raster)
  for (let p = 0; p < width * height; p += skip)
    for (let i = p * channels; !missing?.[p] && i < p * channels + colours; i++) visit(data[i])
}

export function spreadOf(...rasters: readonly MarkedRaster[]): Spread {
  let [least, most, isWhole] = [Infinity, -Infinity, true]
  for (const raster of rasters)
    forEachKnown(raster, 1, (value) => {
      if (value < least) least = value
      if (value > most) most = value
      isWhole &&= Number.isInteger(value)
    })
  return least > most ? { least: 0, most: 0, isWhole } : { least, most, isWhole }
}

/** The spread, ending half the bulk's width past the bulk: a few hot pixels must not leave the rest black. */
export function bulkOf(...rasters: readonly MarkedRaster[]): Spread {
  const { least, most, isWhole } = spreadOf(...rasters)
  if (isWhole && least >= 0 && most <= 65_535) return { least, most, isWhole }
  const values: number[] = []
  for (const raster of rasters)
    forEachKnown(raster, Math.floor((raster.width * raster.height) / SAMPLES_TO_SORT) | 1, (value) =>
      values.push(value),
    )
  const sorted = Float64Array.from(values).sort()
  const tail = Math.floor(TAIL_SHARE * sorted.length)
  const [low, high] = [sorted[tail], sorted[sorted.length - 1 - tail]]
  const margin = high > low ? (high - low) / 2 : Infinity
  return {
    least: low - margin > least ? low - margin : least,
    most: high + margin < most ? high + margin : most,
    isWhole: false,
  }
}

/** Whole numbers stay as they are if they can. Others keep a usual range of which they fill a quarter, or are stretched. */
export function levelsOf({ least, most, isWhole }: Spread): Levels {
  const white = USUAL_WHITES.find((level) => least >= 0 && most <= level)
  if (white && white > 1 && isWhole) return { black: 0, white, top: white }
  if (white && (most - least >= white / 4 || most === least)) return { black: 0, white, top: 65_535 }
  return { black: least, white: most > least ? most : least + Math.abs(least), top: 65_535 }
}

/** Gaps become black, and a band that is not alpha is left out. 8- and 16-bit samples stay as they are. */
export function toImage(raster: MarkedRaster, levels?: Levels): Image {
  const { width, height, data: samples, missing, extraBand } = raster
  const colours = colourCount(raster)
  const channels = extraBand ? colours : raster.channels
  if (isUnsigned(samples) && !missing && !extraBand) return { width, height, channels, data: samples }
  const own = 256 ** samples.BYTES_PER_ELEMENT - 1
  const { black, white, top } = isUnsigned(samples)
    ? { black: 0, white: own, top: own }
    : (levels ?? levelsOf(bulkOf(raster)))
  const data = new (top > 255 ? Uint16Array : Uint8Array)(width * height * channels)
  const coded = (share: number): number => Math.round(top * Math.min(Math.max(share, 0), 1))
  const opaque = channels > colours && !isUnsigned(samples) ? rangeOf(channelOf(raster, colours)).max || 1 : own
  for (let p = 0; p < width * height; p++) {
    const [from, to] = [p * raster.channels, p * channels]
    for (let c = 0; c < colours && !missing?.[p]; c++)
      data[to + c] = coded((samples[from + c] - black) / (white - black))
    if (channels > colours) data[to + colours] = coded(samples[from + colours] / opaque)
  }
  return { width, height, channels, data, ...(missing && { missing }) }
}
