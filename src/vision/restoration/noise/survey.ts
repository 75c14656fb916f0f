// Measures a picture's noise from the picture alone: by frequency, opponent plane and brightness, at several scales, as
// the Noise Clinic does (Lebrun, Colom and Morel, 2015).
import type { Engine } from '../../../engine/engine'
import { halved, type Observation } from '../observation'
import { measureBlocks, type Blocks } from './blocks'
import { gainsBy, measureCurves } from './brightness'
import { finestVariance, FLAT_SHARE, flatSpectra, isWhite } from './flat-blocks'
import { estimateLightGain, estimateNoiseLevel } from './noise-level'
import { fitPhotonNoise, stabilise, type PhotonNoise } from './photon-noise'
import { levelOf, whiteProfile, type NoiseProfile } from './profile'
import { repeatingShare } from './repetition'
import { noiseSpectra, SCALE_COUNT, whiteFloor, whitePart } from './spectrum'
import { doubtOf, hasWhiteColours, hasWhiteLight, unevennessOf } from './texture'

export interface Survey {
  /** Stabilised in place, if it has photon noise. */
  readonly observation: Observation
  readonly profile: NoiseProfile
  /** The deviation of a sample, in the image's own units. */
  readonly level: number
}

/** With fewer blocks than this, a spectrum would be mostly chance. */
const LEAST_BLOCKS = 100
/** A block with more black or white samples than this shows less noise than there was. */
const MOST_CLIPPED = 2
/** White noise is measured only if this share of the blocks is clear of clipping. */
const LEAST_CLEAR_SHARE = 0.1
/** A coarser block covers more, so fewer are flat. */
const COARSE_FLAT_SHARE = 0.1
/** Middle frequencies of white noise, with a trace of texture, hold at most this many times the variance of the highest. */
const MOST_COLOURING = 1.3
/** Variances of white noise that differ with brightness by less than this factor differ by texture. */
const EVEN_RANGE = 2
/** Noise that is stronger than this, in levels of 255, would have drowned some of the texture and left flat places. */
const MOST_DOUBTFUL_LEVEL = 3.5
/** The finest detail is print if it is above this, in levels of 255, and that many times what 2x2 squares show. */
const LEAST_PRINT_LEVEL = 1.5
const PRINT_TIMES = 3
/** If more of the flattest places' detail repeats nearby, they show a pattern and not the noise. */
const MOST_REPEATING = 0.3

/** Photon noise of less than `leastLevel` is not worth a transform. */
export function surveyNoise(engine: Engine, observation: Observation, leastLevel: number): Survey {
  const blocks = measureBlocks(engine, observation)
  const { usable, clipped } = blocks
  if (usable.length < LEAST_BLOCKS) return surveyOfSquares(observation)
  const clear = observation.isClipped ? usable.filter((block) => clipped[block] <= MOST_CLIPPED) : usable
  const photons = fitPhotonNoise(blocks, clear)
  const stabilised = photons && surveyOfPhotons(engine, observation, blocks, photons, leastLevel)
  if (stabilised) return stabilised

  const curves = measureCurves(blocks, usable)
  const gainOf = gainsBy(blocks, curves)
  const finest = flatSpectra(blocks, usable, FLAT_SHARE, gainOf)
  if (isPrint(observation, finest)) return surveyOfSquares(observation)
  const surveyOf = (profile: NoiseProfile): Survey => ({
    observation,
    profile,
    level: (levelOf(profile) * observation.white) / 255,
  })
  const isPlain = finest.every((spectrum) => isWhite(spectrum, MOST_COLOURING))
  if (isPlain || hasWhiteColours(finest)) {
    const isMostlyClipped = clear.length < Math.max(LEAST_BLOCKS, LEAST_CLEAR_SHARE * usable.length)
    return isMostlyClipped ? surveyOfSquares(observation) : surveyOf(whiteProfileOf(blocks, clear, isPlain))
  }
  if (hasWhiteLight(finest) || repeatingShare(observation) > MOST_REPEATING) return surveyOfSquares(observation)
  const measured = [finest, ...coarseSpectra(engine, observation, curves)]
  return surveyOf(correlatedProfile(measured, curves, unevennessOf(blocks, clear, gainOf)))
}

