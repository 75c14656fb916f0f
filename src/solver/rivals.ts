// Fringe moves let a window of labels drift, but not far, and different windows suit different parts of a model. So
// windows that start about as well as the best get a sweep each, and are fused with it.
import { fusionMove } from './baselines/fusion-move'
import { isMaxOfLinear } from './baselines/requirements'
import { Mover } from './expansion/mover'
import { fringeBatches } from './expansion/sweeps'
import { FlowGraph } from './flow-graph'
import type { Labeling } from './model'
import type { Search } from './search'
import type { Window } from './starts'

const MOST_RIVALS = 8
/** A rival starts within this share of the best energy. A sweep seldom gains more. */
const RIVAL_MARGIN = 0.015

async function sweepWindow(search: Search, { first, span }: Window): Promise<Labeling> {
  const { engine, field, model } = search
  const arena = engine.arena()
  try {
    const labeling = arena.empty(Uint16Array, model.variables)
    field.kernels.fillFromWindow(field.record, first, span, labeling)
    const mover = new Mover(field, arena, labeling)
    for (const batch of fringeBatches(search, first - 1, first + span + 1)) {
      if (await search.mustStop()) break
      await mover.propose(batch)
      batch.forEach((_, move) => mover.commit(move))
    }
    return new Uint16Array(labeling)
  } finally {
    arena.release()
  }
}

export async function tryRivalWindows(search: Search, ranked: readonly Window[]): Promise<void> {
  const { engine, field, model, energy } = search
  const limit = energy.total + RIVAL_MARGIN * (energy.total - field.leastData)
  const rivals = ranked.slice(0, MOST_RIVALS).filter(({ estimate }) => estimate <= limit)
  if (rivals.length < 2) return
  const graph = new FlowGraph(engine)
  try {
    const fuse = isMaxOfLinear(model) ? fusionMove(graph, model) : undefined
    for (const window of rivals) {
      if (await search.mustStop()) return
      const rival = await sweepWindow(search, window)
      search.offer(fuse?.(search.labeling, rival) ?? rival)
      search.report('start', 0)
    }
  } finally {
    graph.release()
  }
}
