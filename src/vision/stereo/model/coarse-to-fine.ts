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
import { strideOf } from '../matching/cost-volume'

/** The most pixels times labels that are solved at once. */
const LARGEST_VOLUME = { standard: 100e6, fast: 8e6, best: 100e6 }
export const BAND_LABELS = 16

export function needsBand({ width, height }: Size, { count }: Range, preset: SurfaceSettings['preset']): boolean {
  return count > 2 * BAND_LABELS && width * height * strideOf(count) > LARGEST_VOLUME[preset]
}

/** Either the checked costs of the pair, or, if the run must end first, the finest problem that was solved. */
export type FinestLevel = { readonly checked: CheckedCosts; readonly coarse?: undefined } | { readonly coarse: Problem }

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
): Promise<Float32Array | Problem> {
  const { engine, session } = run
  const { width, height, data } = pair.left
  const slot = `level ${depth}`
  const work = session.keep(slot, [], (kept) => kept)
  const half = reducePair(engine, work, pair, 2)
  const halfRange = scaleRange(range, 0.5)
  const finest = await coarseToFine(run, work, half, halfRange, settings, depth, show)
  if (finest.coarse) return finest.coarse
  const { preset, slants } = settings
  const defaults = resolveSettings(STEREO_SETTINGS, { preset, slants }) as SurfaceSettings
  const problem = await surfaceProblem(run, work, half.left, halfRange, finest.checked, undefined, defaults)
  const { labeling } = await solve(engine, problem.model, {
    ...solveOptionsOf(defaults),
    ...run.limits,
    start: problem.guess,
  })
  if (await run.mustStop()) return { ...problem, guess: labeling }
  const { disparities } = problem.finish(labeling)
  show({ width: half.left.width, height: half.left.height, data: disparities }, depth)
  const coarse = work.share(disparities)
  const expected = arena.empty(Float32Array, width * height)
  engine.parallel(kernelModule).enlargeMap(height, coarse, half.left.data, data, width, height, expected)
  for (const spent of [slot, 'segments', 'surfaces']) session.forget(spent)
  return expected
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
  if (!needsBand(pair.left, range, preset))
    return { checked: await matchAndCheck(run, arena, pair, range, slants, preset !== 'fast') }
  const expected = await expectFromHalf(run, arena, pair, range, settings, depth + 1, show)
  if ('model' in expected) return { coarse: expected }
  const { width, height } = pair.left
  const { bandOrigins, favourExpected } = run.engine.parallel(kernelModule)
  const origins = arena.empty(Int32Array, width * height)
  bandOrigins(height, expected, width, height, BAND_LABELS, range.lowest, highestOf(range) + 1 - BAND_LABELS, origins)
  const volume = matchingCosts(
    run.engine,
    arena,
    pair,
    { width, height, labels: BAND_LABELS, origins },
    slants,
    expected,
  )
  favourExpected(height, expected, origins, width, volume.stride, volume.costs)
  arena.free(expected)
  return { checked: await weighCosts(run, arena, pair.left, volume) }
}
