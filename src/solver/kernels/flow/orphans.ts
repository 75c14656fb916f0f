// Mends a tree after an augmentation has cut nodes from their parents, so that each depth is again a shortest distance.
import { setInt } from '../model/arrays'
import {
  BY_LINK,
  DOWN,
  FREE,
  Graph,
  LEFT,
  NEXT_LEVEL,
  Node,
  PREVIOUS_LEVEL,
  RIGHT,
  SLOT_BITS,
  STEP,
  UP,
  labelOf,
  neighbour,
  setLabel,
} from './layout'
import { accept, advanceLink, searchLinks, searchSlots } from './parents'
import { reattach } from './reattach'
import { Queue, Tree, activateIf, orphansOf, pop, pushIf, queueLength } from './trees'

/** Orphans sink a step at a time, which is quickest for a few and quadratic for many. The rest are reattached at once. */
const MOST_RELABELS = 2048

// @inline
function orphanChild(labels: usize, orphans: Queue, node: Node, children: u32, slot: u32): void {
  const other = neighbour(node, slot)
  const isChild = labelOf(labels, other) == (children | (slot ^ 1))
  pushIf(orphans, other, isChild)
  // A child in another row is seldom in the cache, so start to fetch it.
  if (slot == DOWN || slot == UP) load<u32>(select<usize>(changetype<usize>(other), changetype<usize>(node), isChild))
}

/** Makes orphans of the children in the node's slots. `children` is their label, but for the slot. */
// @inline
function orphanChildren(g: Graph, node: Node, children: u32): void {
  const labels = g.labels
  const orphans = orphansOf(g)
  orphanChild(labels, orphans, node, children, RIGHT)
  orphanChild(labels, orphans, node, children, LEFT)
  orphanChild(labels, orphans, node, children, DOWN)
  orphanChild(labels, orphans, node, children, UP)
  if (!g.hasChains) return
  orphanChild(labels, orphans, node, children, NEXT_LEVEL)
  orphanChild(labels, orphans, node, children, PREVIOUS_LEVEL)
}

/** A child is taken from the queue before its parent can return to it, so no node is there twice. */
export function adoptOrphans(g: Graph, tree: Tree): void {
  const labels = g.labels
  const orphans = orphansOf(g)
  const top = tree.top
  let relabels = 0
  let detached = 0
  while (queueLength(orphans)) {
    const node = pop(orphans)
    const label = labelOf(labels, node) & ~SLOT_BITS
    const depth = label - tree.tag
    let offer = searchSlots(g, tree, node)
    if (node.firstLink && offer >= depth && depth > STEP && advanceLink(g, tree, node, label - STEP))
      offer = depth - STEP + BY_LINK
    if (offer < depth) {
      accept(g, tree, node, offer)
      continue
    }
    if (depth < top) {
      orphanChildren(g, node, label + STEP)
      if (node.firstLink) offer = searchLinks(g, tree, node, offer, label + STEP + BY_LINK)
    }
    if (offer == top) setLabel(labels, node, FREE)
    else if (++relabels > MOST_RELABELS) {
      setLabel(labels, node, FREE)
      setInt(g.detached, 2 * ++detached, changetype<i32>(node))
    } else {
      accept(g, tree, node, offer)
      activateIf(g, tree, node, offer + STEP >= top)
    }
  }
  g.work -= i32(orphans.tail >> 2)
  if (detached) reattach(g, tree, detached)
  orphans.head = 0
  orphans.tail = 0
}
