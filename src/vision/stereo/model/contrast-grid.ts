import type { Arena, Engine } from '../../../engine/engine'
import type { Grid } from '../../../solver/model'
import type { GridSettings } from '../../paper/grid'
import { kernelModule } from '../kernels.generated'
import type { View } from '../views'

/**
 * Weights fall smoothly from `weight * edgeBoost`, between equal colours, to `weight` across a strong edge. In
 * noisy views an edge says less about depth, so both are multiplied by `noise`.
 */
export function contrastGrid(engine: Engine, arena: Arena, view: View, settings: GridSettings, noise = 1): Grid {
  const { weight, truncation, edgeThreshold, edgeBoost } = settings
  const { width, height } = view
  const table = Array.from({ length: 256 }, (_, distance) => {
    const likeness = distance ? 1 / (1 + (distance / edgeThreshold) ** 2) : 1
    const exact = noise * weight * (1 + (edgeBoost - 1) * likeness)
    // The solver is quickest with whole numbers.
    return Number.isInteger(weight) ? Math.round(exact) : exact
  })
  const [right, down] = [0, 1].map(() => arena.empty(Float64Array, width * height))
  engine
    .parallel(kernelModule)
    .pairWeights(height, view.data, width, height, arena.copy(Float64Array, table), right, down)
  return { width, height, right, down, truncation }
}
