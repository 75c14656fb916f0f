// The left-right check of a first guess, and the cost volume with the pixels that fail it discounted.
import type { Arena } from '../../../engine/engine'
import { solve } from '../../../solver/solve'
import { contrastGrid } from '../model/contrast-grid'
import type { Pair, TonedView } from './features'
import { kernelModule } from '../kernels.generated'
import { matchingCosts } from './matching-costs'
import type { Range } from '../range/range'
import type { Run } from '../../run'
import { mirrorView, type View } from '../views'
import {
  cheapestFromRight,
  cheapestLabels,
  checkViews,
  dataModel,
  disparitiesOf,
  fullBand,
  type Band,
  type Volume,
} from './cost-volume'

/** What the views say, before any setting of the smoothness has a part. */
export interface CheckedCosts {
  /** The unaries: matching costs, scaled down where the first guess fails the left-right check. */
  readonly volume: Volume
  readonly guess: Uint16Array
  /** The guess, to a fraction of a pixel. */
  readonly disparities: Float32Array
  readonly inconsistency: Uint8Array
  /** The right view's disparities. */
  readonly right: Float32Array
}

const GUESS_PAIRS = { weight: 20, truncation: 4, edgeThreshold: 8, edgeBoost: 4 }

/** One pass with pairs alone. */
export async function smoothGuess(run: Run, view: View, volume: Volume): Promise<Uint16Array> {
  return run.briefly(async (arena) => {
    const grid = contrastGrid(run.engine, arena, view, GUESS_PAIRS)
    const start = cheapestLabels(run.engine, arena, volume)
    const model = { ...dataModel(volume), distance: 'linear' as const, grid }
    return (await solve(run.engine, model, { ...run.limits, start, passes: 1, sweeps: 0 })).labeling
  })
}

/** In a mirror, the right view is the left one. `band` must be the same for all pixels. */
async function matchFromRight(run: Run, arena: Arena, pair: Pair, band: Band, slants: boolean): Promise<Float32Array> {
  const { engine } = run
  const right = arena.empty(Float32Array, band.width * band.height)
  await run.briefly(async (work) => {
    const mirror = (view: TonedView): TonedView => ({ ...mirrorView(engine, work, view), tone: view.tone })
    const mirrored = { left: mirror(pair.right), right: mirror(pair.left) }
    const volume = matchingCosts(engine, work, mirrored, band, slants)
    const disparities = disparitiesOf(engine, work, volume, await smoothGuess(run, mirrored.left, volume), false)
    engine.parallel(kernelModule).mirror(band.height, disparities, band.width, right)
  })
  return right
}

/** With `right` the guess is smooth, and without it each pixel's cheapest label. Changes the volume's costs. */
export async function weighCosts(
  run: Run,
  arena: Arena,
  view: View,
  volume: Volume,
  right?: Float32Array,
): Promise<CheckedCosts> {
  const { engine } = run
  const { width, height, origins, stride, costs } = volume
  const guess = right ? arena.share(await smoothGuess(run, view, volume)) : cheapestLabels(engine, arena, volume)
  const rightIsSure = Number(right !== undefined)
  right ??= cheapestFromRight(engine, arena, volume)
  const whole = disparitiesOf(engine, arena, volume, guess, false)
  const inconsistency = checkViews(engine, arena, volume, whole, right)
  arena.free(whole)
  const disparities = disparitiesOf(engine, arena, volume, guess, true)
  engine
    .parallel(kernelModule)
    .discountCosts(height, inconsistency, right, rightIsSure, guess, origins, width, stride, costs)
  return { volume, guess, disparities, inconsistency, right }
}

/** Matches over the whole range. With `bothViews` the right view gets a map of its own, for a surer left-right check. */
export async function matchAndCheck(
  run: Run,
  arena: Arena,
  pair: Pair,
  range: Range,
  slants: boolean,
  bothViews: boolean,
): Promise<CheckedCosts> {
  const band = fullBand(arena, pair.left, range)
  const right = bothViews && !(await run.mustStop()) ? await matchFromRight(run, arena, pair, band, slants) : undefined
  const volume = matchingCosts(run.engine, arena, pair, band, !(await run.mustStop()) && slants)
  return weighCosts(run, arena, pair.left, volume, right)
}
