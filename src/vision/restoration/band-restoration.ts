import type { Arena } from '../../engine/engine'
import type { Labeling } from '../../solver/model'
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
import { coarseEstimate, type Scale } from './estimate/coarse-estimate'
import { correlatedRounds } from './estimate/rounds'
import { examine } from './examination'
import { findingsOf } from './noise/findings'
import { adviseOnNoise } from './noise/found-noise'
import type { Noise } from './noise/noise'
import { FULL_STRENGTH, removalOf, type Grain } from './noise/removal'
import { gapsWithin, type Observation } from './observation'
import { recipeFor, type Recipe } from './recipes'
import type { BandSettings } from './settings'
import { solveWithin } from './model/solve-within'
import { packTile, unpackTile, type TileSolution } from './tiles/finished-tile'
import { loadLabels, storeLabels } from './tiles/tile-labels'
import { sumSolutions } from './tiles/tile-totals'
import { planTiles, type Rectangle, type Tile } from './tiles/tiles'

/** Of a tile's time. */
const ESTIMATE_SHARE = 0.5
/** In pixels, besides a tile's margin. */
const GAP_CONTEXT = 16

/** What the session keeps of one image, for as long as only the smoothness changes. */
interface Groundwork {
  readonly arena: Arena
  readonly modelInputs: (ModelInputs | undefined)[]
  /** Kept only for an image of one tile: they are the largest part, and quick to find again. */
  links?: Links
}

/** All presets but paper: a first estimate, and then the least energy in a band around it, tile by tile. */
export class BandRestoration<P extends AnyImage = Image> {
  private readonly observation: Observation
  private readonly noise: Noise
  /** What is removed at the finest scale, and the scales below it. */
  private readonly grain: Grain
  private readonly coarse: Scale[]
  private readonly recipe: Recipe
  /** Those in which something can change. There is always one, so that there is a model. */
  private readonly tiles: Tile[]
  private readonly isWhole: boolean
  private readonly groundwork: Groundwork
  private readonly canvas: Canvas<P>
  private readonly labels: LabelMap
  private solved?: RestorationResult<BandSettings>['solved']

  /** With `crop`, only that part of the picture is restored. */
  constructor(
    private readonly run: Run,
    private readonly inputs: RestorationInputs<P>,
    private readonly settings: BandSettings,
    crop?: Rectangle,
  ) {
    const { session, engine, arena } = run
    const asked = 'noise' in settings ? settings : undefined
    const seen = session.remember('observation', [inputs, asked?.noise, asked?.noiseKind], (kept) => {
      session.forget('groundwork')
      return examine(engine, kept, inputs, asked)
    })
    const { width, height, colours } = (this.observation = seen.pyramid[0])
    this.noise = seen.noise
    const removal = removalOf(this.observation, seen.noise, asked ?? FULL_STRENGTH)
    this.recipe = recipeFor(settings.preset, removal, seen.gaps)
    // Clipped samples are repaired between rounds. After a single one, only the share let back in would shift the mean.
    this.grain = this.recipe.rounds.length > 1 ? removal.scales[0] : { ...removal.scales[0], clipped: 0 }
    this.coarse = removal.scales
      .map((grain, scale) => ({
        observation: seen.pyramid[scale],
        grain,
        rounds: correlatedRounds(settings.preset, grain.level),
      }))
      .filter(({ grain }, scale) => scale > 0 && grain.level > 0)
    const plan = planTiles(this.observation, colours, crop)
    this.isWhole = plan.length === 1 && !crop
    const damaged = this.grain.level > 0 || this.isWhole ? plan : this.aroundGaps(plan)
    this.tiles = damaged.length ? damaged : plan.slice(0, 1)
    const key = [seen, removal.light, removal.colour, settings.preset, JSON.stringify(crop)]
    this.groundwork = session.remember('groundwork', key, (kept) => ({ arena: kept, modelInputs: [] }))
    this.canvas = new Canvas(engine, arena, inputs, this.observation, this.grain.level === 0, removal.share)
    this.labels = { width, height: colours * height, data: new Uint16Array(colours * width * height) }
  }

