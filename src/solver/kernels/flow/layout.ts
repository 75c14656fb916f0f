// How a graph lies in memory. Max-flow waits mostly for the cache, so what is read often is kept small and apart:
//
//   header | arcs of the grid and the chains | nodes | links, queues, labels and marks | ... | listed arcs
//
// An arc is the address of its residual capacity, which lies beside that of its reverse. A node has six slots for its
// neighbours in the grid and its chain, whose arcs are at computed places. It finds listed arcs through a row of links.

/** The Graph, then from byte 96 its two Trees and its Queue of orphans. */
export const HEADER_BYTES: usize = 192
export const NODE_BYTES: usize = 32
export const PAIR_BYTES: usize = 24
export const LINK_BYTES: usize = 8

/** Slots. The opposite of a slot is `slot ^ 1`, and both arcs belong to the node for which the slot is even. */
export const RIGHT: u32 = 0
export const LEFT: u32 = 1
export const DOWN: u32 = 2
export const UP: u32 = 3
export const NEXT_LEVEL: u32 = 4
export const PREVIOUS_LEVEL: u32 = 5
/** In place of a slot. */
export const BY_LINK: u32 = 6
export const NO_PARENT: u32 = 7

/** A label is FREE, or the sum of a tree's tag, the node's depth in STEPs from 1, and the slot of its parent. */
export const FREE: u32 = 0
export const SOURCE_TAG: u32 = 1 << 30
export const SINK_TAG: u32 = 1 << 31
export const STEP: u32 = 8
export const SLOT_BITS: u32 = STEP - 1

@unmanaged
export class Node {
  right: Node
  left: Node
  down: Node
  up: Node
  /** 0 without links. While the graph is built, the bytes that they take. */
  firstLink: usize
  /** A bit for each slot whose arc from this node, or to it, is not saturated. */
  outward: u8
  inward: u8
  /** A parent BY_LINK, and the arc to it. Only a root has an excess, which takes their place. */
  parent: Node
  arc: usize
}

/** A row of links ends with one whose `marked` is 0. The head beside that serves the next row, as its current link. */
@unmanaged
export class Link {
  head: Node
  /** The arc to the head, plus 1 if it is not saturated and 2 if its reverse is not. */
  marked: usize
}

/** A listed pair's two nodes, and once the search has started their two links. */
@unmanaged
export class Ends {
  tail: usize
  head: usize
}

@unmanaged
export class Graph {
  nodes: usize
  nodeCount: i32
  chainNodeCount: i32
  pairCount: i32
  /** Bytes still free for nodes and pairs, which goes on falling below zero as additions are dropped. */
  spare: i64
  bytes: usize
  /** The listed pairs of arcs grow down from here. */
  end: usize
  hasChains: bool
  /** These turn a node's address into those of its slots' arcs, its label and its marks. */
  slotBytes: usize
  slotBias: usize
  labels: usize
  marks: usize
  /** Steps left before a pause. What one slice overdraws, the next repays. */
  work: i32
  /** How much more work the source tree's passes have taken than the sink tree's. */
  lead: i64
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

/** What is left of the terminal arc: positive from the source, negative to the sink. */
// @inline
export function excessOf(node: Node): f64 {
  return load<f64>(changetype<usize>(node), offsetof<Node>('parent'))
}

// @inline
export function setExcess(node: Node, excess: f64): void {
  store<f64>(changetype<usize>(node), excess, offsetof<Node>('parent'))
}

// @inline
export function labelAddress(labels: usize, node: Node): usize {
  return labels + (changetype<usize>(node) >> 3)
}

// @inline
export function labelOf(labels: usize, node: Node): u32 {
  return load<u32>(labelAddress(labels, node))
}

// @inline
export function setLabel(labels: usize, node: Node, label: u32): void {
  store<u32>(labelAddress(labels, node), label)
}

/** Whether a node has this label, whatever the slot. */
// @inline
export function isAt(labels: usize, node: Node, label: u32): bool {
  return (labelOf(labels, node) ^ label) <= SLOT_BITS
}

/** No link before the current one leads to a parent at the node's present depth. */
// @inline
export function currentLink(node: Node): usize {
  return load<usize>(node.firstLink - LINK_BYTES)
}

// @inline
export function setCurrentLink(node: Node, link: usize): void {
  store<usize>(node.firstLink - LINK_BYTES, link)
}

// @inline
export function linkArc(link: Link): usize {
  return link.marked & ~3
}

// @inline
export function reverse(arc: usize): usize {
  return arc ^ 8
}

/**
 * The node in a slot, or for BY_LINK the parent. An empty slot has arcs of 0, and leads to a blank node in the grid and
 * to the next node in memory in a chain.
 */
// @inline
export function neighbour(node: Node, slot: u32): Node {
  const at = changetype<usize>(node)
  const inChain = at + NODE_BYTES - usize(slot & 1) * 2 * NODE_BYTES
  return changetype<Node>(select<usize>(load<usize>(at + 4 * slot), inChain, (slot & 6) != NEXT_LEVEL))
}

/** The arc from a node to the neighbour in its slot. */
// @inline
export function slotArc(g: Graph, node: Node, other: Node, slot: u32): usize {
  const owner = select<usize>(changetype<usize>(other), changetype<usize>(node), slot & 1)
  return g.slotBias + (owner / NODE_BYTES) * g.slotBytes + 8 * slot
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
export function pairOfArc(g: Graph, arc: usize): i32 {
  return i32((g.end - 1 - arc) / PAIR_BYTES)
}

// @inline
export function pairEnds(g: Graph, pair: i32): Ends {
  return changetype<Ends>(pairAt(g, pair) + 16 * usize(pair & 1))
}
