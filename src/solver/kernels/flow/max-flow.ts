// Incremental breadth-first search (Goldberg, Hed, Kaplan, Tarjan and Werneck, 2011). Two forests grow a level at a
// time until they touch, and are mended after each augmentation, so every path is a shortest one. The cut is the
// source's forest: the smallest source side of any minimum cut.
import { setInt } from '../model/arrays'
import { augment } from './augment'
import {
  BY_LINK,
  DOWN,
  FREE,
  Graph,
  LEFT,
  LINK_BYTES,
  Link,
  NEXT_LEVEL,
  Node,
  PREVIOUS_LEVEL,
  RIGHT,
  STEP,
  UP,
  isAt,
  labelOf,
  linkArc,
  neighbour,
  reverse,
  slotArc,
} from './layout'
import { prepare, scratchBytes } from './prepare'
import {
  SINK_SIDE,
  SOURCE_SIDE,
  Tree,
  activateIf,
  claim,
  claimByLink,
  leadsToParent,
  parentSlots,
  peek,
  pop,
  queueLength,
  setMarks,
  treeOf,
} from './trees'

const PREFETCHED = 32

// @inline
function outsider(labels: usize, node: Node, tag: u32, slot: u32): u32 {
  return u32((labelOf(labels, neighbour(node, slot)) & tag) == 0) << slot
}

/** The slots through which the tree can grow from this node. */
// @inline
function frontier(g: Graph, tree: Tree, node: Node): u32 {
  const labels = g.labels
  const tag = tree.tag
  let slots =
    outsider(labels, node, tag, RIGHT) |
    outsider(labels, node, tag, LEFT) |
    outsider(labels, node, tag, DOWN) |
    outsider(labels, node, tag, UP)
  if (g.hasChains) slots |= outsider(labels, node, tag, NEXT_LEVEL) | outsider(labels, node, tag, PREVIOUS_LEVEL)
  return slots & parentSlots(node, tree.side ^ 1)
}

/** Claims the node's free neighbours, and augments through those of the other tree. False if it paused midway. */
// @inline
function scan(g: Graph, tree: Tree, node: Node): bool {
  const labels = g.labels
  const children = tree.tag | tree.top
  for (let slots = frontier(g, tree, node); slots;) {
    const slot = ctz(slots)
    const other = neighbour(node, slot)
    if (labelOf(labels, other) == FREE) {
      claim(g, other, children | (slot ^ 1))
      activateIf(g, tree, other, true)
      slots &= slots - 1
      continue
    }
    augment(g, tree, node, other, reverse(slotArc(g, node, other, slot)), slot ^ 1)
    if (!isAt(labels, node, children - STEP)) return true
    slots = frontier(g, tree, node)
  }
  if (!node.firstLink) return true
  let at = node.firstLink
  while (changetype<Link>(at).marked) {
    const link = changetype<Link>(at)
    const other = link.head
    if (!(u32((labelOf(labels, other) & tree.tag) == 0) & u32(leadsToParent(link, tree.side ^ 1)))) at += LINK_BYTES
    else if (labelOf(labels, other) == FREE) {
      claimByLink(g, node, link, children)
      activateIf(g, tree, other, true)
      at += LINK_BYTES
    } else {
      augment(g, tree, node, other, reverse(linkArc(link)), BY_LINK)
      if (!isAt(labels, node, children - STEP)) return true
      if (g.work <= 0) return false
    }
  }
  g.work -= i32((at - node.firstLink) / (2 * LINK_BYTES))
  return true
}

/** Reads what the next nodes' scans will, in a loop so short that their cache misses overlap. */
function prefetch(g: Graph, tree: Tree): void {
  for (let i = 0; i < min(PREFETCHED, g.unscanned); i++) {
    const node = peek(tree, i)
    labelOf(g.labels, node)
    labelOf(g.labels, node.up)
    labelOf(g.labels, node.down)
    load<usize>(node.firstLink)
  }
}

function continuePass(g: Graph, tree: Tree): void {
  const deepest = tree.tag | tree.top
  do {
    if (g.unscanned % PREFETCHED == 0) prefetch(g, tree)
    const node = peek(tree, 0)
    if (isAt(g.labels, node, deepest - STEP) && !scan(g, tree, node)) return
    pop(tree)
    setMarks(g, node, 0, 1 << tree.side)
    activateIf(g, tree, node, isAt(g.labels, node, deepest))
  } while (--g.unscanned && --g.work > 0)
}

/**
 * Grows the tree that will then have cost less. Once the sink's is complete the flow is maximal, and the source's grows
 * on to find the cut.
 */
function startPass(g: Graph): void {
  const source = treeOf(g, SOURCE_SIDE)
  const sink = treeOf(g, SINK_SIDE)
  const isSinkCheaper = g.lead > 2 * i64(queueLength(sink) - queueLength(source))
  const tree = isSinkCheaper && queueLength(sink) ? sink : source
  g.growing = changetype<usize>(tree)
  g.unscanned = queueLength(tree)
  if (tree.top >= max(source.top, sink.top)) setInt(g.seeds, tree.top / STEP, 0)
  tree.top += STEP
}

/** Ends the building of a graph. False if it did not fit in its memory. */
export function startFlow(g: Graph): bool {
  if (g.spare < scratchBytes(g)) return false
  prepare(g)
  return true
}

/** Goes on for about `work` steps, and returns whether the cut is found. The cut does not depend on the pauses. */
export function continueFlow(g: Graph, work: i32): bool {
  g.work = min(g.work, 0) + work
  while (g.unscanned || queueLength(treeOf(g, SOURCE_SIDE))) {
    if (g.work <= 0) return false
    if (!g.unscanned) startPass(g)
    const before = g.work
    continuePass(g, changetype<Tree>(g.growing))
    g.lead += changetype<Tree>(g.growing).side == SOURCE_SIDE ? before - g.work : g.work - before
  }
  return true
}
