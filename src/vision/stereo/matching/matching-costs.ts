// The cost volume: colour, gradient and census (Zabih and Woodfill, 1994) terms, aggregated by a guided filter as in
// the cost-volume filtering of Rhemann, Hosni, Bleyer, Rother and Gelautz (2011).
import type { Arena, Engine } from '../../../engine/engine'
import { addTexture, colourFeatures, type Pair } from './features'
import { kernelModule } from '../kernels.generated'
import { blankVolume, type Band, type Volume } from './cost-volume'
import { findGaps, type Gaps } from './evidence'

export interface MatchedVolume extends Volume {
  /** Absent for a volume of the user's. */
  readonly gaps?: { readonly left: Gaps; readonly right: Gaps }
}

/** Each term costs `weight (1 - exp(-difference / scale))`. Colour counts little: it varies most between real views. */
const TERMS = [
  { name: 'colour', weight: 10, scale: 6 },
  { name: 'horizontal gradient', weight: 70, scale: 6 },
  { name: 'vertical gradient', weight: 55, scale: 6 },
  { name: 'census', weight: 45, scale: 7 },
]
/** A match outside the other view costs this share of the worst, which is about what a chance match does. */
const OUTSIDE_SHARE = 0.8
/** The growth in disparity from row to row of a steep surface. Upright windows cope with up to half of it. */
const STEEP_SLOPE = 1
/** What a steep surface's cost must be lower by, to count. */
const STEEP_PENALTY = 14

/** In the layout that kernels/features.ts reads. */
export function costTables(): number[] {
  const tables = TERMS.map(({ weight, scale }) =>
    Array.from({ length: 16 }, (_, difference) => Math.round(weight * (1 - Math.exp(-difference / scale)))),
  )
  return [...tables.flat(), Math.round(OUTSIDE_SHARE * tables.reduce((sum, table) => sum + table[15], 0))]
}

/**
 * Colour, gradient and census costs through a guided filter. With `slants`, the better of an upright and a steep window:
 * everywhere, or only where the `expected` map is steep.
 */
export function matchingCosts(
  engine: Engine,
  arena: Arena,
  pair: Pair,
  band: Band,
  slants: boolean,
  expected?: Float32Array,
): MatchedVolume {
  const volume = blankVolume(arena, band)
  const { width, height, origins, stride, costs } = volume
  const { costTiles, costScratchBytes } = engine.kernels(kernelModule)
  const { filterCosts, silenceGaps } = engine.parallel(kernelModule)
  const work = engine.arena()
  try {
    const [left, right] = [pair.left, pair.right].map((view) => colourFeatures(engine, work, view))
    const scratch = work.empty(Uint8Array, engine.threads * costScratchBytes())
    const tables = work.copy(Uint8Array, costTables())
    const views = [pair.left.data, left.planes, right.planes, width, height, left.pitch] as const
    addTexture(engine, left, 0)
    for (const slope of slants ? [0, STEEP_SLOPE] : [0]) {
      addTexture(engine, right, slope)
      filterCosts(
        costTiles(width, height),
        ...views,
        tables,
        slope,
        slope && STEEP_PENALTY,
        origins,
        expected ?? 0,
        stride,
        scratch,
        costs,
      )
    }
    const gaps = { left: findGaps(engine, arena, pair.left), right: findGaps(engine, arena, pair.right) }
    const masks = [gaps.left.pixels, gaps.right.pixels, gaps.right.rows] as const
    silenceGaps(height, ...masks, origins, width, volume.labels, stride, costs)
    return { ...volume, gaps }
  } finally {
    work.release()
  }
}
