import type { Arena, Engine } from '../../../engine/engine'
import type { Mask } from '../../types'
import { kernelModule } from '../kernels.generated'
import { estimateNoiseLevel } from './noise-level'
import type { Observation } from '../observation'

type NoiseKind = 'gaussian' | 'impulse' | 'mixed'

export interface Noise {
  readonly kind: NoiseKind
  /** Of the Gaussian part, in the image's own levels. */
  readonly level: number
  /** The share of the samples that impulses turned black, and the same again white. */
  readonly extremeShare: number
}

export const NO_NOISE: Noise = { kind: 'gaussian', level: 0, extremeShare: 0 }

/** Large images are judged on rows that hold about this many samples. */
const SAMPLES_TO_JUDGE = 1e6
/** The least evidence of impulses, as a share of the samples: lone black or white ones, and stray ones of any value. */
const LEAST_LONE_SHARE = 1e-4
const LEAST_STRAY_SHARE = 0.015
/** Beside impulses, less noise than this share of white is the photograph's own grain, and stays. */
const GRAIN = 3.5 / 255

/**
 * Estimates what is not given, and marks the impulses in `observation.missing`. The marks do not depend on the given
 * level, so giving the result back repeats them.
 */
export function findNoise(
  engine: Engine,
  observation: Observation,
  given: { readonly noise: number | null; readonly noiseKind: NoiseKind | 'auto' },
  mask?: Mask,
): Noise {
  const { noise, noiseKind } = given
  const arena = engine.arena()
  try {
    const extremeShare = noiseKind === 'gaussian' ? 0 : markExtremes(engine, arena, observation, mask)
    const hasImpulses =
      extremeShare > 0 || (noiseKind !== 'gaussian' && markStrays(engine, arena, observation, noiseKind !== 'auto'))
    if (noiseKind === 'impulse') return { kind: 'impulse', level: 0, extremeShare }
    const level = noise ?? Number(estimateNoiseLevel(observation).toPrecision(3))
    if (!hasImpulses) return { kind: 'gaussian', level, extremeShare }
    const isGrain = noiseKind === 'auto' && level <= (noise === null ? GRAIN * observation.white : 0)
    return isGrain ? { kind: 'impulse', level: 0, extremeShare } : { kind: 'mixed', level, extremeShare }
  } finally {
    arena.release()
  }
}

function rowSkip({ planes }: Observation): number {
  return Math.ceil(planes.length / SAMPLES_TO_JUDGE)
}

/** Salt and pepper. Noise that was clipped, and fine dark detail, come with as many values that are nearly black or white. */
function markExtremes(engine: Engine, arena: Arena, observation: Observation, mask?: Mask): number {
  const { width, height, colours, white, planes, missing } = observation
  const kernels = engine.parallel(kernelModule)
  const [skip, tallies] = [rowSkip(observation), arena.zeros(Int32Array, 4)]
  kernels.tallyExtremes(Math.ceil((colours * height - 2) / skip), skip, planes, missing, width, white, tallies)
  const [known, extreme, lone, nearly] = tallies
  if (lone <= 2 * nearly + LEAST_LONE_SHARE * known) return 0
  // A real image's least and greatest samples are its black and white, whatever they are.
  if (!observation.isClipped && lone <= 2) return 0
  // Truly black and white areas swell the count of extremes, but add no lone ones.
  const share = Math.min(extreme / 2, lone > 0.01 * extreme && extreme > 0.3 * known ? Infinity : 3 * lone) / known
  const crowd = Math.min(24, Math.round(24 * share + 4.5 * Math.sqrt(24 * share * (1 - share)) + 1.5))
  const masked = mask ? arena.share(mask.data) : 0
  kernels.markExtremes(colours * height, planes, masked, width, height, white, crowd, missing)
  return share
}

/** Impulses of any value. Fine texture has a few such samples too, so it takes many unless the user says so. */
function markStrays(engine: Engine, arena: Arena, observation: Observation, expected: boolean): boolean {
  const { width, height, colours, white, planes, missing } = observation
  const margin = 0.08 * white + 2.5 * estimateNoiseLevel(observation)
  const [scratch, tally] = [arena.empty(Uint8Array, 64 * engine.threads), arena.zeros(Int32Array, 1)]
  const find = (skip: number, mark: boolean): number => {
    const rows = Math.ceil((colours * height) / skip)
    const { findStrays } = engine.parallel(kernelModule)
    findStrays(rows, skip, planes, missing, width, height, margin, Number(mark), scratch, tally)
    return tally[0] / (rows * width)
  }
  if (!expected && find(rowSkip(observation), false) < LEAST_STRAY_SHARE) return false
  find(1, true)
  return true
}
