// The left-right check of a first guess, and the cost volume with the pixels that fail it discounted.
import type { Arena } from '../../../engine/engine'
import { solve } from '../../../solver/solve'
import { contrastGrid } from '../model/contrast-grid'
import type { Pair } from './features'
import { kernelModule } from '../kernels.generated'
import { matchingCosts, type MatchedVolume } from './matching-costs'
import type { Range } from '../range/range'
import type { Run } from '../../run'
import type { View } from '../views'
import {
  cheapestFromRight,
  cheapestLabels,
  checkViews,
  costsFromRight,
  dataModel,
  disparitiesOf,
  fullBand,
  type Prior,
  type Volume,
} from './cost-volume'

/** What the views say, before any setting of the smoothness has a part. */
export interface CheckedCosts {
  /** The unaries: matching costs, scaled down where the first guess fails the left-right check. */
  readonly volume: MatchedVolume
  /** What has been added to the matching costs. */
  readonly priors: readonly Prior[]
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

/** The right view's own smooth map. */
async function guessFromRight(run: Run, arena: Arena, view: View, volume: Volume): Promise<Float32Array> {
  const { engine } = run
  return run.briefly(async (work) => {
    const sheared = costsFromRight(engine, work, volume)
    const labeling = work.share(await smoothGuess(run, view, sheared))
    return disparitiesOf(engine, arena, sheared, labeling, false)
  })
}

/** With `right` the guess is smooth, and without it each pixel's cheapest label. Changes the volume's costs. */
export async function weighCosts(
  run: Run,
  arena: Arena,
  view: View,
  volume: MatchedVolume,
  right?: Float32Array,
): Promise<CheckedCosts> {
  const { engine } = run
  const { width, height, origins, stride, costs } = volume
  const guess = right ? arena.share(await smoothGuess(run, view, volume)) : cheapestLabels(engine, arena, volume)
  const rightIsSure = Number(right !== undefined)
  right ??= cheapestFromRight(engine, arena, volume)
  const { gaps } = volume
  if (gaps) engine.parallel(kernelModule).forgetMissing(height, gaps.right.pixels, gaps.right.rows, width, right)
  const whole = disparitiesOf(engine, arena, volume, guess, false)
  const inconsistency = checkViews(engine, arena, volume, whole, right)
  arena.free(whole)
  const disparities = disparitiesOf(engine, arena, volume, guess, true)
  engine
    .parallel(kernelModule)
    .discountCosts(height, inconsistency, right, rightIsSure, guess, origins, width, stride, costs)
  return { volume, priors: [], guess, disparities, inconsistency, right }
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
  const volume = matchingCosts(run.engine, arena, pair, band, !(await run.mustStop()) && slants)
  const right = bothViews && !(await run.mustStop()) ? await guessFromRight(run, arena, pair.right, volume) : undefined
  return weighCosts(run, arena, pair.left, volume, right)
}
