import type { Solution, Step } from '../../../solver/solution'
import { solve } from '../../../solver/solve'
import type { Run } from '../../run'
import { solveOptionsOf } from '../../settings/shared'
import type { InputScale } from '../input-scale'
import type { StereoSettings } from '../settings'
import { wholeDisparities, type Problem } from './problem'

/** Steps are timed from the start of the run. */
export async function minimise(
  run: Run,
  inputScale: InputScale,
  problem: Problem,
  settings: StereoSettings,
): Promise<Solution> {
  const { model, band } = problem
  const { start } = run.control
  const [before, done] = [run.seconds, run.fraction]
  const timed = (step: Step): Step => ({ ...step, seconds: before + step.seconds })
  const solution = await solve(run.engine, model, {
    ...solveOptionsOf(settings),
    ...run.limits,
    start: start ? inputScale.labeling(band, start) : problem.guess,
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
            data: inputScale.rescale(wholeDisparities(band, labeling), band.width),
          }),
          labels: () => inputScale.labelMap(band, labeling),
        })),
  })
  return { ...solution, log: solution.log.map(timed) }
}

export function boundScopeOf({ size }: InputScale, { band }: Problem): string | undefined {
  const limits = [
    ...(band.sharedOrigin === undefined ? [`within each pixel's band of ${band.labels} disparities`] : []),
    ...(band.width < size.width || band.height < size.height
      ? [`of the views reduced to ${band.width}x${band.height}`]
      : []),
  ]
  return limits.length ? `labelings ${limits.join(', ')}` : undefined
}
