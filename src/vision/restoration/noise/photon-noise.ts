// Photon noise, whose variance rises in a line with brightness, and the generalised Anscombe transform that makes it the
// same everywhere (Murtagh, Starck and Bijaoui, 1995).
import type { Engine } from '../../../engine/engine'
import { kernelModule } from '../kernels.generated'
import type { Observation, Stabiliser } from '../observation'
import type { Blocks } from './blocks'
import { groupByBrightness, meanBrightness } from './brightness'
import { finestVariance, flatSpectra, isWhite } from './flat-blocks'

const LEAST_GROUP = 60
/** Most blocks count: where photons are few, the flattest ones are those that happened to catch none. */
const FLAT_SHARE = 0.7
/** The variance of the brightest group is at least this many times that of the darkest. */
const LEAST_RISE = 3
/** Middle frequencies may hold this many times the variance of the highest. More is texture, or a camera's processing. */
const MOST_COLOURING = 1.5
/** The root mean square of the groups' distances from the line, as shares of their variances. */
const MOST_MISFIT = 0.35

/** The variance at the value v of a channel is `gain` (v - `dark`), in levels of 255. */
export interface PhotonNoise {
  readonly gain: number
  readonly dark: number
}

/** Undefined unless the noise is white and fits a rising line. */
export function fitPhotonNoise(blocks: Blocks, among: readonly number[]): PhotonNoise | undefined {
  const points = groupByBrightness(blocks, among, LEAST_GROUP).map((group) => {
    const [light] = flatSpectra(blocks, group, FLAT_SHARE)
    const value = meanBrightness(blocks, group) / Math.sqrt(blocks.colours)
    return { value, variance: finestVariance(light), isWhite: isWhite(light, MOST_COLOURING) }
  })
  if (points.length < 3 || !(points[points.length - 1].variance > LEAST_RISE * points[0].variance)) return undefined
  if (points.filter((point) => point.isWhite).length <= points.length / 2) return undefined
  // Least squares of the relative errors.
  const sum = (term: (value: number, variance: number) => number): number =>
    points.reduce((total, { value, variance }) => total + term(value, variance) / variance ** 2, 0)
  const [meanValue, meanVariance] = [sum((value) => value), sum((_, variance) => variance)].map(
    (part) => part / sum(() => 1),
  )
  const gain =
    sum((value, variance) => (value - meanValue) * (variance - meanVariance)) / sum((value) => (value - meanValue) ** 2)
  const dark = meanValue - meanVariance / gain
  const misfit = Math.sqrt(sum((value, variance) => (gain * (value - dark) - variance) ** 2) / points.length)
  return gain > 0 && misfit < MOST_MISFIT ? { gain, dark } : undefined
}

/** Transforms the planes in place, so that black and white stay where they are. */
export function stabilise(
  engine: Engine,
  observation: Observation,
  { gain, dark }: PhotonNoise,
): Observation & { stabiliser: Stabiliser } {
  const { width, height, colours, white, planes } = observation
  const { anscombe } = engine.kernels(kernelModule)
  const [lowest, highest] = [0, 255].map((level) => anscombe((level - dark) / gain))
  const stabiliser: Stabiliser = { gain, dark, lowest, slope: (highest - lowest) / 255 }
  engine
    .parallel(kernelModule)
    .stabiliseRow(colours * height, planes, width, white, gain, dark, lowest, stabiliser.slope)
  return { ...observation, stabiliser }
}
