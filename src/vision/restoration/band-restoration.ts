import type { Arena } from '../../engine/engine'
import type { Labeling } from '../../solver/model'
import type { Solution } from '../../solver/solution'
import type { AnyImage } from '../image/samples'
import type { Run } from '../run'
import type { Image, LabelMap } from '../types'
import type { RestorationInputs, RestorationResult } from './types'
import { BandModel } from './model/band-model'
import { Canvas } from './canvas'
import { paintDraft } from './estimate/draft'
import { copyModelInputs, type ModelInputs } from './model/model-inputs'
import { FirstEstimate } from './estimate/first-estimate'
import { findLinks, type Links } from './model/links'
import { estimateLightGain } from './noise/noise-level'
import { findNoise, NO_NOISE, type Noise } from './noise/noise'
import { fillHoles } from './holes/smooth-fill'
import { hasGaps, observe, type Observation } from './observation'
import { recipeFor, type Gaps, type Recipe } from './recipes'
import type { BandSettings } from './settings'
import { solveWithin } from './model/solve-within'
import { loadLabels, storeLabels } from './tiles/tile-labels'
import { sumSolutions } from './tiles/tile-totals'
import { planTiles, type Tile } from './tiles/tiles'

/** Of a tile's time. */
const ESTIMATE_SHARE = 0.4

/** What the session keeps of one image, for as long as only the smoothness changes. */
interface Groundwork {
  readonly arena: Arena
  readonly modelInputs: (ModelInputs | undefined)[]
  /** Kept only for an image of one tile: they are the largest part, and quick to find again. */
  links?: Links
}

/** The presets standard and fast: a first estimate, and then the least energy in a band around it, tile by tile. */
export class BandRestoration<P extends AnyImage = Image> {
  private readonly observation: Observation
  private readonly found: Noise
  /** What is to be removed: the noise found, as strong as it is in brightness, times the strength. */
  private readonly noise: Noise
  private readonly recipe: Recipe
  /** Those in which something can change. There is always one, so that there is a model. */
  private readonly tiles: Tile[]
  private readonly isWhole: boolean
  private readonly groundwork: Groundwork
  private readonly canvas: Canvas<P>
  private readonly labels: LabelMap
  private solved?: RestorationResult<BandSettings>['solved']

  constructor(
    private readonly run: Run,
    inputs: RestorationInputs<P>,
    private readonly settings: BandSettings,
  ) {
    const { session, engine, arena } = run
    const asked = 'noise' in settings ? settings : undefined
    const seen = session.remember('observation', [inputs, asked?.noise, asked?.noiseKind], (kept) => {
      session.forget('groundwork')
      const observation = observe(engine, kept, inputs.image, inputs.mask)
      const noise = asked ? findNoise(engine, observation, asked, inputs.mask) : NO_NOISE
      const gaps: Gaps = noise.kind !== 'gaussian' ? 'specks' : inputs.mask ? 'holes' : 'none'
      const lightGain = noise.level > 0 ? estimateLightGain(observation) : 1
      if (gaps !== 'none') fillHoles(engine, observation)
      return { observation, noise, lightGain, gaps }
    })
    const { width, height, colours, white } = (this.observation = seen.observation)
    this.found = seen.noise
    this.noise = { ...seen.noise, level: Math.min(white, seen.noise.level * seen.lightGain * (asked?.strength ?? 1)) }
    this.recipe = recipeFor(settings.preset, (this.noise.level * 255) / white, seen.gaps)
    const plan = planTiles(this.observation, colours)
    this.isWhole = plan.length === 1
    const damaged = this.noise.level > 0 ? plan : plan.filter(({ core }) => hasGaps(this.observation, core))
    this.tiles = damaged.length ? damaged : plan.slice(0, 1)
    const key = [seen, this.noise.level, settings.preset]
    this.groundwork = session.remember('groundwork', key, (kept) => ({ arena: kept, modelInputs: [] }))
    this.canvas = new Canvas(engine, arena, inputs, this.observation, this.noise.level === 0)
    this.labels = { width, height: colours * height, data: new Uint16Array(colours * width * height) }
  }

