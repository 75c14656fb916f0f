import { auto } from './auto'
import type { Engine } from './engine/engine'
import { rangeExpansion } from './expansion/range-expansion'
import { Network } from './messages/network'
import { cliquesDeserveBound, passMessages } from './messages/phases'
import type { Model } from './model'
import { Search } from './search'
import type { Solution, SolveOptions, SolverName } from './solution'
import { checkModel, checkOptions } from './validate'

const OTHER_SOLVERS: Record<Exclude<SolverName, 'auto'>, (search: Search) => Promise<void>> = {
  'range-expansion': (search) => rangeExpansion(search, search.options.interval),
  'alpha-expansion': (search) => rangeExpansion(search, 1),
  parsimonious: async (search) => (await import('./baselines/parsimonious')).parsimonious(search),
  cooccurrence: async (search) => (await import('./baselines/cooccurrence')).cooccurrence(search),
}

/** Message passing for its bound alone, once another solver is done. A run that was cut short is not kept waiting. */
async function proveBound(search: Search): Promise<void> {
  const { termination, field, options } = search
  if (options.passes === 0 || search.isOptimal || termination === 'cancelled' || termination === 'time-limit') return
  search.termination = undefined
  const network = new Network(field)
  try {
    if (field.hasPairs) await passMessages(search, network, false)
    if (cliquesDeserveBound(search)) search.raiseBound(network.boundWithCliques())
  } finally {
    network.release()
  }
  search.termination = termination
}

/** Minimises the model's energy, and proves a lower bound of it. The result does not depend on the engine's threads. */
export async function solve(engine: Engine, model: Model, options: SolveOptions = {}): Promise<Solution> {
  checkModel(model)
  checkOptions(model, options)
  const { solver = 'auto' } = options
  const arena = engine.arena()
  try {
    const search = new Search(engine, model, options, arena)
    if (solver === 'auto') await auto(search)
    else {
      search.report('start', 0)
      await OTHER_SOLVERS[solver](search)
      await proveBound(search)
    }
    search.report('bound', 1)
    return search.solution()
  } finally {
    arena.release()
  }
}
