// The graph of `addChains` for an interval of one label, where each chain is a single node. Most moves are these.
import { int, real, word } from '../model/arrays'
import { marginalCost, summaryOf } from '../model/clique'
import { firstLink, firstMembership, positionOf, termCount, truncated, unaryCost } from '../model/packed-model'
import { Graph, addTerminal } from '../flow/graph'
import { link } from './chains'
import { touch } from './choose'
import { Move, Workspace } from './move'
import { OFF_GRID, State } from './state'

/** What a pair adds to the gain of moving the chosen variable `index`, which is at `here`. Adds its arcs if `links`. */
// @inline
function pairGain(
  state: State,
  target: i32,
  slots: usize,
  graph: Graph,
  index: i32,
  here: i32,
  neighbour: i32,
  links: bool,
  axis: i32,
  weight: f64,
  truncation: f64,
): f64 {
  const packed = state.packed
  const there = positionOf(packed, state.labeling, neighbour)
  const current = truncated(packed, here - there, truncation)
  const otherKeeps = truncated(packed, there - target, truncation)
  const slot = int(slots, neighbour)
  if (slot == 0) return weight * (current - otherKeeps)
  const keeps = truncated(packed, here - target, truncation)
  const capacity = 0.5 * weight * (keeps + otherKeeps - current)
  if (links && capacity > 0) link(graph, index, slot - 1, axis, capacity)
  return 0.5 * weight * (current + keeps - otherKeeps)
}

// @inline
function marginalGain(state: State, workspace: Workspace, v: i32, own: i32, label: i32): f64 {
  const packed = state.packed
  let gain: f64 = 0
  for (let i = firstMembership(packed, v), end = firstMembership(packed, v + 1); i < end; i++) {
    const clique = int(packed.memberships, 2 * i)
    if (termCount(packed, clique) == 0) continue
    touch(workspace, clique)
    const summary = summaryOf(state.summaries, clique)
    const zero = int(packed.memberships, 2 * i + 1)
    const change =
      marginalCost(packed, clique, summary, zero + own) - marginalCost(packed, clique, summary, zero + label)
    gain += real(packed.cliqueWeight, clique) * change
  }
  return gain
}

export function addSingleNodes(
  state: State,
  move: Move,
  workspace: Workspace,
  graph: Graph,
  linearisesCliques: bool,
): void {
  const packed = state.packed
  const width = packed.width
  const limit = packed.gridTruncation
  const target = move.first
  const slots = workspace.slots
  // The unaries are far apart in memory. In a loop of their own, many are fetched at once.
  for (let index = 0; index < workspace.chosenCount; index++) {
    const v = int(workspace.chosen, index)
    const label = target - int(packed.origins, v)
    addTerminal(graph, index, unaryCost(packed, v, word(state.labeling, v)) - unaryCost(packed, v, label))
  }
  for (let index = 0; index < workspace.chosenCount; index++) {
    const v = int(workspace.chosen, index)
    const own = word(state.labeling, v)
    const here = own + int(packed.origins, v)
    let gain: f64 = linearisesCliques ? marginalGain(state, workspace, v, own, own + target - here) : 0
    if (width) {
      const x = v % width
      if (x > 0)
        gain += pairGain(state, target, slots, graph, index, here, v - 1, false, 0, real(packed.right, v - 1), limit)
      if (x < width - 1)
        gain += pairGain(state, target, slots, graph, index, here, v + 1, true, 0, real(packed.right, v), limit)
      const above = v - width
      if (above >= 0)
        gain += pairGain(state, target, slots, graph, index, here, above, false, 1, real(packed.down, above), limit)
      if (v + width < packed.variables)
        gain += pairGain(state, target, slots, graph, index, here, v + width, true, 1, real(packed.down, v), limit)
    }
    for (let at = firstLink(packed, v), end = firstLink(packed, v + 1); at < end; at++) {
      const other = int(packed.links, 2 * at)
      const pair = int(packed.links, 2 * at + 1)
      const weight = real(packed.pairWeight, pair)
      const truncation = real(packed.pairTruncation, pair)
      gain += pairGain(state, target, slots, graph, index, here, other, other > v, OFF_GRID, weight, truncation)
    }
    addTerminal(graph, index, gain)
  }
}