  async restore(): Promise<RestorationResult<BandSettings, P>> {
    const { run, tiles, isWhole, settings, found } = this
    await this.draft()
    const solutions: Omit<Solution, 'labeling'>[] = []
    // One tile is solved even after an interruption: the solver then only scores its start.
    for (let index = 0; index < tiles.length && (index === 0 || !(await run.mustStop())); index++)
      solutions.push(await run.briefly((arena) => this.solveTile(index, isWhole ? run.arena : arena)))
    const totals = sumSolutions(solutions, run.seconds)
    const left = tiles.length - solutions.length
    const band = `${this.recipe.labels} labels around each pixel's first estimate`
    return {
      ...totals,
      lowerBound: left ? null : totals.lowerBound,
      boundScope: isWhole ? band : `${band}, summed over overlapping tiles`,
      termination: run.interruption ?? totals.termination,
      settings: 'noise' in settings ? { ...settings, noise: found.level, noiseKind: found.kind } : settings,
      restored: this.canvas.snapshot(),
      labels: this.labels,
      seconds: run.seconds,
      warnings: left
        ? [`${left} of ${tiles.length} tiles were not reached: they hold a rough draft, and no energy.`]
        : [],
      suggestions: [],
      solved: this.solved,
    }
  }

  /** A rough picture of the whole, so that there is one to show at once and to keep after an interruption. */
  private async draft(): Promise<void> {
    const { run, tiles, canvas } = this
    for (const [index, tile] of tiles.entries()) {
      const known = this.groundwork.modelInputs[index]
      if (known) canvas.paintTile(tile, known.estimate)
      else paintDraft(run.engine, this.observation, this.noise, tile, canvas)
      run.report({ stage: 'draft', fraction: 0, picture: () => canvas.view() })
      await run.mustStop()
    }
  }

  private fractionAt(index: number, share: number): number {
    return (index + share) / this.tiles.length
  }

  /** What an interruption cuts short is kept in `arena`, for this run alone. */
  private evidenceFor(index: number, arena: Arena): Promise<ModelInputs> {
    const { run, canvas, groundwork, recipe } = this
    const tile = this.tiles[index]
    return run.briefly(async (scratch) => {
      const first = new FirstEstimate(run.engine, scratch, this.observation, tile, this.noise)
      const picture = (): Image => {
        canvas.paintTile(tile, first.values)
        return canvas.view()
      }
      for (const [turn, round] of recipe.rounds.entries()) {
        if (await run.mustStop()) {
          if (turn === 0) first.sketch()
          return copyModelInputs(arena, first)
        }
        first.improve(round)
        const fraction = this.fractionAt(index, (ESTIMATE_SHARE * (turn + 1)) / recipe.rounds.length)
        run.report({ stage: 'first estimate', fraction, picture })
      }
      return (groundwork.modelInputs[index] = copyModelInputs(groundwork.arena, first))
    })
  }

  private async linksFor(modelInputs: ModelInputs, arena: Arena): Promise<Links | undefined> {
    const { run, groundwork, recipe } = this
    if (groundwork.links || !recipe.links) return groundwork.links
    const isKept = this.isWhole && modelInputs === groundwork.modelInputs[0]
    const links = await findLinks(run.engine, isKept ? groundwork.arena : arena, modelInputs, recipe.links, () =>
      run.mustStop(),
    )
    if (isKept) groundwork.links = links
    return links
  }

  private async solveTile(index: number, arena: Arena): Promise<Omit<Solution, 'labeling'>> {
    const { run, canvas, groundwork, recipe, settings, labels, isWhole } = this
    const tile = this.tiles[index]
    const modelInputs = groundwork.modelInputs[index] ?? (await this.evidenceFor(index, arena))
    const links = await this.linksFor(modelInputs, arena)
    const band = new BandModel(run.engine, arena, modelInputs, links, recipe, settings)
    const { model } = band
    const paint = (labeling: Labeling): void => canvas.paintTile(tile, band.planesOf(labeling))
    const start = run.control.start ? loadLabels(run.control.start, tile, model) : band.estimateLabels()
    const { labeling, ...solution } = await solveWithin(run, model, settings, start, (step, fraction, current) => ({
      stage: isWhole ? 'solving' : `tile ${index + 1} of ${this.tiles.length}`,
      fraction: this.fractionAt(index, ESTIMATE_SHARE + (1 - ESTIMATE_SHARE) * fraction),
      step: isWhole ? step : undefined,
      picture: () => {
        paint(current)
        return canvas.view()
      },
      labels: () => {
        storeLabels(labels, tile, model, current)
        return { ...labels, data: labels.data.slice() }
      },
    }))
    paint(labeling)
    storeLabels(labels, tile, model, labeling)
    if (isWhole) this.solved = { model, labeling }
    return solution
  }
}
