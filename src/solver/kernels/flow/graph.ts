// Builds a graph. What does not fit in its memory is dropped but counted, so that the caller can try again with enough.
import {
  Graph,
  HEADER_BYTES,
  LINK_BYTES,
  NEXT_LEVEL,
  DOWN,
  NODE_BYTES,
  PAIR_BYTES,
  RIGHT,
  SOURCE_TAG,
  excessOf,
  labelOf,
  setExcess,
  nodeAt,
  pairArc,
  pairEnds,
  slotArc,
} from './layout'
import { scratchBytes } from './prepare'

export { Graph } from './layout'

/** The header, a blank node before the first and after the last, and room for alignment. */
const FIXED_BYTES: usize = HEADER_BYTES + 4 * NODE_BYTES

// @inline
function clear(g: Graph, index: i32): void {
  const at = changetype<usize>(nodeAt(g, index))
  v128.store(at, i32x4.splat(i32(g.nodes - NODE_BYTES)))
  v128.store(at, i32x4.splat(0), 16)
}

function clearSlots(g: Graph, levels: i32): void {
  const zeros = f64x2.splat(0)
  let at = changetype<usize>(g) + HEADER_BYTES
  for (let first = 0; first < g.chainNodeCount; first += levels)
    for (let level = 0; level < levels; level++, at += g.slotBytes) {
      v128.store(at + 8 * RIGHT, zeros)
      v128.store(at + 8 * DOWN, zeros)
      if (levels > 1) v128.store(at + 8 * NEXT_LEVEL, level + 1 < levels ? f64x2(0, Infinity) : zeros)
    }
}

/**
 * An empty graph in `memory`, which must be aligned to 16 and have at least 256 bytes. Node `variable * levels + level`
 * has an infinite arc to the level below it.
 */
export function openGraph(memory: usize, bytes: usize, variables: i32, levels: i32): Graph {
  const g = changetype<Graph>(memory)
  const count = variables * levels
  g.bytes = bytes
  g.end = (memory + bytes) & ~15
  g.nodeCount = count
  g.chainNodeCount = count
  g.pairCount = 0
  g.hasChains = levels > 1
  g.slotBytes = g.hasChains ? 48 : 32
  g.spare = i64(bytes) - i64(FIXED_BYTES) - i64(count) * i64(NODE_BYTES + g.slotBytes)
  if (g.spare < 0) return g
  g.nodes = (memory + HEADER_BYTES + usize(count) * g.slotBytes + 2 * NODE_BYTES) & ~(NODE_BYTES - 1)
  g.slotBias = memory + HEADER_BYTES - (g.nodes / NODE_BYTES) * g.slotBytes
  clearSlots(g, levels)
  for (let node = -1; node <= count; node++) clear(g, node)
  return g
}

export function addNode(g: Graph): i32 {
  g.spare -= NODE_BYTES
  if (g.spare >= 0) clear(g, g.nodeCount + 1)
  return g.nodeCount++
}

// @inline
export function addTerminal(g: Graph, node: i32, capacity: f64): void {
  if (g.spare >= 0) setExcess(nodeAt(g, node), excessOf(nodeAt(g, node)) + capacity)
}

export function addArcs(g: Graph, a: i32, b: i32, forward: f64, backward: f64): void {
  if (a == b) return
  const pair = g.pairCount++
  g.spare -= PAIR_BYTES
  if (g.spare < 0) return
  const ends = pairEnds(g, pair)
  ends.tail = changetype<usize>(nodeAt(g, a))
  ends.head = changetype<usize>(nodeAt(g, b))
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
  const tail = nodeAt(g, a)
  const head = nodeAt(g, b)
  store<usize>(changetype<usize>(tail) + 4 * slot, changetype<usize>(head))
  store<usize>(changetype<usize>(head) + 4 * slot, changetype<usize>(tail), 4)
  store<f64>(slotArc(g, tail, head, slot), forward)
  store<f64>(slotArc(g, tail, head, slot), backward, 8)
}

export function bytesNeeded(g: Graph): f64 {
  return f64(i64(g.bytes) - g.spare + scratchBytes(g))
}

// @inline
export function onSourceSide(g: Graph, node: i32): bool {
  return (labelOf(g.labels, nodeAt(g, node)) & SOURCE_TAG) != 0
}
