// Sends flow along the path through an arc that joins the two trees.
import { lesser } from '../model/arrays'
import {
  BY_LINK,
  Graph,
  Link,
  NO_PARENT,
  Node,
  SLOT_BITS,
  excessOf,
  labelOf,
  neighbour,
  pairEnds,
  pairOfArc,
  reverse,
  setExcess,
  setLabel,
  slotArc,
} from './layout'
import { adoptOrphans } from './orphans'
import { Tree, carrier, orphansOf, parentSlots, pushIf, queueLength, setParentSlots, treeOf } from './trees'

// @inline
function arcToParent(g: Graph, node: Node, parent: Node, slot: u32): usize {
  return select<usize>(node.arc, slotArc(g, node, parent, slot), slot == BY_LINK)
}

// @inline
function bottleneck(g: Graph, side: u32, node: Node, limit: f64): f64 {
  const labels = g.labels
  for (let slot = labelOf(labels, node) & SLOT_BITS; slot != NO_PARENT; slot = labelOf(labels, node) & SLOT_BITS) {
    const parent = neighbour(node, slot)
    limit = lesser(limit, load<f64>(carrier(arcToParent(g, node, parent, slot), side)))
    node = parent
  }
  return lesser(limit, abs(excessOf(node)))
}

/** Notes in a listed arc's two links whether it is open, now that its reverse is. */
// @inline
function markLinks(g: Graph, arc: usize, isOpen: u32): void {
  const ends = changetype<usize>(pairEnds(g, pairOfArc(g, arc)))
  changetype<Link>(load<usize>(ends + ((arc & 8) >> 1))).marked = arc | 2 | isOpen
  changetype<Link>(load<usize>(ends + ((reverse(arc) & 8) >> 1))).marked = reverse(arc) | 1 | (isOpen << 1)
}

/** Sends flow between a node and one nearer the root of this side's tree. Returns whether that saturates the arc. */
// @inline
function sendAlong(g: Graph, node: Node, parent: Node, arc: usize, slot: u32, side: u32, flow: f64): bool {
  const along = carrier(arc, side)
  const left = load<f64>(along) - flow
  const returnable = load<f64>(reverse(along))
  store<f64>(along, left)
  store<f64>(reverse(along), returnable + flow)
  const isOpen = left > 0
  if (u32(isOpen) & u32(returnable > 0)) return false
  if (slot == BY_LINK) markLinks(g, along, u32(isOpen))
  else {
    setParentSlots(node, side ^ 1, parentSlots(node, side ^ 1) | (1 << slot))
    setParentSlots(parent, side, parentSlots(parent, side) | (1 << (slot ^ 1)))
    setParentSlots(node, side, parentSlots(node, side) ^ (u32(!isOpen) << slot))
    setParentSlots(parent, side ^ 1, parentSlots(parent, side ^ 1) ^ (u32(!isOpen) << (slot ^ 1)))
  }
  return !isOpen
}

function sendToRoot(g: Graph, tree: Tree, node: Node, flow: f64): void {
  const side = tree.side
  const orphans = orphansOf(g)
  const labels = g.labels
  for (let label = labelOf(labels, node); (label & SLOT_BITS) != NO_PARENT; label = labelOf(labels, node)) {
    const slot = label & SLOT_BITS
    const parent = neighbour(node, slot)
    if (sendAlong(g, node, parent, arcToParent(g, node, parent, slot), slot, side, flow)) {
      setLabel(labels, node, label | NO_PARENT)
      pushIf(orphans, node, true)
    }
    node = parent
    g.work--
  }
  const left = abs(excessOf(node)) - flow
  setExcess(node, left)
  pushIf(orphans, node, !(left > 0))
  if (queueLength(orphans)) adoptOrphans(g, tree)
}

/** `arc` and `slot` lead from `other`, in the other tree, to `node`. */
export function augment(g: Graph, tree: Tree, node: Node, other: Node, arc: usize, slot: u32): void {
  const side = tree.side
  const flow = bottleneck(g, side ^ 1, other, bottleneck(g, side, node, load<f64>(carrier(arc, side))))
  sendAlong(g, other, node, arc, slot, side, flow)
  sendToRoot(g, tree, node, flow)
  sendToRoot(g, treeOf(g, side ^ 1), other, flow)
}
