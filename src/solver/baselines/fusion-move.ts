// The fusion move of parsimonious labeling (Dokania and Kumar, 2015).
import type { FlowGraph } from '../flow-graph'
import type { Labeling, Model } from '../model'
import { finishMove, GroupTerms, openMove } from './binary-move'
import { cliqueRuns, Extremes } from './clique-runs'

export type Fuse = (kept: Labeling, offered: Labeling) => Labeling | undefined

/**
 * Fuses two labelings as a P^n Potts problem. A clique that takes all its labels from one of them pays its true cost,
 * and a mixed one pays for the labels of both together. That is never more than the diameter of the tree's node, which
 * Dokania and Kumar charge, so it can only help their method.
 */
export function fusionMove(graph: FlowGraph, model: Model): Fuse {
  const { cliques } = model
  const structure = cliqueRuns(model.variables, cliques)
  const [keptLow, keptHigh, low, high] = ([1, -1, 1, -1] as const).map((sign) => new Extremes(structure, sign))
  return (kept, offered) => {
    openMove(graph, model, kept, offered)
    for (const extremes of [keptLow, keptHigh]) extremes.measure(kept)
    for (const extremes of [low, high]) extremes.measure(offered)
    const anyMoves = new GroupTerms(graph, structure, 'any', kept, offered)
    const allMove = new GroupTerms(graph, structure, 'all', kept, offered)
    for (let c = 0; cliques && c < cliques.weight.length; c++) {
      const cost = (lowest: number, negatedHighest: number): number =>
        cliques.weight[c] * Math.min(-negatedHighest - lowest, cliques.truncation[c])
      const mixed = cost(
        Math.min(keptLow.ofClique[c], low.ofClique[c]),
        Math.min(keptHigh.ofClique[c], high.ofClique[c]),
      )
      anyMoves.add(c, mixed - cost(keptLow.ofClique[c], keptHigh.ofClique[c]))
      allMove.add(c, mixed - cost(low.ofClique[c], high.ofClique[c]))
    }
    return finishMove(graph, kept, offered)
  }
}
