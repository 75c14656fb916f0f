import type { Labeling, Model } from '../../../solver/model'
import type { Solution, Step } from '../../../solver/solution'
import { solve } from '../../../solver/solve'
import type { Run } from '../../run'
import { solveOptionsOf, type SolverSettings } from '../../settings/shared'
import type { ImageProgress } from '../../types'

/** Solves within what is left of the run's time. Steps are timed from the start of the run. */
export async function solveWithin(
  run: Run,
  model: Model,
  settings: SolverSettings,
  start: Labeling | undefined,
  describe: (step: Step, fraction: number, labeling: Labeling) => ImageProgress,
): Promise<Solution> {
  const before = run.seconds
  const timed = (step: Step): Step => ({ ...step, seconds: before + step.seconds })
  const solution = await solve(run.engine, model, {
    ...solveOptionsOf(settings),
    ...run.limits,
    start,
    onProgress:
      run.control.onProgress &&
      (({ fraction, labeling, ...step }) => run.report(describe(timed(step), fraction, labeling))),
  })
  return { ...solution, log: solution.log.map(timed) }
}
