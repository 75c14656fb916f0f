// The two breadth-first forests: one hangs from the nodes with an arc from the source, one from those with one to the sink.
import { FREE, Graph, HAS_LINKS, Link, NO_SLOT, Node, neighbour, slotArc } from './layout'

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
  /** The work of its passes so far. */
  effort: f32
}

export const SINK_SIDE: u32 = 0
export const SOURCE_SIDE: u32 = 1

// @inline
export function treeOf(g: Graph, side: u32): Tree {
  return changetype<Tree>(changetype<usize>(g) + 64 + 32 * side)
}

// @inline
export function orphansOf(g: Graph): Queue {
  return changetype<Queue>(changetype<usize>(g) + 128)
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
export function front(queue: Queue): Node {
  return changetype<Node>(load<usize>(queue.start + (queue.head & queue.mask)))
}

// @inline
export function pop(queue: Queue): Node {
  const node = front(queue)
  queue.head += 4
  return node
}

// @inline
export function activateIf(tree: Tree, node: Node, condition: bool): void {
  const added = (u32(condition) << tree.side) & ~u32(node.flags)
  pushIf(tree, node, added != 0)
  node.flags |= u8(added)
}

/** Larger than any depth for a node that is not in the tree. */
// @inline
export function depthIn(tag: u32, node: Node): u32 {
  return node.label ^ tag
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

// @inline
export function setParent(node: Node, parent: Node, arc: usize, slot: u32): void {
  node.parent = parent
  node.arc = arc
  node.slot = u8(slot)
}

// @inline
export function setParentInSlot(node: Node, slot: u32): void {
  const parent = neighbour(node, slot)
  setParent(node, parent, slotArc(node, parent, slot), slot)
}

// @inline
export function setParentByLink(node: Node, link: Link): void {
  setParent(node, link.head, link.arc, NO_SLOT)
  node.currentLink = changetype<usize>(link)
}

// @inline
export function dropParent(node: Node): void {
  node.arc = 0
  node.slot = u8(NO_SLOT)
}

// @inline
export function release(node: Node): void {
  dropParent(node)
  node.label = FREE
}

/** Makes a free node a child. `arc` and `slot` lead from it to the parent. */
// @inline
export function claim(node: Node, label: u32, parent: Node, arc: usize, slot: u32): void {
  node.label = label
  setParent(node, parent, arc, slot)
  if (node.flags & HAS_LINKS) node.currentLink = node.firstLink
}
