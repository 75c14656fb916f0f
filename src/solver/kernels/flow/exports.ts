import { Graph, addArcs, addGridArcs, addNode, addTerminal, bytesNeeded, onSourceSide, openGraph } from './graph'
import { maxFlow } from './max-flow'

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

/** Writes a byte for each node, 1 on the source side, and returns 0; or returns the bytes that the graph needs. */
export function cutGraph(g: Graph, nodes: i32, sides: usize): f64 {
  if (!maxFlow(g)) return bytesNeeded(g)
  for (let node = 0; node < nodes; node++) store<u8>(sides + <usize>node, onSourceSide(g, node) ? 1 : 0)
  return 0
}
