// The graph of `addChains` for an interval of one label, where each chain is a single node. Most moves are these.
import { int, real, word } from '../field/arrays'
import { pull, summaryOf } from '../field/clique'
import { firstLink, firstMembership, positionOf, termCount, truncated, unaryCost } from '../field/field'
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
  const field = state.field
  const there = positionOf(field, state.labeling, neighbour)
  const current = truncated(field, here - there, truncation)
  const otherKeeps = truncated(field, there - target, truncation)
  const slot = int(slots, neighbour)
  if (slot == 0) return weight * (current - otherKeeps)
  const keeps = truncated(field, here - target, truncation)
  const capacity = 0.5 * weight * (keeps + otherKeeps - current)
  if (links && capacity > 0) link(graph, index, slot - 1, axis, capacity)
  return 0.5 * weight * (current + keeps - otherKeeps)
}

// @inline
function pullGain(state: State, workspace: Workspace, v: i32, own: i32, label: i32): f64 {
  const field = state.field
  let gain: f64 = 0
  for (let i = firstMembership(field, v), end = firstMembership(field, v + 1); i < end; i++) {
    const clique = int(field.memberships, 2 * i)
    if (termCount(field, clique) == 0) continue
    touch(workspace, clique)
    const summary = summaryOf(state.summaries, clique)
    const zero = int(field.memberships, 2 * i + 1)
    const change = pull(field, clique, summary, zero + own) - pull(field, clique, summary, zero + label)
    gain += real(field.cliqueWeight, clique) * change
  }
  return gain
}

export function addSingleNodes(state: State, move: Move, workspace: Workspace, graph: Graph, cliquesPull: bool): void {
  const field = state.field
  const width = field.width
  const limit = field.gridTruncation
  const target = move.first
  const slots = workspace.slots
  // The unaries are far apart in memory. In a loop of their own, many are fetched at once.
  for (let index = 0; index < workspace.chosenCount; index++) {
    const v = int(workspace.chosen, index)
    const label = target - int(field.origins, v)
    addTerminal(graph, index, unaryCost(field, v, word(state.labeling, v)) - unaryCost(field, v, label))
  }
  for (let index = 0; index < workspace.chosenCount; index++) {
    const v = int(workspace.chosen, index)
    const own = word(state.labeling, v)
    const here = own + int(field.origins, v)
    let gain: f64 = cliquesPull ? pullGain(state, workspace, v, own, own + target - here) : 0
    if (width) {
      const x = v % width
      if (x > 0)
        gain += pairGain(state, target, slots, graph, index, here, v - 1, false, 0, real(field.right, v - 1), limit)
      if (x < width - 1)
        gain += pairGain(state, target, slots, graph, index, here, v + 1, true, 0, real(field.right, v), limit)
      const above = v - width
      if (above >= 0)
        gain += pairGain(state, target, slots, graph, index, here, above, false, 1, real(field.down, above), limit)
      if (v + width < field.variables)
        gain += pairGain(state, target, slots, graph, index, here, v + width, true, 1, real(field.down, v), limit)
    }
    for (let at = firstLink(field, v), end = firstLink(field, v + 1); at < end; at++) {
      const other = int(field.links, 2 * at)
      const pair = int(field.links, 2 * at + 1)
      const weight = real(field.pairWeight, pair)
      const truncation = real(field.pairTruncation, pair)
      gain += pairGain(state, target, slots, graph, index, here, other, other > v, OFF_GRID, weight, truncation)
    }
    addTerminal(graph, index, gain)
  }
}
