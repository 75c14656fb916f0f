// Mends a tree after an augmentation has cut nodes from their parents, so that each depth is again a shortest distance.
import { int, setInt } from '../field/arrays'
import {
  DOWN,
  FREE,
  Graph,
  HAS_LINKS,
  LEFT,
  LINK_BYTES,
  Link,
  NEXT_LEVEL,
  NO_SLOT,
  Node,
  PREVIOUS_LEVEL,
  RIGHT,
  STEP,
  UP,
  neighbour,
  reverse,
  slotArc,
} from './layout'
import {
  Queue,
  Tree,
  activateIf,
  carrier,
  claim,
  depthIn,
  orphansOf,
  parentSlots,
  pop,
  pushIf,
  queueLength,
  release,
  setParentByLink,
  setParentInSlot,
} from './trees'

/** Orphans sink one step at a time, which is quickest for a few and quadratic for many. After this many, they are detached. */
const MOST_RELABELS = 2048

const SLOT_BITS: u32 = STEP - 1

// @inline
function offerOf(node: Node, tag: u32, open: u32, slot: u32): u32 {
  return depthIn(tag | slot, neighbour(node, slot)) | (((open >> slot) & 1) - 1)
}

/** The depth plus the slot of the shallowest neighbour that could be the node's parent. */
// @inline
function bestSlot(g: Graph, tree: Tree, node: Node): u32 {
  const tag = tree.tag
  const open = parentSlots(node, tree.side)
  const across = min(offerOf(node, tag, open, RIGHT), offerOf(node, tag, open, LEFT))
  const best = min(across, min(offerOf(node, tag, open, DOWN), offerOf(node, tag, open, UP)))
  if (!g.hasChains) return best
  return min(best, min(offerOf(node, tag, open, NEXT_LEVEL), offerOf(node, tag, open, PREVIOUS_LEVEL)))
}

/** Finds a parent of the given depth among the links, from the current one on. */
// @inline
function adoptByLink(g: Graph, tree: Tree, node: Node, depth: u32): bool {
  const label = tree.tag | depth
  const side = tree.side
  for (let at = node.currentLink; changetype<Link>(at).arc; at += LINK_BYTES) {
    const link = changetype<Link>(at)
    if (link.head.label != label || load<f64>(carrier(link.arc, side)) == 0) continue
    setParentByLink(node, link)
    return true
  }
  return false
}

/**
 * Improves on the best slot with the node's links, and makes orphans of the children that they lead to. If a link is
 * best, it becomes the current one, and the slot returned is NO_SLOT.
 */
function searchLinks(g: Graph, tree: Tree, node: Node, best: u32): u32 {
  const tag = tree.tag
  const side = tree.side
  let at = node.firstLink
  let current = at
  for (; changetype<Link>(at).arc; at += LINK_BYTES) {
    const link = changetype<Link>(at)
    const other = link.head
    if (other.arc == reverse(link.arc)) pushIf(orphansOf(g), other, true)
    const offer = depthIn(tag | NO_SLOT, other)
    if (offer >= best || load<f64>(carrier(link.arc, side)) == 0) continue
    best = offer
    current = at
  }
  node.currentLink = current
  g.work -= i32((at - node.firstLink) / (2 * LINK_BYTES))
  return best
}

// @inline
function orphanChild(orphans: Queue, node: Node, slot: u32): void {
  const other = neighbour(node, slot)
  pushIf(orphans, other, other.slot == (slot ^ 1))
}

// @inline
function orphanChildren(g: Graph, node: Node): void {
  const orphans = orphansOf(g)
  orphanChild(orphans, node, RIGHT)
  orphanChild(orphans, node, LEFT)
  orphanChild(orphans, node, DOWN)
  orphanChild(orphans, node, UP)
  if (!g.hasChains) return
  orphanChild(orphans, node, NEXT_LEVEL)
  orphanChild(orphans, node, PREVIOUS_LEVEL)
}

/** Points the node to the parent that `bestSlot` and `searchLinks` found. */
// @inline
function accept(node: Node, offer: u32): void {
  if ((offer & SLOT_BITS) == NO_SLOT) setParentByLink(node, changetype<Link>(node.currentLink))
  else setParentInSlot(node, offer & SLOT_BITS)
}

