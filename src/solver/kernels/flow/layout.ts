// How a graph lies in memory: a header, the nodes, scratch for the search, and at the far end the listed arcs.
//
// An arc is the address of its residual capacity, which lies beside that of its reverse. Arcs of the grid and the
// chains are in six slots of the node itself. All others are listed, and a node finds them through a row of links.

export const HEADER_BYTES: usize = 160
export const NODE_BYTES: usize = 96
export const PAIR_BYTES: usize = 24
export const LINK_BYTES: usize = 8

/** Slots. The opposite of a slot is `slot ^ 1`, and both arcs are kept by the node for which the slot is even. */
export const RIGHT: u32 = 0
export const LEFT: u32 = 1
export const DOWN: u32 = 2
export const UP: u32 = 3
export const NEXT_LEVEL: u32 = 4
export const PREVIOUS_LEVEL: u32 = 5
export const NO_SLOT: u32 = 6

/** A label is a tree's tag plus a multiple of STEP, which leaves room for a slot in its low bits. */
export const FREE: u32 = 0
export const SOURCE_TAG: u32 = 1 << 30
export const SINK_TAG: u32 = 1 << 31
export const STEP: u32 = 8

/** In a node's flags. Bits 0 and 1 say that it is in the queue of the tree of that side. */
export const HAS_LINKS: u8 = 4

const SLOT_ARCS: usize = 48

/** Growing and mending the trees reads only the first 32 bytes. The slots' arcs follow the last field. */
@unmanaged
export class Node {
  right: Node
  left: Node
  down: Node
  up: Node
  label: u32
  parent: Node
  /** The arc to the parent and its slot: 0 and NO_SLOT without a parent. */
  arc: usize
  slot: u8
  /** A bit for each slot whose arc from this node, or to it, is not saturated. */
  outward: u8
  inward: u8
  flags: u8
  /** What is left of the terminal arc: positive from the source, negative to the sink. */
  excess: f64
  /** While the graph is built, the bytes of its links. */
  firstLink: usize
  /** No link before this one leads to a parent at the node's present depth. */
  currentLink: usize
}

/** A row of links ends with one whose arc is 0. */
@unmanaged
export class Link {
  head: Node
  arc: usize
}

@unmanaged
export class Ends {
  tail: Node
  head: Node
}

@unmanaged
export class Graph {
  nodes: usize
  nodeCount: i32
  pairCount: i32
  hasChains: bool
  /** The listed pairs of arcs grow down from `end`. */
  end: usize
  bytes: usize
  /** Bytes still free for nodes and pairs, which goes on falling below zero as additions are dropped. */
  spare: i64
  /** Steps left before a pause. */
  work: i32
  growing: usize
  /** How many nodes of the growing tree's queue belong to this pass. */
  unscanned: i32
  /** Scratch for `reattach`. */
  detached: usize
  seeds: usize
}

// @inline
export function nodeAt(g: Graph, node: i32): Node {
  return changetype<Node>(g.nodes + usize(node) * NODE_BYTES)
}

// @inline
export function reverse(arc: usize): usize {
  return arc ^ 8
}

/** An empty slot of the grid leads to a blank node, and one of a chain to the next in memory. Its arcs are 0. */
// @inline
export function neighbour(node: Node, slot: u32): Node {
  const at = changetype<usize>(node)
  const inChain = at + NODE_BYTES - usize(slot & 1) * 2 * NODE_BYTES
  return changetype<Node>(select<usize>(load<usize>(at + 4 * slot), inChain, slot < NEXT_LEVEL))
}

/** The arc from a node to the neighbour in its slot. */
// @inline
export function slotArc(node: Node, other: Node, slot: u32): usize {
  return select<usize>(changetype<usize>(other), changetype<usize>(node), slot & 1) + SLOT_ARCS + 8 * slot
}

// @inline
function pairAt(g: Graph, pair: i32): usize {
  return g.end - usize(pair + 1) * PAIR_BYTES
}

/** A listed pair's forward arc. Its two arcs share 16 aligned bytes, so its ends come before or after them in turn. */
// @inline
export function pairArc(g: Graph, pair: i32): usize {
  return (pairAt(g, pair) + 8) & ~15
}

// @inline
export function pairEnds(g: Graph, pair: i32): Ends {
  return changetype<Ends>(pairAt(g, pair) + 16 * usize(pair & 1))
}
