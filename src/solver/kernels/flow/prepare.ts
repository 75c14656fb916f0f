// Turns a built graph into the start of a search: its scratch memory, the rows of links, and the trees' roots.
import {
  Graph,
  LINK_BYTES,
  Link,
  NODE_BYTES,
  NO_PARENT,
  Node,
  SINK_TAG,
  SOURCE_TAG,
  STEP,
  excessOf,
  labelAddress,
  nodeAt,
  pairArc,
  pairEnds,
  reverse,
  setLabel,
} from './layout'
import { cancelAlong, openArcs, sweepSlots } from './sweeps'
import { Queue, SINK_SIDE, SOURCE_SIDE, marksOf, orphansOf, pushIf, treeOf } from './trees'

const ROOT = STEP + NO_PARENT

/** A power of two that holds every node, and the one more that `pushIf` writes. */
function queueBytes(g: Graph): i64 {
  return i64(4) << (32 - clz(g.nodeCount))
}

function linkBytes(g: Graph): i64 {
  const links = 2 * i64(g.pairCount)
  return (1 + links + min(links, i64(g.nodeCount))) * LINK_BYTES
}

/** The links and the three queues. Then for each node, the blank ones too: `detached`, `seeds`, its label and its marks. */
export function scratchBytes(g: Graph): i64 {
  return linkBytes(g) + 3 * queueBytes(g) + (8 + 4 + 4 + 1) * i64(g.nodeCount + 2)
}

/** Points each node that has links to the end of its row, and makes the row's first link its current one. */
function placeRows(g: Graph, at: usize): void {
  for (let index = 0, count = g.nodeCount; index < count; index++) {
    const node = nodeAt(g, index)
    if (!node.firstLink) continue
    store<usize>(at, at + LINK_BYTES)
    at += LINK_BYTES + node.firstLink
    node.firstLink = at
    changetype<Link>(at).marked = 0
  }
}

// @inline
function prependLink(node: Node, head: Node, marked: usize): usize {
  const at = node.firstLink - LINK_BYTES
  node.firstLink = at
  changetype<Link>(at).head = head
  changetype<Link>(at).marked = marked
  return at
}

function linkPairs(g: Graph): void {
  for (let pair = g.pairCount - 1; pair >= 0; pair--) {
    const arc = pairArc(g, pair)
    const ends = pairEnds(g, pair)
    const tail = changetype<Node>(ends.tail)
    const head = changetype<Node>(ends.head)
    cancelAlong(tail, head, arc)
    const open = openArcs(arc)
    ends.tail = prependLink(tail, head, arc | open)
    ends.head = prependLink(head, tail, reverse(arc) | (open >> 1) | ((open & 1) << 1))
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
  const tree = treeOf(g, side)
  tree.tag = tag
  tree.side = side
  tree.top = STEP
  return openQueue(g, tree, start)
}

function plantRoots(g: Graph): void {
  for (let index = -1, last = g.nodeCount; index <= last; index++) {
    const node = nodeAt(g, index)
    const isSource = excessOf(node) > 0
    const isSink = excessOf(node) < 0
    setLabel(g.labels, node, u32(isSource) * (SOURCE_TAG + ROOT) + u32(isSink) * (SINK_TAG + ROOT))
    store<u8>(marksOf(g, node), (u32(isSource) << SOURCE_SIDE) | (u32(isSink) << SINK_SIDE))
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
  g.labels = g.seeds + 4 * usize(g.nodeCount + 2) - labelAddress(0, nodeAt(g, -1))
  g.marks = labelAddress(g.labels, nodeAt(g, g.nodeCount + 1)) - changetype<usize>(nodeAt(g, -1)) / NODE_BYTES
  g.unscanned = 0
  g.lead = 0
  g.work = 0
  sweepSlots(g)
  if (g.pairCount) placeRows(g, links)
  linkPairs(g)
  plantRoots(g)
}
