// Cliques as what each would charge one member for leaving the others where a labeling has them. This gives no bound.
import { int, real, taskStart } from '../model/arrays'
import { summarise, summaryOf, threadCounts } from '../model/clique'
import { firstMembership, termCount } from '../model/packed-model'
import { EDGE_BYTES, Edge, TrwsState, readCosts } from './trws'
import { addPenalty } from './penalty'
import { describeEdge } from './quantise'

export function describeMarginalCosts(
  task: i32,
  thread: i32,
  trws: TrwsState,
  labeling: usize,
  counts: usize,
  summaries: usize,
  edges: usize,
): void {
  const packed = trws.packed
  const end = taskStart(task + 1, packed.cliqueTasks, packed.cliqueCount)
  for (let clique = taskStart(task, packed.cliqueTasks, packed.cliqueCount); clique < end; clique++) {
    const summary = summaryOf(summaries, clique)
    summarise(packed, clique, labeling, threadCounts(packed, counts, thread), summary)
    const weight = termCount(packed, clique) ? real(packed.cliqueWeight, clique) : 0
    const edge = changetype<Edge>(edges + usize(clique) * EDGE_BYTES)
    describeEdge(trws, edge, weight, real(packed.cliqueTruncation, clique), summary.high - summary.low)
  }
}

/** Writes the costs with every clique's marginal costs added. */
export function addMarginalCosts(
  task: i32,
  _thread: i32,
  trws: TrwsState,
  summaries: usize,
  edges: usize,
  volume: usize,
): void {
  const packed = trws.packed
  const end = taskStart(task + 1, packed.variableTasks, packed.variables)
  for (let v = taskStart(task, packed.variableTasks, packed.variables); v < end; v++) {
    const row = volume + usize(v) * trws.rowBytes
    readCosts(trws, v, row)
    for (let i = firstMembership(packed, v); i < firstMembership(packed, v + 1); i++) {
      const clique = int(packed.memberships, 2 * i)
      const zero = int(packed.memberships, 2 * i + 1)
      const summary = summaryOf(summaries, clique)
      const edge = changetype<Edge>(edges + usize(clique) * EDGE_BYTES)
      if (edge.cap) addPenalty(trws, row, trws.rowBytes, edge, summary.low - zero, summary.high - zero)
    }
  }
}
