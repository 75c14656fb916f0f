// Before the search, two sweeps carry each node's terminal capacity as far as the arcs allow: towards the last node,
// and back. Most of it meets its opposite on the way, which spares the search most of its augmentations. Moving
// capacity from a terminal along an arc changes the cost of every cut by the same amount, and rounding alters a cut's
// cost only in proportion to itself.
import { DOWN, Graph, NEXT_LEVEL, Node, RIGHT, excessOf, neighbour, nodeAt, setExcess, slotArc } from './layout'

/** A bit for an arc that is not saturated, and then one for its reverse. */
// @inline
export function openArcs(arc: usize): u32 {
  return i64x2.bitmask(f64x2.gt(v128.load(arc), f64x2.splat(0)))
}

/** Sends as much of `wanted` along an arc, or if it is negative along its reverse, as fits. Returns that flow. */
// @inline
function send(arc: usize, wanted: f64): f64 {
  const residuals = v128.load(arc)
  const flows = f64x2.pmin(f64x2.pmax(f64x2(wanted, -wanted), f64x2.splat(0)), residuals)
  const net = f64x2.sub(flows, f64x2.shuffle(flows, flows, 1, 0))
  v128.store(arc, f64x2.sub(residuals, net))
  return f64x2.extract_lane(net, 0)
}

/** Gives the neighbour in a slot what it can of `excess`, and returns the rest. */
// @inline
function give(g: Graph, node: Node, slot: u32, excess: f64): f64 {
  const other = neighbour(node, slot)
  const flow = send(slotArc(g, node, other, slot), excess)
  setExcess(other, excessOf(other) + flow)
  return excess - flow
}

/** Takes what it can of the excess of the neighbour in a slot, and returns it. Notes which arcs stay open. */
// @inline
function take(g: Graph, node: Node, slot: u32): f64 {
  const other = neighbour(node, slot)
  const arc = slotArc(g, node, other, slot)
  const flow = send(arc, -excessOf(other))
  setExcess(other, excessOf(other) + flow)
  const open = openArcs(arc)
  node.outward |= u8((open & 1) << slot)
  node.inward |= u8((open >> 1) << slot)
  other.inward |= u8((open & 1) << (slot + 1))
  other.outward |= u8((open >> 1) << (slot + 1))
  return -flow
}

export function sweepSlots(g: Graph): void {
  const hasChains = g.hasChains
  const count = g.chainNodeCount
  for (let index = 0; index < count; index++) {
    const node = nodeAt(g, index)
    let excess = excessOf(node)
    if (hasChains) excess = give(g, node, NEXT_LEVEL, excess)
    excess = give(g, node, RIGHT, excess)
    setExcess(node, give(g, node, DOWN, excess))
  }
  for (let index = count - 1; index >= 0; index--) {
    const node = nodeAt(g, index)
    let excess = excessOf(node)
    if (hasChains) excess += take(g, node, NEXT_LEVEL)
    excess += take(g, node, DOWN)
    setExcess(node, excess + take(g, node, RIGHT))
  }
}

/** Listed arcs only join opposite terminals: carrying more would heap a whole clique's capacity on one node. */
// @inline
export function cancelAlong(tail: Node, head: Node, arc: usize): void {
  const given = excessOf(tail)
  const wanted = -excessOf(head)
  if (!(given * wanted > 0)) return
  const flow = send(arc, abs(given) < abs(wanted) ? given : wanted)
  setExcess(tail, given - flow)
  setExcess(head, flow - wanted)
}
