import type { Solution, Step } from '../../solver/solution'
import { solve } from '../../solver/solve'
import type { Session } from '../session'
import { resolveSettings } from '../settings/resolve'
import { solveOptionsOf } from '../settings/shared'
import type { RunControl, StereoInputs, StereoResult } from '../types'
import type { Frame } from './frame'
import { checkInputs } from './inputs'
import { pose } from './pose'
import { wholeDisparities, type Problem } from './problem'
import { Run } from '../run'
import { STEREO_SETTINGS, type StereoOptions, type StereoSettings } from './settings'

/** Steps are timed from the start of the run. */
async function minimise(run: Run, frame: Frame, problem: Problem, settings: StereoSettings): Promise<Solution> {
  const { model, band } = problem
  const { start } = run.control
  const [before, done] = [run.seconds, run.fraction]
  const timed = (step: Step): Step => ({ ...step, seconds: before + step.seconds })
  const solution = await solve(run.engine, model, {
    ...solveOptionsOf(settings),
    ...run.limits,
    start: start ? frame.labeling(band, start) : problem.guess,
    onProgress:
      run.control.onProgress &&
      (({ fraction, labeling, ...step }) =>
        run.report({
          stage: 'solving',
          fraction: done + (0.97 - done) * fraction,
          step: timed(step),
          picture: () => ({
            width: band.width,
            height: band.height,
            data: frame.rescale(wholeDisparities(band, labeling), band.width),
          }),
          labels: () => frame.labelMap(band, labeling),
        })),
  })
  return { ...solution, log: solution.log.map(timed) }
}

function boundScopeOf({ size }: Frame, { band }: Problem): string | undefined {
  const limits = [
    ...(band.sharedOrigin === undefined ? [`within each pixel's band of ${band.labels} disparities`] : []),
    ...(band.width < size.width || band.height < size.height
      ? [`of the views reduced to ${band.width}x${band.height}`]
      : []),
  ]
  return limits.length ? `labelings ${limits.join(', ')}` : undefined
}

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
  const { frame, problem, warnings, suggestions } = await pose(run, inputs, settings)
  const { labeling, energy, lowerBound, guaranteeFactor, termination, log } = await minimise(
    run,
    frame,
    problem,
    settings,
  )
  const { model, band, segments } = problem
  const { disparities, confidence, occlusion } = problem.finish(labeling)
  return {
    settings: { ...settings, disparities: frame.range.count, minDisparity: frame.range.lowest },
    labels: frame.labelMap(band, labeling),
    disparity: frame.disparityMap(band, disparities),
    confidence: confidence && frame.enlarge(band, confidence),
    occlusion: occlusion && frame.enlarge(band, occlusion),
    segments: segments && frame.enlarge(band, segments.data),
    energy,
    lowerBound,
    boundScope: boundScopeOf(frame, problem),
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
