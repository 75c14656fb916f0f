import { auto } from './auto'
import type { Engine } from '../engine/engine'
import { rangeExpansion } from './expansion/range-expansion'
import { openMessages, passMessages } from './messages/phases'
import type { Model } from './model'
import { SolverRun } from './solver-run'
import type { Solution, SolveOptions, SolverName } from './solution'
import { checkModel, checkOptions } from './validate'

const OTHER_SOLVERS: Record<Exclude<SolverName, 'auto'>, (run: SolverRun) => Promise<void>> = {
  'range-expansion': (run) => rangeExpansion(run, run.options.interval),
  'alpha-expansion': (run) => rangeExpansion(run, 1),
  parsimonious: async (run) => (await import('./baselines/parsimonious')).parsimonious(run),
  cooccurrence: async (run) => (await import('./baselines/cooccurrence')).cooccurrence(run),
}

/** Message passing for its bound alone, once another solver is done. A run that was cut short is not kept waiting. */
async function proveBound(run: SolverRun): Promise<void> {
  const { termination, options } = run
  if (options.passes === 0 || run.isOptimal || termination === 'cancelled' || termination === 'time-limit') return
  run.termination = undefined
  const trws = await openMessages(run)
  try {
    await passMessages(run, trws, false)
  } finally {
    trws.release()
  }
  run.termination = termination
}

/** Minimises the model's energy, and proves a lower bound of it. The result does not depend on the engine's threads. */
export async function solve(engine: Engine, model: Model, options: SolveOptions = {}): Promise<Solution> {
  checkModel(model)
  checkOptions(model, options)
  const { solver = 'auto' } = options
  const arena = engine.arena()
  try {
    const run = new SolverRun(engine, model, options, arena)
    if (solver === 'auto') await auto(run)
    else {
      run.report('start', 0)
      await OTHER_SOLVERS[solver](run)
      await proveBound(run)
    }
    run.report('bound', 1)
    return run.solution()
  } finally {
    arena.release()
  }
}
