// Fringe moves let a window of labels drift, but not far, and different windows suit different parts of a model. So
// windows that start about as well as the best get a sweep each, and are fused with it.
import { fusionMove } from './baselines/fusion-move'
import { isMaxOfLinear } from './baselines/requirements'
import { Mover } from './expansion/mover'
import { fringeBatches } from './expansion/sweeps'
import { FlowGraph } from './flow-graph'
import type { Labeling } from './model'
import type { SolverRun } from './solver-run'
import type { Window } from './starts'

const MOST_STARTS = 8
/** Another start is swept if it is within this share of the best energy. A sweep seldom gains more. */
const START_MARGIN = 0.015

async function sweepWindow(run: SolverRun, { first, span }: Window): Promise<Labeling> {
  const { engine, packed, model } = run
  const arena = engine.arena()
  try {
    const labeling = arena.empty(Uint16Array, model.variables)
    packed.kernels.fillFromWindow(packed.record, first, span, labeling)
    const mover = new Mover(packed, arena, labeling)
    for (const batch of fringeBatches(run, first - 1, first + span + 1)) {
      if ((await run.mustStop()) || !(await mover.propose(batch, () => run.mustStop()))) break
      batch.forEach((_, move) => mover.commit(move))
    }
    return new Uint16Array(labeling)
  } finally {
    arena.release()
  }
}

export async function tryOtherStarts(run: SolverRun, ranked: readonly Window[]): Promise<void> {
  const { engine, model, energy } = run
  const limit = (1 + START_MARGIN) * energy.total
  const starts = ranked.slice(0, MOST_STARTS).filter(({ estimate }) => estimate <= limit)
  if (starts.length < 2) return
  const graph = new FlowGraph(engine)
  try {
    const fuse = isMaxOfLinear(model) ? fusionMove(graph, run.packed.finiteModel()) : undefined
    for (const window of starts) {
      if (await run.mustStop()) return
      const swept = await sweepWindow(run, window)
      run.offer(fuse?.(run.labeling, swept) ?? swept)
      run.report('start', 0)
    }
  } finally {
    graph.release()
  }
}
