// Brings the scene's planes from the cells to the pixels, and into their costs.
import type { Arena } from '../../../engine/engine'
import type { Run } from '../../run'
import type { Segments } from '../../types'
import { kernelModule } from '../kernels.generated'
import type { CheckedCosts } from '../matching/checked-costs'
import { addPrior } from '../matching/cost-volume'
import type { Range } from '../range/range'
import type { View } from '../views'
import { poolCells } from './cells'
import { findPlanes, type PlaneSearch } from './scene-planes'

export interface PlanarCosts extends CheckedCosts {
  /** See `Cells`. Smoothness is scaled by it. */
  readonly noise: number
  readonly planes?: {
    /** Each pixel's region, counted from 1, or 0 if it lies on no plane. */
    readonly regions: Segments
    /** NaN where there is no plane. */
    readonly disparities: Float32Array
  }
}

/** A pixel whose cost on its cell's plane exceeds its guess's by this much, times the noise, is not part of it. */
const MOST_MISFIT = 70
/** The prior of a plane, where the noise is 1. */
const PRIOR_WEIGHT = 8
const PRIOR_REACH = 2

/** Changes the guess and the costs of `checked`. */
export async function withPlanes(
  run: Run,
  arena: Arena,
  view: View,
  range: Range,
  checked: CheckedCosts,
  search: PlaneSearch,
): Promise<PlanarCosts> {
  const { engine } = run
  const { volume, guess } = checked
  const { width, height, costs, origins, labels, stride } = volume
  return run.briefly(async (work) => {
    const cells = poolCells(engine, work, view, range, checked, search.mostCells)
    const { side, noise } = cells
    const found = await findPlanes(run, work, cells, search)
    const inPixels = found.planes.flatMap(({ level, perX, perY }) => [
      level - ((perX + perY) * (side - 1)) / (2 * side),
      perX / side,
      perY / side,
    ])
    const regions = { width, height, data: arena.empty(Int32Array, width * height) }
    const disparities = arena.empty(Float32Array, width * height)
    const ofCells = [found.regions, side, work.copy(Float32Array, inPixels)] as const
    const ofPixels = [width, height, costs, origins, labels, stride] as const
    engine
      .parallel(kernelModule)
      .joinPlanes(height, ...ofCells, ...ofPixels, MOST_MISFIT * noise, guess, regions.data, disparities)
    const prior = { expected: disparities, weight: Math.round(PRIOR_WEIGHT * noise ** 2), reach: PRIOR_REACH }
    addPrior(engine, volume, prior)
    return { ...checked, priors: [...checked.priors, prior], noise, planes: { regions, disparities } }
  })
}
