// Incremental breadth-first search (Goldberg, Hed, Kaplan, Tarjan and Werneck, 2011). Two forests grow a level at a
// time until they touch, and are mended after each augmentation, so every path is a shortest one.
import { lesser, setInt } from '../field/arrays'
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
import { adoptOrphans } from './orphans'
import { prepare, scratchBytes } from './prepare'
import {
  SINK_SIDE,
  SOURCE_SIDE,
  Tree,
  activateIf,
  carrier,
  claim,
  depthIn,
  dropParent,
  front,
  orphansOf,
  parentSlots,
  pop,
  pushIf,
  queueLength,
  setParentSlots,
  treeOf,
} from './trees'

// @inline
function bottleneck(node: Node, side: u32, limit: f64): f64 {
  for (; node.arc; node = node.parent) limit = lesser(limit, load<f64>(carrier(node.arc, side)))
  return lesser(limit, abs(node.excess))
}

/** Sends flow between a node and one nearer the root of this side's tree. Returns whether that saturates the arc. */
// @inline
function sendAlong(node: Node, parent: Node, arc: usize, slot: u32, side: u32, flow: f64): bool {
  const along = carrier(arc, side)
  const left = load<f64>(along) - flow
  store<f64>(along, left)
  store<f64>(reverse(along), load<f64>(reverse(along)) + flow)
  setParentSlots(node, side ^ 1, parentSlots(node, side ^ 1) | (1 << slot))
  setParentSlots(parent, side, parentSlots(parent, side) | (1 << (slot ^ 1)))
  if (left > 0) return false
  setParentSlots(node, side, parentSlots(node, side) & ~(1 << slot))
  setParentSlots(parent, side ^ 1, parentSlots(parent, side ^ 1) & ~(1 << (slot ^ 1)))
  return true
}

function sendToRoot(g: Graph, tree: Tree, node: Node, flow: f64): void {
  const side = tree.side
  const orphans = orphansOf(g)
  g.work -= i32(depthIn(tree.tag, node) / STEP)
  for (; node.arc; node = node.parent) {
    if (!sendAlong(node, node.parent, node.arc, node.slot, side, flow)) continue
    dropParent(node)
    pushIf(orphans, node, true)
  }
  const left = abs(node.excess) - flow
  node.excess = left
  pushIf(orphans, node, !(left > 0))
  if (queueLength(orphans)) adoptOrphans(g, tree)
}

/** `arc` and `slot` lead from `other`, in the other tree, to `node`. */
function augment(g: Graph, tree: Tree, node: Node, other: Node, arc: usize, slot: u32): void {
  const side = tree.side
  const flow = bottleneck(other, side ^ 1, bottleneck(node, side, load<f64>(carrier(arc, side))))
  sendAlong(other, node, arc, slot, side, flow)
  sendToRoot(g, tree, node, flow)
  sendToRoot(g, treeOf(g, side ^ 1), other, flow)
}

// @inline
function outsider(node: Node, tag: u32, slot: u32): u32 {
  return u32((neighbour(node, slot).label & tag) == 0) << slot
}

/** The slots through which the tree can grow from this node. */
// @inline
function frontier(g: Graph, tree: Tree, node: Node): u32 {
  const tag = tree.tag
  let slots =
    outsider(node, tag, RIGHT) | outsider(node, tag, LEFT) | outsider(node, tag, DOWN) | outsider(node, tag, UP)
  if (g.hasChains) slots |= outsider(node, tag, NEXT_LEVEL) | outsider(node, tag, PREVIOUS_LEVEL)
  return slots & parentSlots(node, tree.side ^ 1)
}

/** Claims the node's free neighbours, and augments through those of the other tree. False if it paused midway. */
// @inline
function scan(g: Graph, tree: Tree, node: Node): bool {
  const label = node.label
  for (let slots = frontier(g, tree, node); slots;) {
    const slot = ctz(slots)
    const other = neighbour(node, slot)
    const arc = reverse(slotArc(node, other, slot))
    if (other.label == FREE) {
      claim(other, label + STEP, node, arc, slot ^ 1)
      activateIf(tree, other, true)
      slots &= slots - 1
      continue
    }
    augment(g, tree, node, other, arc, slot ^ 1)
    if (node.label != label) return true
    slots = frontier(g, tree, node)
  }
  if (!(node.flags & HAS_LINKS)) return true
  let at = node.firstLink
  while (changetype<Link>(at).arc) {
    const other = changetype<Link>(at).head
    const arc = reverse(changetype<Link>(at).arc)
    if (other.label & tree.tag || load<f64>(carrier(arc, tree.side)) == 0) at += LINK_BYTES
    else if (other.label == FREE) {
      claim(other, label + STEP, node, arc, NO_SLOT)
      activateIf(tree, other, true)
      at += LINK_BYTES
    } else {
      augment(g, tree, node, other, arc, NO_SLOT)
      if (node.label != label) return true
      if (g.work <= 0) return false
    }
  }
  g.work -= i32((at - node.firstLink) / (2 * LINK_BYTES))
  return true
}

function continuePass(g: Graph, tree: Tree): void {
  const deepest = tree.tag | tree.top
  do {
    const node = front(tree)
    if (node.label == deepest - STEP && !scan(g, tree, node)) return
    pop(tree)
    node.flags &= u8(~(u32(1) << tree.side))
    activateIf(tree, node, node.label == deepest)
  } while (--g.unscanned && --g.work > 0)
}

/** Once the sink's tree is complete the flow is maximal, and the source's grows on to find the cut. */
function startPass(g: Graph): void {
  const source = treeOf(g, SOURCE_SIDE)
  const sink = treeOf(g, SINK_SIDE)
  const tree = queueLength(sink) && sink.effort < source.effort ? sink : source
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
  g.work = work
  while (g.unscanned || queueLength(treeOf(g, SOURCE_SIDE))) {
    if (g.work <= 0) return false
    if (!g.unscanned) startPass(g)
    const before = g.work
    continuePass(g, changetype<Tree>(g.growing))
    changetype<Tree>(g.growing).effort += f32(before - g.work)
  }
  return true
}

/** Finds a minimum cut. False if the graph did not fit in its memory. */
export function maxFlow(g: Graph): bool {
  if (!startFlow(g)) return false
  while (!continueFlow(g, i32.MAX_VALUE));
  return true
}
