// The two breadth-first forests: one hangs from the nodes with an arc from the source, one from those with one to the sink.
import { BY_LINK, Graph, Link, NODE_BYTES, Node, linkArc, reverse, setLabel } from './layout'

/** A ring of nodes. Its positions count bytes, and wrap by `mask`. */
@unmanaged
export class Queue {
  start: usize
  mask: usize
  head: usize
  tail: usize
}

/** Its queue holds the nodes that are still to be scanned. */
@unmanaged
export class Tree extends Queue {
  tag: u32
  /** 1 for the source and 0 for the sink. */
  side: u32
  /** The greatest depth that a node may have, in STEPs as in a label. */
  top: u32
}

export const SINK_SIDE: u32 = 0
export const SOURCE_SIDE: u32 = 1

// @inline
export function treeOf(g: Graph, side: u32): Tree {
  return changetype<Tree>(changetype<usize>(g) + 96 + 32 * side)
}

// @inline
export function orphansOf(g: Graph): Queue {
  return changetype<Queue>(changetype<usize>(g) + 160)
}

// @inline
export function queueLength(queue: Queue): i32 {
  return i32((queue.tail - queue.head) >> 2)
}

/** Has no branch to mispredict. */
// @inline
export function pushIf(queue: Queue, node: Node, condition: bool): void {
  store<usize>(queue.start + (queue.tail & queue.mask), changetype<usize>(node))
  queue.tail += usize(condition) << 2
}

// @inline
export function peek(queue: Queue, index: i32): Node {
  return changetype<Node>(load<usize>(queue.start + ((queue.head + 4 * usize(index)) & queue.mask)))
}

// @inline
export function pop(queue: Queue): Node {
  const node = peek(queue, 0)
  queue.head += 4
  return node
}

/** A byte for each node. Bits 0 and 1 say that it is in the queue of the tree of that side. */
// @inline
export function marksOf(g: Graph, node: Node): usize {
  return g.marks + changetype<usize>(node) / NODE_BYTES
}

/** Among a node's marks: its current link is from before it joined the tree. */
export const NEWCOMER: u32 = 4

// @inline
export function activateIf(g: Graph, tree: Tree, node: Node, condition: bool): void {
  const marks = u32(load<u8>(marksOf(g, node)))
  const added = (u32(condition) << tree.side) & ~marks
  pushIf(tree, node, added != 0)
  store<u8>(marksOf(g, node), marks | added)
}

// @inline
export function setMarks(g: Graph, node: Node, added: u32, removed: u32): void {
  store<u8>(marksOf(g, node), (u32(load<u8>(marksOf(g, node))) & ~removed) | added)
}

/** Of an arc towards the root and its reverse, the one that would carry flow in the tree of this side. */
// @inline
export function carrier(towardsRoot: usize, side: u32): usize {
  return towardsRoot ^ (side << 3)
}

/** The slots in which a node could have its parent in the tree of this side, or a child in the other. */
// @inline
export function parentSlots(node: Node, side: u32): u32 {
  return load<u8>(changetype<usize>(node) + side, offsetof<Node>('outward'))
}

// @inline
export function setParentSlots(node: Node, side: u32, slots: u32): void {
  store<u8>(changetype<usize>(node) + side, slots, offsetof<Node>('outward'))
}

/** Whether the link's head could be its node's parent in the tree of this side, or its child in the other. */
// @inline
export function leadsToParent(link: Link, side: u32): bool {
  return ((link.marked >> side) & 1) != 0
}

/** Makes a free node a child. Its label holds the slot of its parent. */
// @inline
export function claim(g: Graph, node: Node, label: u32): void {
  setLabel(g.labels, node, label)
  setMarks(g, node, NEWCOMER, 0)
}

// @inline
export function claimByLink(g: Graph, parent: Node, link: Link, children: u32): void {
  const child = link.head
  claim(g, child, children | BY_LINK)
  child.parent = parent
  child.arc = reverse(linkArc(link))
}
