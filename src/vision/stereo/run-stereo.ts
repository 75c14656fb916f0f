import { Run } from '../run'
import type { Session } from '../session'
import { resolveSettings } from '../settings/resolve'
import type { RunControl } from '../types'
import type { StereoInputs, StereoResult } from './types'
import { diagnose } from './diagnostics'
import { InputScale } from './input-scale'
import { checkInputs, viewsOf } from './inputs'
import { buildModel } from './model/build-model'
import { boundScopeOf, minimise } from './model/minimise'
import { checkRange, estimatedRange, givenRange, rangeWarnings } from './range/choose-range'
import { alignedPair } from './rectification/row-alignment'
import { STEREO_SETTINGS, type StereoOptions, type StereoSettings } from './settings'

/** The left view's disparities. An abort or the time limit ends the run normally, with the best map so far. */
export async function runStereo(
  session: Session,
  inputs: StereoInputs,
  options: StereoOptions = {},
  control: RunControl = {},
): Promise<StereoResult<StereoSettings>> {
  const settings = resolveSettings(STEREO_SETTINGS, options)
  checkInputs(inputs, settings)
  const run = new Run(session, 'stereo', control, settings.timeLimit)
  const { width, height } = inputs.left
  // What can be refused is refused before any long work.
  const given = givenRange(inputs, settings)
  checkRange(inputs, settings, given ?? { lowest: settings.minDisparity ?? 0, count: 1 })
  run.report({ stage: 'preparing', fraction: 0 })
  const views = viewsOf(session, inputs, settings)

  // The paper's energy needs no sparse matches, and its runs are raced.
  const pair =
    views.right && (settings.preset !== 'paper' || !given) ? alignedPair(session, views.left, views.right) : undefined

  const range = given ?? (await estimatedRange(run, pair!, width, settings.minDisparity))
  if (!given) checkRange(inputs, settings, range)
  const inputScale = new InputScale({ width, height }, range)
  if (control.start) inputScale.checkStart(control.start)
  const suggestions = pair ? diagnose(pair, settings, range, views.left.width / width) : []
  const warnings = [
    ...suggestions.map(({ warning }) => warning),
    ...rangeWarnings(inputs, range, !given && !pair?.sparse),
  ]

  const problem = await buildModel(run, inputs, views, inputScale, settings)
  const solution = await minimise(run, inputScale, problem, settings)
  const { labeling, energy, lowerBound, floor, guaranteeFactor, termination, log } = solution

  const { model, band, segments } = problem
  const { disparities, confidence, occlusion } = problem.finish(labeling)
  return {
    settings: { ...settings, disparities: inputScale.range.count, minDisparity: inputScale.range.lowest },
    labels: inputScale.labelMap(band, labeling),
    disparity: inputScale.disparityMap(band, disparities),
    confidence: confidence && inputScale.enlarge(band, confidence),
    occlusion: occlusion && inputScale.enlarge(band, occlusion),
    segments: segments && inputScale.enlarge(band, segments.data),
    energy,
    lowerBound,
    floor,
    boundScope: boundScopeOf(inputScale, problem),
    guaranteeFactor,
    termination: run.interruption ?? termination,
    log,
    warnings,
    suggestions,
    solved: { model, labeling },
    solvedOffset: band.sharedOrigin ?? 0,
    seconds: run.seconds,
  }
}
