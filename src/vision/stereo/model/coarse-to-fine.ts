// Solves a large pair coarse to fine, each level in a band of disparities around the map of the level before.
import type { Arena } from '../../../engine/engine'
import { solve } from '../../../solver/solve'
import type { Size } from '../../image/samples'
import { resolveSettings } from '../../settings/resolve'
import { solveOptionsOf } from '../../settings/shared'
import type { FloatMap } from '../../types'
import { matchAndCheck, weighCosts, type CheckedCosts } from '../matching/checked-costs'
import { reducePair, type Pair } from '../matching/features'
import { kernelModule } from '../kernels.generated'
import { matchingCosts } from '../matching/matching-costs'
import type { Problem } from './problem'
import { highestOf, scaleRange, type Range } from '../range/range'
import type { Run } from '../../run'
import { STEREO_SETTINGS, type SurfaceSettings } from '../settings'
import { surfaceProblem } from './surface-problem'
import { withPlanes, type PlanarCosts } from '../planes/planar-costs'
import type { PlaneSearch } from '../planes/scene-planes'
import type { View } from '../views'
import { addPrior, strideOf } from '../matching/cost-volume'

/** The most pixels times labels that are solved at once. */
const LARGEST_VOLUME = { standard: 100e6, fast: 5e6, best: 100e6 }
const BAND_LABELS = { standard: 16, fast: 8, best: 16 }
/** Draws the labels to the coarser map, which decides where the finer views have too little texture. */
const COARSE_PRIOR = { weight: 12, reach: 4 }
const MOST_COARSE_PASSES = 2
const PLANE_SEARCH: Record<SurfaceSettings['preset'], PlaneSearch> = {
  fast: { mostCells: 5000, mostPlanes: 23, rounds: 1, passes: 3 },
  standard: { mostCells: 24_000, mostPlanes: 47, rounds: 2, passes: 4 },
  best: { mostCells: 40_000, mostPlanes: 95, rounds: 4, passes: 10 },
}

/** The costs as the model takes them: with the scene's planes, if the settings want them. */
export async function completeCosts(
  run: Run,
  arena: Arena,
  view: View,
  range: Range,
  checked: CheckedCosts,
  { preset, planes }: SurfaceSettings,
): Promise<PlanarCosts> {
  if (!planes || (await run.mustStop())) return { ...checked, noise: 1 }
  return withPlanes(run, arena, view, range, checked, PLANE_SEARCH[preset])
}

/** Past this many pixels, the narrow band keeps a pair of six million within 2 GB. */
const MOST_WIDE_BAND_PIXELS = 4e6

export function bandLabels({ width, height }: Size, preset: SurfaceSettings['preset']): number {
  return BAND_LABELS[width * height > MOST_WIDE_BAND_PIXELS ? 'fast' : preset]
}

export function needsBand({ width, height }: Size, { count }: Range, preset: SurfaceSettings['preset']): boolean {
  return count > 2 * BAND_LABELS[preset] && width * height * strideOf(count) > LARGEST_VOLUME[preset]
}

/** Either the checked costs of the pair, or, if the run must end first, the finest problem that was solved. */
export type FinestLevel = { readonly checked: PlanarCosts; readonly coarse?: undefined } | { readonly coarse: Problem }

/** Gets each coarser map, halved `depth` times. */
type Show = (map: FloatMap, depth: number) => void

/** Solves the pair at half its size, with the preset's own smoothness, and doubles that map. */
async function expectFromHalf(
  run: Run,
  arena: Arena,
  pair: Pair,
  range: Range,
  settings: SurfaceSettings,
  depth: number,
  show: Show,
): Promise<{ expected: Float32Array; noise: number } | Problem> {
  const { engine, session } = run
  const { width, height, data } = pair.left
  const slot = `level ${depth}`
  const work = session.keep(slot, [], (kept) => kept)
  const half = reducePair(engine, work, pair, 2)
  const halfRange = scaleRange(range, 0.5)
  const finest = await coarseToFine(run, work, half, halfRange, settings, depth, show)
  if (finest.coarse) return finest.coarse
  const { preset, slants, planes } = settings
  const defaults = resolveSettings(STEREO_SETTINGS, { preset, slants, planes }) as SurfaceSettings
  const problem = await surfaceProblem(run, work, half.left, halfRange, finest.checked, undefined, defaults)
  const { labeling } = await solve(engine, problem.model, {
    ...solveOptionsOf(defaults),
    ...run.limits,
    passes: Math.min(defaults.passes ?? Infinity, MOST_COARSE_PASSES),
    sweeps: 0,
    start: problem.guess,
  })
  if (await run.mustStop()) return { ...problem, guess: labeling }
  const { disparities } = problem.finish(labeling)
  show({ width: half.left.width, height: half.left.height, data: disparities }, depth)
  const coarse = work.share(disparities)
  const expected = arena.empty(Float32Array, width * height)
  engine.parallel(kernelModule).enlargeMap(height, coarse, half.left.data, data, width, height, expected)
  for (const spent of [slot, 'segments', 'surfaces']) session.forget(spent)
  return { expected, noise: finest.checked.noise }
}

/** Matches over the whole range if that fits, and otherwise in a band around the map of half the size. */
export async function coarseToFine(
  run: Run,
  arena: Arena,
  pair: Pair,
  range: Range,
  settings: SurfaceSettings,
  depth: number,
  show: Show,
): Promise<FinestLevel> {
  const { slants, preset } = settings
  const complete = async (checked: CheckedCosts): Promise<FinestLevel> => ({
    checked: await completeCosts(run, arena, pair.left, range, checked, settings),
  })
  if (!needsBand(pair.left, range, preset))
    return complete(await matchAndCheck(run, arena, pair, range, slants, preset !== 'fast'))
  const half = await expectFromHalf(run, arena, pair, range, settings, depth + 1, show)
  if ('model' in half) return { coarse: half }
  const { expected, noise } = half
  const { width, height } = pair.left
  const { bandOrigins } = run.engine.parallel(kernelModule)
  const origins = arena.empty(Int32Array, width * height)
  const labels = bandLabels(pair.left, preset)
  bandOrigins(height, expected, width, height, labels, range.lowest, highestOf(range) + 1 - labels, origins)
  const volume = matchingCosts(run.engine, arena, pair, { width, height, labels, origins }, slants, expected)
  const prior = { ...COARSE_PRIOR, expected, weight: Math.round(COARSE_PRIOR.weight * noise ** 2) }
  addPrior(run.engine, volume, prior)
  const checked = { ...(await weighCosts(run, arena, pair.left, volume)), priors: [prior] }
  return preset === 'fast' ? { checked: { ...checked, noise } } : complete(checked)
}
