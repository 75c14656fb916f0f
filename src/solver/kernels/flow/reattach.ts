// Gives many detached nodes their new depths with one breadth-first search. It starts from the seeds: those that have
// a parent in the tree. `g.seeds` holds the first seed for each depth of parent. `g.detached` holds two numbers for each
// node, counted from 1: its address, and for a seed the next one in STEPs plus the slot of its parent.
import { int, setInt } from '../model/arrays'
import { BY_LINK, FREE, Graph, LINK_BYTES, Link, Node, SLOT_BITS, STEP, labelOf, neighbour } from './layout'
import { accept, searchLinks, searchSlots } from './parents'
import {
  NEWCOMER,
  Tree,
  activateIf,
  claim,
  claimByLink,
  leadsToParent,
  orphansOf,
  parentSlots,
  pop,
  pushIf,
  queueLength,
  setMarks,
} from './trees'

/** No node has this label. */
const NO_CHILD = BY_LINK

/** Queues the free nodes that this one can reach, as its children. */
function claimFree(g: Graph, tree: Tree, node: Node): void {
  const labels = g.labels
  const queue = orphansOf(g)
  const children = (labelOf(labels, node) & ~SLOT_BITS) + STEP
  for (let open = parentSlots(node, tree.side ^ 1) & ((1 << BY_LINK) - 1); open; open &= open - 1) {
    const slot = ctz(open)
    const other = neighbour(node, slot)
    if (labelOf(labels, other) != FREE) continue
    claim(g, other, children | (slot ^ 1))
    pushIf(queue, other, true)
  }
  if (!node.firstLink) return
  for (let at = node.firstLink; changetype<Link>(at).marked; at += LINK_BYTES) {
    const link = changetype<Link>(at)
    if (labelOf(labels, link.head) != FREE || !leadsToParent(link, tree.side ^ 1)) continue
    claimByLink(g, node, link, children)
    pushIf(queue, link.head, true)
  }
}

/** Queues the seeds that have a parent at this depth, unless the search has reached them already. */
function plantSeeds(g: Graph, tree: Tree, depth: u32): void {
  for (let i = int(g.seeds, depth / STEP); i; i = int(g.detached, 2 * i + 1) / STEP) {
    const node = changetype<Node>(int(g.detached, 2 * i))
    if (labelOf(g.labels, node) != FREE) continue
    accept(g, tree, node, depth | (int(g.detached, 2 * i + 1) & SLOT_BITS))
    // Its current link was chosen while the others were detached, and an earlier one may now lead to a parent.
    setMarks(g, node, NEWCOMER, 0)
    pushIf(orphansOf(g), node, true)
  }
  setInt(g.seeds, depth / STEP, 0)
}

export function reattach(g: Graph, tree: Tree, count: i32): void {
  const top = tree.top
  let shallowest = top
  let deepest: u32 = 0
  for (let i = 1; i <= count; i++) {
    const node = changetype<Node>(int(g.detached, 2 * i))
    let offer = searchSlots(g, tree, node)
    if (node.firstLink) offer = searchLinks(g, tree, node, offer, NO_CHILD)
    if (offer == top) continue
    shallowest = min(shallowest, offer & ~SLOT_BITS)
    deepest = max(deepest, offer & ~SLOT_BITS)
    setInt(g.detached, 2 * i + 1, int(g.seeds, offer / STEP) * STEP + (offer & SLOT_BITS))
    setInt(g.seeds, offer / STEP, i)
  }
  const queue = orphansOf(g)
  for (let depth = shallowest; depth <= deepest || queueLength(queue); depth += STEP) {
    const parents = queueLength(queue)
    if (depth <= deepest) plantSeeds(g, tree, depth)
    for (let i = 0; i < parents; i++) {
      if (depth < top) claimFree(g, tree, pop(queue))
      else activateIf(g, tree, pop(queue), true)
    }
  }
  g.work -= 3 * count
}