/** Queues the free nodes that this one can reach, as its children. */
function claimFree(g: Graph, tree: Tree, node: Node): void {
  const queue = orphansOf(g)
  const label = node.label + STEP
  for (let open = parentSlots(node, tree.side ^ 1) & ((1 << NO_SLOT) - 1); open; open &= open - 1) {
    const slot = ctz(open)
    const other = neighbour(node, slot)
    if (other.label != FREE) continue
    claim(other, label, node, reverse(slotArc(node, other, slot)), slot ^ 1)
    pushIf(queue, other, true)
  }
  if (!(node.flags & HAS_LINKS)) return
  for (let at = node.firstLink; changetype<Link>(at).arc; at += LINK_BYTES) {
    const link = changetype<Link>(at)
    if (link.head.label != FREE || load<f64>(carrier(reverse(link.arc), tree.side)) == 0) continue
    claim(link.head, label, node, reverse(link.arc), NO_SLOT)
    pushIf(queue, link.head, true)
  }
}

/**
 * One breadth-first search gives the detached nodes their new depths. It starts from the seeds: those that have a parent
 * in the tree. `g.seeds` has the first for each depth of parent, and `g.detached` each one's node and the next.
 */
function reattach(g: Graph, tree: Tree, count: i32): void {
  const top = tree.top
  let shallowest = top
  let deepest: u32 = 0
  for (let i = 1; i <= count; i++) {
    const node = changetype<Node>(int(g.detached, 2 * i))
    let offer = min(bestSlot(g, tree, node), top)
    if (node.flags & HAS_LINKS) offer = searchLinks(g, tree, node, offer)
    if (offer == top) continue
    shallowest = min(shallowest, offer & ~SLOT_BITS)
    deepest = max(deepest, offer & ~SLOT_BITS)
    setInt(g.detached, 2 * i + 1, (int(g.seeds, offer / STEP) << 3) | (offer & SLOT_BITS))
    setInt(g.seeds, offer / STEP, i)
  }
  const queue = orphansOf(g)
  for (let depth = shallowest; depth <= deepest || queueLength(queue); depth += STEP) {
    const parents = queueLength(queue)
    for (let i = depth > deepest ? 0 : int(g.seeds, depth / STEP); i; i = int(g.detached, 2 * i + 1) >> 3) {
      const node = changetype<Node>(int(g.detached, 2 * i))
      if (node.label != FREE) continue
      node.label = tree.tag | (depth + STEP)
      accept(node, int(g.detached, 2 * i + 1))
      pushIf(queue, node, true)
    }
    if (depth <= deepest) setInt(g.seeds, depth / STEP, 0)
    for (let i = 0; i < parents; i++) {
      if (depth < top) claimFree(g, tree, pop(queue))
      else activateIf(tree, pop(queue), true)
    }
  }
  g.work -= 3 * count
}

export function adoptOrphans(g: Graph, tree: Tree): void {
  const orphans = orphansOf(g)
  const top = tree.top
  let relabels = 0
  let detached = 0
  while (queueLength(orphans)) {
    const node = pop(orphans)
    const depth = depthIn(tree.tag, node)
    const hasLinks = (node.flags & HAS_LINKS) != 0
    let offer = min(bestSlot(g, tree, node), top)
    if (offer < depth) {
      setParentInSlot(node, offer & SLOT_BITS)
      continue
    }
    if (hasLinks && depth > STEP && adoptByLink(g, tree, node, depth - STEP)) continue
    if (depth == top) {
      release(node)
      continue
    }
    orphanChildren(g, node)
    if (hasLinks) offer = searchLinks(g, tree, node, offer)
    if (offer == top) release(node)
    else if (++relabels > MOST_RELABELS) {
      release(node)
      setInt(g.detached, 2 * ++detached, changetype<i32>(node))
    } else {
      const deeper = (offer & ~SLOT_BITS) + STEP
      node.label = tree.tag | deeper
      accept(node, offer)
      activateIf(tree, node, deeper == top)
    }
  }
  g.work -= i32(orphans.tail >> 2)
  if (detached) reattach(g, tree, detached)
  orphans.head = 0
  orphans.tail = 0
}
