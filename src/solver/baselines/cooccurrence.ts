import { FlowGraph } from '../flow-graph'
import type { SolverRun } from '../solver-run'
import { cooccurrenceMove } from './cooccurrence-move'
import { requireMaxOfLinear } from './requirements'

/** The expansion algorithm for co-occurrence costs (Ladicky, Russell, Kohli and Torr, ECCV 2010). */
export async function cooccurrence(run: SolverRun): Promise<void> {
  const { model, options } = run
  requireMaxOfLinear(model, 'cooccurrence')
  const graph = new FlowGraph(run.engine)
  try {
    const expand = cooccurrenceMove(graph, run.packed.finiteModel())
    for (let step = 0, untried = model.labels; untried > 0 && !(await run.mustStop()); step++) {
      if (step === (options.sweeps ?? Infinity) * model.labels) {
        run.termination = 'step-limit'
        return
      }
      const before = run.energy.total
      const moved = expand(run.labeling, step % model.labels)
      const improved = moved && run.offer(moved).total < before
      // The overestimate changes with the labeling, so even the label that helped is worth another try.
      untried = improved ? model.labels : untried - 1
      if (improved || untried === 0) run.report('cooccurrence', 1 - 0.5 ** ((step + 1) / model.labels), 1)
    }
  } finally {
    graph.release()
  }
}
