// Tells texture from noise in a picture whose flattest blocks hold both. Three things give texture away: it is mostly in
// brightness, its spectrum goes on rising towards low frequencies, and it is weaker in some places than in others.
import type { Blocks } from './blocks'
import { byBrightness } from './brightness'
import { bandMean, FLAT_SHARE, flatSpectra, type GainOf } from './flat-blocks'
import { isEmpty, textureIndex, type Scales } from './spectrum'

/**
 * White noise under texture shows as a floor in the highest frequencies. Over that floor, the variance is at most this
 * many times as great: in the high frequencies of brightness, and in the middle ones of colour. Demosaicing leaves more.
 */
const MOST_OVER_FLOOR = { light: 1.65, colour: 2.3 }
/** A floor in colour that is this far below the one in brightness is what rounding left after JPEG. */
const LEAST_COLOUR_FLOOR = 0.1
/** From the low frequencies to the lowest, texture's variance grows at least this much, and blurred noise's less. */
const LEAST_TEXTURE_RISE = 1.7

/** Between each two of these, trust in a measurement fades. */
type Fading = readonly [sure: number, doubtful: number]
const TEXTURE_INDEX: Fading = [1.2, 1.35]
/** The variance in the flat blocks over that in the very flattest. Noise is everywhere, so it gives 1. */
const UNEVENNESS: Fading = [1.5, 2]
/** The variance of coarse grain in brightness over that of blotches in colour. A sensor gives 1, and its filter more. */
const GREYNESS: Fading = [5, 8]
/** Shares of the blocks. */
const END_TONES = 0.15
const FLATTEST_SHARE = 0.02
const LEAST_FLATTEST = 100

const fade = (value: number, [sure, doubtful]: Fading): number =>
  Math.min(1, Math.max(0, (value - sure) / (doubtful - sure))) || 0

const floorOf = (spectrum: Float64Array): number => bandMean(spectrum, 11, 14)

/** Whether brightness has white noise with texture on top. */
export function hasWhiteLight([light]: readonly Float64Array[]): boolean {
  const isRising = bandMean(light, 1, 2) >= LEAST_TEXTURE_RISE * bandMean(light, 3, 4)
  return isRising && bandMean(light, 8, 10) <= MOST_OVER_FLOOR.light * floorOf(light)
}

/** Whether both colour differences have white noise, which the channels then have too, whatever brightness shows. */
export function hasWhiteColours([light, ...differences]: readonly Float64Array[]): boolean {
  const isWhite = (spectrum: Float64Array): boolean =>
    floorOf(spectrum) > LEAST_COLOUR_FLOOR * floorOf(light) &&
    bandMean(spectrum, 5, 7) <= MOST_OVER_FLOOR.colour * floorOf(spectrum)
  return differences.length > 0 && differences.every(isWhite)
}

/** Of brightness, in the middle tones: a camera presses the noise flat towards black and white. */
export function unevennessOf(blocks: Blocks, among: readonly number[], gainOf: GainOf): number {
  const cut = Math.floor(END_TONES * among.length)
  const middle = byBrightness(blocks, among).slice(cut, among.length - cut)
  if (middle.length < LEAST_FLATTEST / FLAT_SHARE) return 1
  const [flat, flattest] = [FLAT_SHARE, Math.max(FLATTEST_SHARE, LEAST_FLATTEST / middle.length)].map((share) =>
    bandMean(flatSpectra(blocks, middle, share, gainOf)[0], 3, 7),
  )
  return flat / flattest
}

/** From 0, if the spectra that were measured in these planes are surely of noise, to 1 if they may be texture alone. */
export function doubtOf(planes: readonly Scales[], unevenness: number): number {
  const [light, ...differences] = planes.map(([finest]) => finest)
  const blotches = differences.filter((spectrum) => !isEmpty(spectrum)).map((spectrum) => bandMean(spectrum, 1, 2))
  const greyness = blotches.length ? bandMean(light, 3, 4) / Math.max(...blotches) : 1
  return Math.max(fade(textureIndex(planes), TEXTURE_INDEX), fade(unevenness, UNEVENNESS), fade(greyness, GREYNESS))
}
