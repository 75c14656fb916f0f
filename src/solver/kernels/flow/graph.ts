export const HEADER_BYTES: usize = 128
export const NODE_BYTES: usize = 40
export const ARC_BYTES: usize = 16

export const FREE: i32 = 0
export const SOURCE: i32 = 1
export const SINK: i32 = -1

@unmanaged
export class Node {
  /** What is left of the terminal arc: positive from the source, negative to the sink. */
  excess: f64
  firstArc: usize
  parent: usize
  tree: i32
  nextActive: usize
  nextOrphan: usize
  stamp: i32
  depth: i32
}

/** An arc lies beside its reverse, so that their addresses differ in one bit. */
@unmanaged
export class Arc {
  residual: f64
  head: Node
  next: usize
}

/** Nodes grow up from the header, and arcs down from the end of the memory. */
@unmanaged
export class Graph {
  nodes: usize
  nodeCount: i32
  arcs: usize
  /** Bytes still free, which goes on falling below zero as additions are dropped. */
  spare: i64
  bytes: usize
  firstActive: usize
  lastActive: usize
  firstOrphan: usize
  lastOrphan: usize
  time: i32
}

// @inline
export function nodeAt(g: Graph, node: i32): Node {
  return changetype<Node>(g.nodes + <usize>node * NODE_BYTES)
}

// @inline
export function reverse(arc: Arc): Arc {
  return changetype<Arc>(changetype<usize>(arc) ^ ARC_BYTES)
}

/** An empty graph in `memory`, which must have at least 256 bytes. Node `variable * levels + level` is in a chain. */
export function openGraph(memory: usize, bytes: usize, variables: i32, levels: i32): Graph {
  const g = changetype<Graph>(memory)
  g.bytes = bytes
  g.nodes = memory + HEADER_BYTES
  g.nodeCount = variables * levels
  g.arcs = (memory + bytes) & ~(2 * ARC_BYTES - 1)
  g.spare = <i64>bytes - <i64>(HEADER_BYTES + 2 * ARC_BYTES) - <i64>g.nodeCount * <i64>NODE_BYTES
  if (g.spare >= 0) clear(g.nodes, <usize>g.nodeCount * NODE_BYTES)
  for (let first = 0; first < g.nodeCount; first += levels)
    for (let level = 1; level < levels; level++) addArcs(g, first + level, first + level - 1, Infinity, 0)
  return g
}

function clear(start: usize, bytes: usize): void {
  for (let at = start; at < start + bytes; at += 8) store<i64>(at, 0)
}

export function addNode(g: Graph): i32 {
  g.spare -= NODE_BYTES
  if (g.spare >= 0) clear(changetype<usize>(nodeAt(g, g.nodeCount)), NODE_BYTES)
  return g.nodeCount++
}

// @inline
export function addTerminal(g: Graph, node: i32, capacity: f64): void {
  if (g.spare >= 0) nodeAt(g, node).excess += capacity
}

// @inline
function link(arc: Arc, tail: Node, head: Node, capacity: f64): void {
  arc.residual = capacity
  arc.head = head
  arc.next = tail.firstArc
  tail.firstArc = changetype<usize>(arc)
}

export function addArcs(g: Graph, a: i32, b: i32, forward: f64, backward: f64): void {
  g.spare -= 2 * ARC_BYTES
  if (g.spare < 0) return
  g.arcs -= 2 * ARC_BYTES
  const arc = changetype<Arc>(g.arcs)
  link(arc, nodeAt(g, a), nodeAt(g, b), forward)
  link(reverse(arc), nodeAt(g, b), nodeAt(g, a), backward)
}

// @inline
export function addGridArcs(g: Graph, a: i32, b: i32, axis: i32, forward: f64, backward: f64): void {
  addArcs(g, a, b, forward, backward)
}

export function bytesNeeded(g: Graph): f64 {
  return <f64>(<i64>g.bytes - g.spare)
}

// @inline
export function onSourceSide(g: Graph, node: i32): bool {
  return nodeAt(g, node).tree == SOURCE
}
