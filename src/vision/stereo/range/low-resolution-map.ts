import type { FloatMap } from '../../types'
import type { AlignedPair } from '../rectification/row-alignment'
import { smoothGuess } from '../matching/checked-costs'
import { reducePair } from '../matching/features'
import { matchingCosts } from '../matching/matching-costs'
import { scaleRange, type Range } from './range'
import type { Run } from '../../run'
import { cheapestFromRight, checkViews, disparitiesOf, fullBand } from '../matching/cost-volume'
import { confidenceOf } from '../refinement/confidence'

/** A small, quick map. Its disparities are in the pixels of the pair that it was made from. */
export interface LowResolutionMap extends FloatMap {
  readonly confidence: Float32Array
  /** How many times smaller it is than the pair. */
  readonly factor: number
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
      factor,
    }
  })
}
