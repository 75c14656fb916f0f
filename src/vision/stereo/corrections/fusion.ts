// One fusion move (Lempitsky, Rother, Roth and Blake, 2010): a minimum cut decides for each pixel whether it keeps its
// disparity or takes the one proposed. For a plane this is an expansion move, and exact unless d is not a metric.
import type { Engine } from '../../../engine/engine'
import { FlowGraph } from '../../../solver/flow-graph'
import type { ContinuousEnergy } from './continuous-energy'
import type { Window } from './window'

/** A disparity for each pixel of a window. */
export interface Proposal extends Window {
  readonly disparities: Float32Array
  /** What a pixel pays for staying a pixel or more away from it. With Infinity it must take it, and with 0 it may not. */
  readonly weights: Float32Array
}

/** Of the typical cost. Where the energy is indifferent, the map stays as it is. */
const INERTIA_SHARE = 0.01

/** Marks the pixels of the window that take the proposal. `current` covers the whole grid. */
export function fuse(engine: Engine, energy: ContinuousEnergy, current: Float32Array, proposal: Proposal): Uint8Array {
  const { left, top, width, height, disparities, weights } = proposal
  const { grid } = energy
  const takes = new Uint8Array(weights.length)
  const nodes = new Int32Array(weights.length)
  let count = 0
  for (let i = 0; i < weights.length; i++) {
    takes[i] = Number(weights[i] === Infinity)
    nodes[i] = weights[i] > 0 && !takes[i] ? count++ : -1
  }
  if (!count) return takes
  const graph = new FlowGraph(engine)

  /** Joins the free pixel i to a neighbour: `j` in the window, or -1 outside it, and `q` in the grid. */
  function join(i: number, p: number, j: number, q: number, weight: number, axis: 0 | 1): void {
    const isFree = j >= 0 && nodes[j] >= 0
    if (isFree && j < i) return
    const other = j >= 0 && takes[j] ? disparities[j] : current[q]
    const neither = weight * energy.pairCost(current[p], other)
    const own = weight * energy.pairCost(disparities[i], other)
    if (!isFree) return graph.addTerminal(nodes[i], neither - own)
    const theirs = weight * energy.pairCost(current[p], disparities[j])
    const both = weight * energy.pairCost(disparities[i], disparities[j])
    const apart = Math.max(0, own + theirs - neither - both) / 2
    graph.addTerminal(nodes[i], (neither + theirs - own - both) / 2)
    graph.addTerminal(nodes[j], (neither + own - theirs - both) / 2)
    graph.addGridArcs(nodes[i], nodes[j], axis, apart, apart)
  }

  try {
    graph.open(count)
    const inertia = INERTIA_SHARE * energy.typicalCost
    for (let y = 0, i = 0; y < height; y++)
      for (let x = 0, p = (top + y) * grid.width + left; x < width; x++, i++, p++) {
        if (nodes[i] < 0) continue
        const keeping = energy.cost(p, current[p]) + weights[i] * Math.min((current[p] - disparities[i]) ** 2, 1)
        graph.addTerminal(nodes[i], keeping - energy.cost(p, disparities[i]) - inertia)
        if (left + x > 0) join(i, p, x > 0 ? i - 1 : -1, p - 1, grid.right[p - 1], 0)
        if (top + y > 0) join(i, p, y > 0 ? i - width : -1, p - grid.width, grid.down[p - grid.width], 1)
        if (left + x + 1 < grid.width) join(i, p, x + 1 < width ? i + 1 : -1, p + 1, grid.right[p], 0)
        if (top + y + 1 < grid.height) join(i, p, y + 1 < height ? i + width : -1, p + grid.width, grid.down[p], 1)
      }
    const sides = graph.cut()
    for (let i = 0; i < takes.length; i++) if (nodes[i] >= 0) takes[i] = sides[nodes[i]]
    return takes
  } finally {
    graph.release()
  }
}
