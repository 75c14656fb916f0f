import type { Arena, Engine } from '../../../engine/engine'
import type { FloatMap } from '../../types'
import { kernelModule } from '../kernels.generated'
import type { AlignedPair } from '../rectification/row-alignment'
import { smoothGuess } from '../matching/checked-costs'
import { reducePair } from '../matching/features'
import { matchingCosts, type MatchedVolume } from '../matching/matching-costs'
import { scaleRange, type Range } from './range'
import type { Run } from '../../run'
import { cheapestFromRight, checkViews, disparitiesOf, fullBand } from '../matching/cost-volume'
import { confidenceOf } from '../refinement/confidence'

/** Two values for each place: the nearest disparities below and above its own at which it matches again, or NaN. */
export type Rivals = FloatMap

/** A small, quick map. Its disparities are in the pixels of the pair that it was made from. */
export interface LowResolutionMap extends FloatMap {
  readonly confidence: Float32Array
  readonly rivals: Rivals
  /** How many times smaller it is than the pair. */
  readonly factor: number
}

/** Rivals are sought at every second pixel of every second row. */
const RIVALS_STEP = 2

function rivalsOf(engine: Engine, arena: Arena, volume: MatchedVolume, labeling: Uint16Array, factor: number): Rivals {
  const { costs, gaps, origins, labels, stride } = volume
  const [width, height] = [volume.width, volume.height].map((length) => Math.ceil(length / RIVALS_STEP))
  const rivals = arena.empty(Float32Array, 2 * width * height)
  const matches = [costs, gaps!.right.pixels, origins[0], volume.width, labels, stride] as const
  engine.parallel(kernelModule).findRivals(height, RIVALS_STEP, labeling, ...matches, factor, rivals)
  return { width, height, data: new Float32Array(rivals) }
}

export async function lowResolutionMap(
  run: Run,
  pair: AlignedPair,
  range: Range,
  mostPixels: number,
): Promise<LowResolutionMap> {
  const { engine } = run
  const factor = Math.ceil(Math.sqrt((pair.left.width * pair.left.height) / mostPixels))
  return run.briefly(async (arena) => {
    const { left, right } = reducePair(engine, arena, pair, factor)
    const band = fullBand(arena, left, scaleRange(range, 1 / factor))
    const volume = matchingCosts(engine, arena, { left, right }, band, false)
    const labeling = arena.share(await smoothGuess(run, left, volume))
    const disparities = disparitiesOf(engine, arena, volume, labeling, true)
    const inconsistency = checkViews(engine, arena, left, disparities, cheapestFromRight(engine, arena, volume))
    return {
      width: left.width,
      height: left.height,
      data: new Float32Array(disparities).map((disparity) => disparity * factor),
      confidence: new Float32Array(confidenceOf(engine, arena, { volume, priors: [] }, labeling, inconsistency)),
      rivals: rivalsOf(engine, arena, volume, labeling, factor),
      factor,
    }
  })
}
