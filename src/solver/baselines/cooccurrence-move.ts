// One move of the expansion algorithm for co-occurrence costs (Ladicky, Russell, Kohli and Torr, 2010).
import type { FlowGraph } from '../flow-graph'
import type { Labeling, Model } from '../model'
import { finishMove, GroupTerms, openMove } from './binary-move'
import { cliqueRuns, Extremes } from './clique-runs'

/**
 * Alpha-expansion with label costs. With C the cost of a set of labels and A the set that a clique holds, it is charged
 * C(A), plus C(A + alpha) - C(A) if any member moves, less C(A + alpha) - C(A + alpha - l) for each label l that all its
 * holders leave. C is submodular, so that never underestimates, and no larger refund for l would be safe. Only the
 * lowest and the highest label earn one.
 */
export function cooccurrenceMove(
  graph: FlowGraph,
  model: Model,
): (kept: Labeling, alpha: number) => Labeling | undefined {
  const { cliques } = model
  const structure = cliqueRuns(model.variables, cliques)
  const [low, high] = [new Extremes(structure, 1), new Extremes(structure, -1)]
  const offered = new Uint16Array(model.variables)
  return (kept, alpha) => {
    openMove(graph, model, kept, offered.fill(alpha))
    low.measure(kept)
    high.measure(kept)
    const alphaEnters = new GroupTerms(graph, structure, 'any', kept, offered)
    const lowestLeaves = new GroupTerms(graph, structure, 'all', kept, offered, low)
    const highestLeaves = new GroupTerms(graph, structure, 'all', kept, offered, high)
    for (let c = 0; cliques && c < cliques.weight.length; c++) {
      if (cliques.starts[c + 1] === cliques.starts[c]) continue
      const cost = (from: number, to: number): number => cliques.weight[c] * Math.min(to - from, cliques.truncation[c])
      const from = Math.min(low.ofClique[c], alpha)
      const to = Math.max(-high.ofClique[c], alpha)
      alphaEnters.add(c, cost(from, to) - cost(low.ofClique[c], -high.ofClique[c]))
      lowestLeaves.add(c, from < alpha ? cost(from, to) - cost(Math.min(low.nextOfClique[c], alpha), to) : 0)
      highestLeaves.add(c, to > alpha ? cost(from, to) - cost(from, Math.max(-high.nextOfClique[c], alpha)) : 0)
    }
    return finishMove(graph, kept, offered)
  }
}
