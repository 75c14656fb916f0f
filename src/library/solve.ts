import { InputError } from '../engine/errors'
import type { Model } from '../solver/model'
import type { Solution, SolveOptions as SolverOptions } from '../solver/solution'
import { solve as solveOn } from '../solver/solve'
import { resolveSettings } from '../vision/settings/resolve'
import { solveOptionsOf } from '../vision/settings/shared'
import { SOLVE_SETTINGS } from '../vision/solve-settings'
import { own, withEngine } from './engine-lease'

export interface SolveOptions extends Omit<SolverOptions, 'timeLimitSeconds'> {
  /** In seconds. The run then ends normally, with the best labeling so far. */
  readonly timeLimit?: number
  /** One for each core unless given. The result is the same for any number. */
  readonly threads?: number
}

/** Minimises the energy of a model from `createModel`. */
export async function solve(model: Model, options: SolveOptions = {}): Promise<Solution> {
  if (!model?.unary?.stride) throw new InputError('solve takes a model that createModel has made')
  const { start, signal, onProgress, ...given } = options
  const settings = resolveSettings(SOLVE_SETTINGS, given)
  return withEngine(settings.threads, async (engine) => {
    const solution = await solveOn(engine, model, {
      ...solveOptionsOf(settings),
      start,
      signal,
      onProgress: onProgress && ((progress) => onProgress({ ...progress, labeling: progress.labeling.slice() })),
    })
    return { ...solution, labeling: own(solution.labeling) }
  })
}
