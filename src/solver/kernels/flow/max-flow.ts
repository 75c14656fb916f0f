// Boykov and Kolmogorov (2004): two search trees that are repaired, not rebuilt, after each augmentation.
import { Arc, FREE, Graph, Node, SINK, SOURCE, nodeAt, reverse } from './graph'

export { bytesNeeded, onSourceSide } from './graph'

const ORPHAN: usize = 0
const ROOT: usize = 1
const END: usize = 1

// @inline
function activate(g: Graph, node: Node): void {
  if (node.nextActive) return
  node.nextActive = END
  if (g.firstActive == END) g.firstActive = changetype<usize>(node)
  else changetype<Node>(g.lastActive).nextActive = changetype<usize>(node)
  g.lastActive = changetype<usize>(node)
}

// @inline
function orphan(g: Graph, node: Node): void {
  node.parent = ORPHAN
  node.nextOrphan = END
  if (g.firstOrphan == END) g.firstOrphan = changetype<usize>(node)
  else changetype<Node>(g.lastOrphan).nextOrphan = changetype<usize>(node)
  g.lastOrphan = changetype<usize>(node)
}

/** Of an arc towards a tree's root and its reverse, the one that carries the tree's flow. */
// @inline
function carrier(toParent: Arc, tree: i32): Arc {
  return tree == SOURCE ? reverse(toParent) : toParent
}

// @inline
function bottleneck(node: Node, tree: i32, limit: f64): f64 {
  while (node.parent != ROOT) {
    const arc = changetype<Arc>(node.parent)
    limit = min(limit, carrier(arc, tree).residual)
    node = arc.head
  }
  return min(limit, abs(node.excess))
}

// @inline
function send(g: Graph, node: Node, tree: i32, flow: f64): void {
  while (node.parent != ROOT) {
    const arc = changetype<Arc>(node.parent)
    const along = carrier(arc, tree)
    along.residual -= flow
    reverse(along).residual += flow
    if (along.residual == 0) orphan(g, node)
    node = arc.head
  }
  node.excess -= <f64>tree * flow
  if (node.excess == 0) orphan(g, node)
}

function augment(g: Graph, bridge: Arc): void {
  const tail = reverse(bridge).head
  const flow = bottleneck(bridge.head, SINK, bottleneck(tail, SOURCE, bridge.residual))
  bridge.residual -= flow
  reverse(bridge).residual += flow
  send(g, tail, SOURCE, flow)
  send(g, bridge.head, SINK, flow)
}

/** How far the node is from its terminal, or the largest number if it hangs from an orphan. */
// @inline
function rootedDepth(start: Node, time: i32): i32 {
  let depth = 0
  let node = start
  while (node.stamp != time) {
    if (node.parent == ORPHAN) return i32.MAX_VALUE
    if (node.parent == ROOT) {
      node.stamp = time
      node.depth = 0
    } else {
      depth++
      node = changetype<Arc>(node.parent).head
    }
  }
  depth += node.depth
  let left = depth
  for (node = start; node.stamp != time; node = changetype<Arc>(node.parent).head) {
    node.stamp = time
    node.depth = left--
  }
  return depth
}

function adopt(g: Graph, node: Node): void {
  const tree = node.tree
  let least = i32.MAX_VALUE
  let parent = ORPHAN
  for (let at = node.firstArc; at; at = changetype<Arc>(at).next) {
    const arc = changetype<Arc>(at)
    if (arc.head.tree != tree || carrier(arc, tree).residual == 0) continue
    const depth = rootedDepth(arc.head, g.time)
    if (depth >= least) continue
    least = depth
    parent = at
    if (depth == 0) break
  }
  if (parent != ORPHAN) {
    node.parent = parent
    node.stamp = g.time
    node.depth = least + 1
    return
  }
  node.tree = FREE
  for (let at = node.firstArc; at; at = changetype<Arc>(at).next) {
    const arc = changetype<Arc>(at)
    const other = arc.head
    if (other.tree != tree) continue
    if (carrier(arc, tree).residual > 0) activate(g, other)
    if (other.parent == changetype<usize>(reverse(arc))) orphan(g, other)
  }
}

function grow(g: Graph, node: Node): void {
  const tree = node.tree
  let at = node.firstArc
  while (at) {
    const arc = changetype<Arc>(at)
    const outward = carrier(reverse(arc), tree)
    const other = arc.head
    if (outward.residual > 0 && other.tree != tree) {
      if (other.tree != FREE) {
        g.time++
        augment(g, outward)
        while (g.firstOrphan != END) {
          const next = changetype<Node>(g.firstOrphan)
          g.firstOrphan = next.nextOrphan
          adopt(g, next)
        }
        if (node.tree != tree) return
        continue
      }
      other.tree = tree
      other.parent = changetype<usize>(reverse(arc))
      other.stamp = node.stamp
      other.depth = node.depth + 1
      activate(g, other)
    }
    at = arc.next
  }
}

/** Ends the building of a graph. False if it did not fit in its memory. */
export function startFlow(g: Graph): bool {
  if (g.spare < 0) return false
  g.firstActive = END
  g.firstOrphan = END
  g.time = 0
  for (let index = 0; index < g.nodeCount; index++) {
    const node = nodeAt(g, index)
    if (node.excess == 0) continue
    node.tree = node.excess > 0 ? SOURCE : SINK
    node.parent = ROOT
    activate(g, node)
  }
  return true
}

/** Goes on for about `work` steps, and returns whether the cut is found. The cut does not depend on the pauses. */
export function continueFlow(g: Graph, work: i32): bool {
  for (; g.firstActive != END && work > 0; work -= 10) {
    const node = changetype<Node>(g.firstActive)
    g.firstActive = node.nextActive
    node.nextActive = 0
    if (node.tree != FREE) grow(g, node)
  }
  return g.firstActive == END
}

/** Finds a minimum cut. False if the graph did not fit in its memory. */
export function maxFlow(g: Graph): bool {
  if (!startFlow(g)) return false
  while (!continueFlow(g, i32.MAX_VALUE));
  return true
}
