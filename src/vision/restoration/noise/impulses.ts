// Finds salt and pepper, hot pixels and stray samples, and marks them as gaps.
import type { Arena, Engine } from '../../../engine/engine'
import type { Mask } from '../../types'
import { kernelModule } from '../kernels.generated'
import type { Observation } from '../observation'
import { estimateNoiseLevel } from './noise-level'

/** Large images are judged on rows that hold about this many samples. */
const SAMPLES_TO_JUDGE = 1e6
/** The least evidence of impulses, as a share of the samples: lone black or white ones, and stray ones of any value. */
const LEAST_LONE_SHARE = 1e-4
const LEAST_STRAY_SHARE = 0.01
/** How far a stray sample is from its neighbours, beyond the noise, as a share of white: to be marked, and to be evidence. */
const STRAY_MARGIN = { marked: 0.08, evidence: 0.16 }

export interface Impulses {
  /** The share of the samples that impulses turned black, and the same again white. */
  readonly extremeShare: number
  /** The share of the samples that are marked. */
  readonly impulseShare: number
}

export const NO_IMPULSES: Impulses = { extremeShare: 0, impulseShare: 0 }

/** Marks them in `observation.missing`. Unless they are `expected`, it takes evidence. */
export function markImpulses(engine: Engine, observation: Observation, expected: boolean, mask?: Mask): Impulses {
  const arena = engine.arena()
  try {
    const extremeShare = markExtremes(engine, arena, observation, mask)
    const isMarked = extremeShare > 0 || markStrays(engine, arena, observation, expected)
    return { extremeShare, impulseShare: isMarked ? markedShare(observation, mask) : 0 }
  } finally {
    arena.release()
  }
}

function markedShare({ width, height, missing }: Observation, mask?: Mask): number {
  let marked = 0
  for (let i = 0; i < missing.length; i++) if (missing[i] && !mask?.data[i % (width * height)]) marked++
  return marked / missing.length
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

/** Impulses of any value. Fine texture has mild ones too, so it takes many stark ones unless the user says so. */
function markStrays(engine: Engine, arena: Arena, observation: Observation, expected: boolean): boolean {
  const { width, height, colours, white, planes, missing } = observation
  const noiseMargin = 2.5 * estimateNoiseLevel(observation)
  const [scratch, tally] = [arena.empty(Uint8Array, 64 * engine.threads), arena.zeros(Int32Array, 1)]
  const find = (skip: number, mark: boolean): number => {
    const rows = Math.ceil((colours * height) / skip)
    const margin = noiseMargin + white * STRAY_MARGIN[mark ? 'marked' : 'evidence']
    const { findStrays } = engine.parallel(kernelModule)
    findStrays(rows, skip, planes, missing, width, height, margin, Number(mark), scratch, tally)
    return tally[0] / (rows * width)
  }
  if (!expected && find(rowSkip(observation), false) < LEAST_STRAY_SHARE) return false
  find(1, true)
  return true
}
