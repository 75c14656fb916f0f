import type { Engine } from '../../solver/engine/engine'
import type { Evidence } from './evidence'
import { kernelModule } from './kernels.generated'
import type { Maps } from './problem'
import type { Range } from './range'
import { T } from './tune'
import type { View } from './views'
import { checkViews, disparitiesOf } from './volume'

export interface RefinementSettings {
  readonly fillOcclusions: boolean
  readonly subpixel: boolean
}

const HALF_SURE_LEAD = 40

export function refine(
  engine: Engine,
  view: View,
  range: Range,
  evidence: Evidence,
  solved: Uint16Array,
  settings: RefinementSettings,
): Maps {
  const arena = engine.arena()
  try {
    const { volume, right } = evidence
    const { width, height, costs, labels, stride } = volume
    const kernels = engine.parallel(kernelModule)
    const labeling = arena.share(solved)
    const spare = disparitiesOf(engine, arena, volume, labeling, false)
    const doubts = checkViews(engine, arena, volume, spare, right, T.tol2)
    const disparities = disparitiesOf(engine, arena, volume, labeling, settings.subpixel)
    if (settings.fillOcclusions) {
      const likeness = arena.copy(
        Float32Array,
        Array.from({ length: 256 }, (_, distance) => Math.exp(-distance / T.ms)),
      )
      const bins = arena.zeros(Float32Array, 2 * range.count * engine.threads)
      kernels.fillFromBackground(height, disparities, doubts, width, T.least, spare)
      kernels.weightedMedian(
        height,
        spare,
        doubts,
        view.data,
        width,
        height,
        T.mr,
        T.er,
        likeness,
        T.dw,
        range.lowest,
        range.count,
        bins,
        disparities,
      )
    }
    if (settings.subpixel) {
      for (let round = 0; round < T.srounds; round++) {
        kernels.smoothSurfaces(height, disparities, width, height, 0, T.sr, T.stol, T.sslope, spare)
        kernels.smoothSurfaces(height, spare, width, height, 1, T.sr, T.stol, T.sslope, disparities)
      }
    }
    kernels.confidenceOf(height, labeling, costs, doubts, width, labels, stride, HALF_SURE_LEAD, spare)
    return {
      disparities: new Float32Array(disparities),
      confidence: new Float32Array(spare),
      occlusion: doubts.map((doubt) => doubt >> 1),
    }
  } finally {
    arena.release()
  }
}
