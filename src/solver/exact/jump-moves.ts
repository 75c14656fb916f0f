// The optimum of a model whose unaries and pairs are all convex, by steepest descent (Murota's, for L-natural convex
// functions; Kolmogorov and Shioura, 2009). In a move any set of variables goes up, or down, by one step, and one cut
// with a node for each variable finds the best set. A labeling that neither move of one label improves is optimal.
import { FlowGraph } from '../flow-graph'
import type { Labeling, Model, Pairs } from '../model'
import type { SolverRun } from '../solver-run'
import { listPairs } from './pairs'

/** Costs such as (x - 0.1)^2 are convex only to within rounding. */
const ROUNDING = 1e-14
/** The first step, as a share of the labels. Long steps save moves. */
const FIRST_STEP = 1 / 8

/** Forbidden labels may lie at the ends only. */
function hasConvexUnaries({ variables, labels, unary: { values, stride } }: Model): boolean {
  for (let row = 0; row < variables * stride; row += stride) {
    let [low, high] = [row, row + labels - 1]
    while (values[low] === Infinity) low++
    while (values[high] === Infinity) high--
    for (let at = low + 1; at < high; at++) {
      const [before, after] = [values[at] - values[at - 1], values[at + 1] - values[at]]
      if (values[at] === Infinity || after - before < -ROUNDING * Math.abs(before)) return false
    }
  }
  return true
}

/** The best labeling in which each variable keeps its label or adds `step` to it. Undefined if the run must end first. */
async function jump(run: SolverRun, graph: FlowGraph, pairs: Pairs, step: number): Promise<Labeling | undefined> {
  const { labeling, model } = run
  const { variables, labels, origins, unary, grid } = model
  const { distances } = run.packed
  const canMove = new Uint8Array(variables)
  graph.open(variables)
  for (let v = 0; v < variables; v++) {
    const at = v * unary.stride + labeling[v]
    if (labeling[v] + step < 0 || labeling[v] + step >= labels || unary.values[at + step] === Infinity) continue
    canMove[v] = 1
    graph.addTerminal(v, unary.values[at] - unary.values[at + step])
  }
  const isGrid = grid !== undefined && run.packed.pairCount === 0
  for (let pair = 0; pair < pairs.first.length; pair++) {
    const a = pairs.first[pair]
    const b = pairs.second[pair]
    const difference = labeling[a] - labeling[b] + (origins ? origins[a] - origins[b] : 0)
    const current = distances[Math.abs(difference)]
    const onlyA = canMove[a] ? pairs.weight[pair] * (distances[Math.abs(difference + step)] - current) : 0
    const onlyB = canMove[b] ? pairs.weight[pair] * (distances[Math.abs(difference - step)] - current) : 0
    if (!canMove[a] || !canMove[b]) {
      graph.addTerminal(canMove[a] ? a : b, -onlyA - onlyB)
      continue
    }
    // By convexity the two sum to 0 or more, so a negative one can go to the terminals.
    const shifted = Math.min(onlyA, 0) - Math.min(onlyB, 0)
    graph.addTerminal(a, -shifted)
    graph.addTerminal(b, shifted)
    const forward = Math.max(onlyA - shifted, 0)
    const backward = Math.max(onlyB + shifted, 0)
    if (isGrid) graph.addGridArcs(a, b, b - a === grid.width ? 1 : 0, forward, backward)
    else graph.addArcs(a, b, forward, backward)
  }
  const moves = await graph.cutUnless(() => run.mustStop())
  return moves && Uint16Array.from(labeling, (label, v) => (moves[v] && canMove[v] ? label + step : label))
}

/** Ends at the optimum if the unaries are convex and there are no cliques. No pair may be truncated. */
export async function solveByJumps(run: SolverRun): Promise<void> {
  const { model, packed } = run
  const pairs = packed.cliqueCount === 0 && hasConvexUnaries(model) && listPairs(model)
  if (!pairs) return
  const graph = new FlowGraph(run.engine)
  const steps = Math.max(0, Math.floor(Math.log2(FIRST_STEP * model.labels))) + 1
  try {
    for (let done = 0; done < steps; done++)
      for (let step = 2 ** (steps - 1 - done), failures = 0; failures < 2; step = -step) {
        const before = run.energy.total
        const moved = await jump(run, graph, pairs, step)
        if (!moved || (await run.mustStop())) return
        failures = run.offer(moved).total < before ? 0 : failures + 1
        if (failures === 0) run.report('jumps', done / steps)
      }
    run.proveOptimal('jumps')
  } finally {
    graph.release()
  }
}
