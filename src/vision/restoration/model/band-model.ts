import type { Arena, Engine } from '../../../engine/engine'
import type { Cliques, Grid, Labeling, Model, Pairs } from '../../../solver/model'
import { distanceOf } from '../../settings/shared'
import type { ModelInputs } from './model-inputs'
import { kernelModule } from '../kernels.generated'
import type { Links } from './links'
import type { Recipe, Term } from '../recipes'
import type { BandSettings } from '../settings'

/** A tile's energy, over a band of labels around the first estimate. Colour planes lie one under another. */
export class BandModel {
  readonly model: Model & { readonly origins: Int32Array }
  private values?: Float32Array

  constructor(
    private readonly engine: Engine,
    private readonly arena: Arena,
    private readonly modelInputs: ModelInputs,
    links: Links | undefined,
    private readonly recipe: Recipe,
    private readonly settings: BandSettings,
  ) {
    const { tile, colours, observed, estimate, gaps, locked } = modelInputs
    const { labels, step, trust } = recipe
    const variables = colours * tile.width * tile.height
    const origins = arena.empty(Int32Array, variables)
    const values = arena.empty(Uint16Array, variables * labels)
    const planes = [estimate, observed, gaps, tile.width, tile.height, colours] as const
    const band = [step.light, step.colour, labels, trust.light, trust.colour, Number(locked)] as const
    engine.parallel(kernelModule).bandCosts(colours * tile.height, ...planes, ...band, origins, values)
    const terms = {
      grid: this.grid(),
      pairs: links && recipe.pairs && this.pairs(links, recipe.pairs),
      cliques: links && recipe.cliques && this.cliques(links, recipe.cliques),
    }
    this.model = {
      variables,
      labels,
      unary: { values, stride: labels },
      origins,
      distance: distanceOf(settings),
      ...terms,
    }
  }

  /** The first estimate as a labeling: what a run that is stopped at once falls back on. */
  estimateLabels(): Labeling {
    return new Uint16Array(this.model.variables).fill(this.model.labels / 2)
  }

  /** The planes that a labeling stands for, laid out as the estimate's. The next call writes over them. */
  planesOf(labeling: Labeling): Float32Array {
    const { tile, colours, estimate } = this.modelInputs
    const values = (this.values ??= this.arena.empty(Float32Array, estimate.length))
    const shared = this.arena.share(labeling)
    const { applyLabels } = this.engine.parallel(kernelModule)
    applyLabels(
      colours * tile.height,
      estimate,
      shared,
      tile.width,
      tile.height,
      this.recipe.step.light,
      this.recipe.step.colour,
      this.model.labels,
      values,
    )
    if (shared !== labeling) this.arena.free(shared)
    return values
  }

  /** A term's weight and the squared difference that halves it, as the kernels take them. */
  private strength({ weight, tolerance }: Term): [number, number] {
    return [weight * this.settings.weight, Math.max(1e-6, tolerance ** 2)]
  }

  private grid(): Grid {
    const { tile, colours, estimate, gaps, locked } = this.modelInputs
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

  private pairs({ lists, count: each }: Links, term: Term): Pairs {
    const { arena } = this
    const { tile, colours } = this.modelInputs
    const { linkPairs } = this.engine.kernels(kernelModule)
    const source = [lists, each, tile.width * tile.height, colours, ...this.strength(term)] as const
    const count = linkPairs(...source, 0, 0, 0)
    const [first, second] = [0, 1].map(() => arena.empty(Int32Array, count))
    const weight = arena.empty(Float64Array, count)
    linkPairs(...source, first, second, weight)
    return { first, second, weight, truncation: arena.empty(Float64Array, count).fill(this.settings.truncation) }
  }

  private cliques({ lists, count: each }: Links, term: Term): Cliques | undefined {
    const { arena, settings } = this
    if (!('cliqueWeight' in settings) || settings.cliqueWeight === 0) return undefined
    const { tile } = this.modelInputs
    const { linkCliques } = this.engine.kernels(kernelModule)
    const strength = this.strength({ ...term, weight: term.weight * settings.cliqueWeight })
    const source = [lists, each, tile.width * tile.height, ...strength] as const
    const count = linkCliques(...source, 0, 0, 0)
    const [starts, members] = [arena.zeros(Int32Array, count + 1), arena.empty(Int32Array, count * (each + 1))]
    const weight = arena.empty(Float64Array, count)
    linkCliques(...source, starts, members, weight)
    const truncation = arena.empty(Float64Array, count).fill(settings.truncation)
    return { starts, members, weight, truncation, m: arena.empty(Int32Array, count).fill(settings.m) }
  }
}
