// Builds a graph. What does not fit in its memory is dropped but counted, so that the caller can try again with enough.
import {
  Graph,
  HEADER_BYTES,
  LINK_BYTES,
  PREVIOUS_LEVEL,
  NODE_BYTES,
  NO_SLOT,
  Node,
  PAIR_BYTES,
  RIGHT,
  SOURCE_TAG,
  neighbour,
  nodeAt,
  pairArc,
  pairEnds,
  slotArc,
} from './layout'
import { scratchBytes } from './prepare'

export { Graph } from './layout'

/** The header, a blank node before the first and after the last, and the alignment of the end. */
const FIXED_BYTES: usize = HEADER_BYTES + 2 * NODE_BYTES + 16

// @inline
function clear(g: Graph, index: i32): void {
  const node = nodeAt(g, index)
  const at = changetype<usize>(node)
  const zeros = i32x4.splat(0)
  v128.store(at, i32x4.splat(i32(g.nodes - NODE_BYTES)))
  v128.store(at, zeros, 16)
  v128.store(at, zeros, 32)
  v128.store(at, zeros, 48)
  v128.store(at, zeros, 64)
  v128.store(at, zeros, 80)
  node.slot = u8(NO_SLOT)
}

/**
 * An empty graph in `memory`, which must be aligned to 16 and have at least 256 bytes. Node `variable * levels + level`
 * has an infinite arc to the level below it.
 */
export function openGraph(memory: usize, bytes: usize, variables: i32, levels: i32): Graph {
  const g = changetype<Graph>(memory)
  g.bytes = bytes
  g.nodes = memory + HEADER_BYTES + NODE_BYTES
  g.nodeCount = variables * levels
  g.pairCount = 0
  g.hasChains = levels > 1
  g.end = (memory + bytes) & ~15
  g.spare = i64(bytes) - i64(FIXED_BYTES) - i64(g.nodeCount) * i64(NODE_BYTES)
  if (g.spare < 0) return g
  clear(g, -1)
  for (let first = 0; first < g.nodeCount; first += levels)
    for (let level = 0; level < levels; level++) {
      clear(g, first + level)
      const node = nodeAt(g, first + level)
      if (level > 0) store<f64>(slotArc(node, neighbour(node, PREVIOUS_LEVEL), PREVIOUS_LEVEL), Infinity)
    }
  clear(g, g.nodeCount)
  return g
}

export function addNode(g: Graph): i32 {
  g.spare -= NODE_BYTES
  if (g.spare >= 0) clear(g, g.nodeCount + 1)
  return g.nodeCount++
}

// @inline
export function addTerminal(g: Graph, node: i32, capacity: f64): void {
  if (g.spare >= 0) nodeAt(g, node).excess += capacity
}

export function addArcs(g: Graph, a: i32, b: i32, forward: f64, backward: f64): void {
  if (a == b) return
  const pair = g.pairCount++
  g.spare -= PAIR_BYTES
  if (g.spare < 0) return
  const ends = pairEnds(g, pair)
  ends.tail = nodeAt(g, a)
  ends.head = nodeAt(g, b)
  nodeAt(g, a).firstLink += LINK_BYTES
  nodeAt(g, b).firstLink += LINK_BYTES
  store<f64>(pairArc(g, pair), forward)
  store<f64>(pairArc(g, pair), backward, 8)
}

/** Faster arcs, b being to the right of a (axis 0) or below it (axis 1). A node has one neighbour on each side. */
// @inline
export function addGridArcs(g: Graph, a: i32, b: i32, axis: i32, forward: f64, backward: f64): void {
  if (g.spare < 0) return
  const slot = RIGHT + 2 * u32(axis)
  const tail: Node = nodeAt(g, a)
  const head: Node = nodeAt(g, b)
  store<usize>(changetype<usize>(tail) + 4 * slot, changetype<usize>(head))
  store<usize>(changetype<usize>(head) + 4 * slot, changetype<usize>(tail), 4)
  store<f64>(slotArc(tail, head, slot), forward)
  store<f64>(slotArc(tail, head, slot), backward, 8)
}

export function bytesNeeded(g: Graph): f64 {
  return f64(i64(g.bytes) - g.spare + scratchBytes(g))
}

// @inline
export function onSourceSide(g: Graph, node: i32): bool {
  return (nodeAt(g, node).label & SOURCE_TAG) != 0
}
