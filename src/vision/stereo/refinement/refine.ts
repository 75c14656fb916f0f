// Post-processing as in Rhemann and others (2011): background fill and a weighted median, then subpixel smoothing.
import type { Engine } from '../../../engine/engine'
import type { Labeling } from '../../../solver/model'
import type { PlanarCosts } from '../planes/planar-costs'
import { confidenceOf, matchingWarnings } from './confidence'
import { kernelModule } from '../kernels.generated'
import type { Maps } from '../model/problem'
import type { Range } from '../range/range'
import type { View } from '../views'
import { checkViews, disparitiesOf } from '../matching/cost-volume'

export interface RefinementSettings {
  readonly fillOcclusions: boolean
  readonly subpixel: boolean
}

/** The colour distance, in levels, at which a neighbour's vote in the median has fallen to 1/e. */
const VOTE_FALLOFF = 12
/** A plane, rather than a pixel's own costs, decides none of its fraction at the first noise, and all at the second. */
const [OWN_FRACTION_NOISE, PLANE_FRACTION_NOISE] = [0.7, 2.2]

/** From labels to the final maps: a second left-right check, filling, and fractions of a pixel. */
export function refine(
  engine: Engine,
  view: View,
  range: Range,
  checked: PlanarCosts,
  solved: Labeling,
  settings: RefinementSettings,
): Maps {
  const { volume, right, planes, noise } = checked
  const { width, height } = volume
  const { fillFromBackground, flattenOnPlanes, weightedMedian, smoothSurfaces } = engine.parallel(kernelModule)
  const arena = engine.arena()
  try {
    const labeling = arena.share(solved)
    const spare = disparitiesOf(engine, arena, volume, labeling, false)
    const inconsistency = checkViews(engine, arena, volume, spare, right)
    const disparities = disparitiesOf(engine, arena, volume, labeling, settings.subpixel)
    const doubts = planes ? arena.empty(Uint8Array, width * height) : inconsistency
    const share = settings.subpixel ? (noise - OWN_FRACTION_NOISE) / (PLANE_FRACTION_NOISE - OWN_FRACTION_NOISE) : 0
    if (planes) flattenOnPlanes(height, spare, planes.disparities, share, inconsistency, width, disparities, doubts)
    if (settings.fillOcclusions) {
      const likeness = arena.empty(Float32Array, 256)
      likeness.forEach((_, distance) => (likeness[distance] = Math.exp(-distance / VOTE_FALLOFF)))
      const bins = arena.zeros(Float32Array, 2 * range.count * engine.threads)
      fillFromBackground(height, disparities, doubts, right, width, spare)
      weightedMedian(
        height,
        spare,
        inconsistency,
        view.data,
        width,
        height,
        likeness,
        range.lowest,
        range.count,
        bins,
        disparities,
      )
    }
    if (settings.subpixel) {
      smoothSurfaces(height, disparities, width, height, 0, spare)
      smoothSurfaces(height, spare, width, height, 1, disparities)
    }
    const confidence = new Float32Array(confidenceOf(engine, arena, checked, labeling, inconsistency))
    const occlusion = new Uint8Array(inconsistency)
    for (let p = 0; p < occlusion.length; p++) occlusion[p] >>= 1
    return {
      disparities: new Float32Array(disparities),
      confidence,
      occlusion,
      warnings: matchingWarnings(view, confidence),
    }
  } finally {
    arena.release()
  }
}
