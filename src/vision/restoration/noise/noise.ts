import type { Engine } from '../../../engine/engine'
import type { Mask } from '../../types'
import { markImpulses, NO_IMPULSES, type Impulses } from './impulses'
import { scaledProfile, whiteProfile, type NoiseProfile } from './profile'
import { whiteFloor } from './spectrum'
import { surveyNoise, surveyOfSquares } from './survey'
import type { Observation } from '../observation'

type NoiseKind = 'gaussian' | 'impulse' | 'mixed'

export interface Noise extends Impulses {
  readonly kind: NoiseKind
  /** The deviation of the Gaussian part, in the image's own units. */
  readonly level: number
  readonly profile: NoiseProfile
  readonly isGiven?: boolean
  /** Noise was looked for, and there is none of any kind. */
  readonly isAbsent?: boolean
}

export interface GivenNoise {
  readonly noise: number | null
  readonly noiseKind: NoiseKind | 'auto'
}

export function noNoise({ colours }: Observation): Noise {
  return { kind: 'gaussian', level: 0, profile: whiteProfile(Array(colours).fill(0)), ...NO_IMPULSES }
}

/** Beside impulses, less noise than this share of white is the photograph's own grain, and stays. */
const GRAIN = 3.5 / 255
const HOT_PIXEL_SHARE = 0.005
/** Rounding to whole numbers alone leaves 0.29, and more in the steps of a gentle slope. */
const LEAST_LEVEL = 0.5
/** Of white, in a real image. */
const LEAST_REAL_LEVEL = 1e-6
/** A given level this many times the measured one is of other noise than was measured, and is taken to be white. */
const MOST_RESCALING = 3
/** So is a lower one that the highest frequencies nearly hold by themselves: the rest was then texture. */
const FLOOR_MARGIN = 1.2

/**
 * Estimates what is not given, marks the impulses in `observation.missing`, and may stabilise the planes in place: use
 * the observation that comes back. None of that depends on the given level, so giving the result back repeats it.
 */
export function findNoise(
  engine: Engine,
  original: Observation,
  { noise, noiseKind }: GivenNoise,
  mask?: Mask,
): { readonly observation: Observation; readonly noise: Noise } {
  const { extremeShare, impulseShare } =
    noiseKind === 'gaussian' ? NO_IMPULSES : markImpulses(engine, original, noiseKind !== 'auto', mask)
  const impulses: Noise = { ...noNoise(original), kind: 'impulse', extremeShare, impulseShare }
  const hasImpulses = impulseShare > 0 || noiseKind === 'mixed'
  const mayBeAlone = hasImpulses && noiseKind === 'auto'
  if (noiseKind === 'impulse' || (mayBeAlone && noise === 0)) return { observation: original, noise: impulses }
  const least = original.isClipped ? LEAST_LEVEL : LEAST_REAL_LEVEL * original.white
  const survey = areFew(impulseShare) ? surveyNoise(engine, original, least) : surveyOfSquares(original)
  const { observation } = survey
  const measured = survey.level < least ? 0 : Number(survey.level.toPrecision(3))
  const level = noise ?? measured
  const grain = noise === null && !areFew(impulseShare) ? GRAIN * original.white : 0
  if (mayBeAlone && level <= grain) return { observation, noise: impulses }
  const floor = (Math.sqrt(whiteFloor(survey.profile.spectra[0][0])) * original.white) / 255
  const isOtherNoise = level > MOST_RESCALING * measured || (level < measured && level <= FLOOR_MARGIN * floor)
  const profile =
    measured > 0 && !(survey.profile.isCorrelated && isOtherNoise)
      ? scaledProfile(survey.profile, level / survey.level)
      : whiteProfile(Array(original.colours).fill((level * 255) / original.white))
  const isAbsent = !hasImpulses && level === 0 && measured === 0
  return {
    observation,
    noise: {
      kind: hasImpulses ? 'mixed' : 'gaussian',
      level,
      profile,
      extremeShare,
      impulseShare,
      isGiven: noise !== null,
      isAbsent,
    },
  }
}

/** Few enough to be a sensor's hot pixels, whose grain goes with them. */
export function areFew(impulseShare: number): boolean {
  return impulseShare <= HOT_PIXEL_SHARE
}
