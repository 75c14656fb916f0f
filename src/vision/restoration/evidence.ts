import type { Arena, Engine } from '../../solver/engine/engine'
import type { FirstEstimate } from './first-estimate'
import { kernelModule } from './kernels.generated'
import type { Recipe } from './recipes'
import type { Rectangle } from './tiles'

/** What a tile's model is made from. None of it depends on the smoothness settings. */
export interface Evidence {
  readonly tile: Rectangle
  readonly colours: number
  /** The first estimate's planes and gaps, with their border. */
  readonly estimate: Float32Array
  readonly gaps: Uint8Array
  /** For each sample, how far from the estimate the data alone would put it. */
  readonly targets: Float32Array
  /** There is no noise, so only the pixels with gaps may change. */
  readonly locked: boolean
}

export function gatherEvidence(engine: Engine, arena: Arena, first: FirstEstimate, recipe: Recipe): Evidence {
  const { tile, observed, values, noise } = first
  const { width, height } = tile
  const { colours } = first.observation
  const { base, busy, excess, sharpen } = recipe.detail
  const targets = arena.empty(Float32Array, colours * width * height)
  const power = recipe.spread ** 2 * first.knownShare
  const shares = [base, busy, excess, sharpen] as const
  const { findTargets } = engine.parallel(kernelModule)
  findTargets(colours * height, observed, values, width, height, recipe.spread, power, ...shares, targets)
  const [estimate, gaps] = [arena.copy(Float32Array, values), arena.copy(Uint8Array, first.gaps)]
  return { tile, colours, estimate, gaps, targets, locked: noise === 0 }
}