/** For a picture that is tiny, mostly clipped, patterned all over or riddled with impulses. The noise is taken to be white. */
export function surveyOfSquares(observation: Observation): Survey {
  const level = estimateNoiseLevel(observation)
  const deviation = (level * 255) / observation.white
  const light = level > 0 ? estimateLightGain(observation, level) * deviation : 0
  return { observation, level, profile: whiteProfile([light, deviation, deviation].slice(0, observation.colours)) }
}

/** Dense print fills every block, and yet most of its 2x2 squares are blank, as those of noise never are. */
function isPrint(observation: Observation, spectra: readonly Float64Array[]): boolean {
  const floor = Math.sqrt(spectra.reduce((sum, spectrum) => sum + whiteFloor(spectrum), 0) / spectra.length)
  return floor > LEAST_PRINT_LEVEL && floor > (PRINT_TIMES * estimateNoiseLevel(observation) * 255) / observation.white
}

function surveyOfPhotons(
  engine: Engine,
  original: Observation,
  blocks: Blocks,
  photons: PhotonNoise,
  leastLevel: number,
): Survey | undefined {
  const variances = flatSpectra(blocks, blocks.usable, 1).map(finestVariance)
  const level =
    (original.white / 255) * Math.sqrt(variances.reduce((sum, variance) => sum + variance) / variances.length)
  if (level < leastLevel) return undefined
  const observation = stabilise(engine, original, photons)
  // The transform gives brightness a deviation of 1. The colour differences keep their share of that.
  const deviations = variances.map((variance) => Math.sqrt(variance / variances[0]) / observation.stabiliser.slope)
  return { observation, profile: whiteProfile(deviations, SCALE_COUNT), level }
}

/** Unless the picture `isPlain`, texture fills the highest frequencies of brightness too, and the colours speak for it. */
function whiteProfileOf(blocks: Blocks, clear: readonly number[], isPlain: boolean): NoiseProfile {
  const measured = measureCurves(blocks, clear, [8, 14])
  if (!isPlain) measured[0] = measured[2]
  const curves = Math.max(...measured[0]) < EVEN_RANGE * Math.min(...measured[0]) ? undefined : measured
  const spectra = flatSpectra(blocks, clear, FLAT_SHARE, curves && gainsBy(blocks, curves))
  const variances = spectra.map(finestVariance)
  if (!isPlain) variances[0] = Math.max(whitePart(spectra[0]), Math.min(variances[0], Math.max(...variances.slice(1))))
  return { ...whiteProfile(variances.map(Math.sqrt)), curves }
}

/** `measured` has each scale's planes. */
function correlatedProfile(
  measured: readonly Float64Array[][],
  curves: readonly Float32Array[],
  unevenness: number,
): NoiseProfile {
  const seen = measured[0].map((_, plane) => measured.map((spectra) => spectra[plane]))
  const planes = noiseSpectra(seen)
  const byScale = planes[0].map((_, scale) => planes.map((scales) => scales[scale]))
  const doubt = doubtOf(seen, unevenness)
  const kept = Math.min(1, MOST_DOUBTFUL_LEVEL / levelOf({ spectra: byScale })) ** (2 * doubt)
  // What is level in the highest frequencies is never in doubt.
  const spectra = byScale.map((spectraOfScale, scale) =>
    spectraOfScale.map((spectrum, plane) => {
      const floor = whitePart(measured[0][plane]) / 4 ** scale
      return spectrum.map((variance) => Math.max(kept * variance, Math.min(variance, floor)))
    }),
  )
  return { spectra, curves, isCorrelated: true, isDoubtful: kept < 0.5 }
}

function coarseSpectra(engine: Engine, observation: Observation, curves: readonly Float32Array[]): Float64Array[][] {
  const arena = engine.arena()
  try {
    const scales: Float64Array[][] = []
    for (let coarse = observation; scales.length < SCALE_COUNT - 1;) {
      coarse = halved(engine, arena, coarse)
      const blocks = measureBlocks(engine, coarse)
      if (blocks.usable.length < LEAST_BLOCKS) break
      scales.push(flatSpectra(blocks, blocks.usable, COARSE_FLAT_SHARE, gainsBy(blocks, curves)))
    }
    return scales
  } finally {
    arena.release()
  }
}