  async restore(): Promise<RestorationResult<BandSettings, P>> {
    const { run, tiles, isWhole } = this
    const sheets = { image: this.canvas.image, labels: this.labels }
    const store = isWhole ? undefined : run.control.parts
    const solutions: TileSolution[] = []
    for (const [index, part] of store?.finished.slice(0, tiles.length).entries() ?? []) {
      const solution = unpackTile(sheets, tiles[index].core, part)
      if (!solution) break
      solutions.push(solution)
    }
    await this.draft(solutions.length)
    // One tile is solved even after an interruption: the solver then only scores its start.
    for (let index = solutions.length; index < tiles.length && (index === 0 || !(await run.mustStop())); index++) {
      solutions.push(await run.briefly((arena) => this.solveTile(index, isWhole ? run.arena : arena)))
      if (store && !(await run.mustStop())) store.keep(index, packTile(sheets, tiles[index].core, solutions[index]))
    }
    return this.resultOf(solutions)
  }

  /** Without noise only the gaps change, so a tile need hold no more than them and what they are filled from. */
  private aroundGaps(plan: readonly Tile[]): Tile[] {
    const { observation } = this
    return plan.flatMap(({ core }) => {
      const gaps = gapsWithin(observation, core, GAP_CONTEXT)
      return gaps ? planTiles(observation, observation.colours, gaps) : []
    })
  }

  private resultOf(solutions: readonly TileSolution[]): RestorationResult<BandSettings, P> {
    const { run, tiles, settings, noise } = this
    const totals = sumSolutions(solutions, run.seconds)
    const left = tiles.length - solutions.length
    const band = `${this.recipe.labels} labels around each pixel's first estimate`
    const result = {
      ...totals,
      lowerBound: left ? null : totals.lowerBound,
      boundScope: this.isWhole ? band : `${band}, summed over overlapping tiles`,
      termination: run.interruption ?? totals.termination,
      settings,
      restored: this.canvas.snapshot(),
      labels: this.labels,
      seconds: run.seconds,
      warnings: left
        ? [`${left} of ${tiles.length} tiles were not reached: they hold a rough draft, and no energy.`]
        : [],
      suggestions: [],
      solved: this.solved,
    }
    if (!('noise' in settings)) return result
    const { data } = this.inputs.image
    const found = findingsOf(
      this.observation,
      noise,
      result.restored.data.every((value: number, i: number) => value === data[i]),
    )
    const advice = adviseOnNoise(found, settings.strength)
    return {
      ...result,
      settings: { ...settings, noise: noise.level, noiseKind: noise.kind },
      noise: found,
      ...(advice && { warnings: [...result.warnings, advice.warning], suggestions: [advice] }),
    }
  }

  /** A rough picture of the tiles from `first` on, to show at once and to keep after an interruption. */
  private async draft(first: number): Promise<void> {
    const { run, tiles, canvas } = this
    for (let index = first; index < tiles.length; index++) {
      const known = this.groundwork.modelInputs[index]
      if (known) canvas.paintTile(tiles[index], known.estimate)
      else paintDraft(run.engine, this.observation, this.grain, tiles[index], canvas)
      run.report({ stage: 'draft', fraction: this.fractionAt(first, 0), picture: () => canvas.view() })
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
      const first = new FirstEstimate(run.engine, scratch, this.observation, tile, this.grain)
      const picture = (): Image => {
        canvas.paintTile(tile, first.values)
        return canvas.view()
      }
      const coarse = coarseEstimate(run.engine, scratch, this.coarse, tile)
      for (const [turn, round] of recipe.rounds.entries()) {
        if (await run.mustStop()) {
          if (turn === 0) first.sketch()
          return copyModelInputs(arena, first)
        }
        first.improve(round, coarse)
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

  private async solveTile(index: number, arena: Arena): Promise<TileSolution> {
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
      // A checkpoint of several tiles holds the finished ones instead.
      labels: isWhole
        ? () => {
            storeLabels(labels, tile, model, current)
            return { ...labels, data: labels.data.slice() }
          }
        : undefined,
    }))
    paint(labeling)
    storeLabels(labels, tile, model, labeling)
    if (isWhole) this.solved = { model, labeling }
    return solution
  }
}
