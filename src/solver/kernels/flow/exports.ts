// Graphs as lists of numbers, for callers outside the kernels.
import { setReal } from '../model/arrays'
import { Graph, addArcs, addGridArcs, addNode, addTerminal, onSourceSide, openGraph } from './graph'
import { DOWN, NODE_BYTES, RIGHT, excessOf, neighbour, nodeAt, pairArc, pairEnds, slotArc } from './layout'

export { bytesNeeded } from './graph'
export { continueFlow, startFlow } from './max-flow'

/** In the list of arcs, the axis of a pair that is not on the grid. */
const NO_AXIS: f64 = -1
const RECORD_BYTES: usize = 40

/** Builds a graph from a capacity for each node's terminal, and five numbers for each pair of arcs. */
export function loadGraph(
  memory: usize,
  bytes: usize,
  variables: i32,
  levels: i32,
  nodes: i32,
  terminals: usize,
  pairs: i32,
  arcs: usize,
): Graph {
  const g = openGraph(memory, bytes, variables, levels)
  for (let node = variables * levels; node < nodes; node++) addNode(g)
  for (let node = 0; node < nodes; node++) addTerminal(g, node, load<f64>(terminals + <usize>node * 8))
  for (let pair = 0; pair < pairs; pair++) {
    const record = arcs + <usize>pair * RECORD_BYTES
    const a = <i32>load<f64>(record)
    const b = <i32>load<f64>(record, 8)
    const axis = load<f64>(record, 16)
    if (axis == NO_AXIS) addArcs(g, a, b, load<f64>(record, 24), load<f64>(record, 32))
    else addGridArcs(g, a, b, <i32>axis, load<f64>(record, 24), load<f64>(record, 32))
  }
  return g
}

function indexOf(g: Graph, node: usize): f64 {
  return f64((node - g.nodes) / NODE_BYTES)
}

function listPair(g: Graph, record: usize, tail: usize, head: usize, axis: f64, arc: usize): usize {
  store<f64>(record, indexOf(g, tail))
  store<f64>(record, indexOf(g, head), 8)
  store<f64>(record, axis, 16)
  v128.store(record, v128.load(arc), 24)
  return record + RECORD_BYTES
}

/** The most numbers that `listGraph` writes. */
export function listLength(g: Graph): i32 {
  return 4 + g.nodeCount + 5 * (2 * g.chainNodeCount + g.pairCount)
}

/**
 * Writes a graph that has no flow yet as `loadGraph` takes it, for measuring max-flow by itself: its variables, levels,
 * nodes and pairs, then the terminals and the arcs.
 */
export function listGraph(g: Graph, levels: i32, list: usize): void {
  const arcs = list + 8 * usize(4 + g.nodeCount)
  let at = arcs
  for (let index = 0; index < g.nodeCount; index++) {
    const node = nodeAt(g, index)
    setReal(list, 4 + index, excessOf(node))
    for (let slot = RIGHT; slot <= DOWN; slot += 2) {
      const other = neighbour(node, slot)
      if (other == nodeAt(g, -1)) continue
      at = listPair(g, at, changetype<usize>(node), changetype<usize>(other), slot / 2, slotArc(g, node, other, slot))
    }
  }
  for (let pair = 0; pair < g.pairCount; pair++)
    at = listPair(g, at, pairEnds(g, pair).tail, pairEnds(g, pair).head, NO_AXIS, pairArc(g, pair))
  setReal(list, 0, g.chainNodeCount / levels)
  setReal(list, 1, levels)
  setReal(list, 2, g.nodeCount)
  setReal(list, 3, f64((at - arcs) / RECORD_BYTES))
}

/** Writes a byte for each node of a graph that has been cut: 1 on the source side. */
export function listSides(g: Graph, sides: usize): void {
  for (let node = 0; node < g.nodeCount; node++) store<u8>(sides + usize(node), onSourceSide(g, node))
}
