import type { Run } from '../../run'
import type { FloatMap } from '../../types'
import type { StereoInputs } from '../types'
import type { InputScale } from '../input-scale'
import type { Views } from '../inputs'
import { weighCosts } from '../matching/checked-costs'
import { fullBand } from '../matching/cost-volume'
import { scaleCosts } from '../matching/given-costs'
import { withoutRowDrift } from '../matching/row-drift'
import { overviewOf } from '../range/estimate-range'
import { workingRange } from '../memory'
import { lowResolutionMap, type Rivals } from '../range/low-resolution-map'
import type { Range } from '../range/range'
import { alignedPair } from '../rectification/row-alignment'
import { doubtingPatterns } from '../refinement/repeating-patterns'
import type { StereoSettings, SurfaceSettings } from '../settings'
import { coarseToFine, completeCosts, type FinestLevel } from './coarse-to-fine'
import { paperProblem } from './paper-problem'
import type { Problem } from './problem'
import { surfaceProblem } from './surface-problem'

const FIRST_PICTURE_PIXELS = 15_000

async function buildSurfaceModel(
  run: Run,
  inputs: StereoInputs,
  views: Views,
  inputScale: InputScale,
  range: Range,
  settings: SurfaceSettings,
): Promise<Problem> {
  const { left, right } = views
  const show = (map: FloatMap, width: number, fraction: number): void => {
    const picture = (): FloatMap => ({ ...map, data: inputScale.rescale(map.data.slice(), width) })
    run.report({ stage: 'matching', fraction, picture })
  }
  const key = [views, range.lowest, range.count, settings.preset, settings.slants, settings.planes]
  const finest = await run.remember<FinestLevel & { rivals?: Rivals }>('costs', key, async (arena) => {
    if (!right) {
      const checked = await weighCosts(run, arena, left, scaleCosts(arena, inputs.costs!, fullBand(arena, left, range)))
      return { checked: await completeCosts(run, arena, left, range, checked, settings) }
    }
    const pair = alignedPair(run.session, left, right)
    if (run.control.onProgress) {
      const { width, height, data } = await lowResolutionMap(run, pair, range, FIRST_PICTURE_PIXELS)
      show({ width, height, data }, left.width, 0.03)
    }
    const overview = await overviewOf(run, pair)
    const level = withoutRowDrift(run.engine, arena, pair, overview)
    const showLevel = (map: FloatMap, depth: number): void => show(map, map.width, 0.6 / 2 ** depth)
    return { ...(await coarseToFine(run, arena, level, range, settings, 0, showLevel)), rivals: overview.rivals }
  })
  if (finest.coarse) return finest.coarse
  run.report({ stage: 'modelling', fraction: 0.5 })
  const problem = await surfaceProblem(run, run.arena, left, range, finest.checked, inputs.segments, settings)
  const { rivals } = finest
  if (!rivals) return problem
  return { ...problem, finish: (labeling) => doubtingPatterns(problem.finish(labeling), left, rivals, range) }
}

/** Matches the views, and gives the model that the run minimises. */
export async function buildModel(
  run: Run,
  inputs: StereoInputs,
  views: Views,
  inputScale: InputScale,
  settings: StereoSettings,
): Promise<Problem> {
  const range = workingRange(inputScale.range, inputs, settings, views.left.width)
  return settings.preset === 'paper'
    ? paperProblem(run, inputs, views, range, settings)
    : buildSurfaceModel(run, inputs, views, inputScale, range, settings)
}
