// Finds a node its shallowest parent. An offer is a possible parent, as its depth plus its slot. That of a node outside
// the tree is larger than any depth, and the tree's top stands for none.
import {
  BY_LINK,
  DOWN,
  Graph,
  LEFT,
  LINK_BYTES,
  Link,
  NEXT_LEVEL,
  Node,
  PREVIOUS_LEVEL,
  RIGHT,
  SLOT_BITS,
  STEP,
  UP,
  currentLink,
  isAt,
  labelOf,
  neighbour,
  reverse,
  setCurrentLink,
  linkArc,
  setLabel,
} from './layout'
import { Tree, NEWCOMER, leadsToParent, marksOf, setMarks, orphansOf, parentSlots, pushIf } from './trees'

// @inline
function offerOf(label: u32, tag: u32, slot: u32): u32 {
  return (label | SLOT_BITS) ^ tag ^ (SLOT_BITS ^ slot)
}

// @inline
function slotOffer(labels: usize, node: Node, tag: u32, open: u32, slot: u32): u32 {
  return offerOf(labelOf(labels, neighbour(node, slot)), tag, slot) | (((open >> slot) & 1) - 1)
}

// @inline
export function searchSlots(g: Graph, tree: Tree, node: Node): u32 {
  const labels = g.labels
  const tag = tree.tag
  const open = parentSlots(node, tree.side)
  let best = min(slotOffer(labels, node, tag, open, RIGHT), slotOffer(labels, node, tag, open, LEFT))
  best = min(best, min(slotOffer(labels, node, tag, open, DOWN), slotOffer(labels, node, tag, open, UP)))
  if (g.hasChains)
    best = min(
      best,
      min(slotOffer(labels, node, tag, open, NEXT_LEVEL), slotOffer(labels, node, tag, open, PREVIOUS_LEVEL)),
    )
  return min(best, tree.top)
}

/** Moves the current link on to one that leads to a parent with this label, if there is any. */
// @inline
export function advanceLink(g: Graph, tree: Tree, node: Node, label: u32): bool {
  const labels = g.labels
  const side = tree.side
  let at = load<u8>(marksOf(g, node)) & NEWCOMER ? node.firstLink : currentLink(node)
  for (; changetype<Link>(at).marked; at += LINK_BYTES) {
    const link = changetype<Link>(at)
    if (!(u32(isAt(labels, link.head, label)) & u32(leadsToParent(link, side)))) continue
    setCurrentLink(node, at)
    setMarks(g, node, 0, NEWCOMER)
    return true
  }
  return false
}

/**
 * Improves on an offer with the node's links, the best of which becomes the current one. Makes orphans of the children
 * that they lead to, which have the label `child`.
 */
export function searchLinks(g: Graph, tree: Tree, node: Node, best: u32, child: u32): u32 {
  const labels = g.labels
  const tag = tree.tag
  const side = tree.side
  let at = node.firstLink
  let current = at
  for (; changetype<Link>(at).marked; at += LINK_BYTES) {
    const link = changetype<Link>(at)
    const label = labelOf(labels, link.head)
    if (label == child) pushIf(orphansOf(g), link.head, link.head.arc == reverse(linkArc(link)))
    const offer = offerOf(label, tag, BY_LINK) | (u32(leadsToParent(link, side)) - 1)
    current = select<usize>(at, current, offer < best)
    best = min(best, offer)
  }
  setCurrentLink(node, current)
  setMarks(g, node, 0, NEWCOMER)
  g.work -= i32((at - node.firstLink) / (2 * LINK_BYTES))
  return best
}

// @inline
export function accept(g: Graph, tree: Tree, node: Node, offer: u32): void {
  setLabel(g.labels, node, tree.tag + offer + STEP)
  if ((offer & SLOT_BITS) != BY_LINK) return
  const link = changetype<Link>(currentLink(node))
  node.parent = link.head
  node.arc = linkArc(link)
}
