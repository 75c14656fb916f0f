import { Run } from '../run'
import type { Session } from '../session'
import { resolveSettings } from '../settings/resolve'
import type { RunControl } from '../types'
import type { StereoInputs, StereoResult } from './types'
import { diagnose } from './diagnostics'
import { InputScale } from './input-scale'
import { checkInputs, referenceView, viewsOf } from './inputs'
import { buildModel } from './model/build-model'
import { boundScopeOf, minimise } from './model/minimise'
import { checkRange, estimatedRange, givenRange } from './range/choose-range'
import { rectifyIfNeeded } from './rectification/self-rectify'
import { alignedPair } from './rectification/row-alignment'
import { STEREO_SETTINGS, type StereoOptions, type StereoSettings } from './settings'

/** The left view's disparities. An abort or the time limit ends the run normally, with the best map so far. */
export async function runStereo(
  session: Session,
  given: StereoInputs,
  options: StereoOptions = {},
  control: RunControl = {},
): Promise<StereoResult<StereoSettings>> {
  const settings = resolveSettings(STEREO_SETTINGS, options)
  checkInputs(given, settings)
  const run = new Run(session, 'stereo', control, settings.timeLimit)
  // What can be refused is refused before any long work.
  const asked = givenRange(given, settings)
  checkRange(given, settings, asked ?? { lowest: settings.minDisparity ?? 0, count: 1 })
  run.report({ stage: 'preparing', fraction: 0 })

  const rectified = await rectifyIfNeeded(run, given, settings)
  const { inputs, reprojection } = rectified
  const { width, height } = inputs.left
  const views = viewsOf(session, inputs, settings)
  // The paper's energy needs no sparse matches, and its runs are raced.
  const pair =
    views.right && (settings.preset !== 'paper' || !asked) ? alignedPair(session, views.left, views.right) : undefined

  const range = asked ?? (await estimatedRange(run, pair!, width, settings.minDisparity))
  checkRange(inputs, settings, range)
  const inputScale = new InputScale({ width, height }, range, reprojection)
  if (control.start) inputScale.checkStart(control.start)

  const problem = await buildModel(run, inputs, views, inputScale, settings)
  const solution = await minimise(run, inputScale, problem, settings)
  const { labeling, energy, lowerBound, floor, guaranteeFactor, termination, log } = solution
  const maps = problem.finish(labeling)
  return {
    settings: { ...settings, disparities: range.count, minDisparity: range.lowest },
    ...inputScale.layers(problem, labeling, maps, referenceView(given, settings)),
    ...diagnose({ rectified, pair, range, isEstimated: !asked, maps }, settings),
    energy,
    lowerBound,
    floor,
    boundScope: boundScopeOf(inputScale, problem),
    guaranteeFactor,
    termination: run.interruption ?? termination,
    log,
    rectification: reprojection?.rectification,
    solved: { model: problem.model, labeling },
    solvedOffset: problem.band.sharedOrigin ?? 0,
    seconds: run.seconds,
  }
}
