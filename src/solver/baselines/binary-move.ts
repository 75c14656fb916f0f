import type { FlowGraph } from '../flow-graph'
import type { Labeling, Model } from '../model'
import type { CliqueRuns, Extremes } from './clique-runs'

const NO_AXIS = -1

/**
 * Opens the graph of a move in which each variable keeps its label or, on the source side, takes the offered one.
 * Pairs are exact, but where that is not submodular their two mixed states are raised, equally, until it is.
 */
export function openMove(graph: FlowGraph, model: Model, kept: Labeling, offered: Labeling): void {
  const { variables, unary, grid, pairs } = model
  graph.open(variables)
  for (let v = 0, row = 0; v < variables; v++, row += unary.stride)
    graph.addTerminal(v, unary.values[row + kept[v]] - unary.values[row + offered[v]])

  const addPair = (a: number, b: number, axis: 0 | 1 | -1, weight: number, truncation: number): void => {
    const neither = Math.min(Math.abs(kept[a] - kept[b]), truncation)
    const both = Math.min(Math.abs(offered[a] - offered[b]), truncation)
    const onlyA = Math.min(Math.abs(offered[a] - kept[b]), truncation)
    const onlyB = Math.min(Math.abs(kept[a] - offered[b]), truncation)
    graph.addTerminal(a, (weight / 2) * (neither - both - (onlyA - onlyB)))
    graph.addTerminal(b, (weight / 2) * (neither - both + (onlyA - onlyB)))
    const capacity = (weight / 2) * (onlyA + onlyB - neither - both)
    if (capacity <= 0) return
    if (axis === NO_AXIS) graph.addArcs(a, b, capacity, capacity)
    else graph.addGridArcs(a, b, axis, capacity, capacity)
  }
  for (let y = 0, v = 0; grid && y < grid.height; y++)
    for (let x = 0; x < grid.width; x++, v++) {
      if (x + 1 < grid.width) addPair(v, v + 1, 0, grid.right[v], grid.truncation)
      if (y + 1 < grid.height) addPair(v, v + grid.width, 1, grid.down[v], grid.truncation)
    }
  for (let i = 0; pairs && i < pairs.first.length; i++)
    addPair(pairs.first[i], pairs.second[i], NO_AXIS, pairs.weight[i], pairs.truncation[i])
}

/** Cuts the graph, and returns the new labeling, or nothing when no label changes. */
export function finishMove(graph: FlowGraph, kept: Labeling, offered: Labeling): Labeling | undefined {
  const moves = graph.cut()
  let moved: Labeling | undefined
  for (let v = 0; v < kept.length; v++) if (moves[v] && kept[v] !== offered[v]) (moved ??= kept.slice())[v] = offered[v]
  return moved
}

/**
 * Terms of one move on the members of cliques: a cost when `any` of them moves, or a refund when `all` of them do. With
 * `extremes`, only the members that hold the clique's extreme label count. Each term is one node, tied by infinite arcs
 * to its members, or to one shared node for each run that several cliques hold.
 */
export class GroupTerms {
  private readonly runNodes: Int32Array

  constructor(
    private readonly graph: FlowGraph,
    private readonly structure: CliqueRuns,
    private readonly when: 'any' | 'all',
    private readonly kept: Labeling,
    private readonly offered: Labeling,
    private readonly extremes?: Extremes,
  ) {
    this.runNodes = new Int32Array(structure.first.length)
  }

  add(clique: number, amount: number): void {
    if (amount <= 0) return
    const { graph, extremes, runNodes } = this
    const { starts, runs, uses } = this.structure
    const node = graph.addNode()
    graph.addTerminal(node, this.when === 'any' ? -amount : amount)
    for (let i = starts[clique]; i < starts[clique + 1]; i++) {
      const run = runs[i]
      if (extremes && extremes.ofRun[run] !== extremes.ofClique[clique]) continue
      if (uses[run] === 1) {
        this.tieRun(node, run)
        continue
      }
      // Node 0 is a variable, so it can stand for "not made yet".
      if (runNodes[run] === 0) this.tieRun((runNodes[run] = graph.addNode()), run)
      this.tie(node, runNodes[run])
    }
  }

  private tieRun(node: number, run: number): void {
    const { kept, offered, extremes, structure } = this
    for (let v = structure.first[run], end = v + structure.length[run]; v < end; v++)
      if (kept[v] !== offered[v] && (!extremes || extremes.sign * kept[v] === extremes.ofRun[run])) this.tie(node, v)
  }

  private tie(group: number, part: number): void {
    if (this.when === 'any') this.graph.addArcs(part, group, Infinity, 0)
    else this.graph.addArcs(group, part, Infinity, 0)
  }
}
