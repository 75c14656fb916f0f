import { InputError } from '../../solver/errors'
import { MOST_LABELS } from '../../solver/validate'
import type { FloatMap, StereoInputs, Suggestion } from '../types'
import { adviceFor } from './advice'
import { surveyedPair, type SurveyedPair } from './alignment'
import { weighCosts } from './evidence'
import { Frame } from './frame'
import { viewsOf, type Views } from './inputs'
import { checkStereoMemory, workingRange } from './memory'
import { scaleCosts } from './own-costs'
import { paperProblem } from './paper-problem'
import type { Problem } from './problem'
import { descend, type Descent } from './pyramid'
import { describeRange, highestOf, overlapping, rangeBetween, scaleRange, type Range } from './range'
import type { Run } from '../run'
import type { StereoSettings, TunedSettings } from './settings'
import { estimateRange, sketchPair } from './sketch'
import { tunedProblem } from './tuned-problem'
import { fullBand } from './volume'

export interface Posed {
  readonly frame: Frame
  readonly problem: Problem
  readonly warnings: readonly string[]
  readonly suggestions: readonly Suggestion[]
}

const FIRST_PICTURE_PIXELS = 15_000

function givenRange({ costs }: StereoInputs, settings: StereoSettings): Range | undefined {
  const count = costs?.labels ?? settings.disparities
  return count === null ? undefined : { lowest: settings.minDisparity ?? 0, count }
}

async function estimatedRange(run: Run, pair: SurveyedPair, inputWidth: number, lowest: number | null): Promise<Range> {
  const estimate = await run.remember('range', [pair], () => estimateRange(run, pair))
  const range = scaleRange(estimate, inputWidth / pair.left.width)
  const highest = Math.max(highestOf(range), lowest ?? -Infinity)
  return rangeBetween(lowest ?? range.lowest, Math.min(highest, (lowest ?? range.lowest) + MOST_LABELS - 1))
}

function checkRange(inputs: StereoInputs, settings: StereoSettings, range: Range): void {
  const { width } = inputs.left
  if (!inputs.costs && overlapping(range, width).count < 1)
    throw new InputError(`at the disparities ${describeRange(range)}, views ${width} pixels wide do not overlap`)
  checkStereoMemory(inputs, settings, range)
}

async function poseTuned(
  run: Run,
  inputs: StereoInputs,
  views: Views,
  frame: Frame,
  range: Range,
  settings: TunedSettings,
): Promise<Problem> {
  const { left, right } = views
  const show = (map: FloatMap, width: number, fraction: number): void => {
    const picture = (): FloatMap => ({ ...map, data: frame.rescale(map.data.slice(), width) })
    run.report({ stage: 'matching', fraction, picture })
  }
  const key = [views, range.lowest, range.count, settings.preset, settings.slants]
  const descent = await run.remember<Descent>('costs', key, async (arena) => {
    if (!right)
      return {
        evidence: await weighCosts(run, arena, left, scaleCosts(arena, inputs.costs!, fullBand(arena, left, range))),
      }
    const pair = surveyedPair(run.session, left, right)
    if (run.control.onProgress) {
      const { width, height, data } = await sketchPair(run, pair, range, FIRST_PICTURE_PIXELS)
      show({ width, height, data }, left.width, 0.03)
    }
    return descend(run, arena, pair, range, settings, 0, (map, depth) => show(map, map.width, 0.6 / 2 ** depth))
  })
  if (descent.coarse) return descent.coarse
  run.report({ stage: 'modelling', fraction: 0.5 })
  return tunedProblem(run, run.arena, left, range, descent.evidence, inputs.segments, settings)
}

/** From the inputs to the model that the run minimises. What can be refused is refused before any long work. */
export async function pose(run: Run, inputs: StereoInputs, settings: StereoSettings): Promise<Posed> {
  const { width, height } = inputs.left
  const given = givenRange(inputs, settings)
  checkRange(inputs, settings, given ?? { lowest: settings.minDisparity ?? 0, count: 1 })
  run.report({ stage: 'preparing', fraction: 0 })
  const views = viewsOf(run.session, inputs, settings)
  // The paper's energy needs no survey, and its runs are raced.
  const pair =
    views.right && (settings.preset !== 'paper' || !given)
      ? surveyedPair(run.session, views.left, views.right)
      : undefined
  const range = given ?? (await estimatedRange(run, pair!, width, settings.minDisparity))
  if (!given) checkRange(inputs, settings, range)
  const frame = new Frame({ width, height }, range)
  if (run.control.start) frame.checkStart(run.control.start)

  const suggestions = pair ? adviceFor(pair, settings, range, views.left.width / width) : []
  const warnings = suggestions.map(({ warning }) => warning)
  if (!given && !pair?.survey)
    warnings.push(
      `Too few corners match to be sure of the estimated range, ${describeRange(range)}. Check that the views are a rectified pair, or give --disparities.`,
    )
  if (!inputs.costs && overlapping(range, width).count < range.count)
    warnings.push(
      `The range ${describeRange(range)} is wider than the views, which overlap only at ${describeRange(overlapping(range, width))}.`,
    )

  const solved = workingRange(range, inputs, settings, views.left.width)
  const problem =
    settings.preset === 'paper'
      ? paperProblem(run, inputs, views, solved, settings)
      : await poseTuned(run, inputs, views, frame, solved, settings)
  return { frame, problem, warnings, suggestions }
}
