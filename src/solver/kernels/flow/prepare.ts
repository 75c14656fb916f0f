// Turns a built graph into the start of a search: rows of links, the flow of all one-arc paths, and the trees' roots.
import {
  DOWN,
  Graph,
  HAS_LINKS,
  LINK_BYTES,
  Link,
  NEXT_LEVEL,
  Node,
  RIGHT,
  SINK_TAG,
  SOURCE_TAG,
  STEP,
  neighbour,
  nodeAt,
  pairArc,
  pairEnds,
  reverse,
  slotArc,
} from './layout'
import { Queue, SINK_SIDE, SOURCE_SIDE, Tree, orphansOf, pushIf, treeOf } from './trees'

/** A power of two that holds every node, and the one more that `pushIf` writes. */
function queueBytes(g: Graph): i64 {
  return i64(4) << (32 - clz(g.nodeCount))
}

function linkBytes(g: Graph): i64 {
  const links = 2 * i64(g.pairCount)
  return (links + min(links, i64(g.nodeCount))) * LINK_BYTES
}

export function scratchBytes(g: Graph): i64 {
  return linkBytes(g) + 3 * queueBytes(g) + 12 * i64(g.nodeCount + 2)
}

/** Sends what it can between two nodes' terminals, either way. Returns a bit for each of the two arcs left open. */
// @inline
function sendDirectly(tail: Node, head: Node, arc: usize): u32 {
  const zeros = f64x2.splat(0)
  const residuals = v128.load(arc)
  const excesses = f64x2(tail.excess, head.excess)
  const deficits = f64x2.neg(f64x2.shuffle(excesses, excesses, 1, 0))
  const flows = f64x2.pmax(zeros, f64x2.pmin(f64x2.pmin(excesses, deficits), residuals))
  const net = f64x2.sub(flows, f64x2.shuffle(flows, flows, 1, 0))
  const left = f64x2.sub(excesses, net)
  tail.excess = f64x2.extract_lane(left, 0)
  head.excess = f64x2.extract_lane(left, 1)
  const remaining = f64x2.sub(residuals, net)
  v128.store(arc, remaining)
  return i64x2.bitmask(f64x2.gt(remaining, zeros))
}

// @inline
function openSlot(node: Node, slot: u32): void {
  const other = neighbour(node, slot)
  const open = sendDirectly(node, other, slotArc(node, other, slot))
  node.outward |= u8((open & 1) << slot)
  node.inward |= u8((open >> 1) << slot)
  other.inward |= u8((open & 1) << (slot + 1))
  other.outward |= u8((open >> 1) << (slot + 1))
}

/** Opens the slots, and points each node with links to the end of its row. */
function visitNodes(g: Graph, links: usize): void {
  const hasChains = g.hasChains
  for (let index = 0, count = g.nodeCount; index < count; index++) {
    const node = nodeAt(g, index)
    if (hasChains) openSlot(node, NEXT_LEVEL)
    openSlot(node, RIGHT)
    openSlot(node, DOWN)
    if (!node.firstLink) continue
    node.flags = HAS_LINKS
    node.firstLink += links
    changetype<Link>(node.firstLink).arc = 0
    links = node.firstLink + LINK_BYTES
  }
}

// @inline
function prependLink(node: Node, head: Node, arc: usize): void {
  const at = node.firstLink - LINK_BYTES
  node.firstLink = at
  node.currentLink = at
  changetype<Link>(at).head = head
  changetype<Link>(at).arc = arc
}

function visitPairs(g: Graph): void {
  for (let pair = g.pairCount - 1; pair >= 0; pair--) {
    const arc = pairArc(g, pair)
    const tail = pairEnds(g, pair).tail
    const head = pairEnds(g, pair).head
    prependLink(tail, head, arc)
    prependLink(head, tail, reverse(arc))
    if (tail.excess * head.excess < 0) sendDirectly(tail, head, arc)
  }
}

function openQueue(g: Graph, queue: Queue, start: usize): usize {
  queue.start = start
  queue.mask = usize(queueBytes(g)) - 1
  queue.head = 0
  queue.tail = 0
  return start + usize(queueBytes(g))
}

function openTree(g: Graph, side: u32, tag: u32, start: usize): usize {
  const tree: Tree = treeOf(g, side)
  tree.tag = tag
  tree.side = side
  tree.top = STEP
  tree.effort = 0
  return openQueue(g, tree, start)
}

function plantRoots(g: Graph): void {
  for (let index = 0, count = g.nodeCount; index < count; index++) {
    const node = nodeAt(g, index)
    const isSource = node.excess > 0
    const isSink = node.excess < 0
    node.label = u32(isSource) * (SOURCE_TAG + STEP) + u32(isSink) * (SINK_TAG + STEP)
    node.flags |= u8((u32(isSource) << SOURCE_SIDE) | (u32(isSink) << SINK_SIDE))
    pushIf(treeOf(g, SOURCE_SIDE), node, isSource)
    pushIf(treeOf(g, SINK_SIDE), node, isSink)
  }
}

export function prepare(g: Graph): void {
  const links = changetype<usize>(nodeAt(g, g.nodeCount + 1))
  let free = openTree(g, SOURCE_SIDE, SOURCE_TAG, links + usize(linkBytes(g)))
  free = openTree(g, SINK_SIDE, SINK_TAG, free)
  g.detached = openQueue(g, orphansOf(g), free)
  g.seeds = g.detached + 8 * usize(g.nodeCount + 2)
  g.unscanned = 0
  visitNodes(g, links)
  visitPairs(g)
  plantRoots(g)
}
