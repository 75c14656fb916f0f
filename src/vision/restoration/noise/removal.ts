// What a run takes out of a picture: the noise that was found, times the strengths.
import { covarianceTable, TABLE_LENGTH, type Basis } from '../estimate/covariances'
import type { Observation } from '../observation'
import type { Noise } from './noise'
import { deviationOf, whiteProfile } from './profile'

export interface Strengths {
  readonly strength: number
  readonly brightnessStrength: number
  readonly colourStrength: number
}

/** The noise at one scale, in levels of 255. */
export interface Grain {
  /** The deviation that rounds of filtering are measured by: that in brightness, unless brightness is to stay. */
  readonly level: number
  /** Each plane's table, in squares of `level`. Without them, the noise is white and each patch has its own. */
  readonly covariances?: (basis: Basis) => Float32Array
  /** Each plane's multiples of the variance, by brightness. */
  readonly curves?: Float32Array
  /** The deviation of the noise that was clipped at black and white, or 0 if what was lost there cannot be told. */
  readonly clipped: number
  /** The share of the samples that impulses turned black, and the same again white. */
  readonly extremeShare: number
}

export interface Removal {
  /** Finest first. */
  readonly scales: readonly Grain[]
  /** The deviations at the finest scale. */
  readonly light: number
  readonly colour: number
  /** How many times the noise that is there is removed, or 1 if that is more. Coarser labels would show as patches. */
  readonly excess: number
  readonly isCorrelated: boolean
  /** Roughly, the share of the noise's variance that the result will have lost. */
  readonly share: number
}

export const FULL_STRENGTH: Strengths = { strength: 1, brightnessStrength: 1, colourStrength: 1 }
/** Where no noise is found, each unit of strength above 1 removes this much, in levels of 255. */
const NOMINAL_LEVEL = 2
/** Of a plane that is to stay as it is. Patches are weighted by the inverse of a variance, so it cannot be 0. */
const LEAST_VARIANCE = 1e-9

export function removalOf(
  { colours, white, isClipped, stabiliser }: Observation,
  noise: Noise,
  strengths: Strengths,
): Removal {
  const { extremeShare, isAbsent } = noise
  const { spectra, curves, isCorrelated } = isAbsent ? whiteProfile(Array(colours).fill(NOMINAL_LEVEL)) : noise.profile
  const factors = spectra[0].map((_, plane) => {
    const factor = strengths.strength * (plane ? strengths.colourStrength : strengths.brightnessStrength)
    return isAbsent ? Math.max(0, factor - 1) : factor
  })
  const deviationsOf = (planes: readonly Float64Array[]): number[] =>
    planes.map((spectrum, plane) => Math.min(255, factors[plane] * deviationOf(spectrum)))
  // A camera clips before its tone curve, so its shadows are not Gaussian noise cut off at black. The strength has no
  // part in what was cut off, or it would shift the mean.
  const clipped = isClipped && !isCorrelated && !curves && !stabiliser ? (noise.level * 255) / white : 0
  const joinedCurves = curves && Float32Array.from(curves.flatMap((curve) => [...curve]))
  const scales = spectra.map((planes): Grain => {
    const deviations = deviationsOf(planes)
    const level = deviations[0] || Math.max(...deviations)
    if (level === 0) return { level, clipped: 0, extremeShare }
    const relative = planes.map((spectrum, plane) => {
      const gain = (deviations[plane] / level / deviationOf(spectrum)) ** 2 || 0
      return spectrum.map((variance) => gain * variance + LEAST_VARIANCE)
    })
    return { level, covariances: tablesOf(relative), curves: joinedCurves, clipped, extremeShare }
  })
  const [light, ...differences] = deviationsOf(spectra[0])
  return {
    scales,
    light,
    colour: Math.max(0, ...differences),
    excess: Math.max(1, strengths.strength),
    isCorrelated,
    share: Math.min(1, factors[0] ** 1.5),
  }
}

/** Each basis's tables are made when they are first asked for. */
function tablesOf(spectra: readonly Float64Array[]): (basis: Basis) => Float32Array {
  const made: Partial<Record<Basis, Float32Array>> = {}
  const make = (basis: Basis): Float32Array => {
    const tables = new Float32Array(spectra.length * TABLE_LENGTH)
    for (const [plane, spectrum] of spectra.entries())
      tables.set(covarianceTable(spectrum, basis), plane * TABLE_LENGTH)
    return tables
  }
  return (basis) => (made[basis] ??= make(basis))
}
