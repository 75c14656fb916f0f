// A correlated noise's spectrum at every scale, from that of the flattest blocks. Even those hold texture at low
// frequencies. But a camera's noise is white noise that was blurred, so its spectrum levels off towards them, where that
// of texture goes on rising.
import { bandOf } from './blocks'
import { interpolate } from './brightness'
import { bandMean } from './flat-blocks'

/** One plane's variances of the 64 cosine coefficients at each scale, finest first. */
export type Scales = readonly Float64Array[]

export const SCALE_COUNT = 3

/** The bands of the finest scale that are fitted, as sums of the two frequencies, from high to low. */
const BANDS = [
  [5, 8],
  [3, 4],
  [2, 2],
  [1, 1],
] as const
/** The frequency of each band, and then of the lowest band of each coarser scale, in half cycles for 8 pixels. */
const FREQUENCIES = [5, 2.8, 1.8, 1.1, 0.55, 0.28, 0.14]
/** The frequency that the mean of a patch stands for. */
const MEAN_FREQUENCY = 0.6
/** In logarithms of the deviation: a rise that is always allowed, and the most that two level bands differ by. */
const LEAST_RISE = 0.03
const LEVEL = 0.1
/** Of its fall from the middle frequencies to the highest, texture has about this much left. */
const TEXTURE_TAIL = 0.35
const TINY = 1e-12

/** What a camera's noise is like in one kind of plane. */
interface Manner {
  /** A rise from one band to the next is at most this share of the rise before it. */
  readonly easing: number
  /** The most that the deviation grows from the finest scale's lowest band to half that frequency. */
  readonly coarseRise: number
  /**
   * The whole picture's deviation over that of its flattest blocks, at the lowest and the highest frequencies. JPEG and
   * a camera's own filter take more from flat places than from busy ones.
   */
  readonly shortfall: readonly [number, number]
}
const LIGHT: Manner = { easing: 0.4, coarseRise: 1.2, shortfall: [0.93, 1.45] }
const COLOUR: Manner = { easing: 0.8, coarseRise: 1.65, shortfall: [1.3, 1.3] }
const mannerOf = (plane: number): Manner => (plane ? COLOUR : LIGHT)

/** A sensor's channels have independent noise, so wide blotches are as strong in colour as in brightness. */
const LEAST_COLOUR_SHARE = 1.1
const MOST_COLOUR_LIFT = 3
/** Whatever took that much from the colour of flat blocks, such as coarse JPEG, took this power of it from all planes. */
const FLATTENING_POWER = 0.4

/** As the colour differences of a grey picture that was saved in colour. */
export const isEmpty = (spectrum: Float64Array): boolean => bandMean(spectrum, 1, 1) < 1e-6

/** The logarithm of the deviation in each band. White noise has the same in all, at every scale. */
function bandLevels(scales: Scales): number[] {
  const fine = BANDS.map(([from, to]) => bandMean(scales[0], from, to))
  const coarse = scales.slice(1).map((spectrum, i) => 4 ** (i + 1) * bandMean(spectrum, 1, 1))
  return [...fine, ...coarse].map((power) => Math.log(power + TINY) / 2)
}

/** Above 1, the spectrum rises on in every plane, faster than noise does: the flattest blocks may hold only texture. */
export function textureIndex(planes: readonly Scales[]): number {
  const indices = planes.map((scales, plane) => {
    const [fine, coarse = Infinity] = bandLevels(scales).slice(BANDS.length - 1)
    // A plane with nothing in it is level, but no witness.
    return isEmpty(scales[0]) ? Infinity : Math.exp(coarse - fine) / mannerOf(plane).coarseRise
  })
  return Math.min(...indices)
}

/** A band keeps its measured level if the rise to it eases, or if the next band shows that the spectrum is level. */
function easedLevels(measured: Scales, easing: number): number[] {
  const seen = bandLevels(measured)
  const levels = seen.slice(0, 2)
  let allowed = seen[1] - seen[0]
  for (let band = 2; band < FREQUENCIES.length; band++) {
    allowed = Math.max(LEAST_RISE, easing * allowed)
    const isLevel = band >= BANDS.length - 1 && Math.abs(seen[band + 1] - seen[band]) < LEVEL
    const rise = band < seen.length ? seen[band] - levels[band - 1] : allowed
    levels.push(levels[band - 1] + Math.max(0, isLevel ? rise : Math.min(allowed, rise)))
    allowed = Math.min(allowed, rise)
  }
  return levels
}

/** The variance of the white noise that the spectrum could hold: that in its highest corner. */
export function whiteFloor(spectrum: Float64Array): number {
  return bandMean(spectrum, 12, 14)
}

/** The same, less what texture would still have there, to judge by how the middle frequencies fall. */
export function whitePart(spectrum: Float64Array): number {
  const floor = whiteFloor(spectrum)
  return Math.max(0, floor - TEXTURE_TAIL * Math.max(0, bandMean(spectrum, 5, 8) - floor))
}

function planeSpectra(measured: Scales, { easing, shortfall }: Manner): Scales {
  const levels = easedLevels(measured, easing)
  const places = FREQUENCIES.map((frequency) => -Math.log(frequency))
  const floor = whiteFloor(measured[0])
  return Array.from({ length: SCALE_COUNT }, (_, scale) =>
    measured[0].map((seen, k) => {
      const frequency = Math.max(MEAN_FREQUENCY, Math.hypot(k & 7, k >> 3)) / 2 ** scale
      const band = BANDS.findIndex(([from]) => bandOf(k) >= from)
      const level = scale || !k ? interpolate(places, levels, -Math.log(frequency)) : levels[band]
      const variance = scale || !k || band >= 2 ? Math.exp(2 * level) : seen
      const factor = interpolate([0, FREQUENCIES[0]], shortfall, frequency)
      return (variance + (factor ** 2 - 1) * Math.max(0, variance - floor) + TINY) / 4 ** scale
    }),
  )
}

/** Each plane's spectra, from those `measured` in the flattest blocks at the first few scales. */
export function noiseSpectra(measured: readonly Scales[]): Scales[] {
  const planes = measured.map((scales, plane) => planeSpectra(scales, mannerOf(plane)))
  const widest = (scales: Scales): number => bandMean(scales[SCALE_COUNT - 1], 1, 1)
  const lifts = planes.map((scales, plane) => {
    const wanted = plane ? (LEAST_COLOUR_SHARE ** 2 * widest(planes[0])) / widest(scales) : 1
    return Math.max(1, Math.min(MOST_COLOUR_LIFT ** 2, wanted))
  })
  // A plane with nothing in it, as in a grey picture saved in colour, was not flattened.
  const flattening = planes.length > 1 && !isEmpty(measured[1][0]) ? lifts[1] ** FLATTENING_POWER : 1
  return planes.map((scales, plane) =>
    scales.map((spectrum) => spectrum.map((variance) => flattening * lifts[plane] * variance)),
  )
}
