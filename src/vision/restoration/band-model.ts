import type { Arena, Engine } from '../../solver/engine/engine'
import type { Cliques, Grid, Labeling, Model, Pairs } from '../../solver/model'
import { distanceOf } from '../settings/shared'
import type { Evidence } from './evidence'
import { kernelModule } from './kernels.generated'
import type { Recipe, Term } from './recipes'
import type { BandSettings } from './settings'

/** The kernels' cost of being one label from the target. */
const UNIT_COST = 16
/** Keeps every position within 16 bits. */
const FINEST_STEP = 1 / 128

/** A tile's energy, over a band of labels around the first estimate. Colour planes lie one under another. */
export class BandModel {
  readonly model: Model & { readonly origins: Int32Array }
  /** Between labels, in levels of 255. */
  private readonly step: number
  private values?: Float32Array

  constructor(
    private readonly engine: Engine,
    private readonly arena: Arena,
    private readonly evidence: Evidence,
    private readonly links: Int32Array,
    private readonly recipe: Recipe,
    private readonly settings: BandSettings,
  ) {
    const { tile, colours, estimate, targets, gaps, locked } = evidence
    const { labels, labelStep, spread, gapTrust } = recipe
    const variables = targets.length
    this.step = Math.max(FINEST_STEP, labelStep * spread)
    const origins = arena.empty(Int32Array, variables)
    const values = arena.empty(Uint16Array, variables * labels)
    const band = [this.step, labels, gapTrust, Number(locked)] as const
    const { bandCosts } = engine.parallel(kernelModule)
    bandCosts(colours * tile.height, estimate, targets, gaps, tile.width, tile.height, ...band, origins, values)
    const terms = { grid: this.grid(), pairs: this.pairs(), cliques: this.cliques() }
    this.model = {
      variables,
      labels,
      unary: { values, stride: labels },
      origins,
      distance: distanceOf(settings),
      ...terms,
    }
  }

  /** The planes that a labeling stands for, laid out as the estimate's. The next call writes over them. */
  planesOf(labeling: Labeling): Float32Array {
    const { tile, colours, estimate } = this.evidence
    const values = (this.values ??= this.arena.empty(Float32Array, estimate.length))
    const shared = this.arena.share(labeling)
    const { applyLabels } = this.engine.parallel(kernelModule)
    applyLabels(colours * tile.height, estimate, shared, tile.width, tile.height, this.step, this.model.labels, values)
    if (shared !== labeling) this.arena.free(shared)
    return values
  }

  /** A term's weight and the squared difference that halves it, as the kernels take them. */
  private strength({ weight, tolerance }: Term): [number, number] {
    return [UNIT_COST * weight * this.settings.weight, Math.max(1e-6, (tolerance * this.recipe.spread) ** 2)]
  }

  private grid(): Grid {
    const { tile, colours, estimate, gaps, locked } = this.evidence
    const { width, height } = tile
    const [right, down] = [0, 1].map(() => this.arena.empty(Float64Array, colours * width * height))
    const { gridWeights } = this.engine.parallel(kernelModule)
    gridWeights(
      colours * height,
      estimate,
      locked ? gaps : 0,
      width,
      height,
      ...this.strength(this.recipe.grid),
      right,
      down,
    )
    return { width, height: colours * height, right, down, truncation: this.settings.truncation }
  }

  private pairs(): Pairs | undefined {
    const { arena, recipe } = this
    const { tile, colours } = this.evidence
    const { linkPairs } = this.engine.kernels(kernelModule)
    const source = [this.links, recipe.links.count, recipe.pairs.count, tile.width * tile.height, colours] as const
    const count = linkPairs(...source, 0, 1, 0, 0, 0)
    if (count === 0) return undefined
    const [first, second] = [0, 1].map(() => arena.empty(Int32Array, count))
    const weight = arena.empty(Float64Array, count)
    linkPairs(...source, ...this.strength(recipe.pairs), first, second, weight)
    return { first, second, weight, truncation: arena.empty(Float64Array, count).fill(this.settings.truncation) }
  }

  private cliques(): Cliques | undefined {
    const { arena, recipe, settings } = this
    const { tile, colours } = this.evidence
    const [base, scale] = this.strength(recipe.cliques)
    if (base * settings.cliqueWeight === 0 || recipe.links.count === 0) return undefined
    const { linkCliques } = this.engine.kernels(kernelModule)
    const source = [this.links, recipe.links.count, tile.width, tile.height, colours, recipe.cliques.spacing] as const
    const count = linkCliques(...source, 0, 1, 0, 0)
    const size = recipe.links.count + 1
    const [members, weight] = [arena.empty(Int32Array, count * size), arena.empty(Float64Array, count)]
    linkCliques(...source, base * settings.cliqueWeight, scale, members, weight)
    const starts = arena.empty(Int32Array, count + 1)
    for (let clique = 0; clique <= count; clique++) starts[clique] = clique * size
    const truncation = arena.empty(Float64Array, count).fill(settings.truncation)
    return { starts, members, weight, truncation, m: arena.empty(Int32Array, count).fill(settings.m) }
  }
}
