// The graph of `addChains` for an interval of one label, where each chain is a single node. Most moves are these.
import { int, lesser, real, word } from '../model/arrays'
import { marginalCost, summaryOf } from '../model/clique'
import { firstLink, firstMembership, termCount, unaryCost } from '../model/packed-model'
import { Graph, addTerminal } from '../flow/graph'
import { link } from './chains'
import { touch } from './choose'
import { Move, Workspace } from './move'
import { OFF_GRID, State } from './state'

/**
 * What a pair adds to the gain of moving the chosen variable `index`, which is at `here` and would cost `keeps` if it
 * stayed while the neighbour moved. Adds its arcs if `links`.
 */
// @inline
function pairGain(
  distances: usize,
  graph: Graph,
  target: i32,
  index: i32,
  here: i32,
  there: i32,
  slot: i32,
  links: bool,
  axis: i32,
  weight: f64,
  truncation: f64,
  keeps: f64,
): f64 {
  // Most neighbours share their label.
  if (here == there && slot != 0) {
    if (links) link(graph, index, slot - 1, axis, weight * keeps)
    return 0
  }
  const current = lesser(real(distances, abs(here - there)), truncation)
  const otherKeeps = lesser(real(distances, abs(there - target)), truncation)
  if (slot == 0) return weight * (current - otherKeeps)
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
    touch(workspace, clique)
    const summary = summaryOf(state.summaries, clique)
    const zero = int(packed.memberships, 2 * i + 1)
    if (u32(zero + own - summary.low) <= u32(summary.high - summary.low))
      if (u32(zero + label - summary.low) <= u32(summary.high - summary.low)) continue
    if (termCount(packed, clique) == 0) continue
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
  const chosen = workspace.chosen
  const count = workspace.chosenCount
  const labeling = state.labeling
  const origins = packed.origins
  const distances = packed.distances
  const right = packed.right
  const down = packed.down
  // The unaries are far apart in memory. In a loop of their own, many are fetched at once.
  for (let index = 0; index < count; index++) {
    const v = int(chosen, index)
    addTerminal(graph, index, unaryCost(packed, v, word(labeling, v)) - unaryCost(packed, v, target - int(origins, v)))
  }
  for (let index = 0, rowStart = 0; index < count; index++) {
    const v = int(chosen, index)
    const own = word(labeling, v)
    const here = own + int(origins, v)
    const step = real(distances, abs(here - target))
    let gain: f64 = linearisesCliques ? marginalGain(state, workspace, v, own, own + target - here) : 0
    if (width) {
      if (u32(v - rowStart) >= u32(width)) rowStart = v - (v % width)
      const keeps = lesser(step, limit)
      let u = v - 1
      if (v > rowStart)
        gain += pairGain(
          distances,
          graph,
          target,
          index,
          here,
          word(labeling, u) + int(origins, u),
          int(slots, u),
          false,
          0,
          real(right, u),
          limit,
          keeps,
        )
      u = v + 1
      if (u < rowStart + width)
        gain += pairGain(
          distances,
          graph,
          target,
          index,
          here,
          word(labeling, u) + int(origins, u),
          int(slots, u),
          true,
          0,
          real(right, v),
          limit,
          keeps,
        )
      u = v - width
      if (u >= 0)
        gain += pairGain(
          distances,
          graph,
          target,
          index,
          here,
          word(labeling, u) + int(origins, u),
          int(slots, u),
          false,
          1,
          real(down, u),
          limit,
          keeps,
        )
      u = v + width
      if (u < packed.variables)
        gain += pairGain(
          distances,
          graph,
          target,
          index,
          here,
          word(labeling, u) + int(origins, u),
          int(slots, u),
          true,
          1,
          real(down, v),
          limit,
          keeps,
        )
    }
    for (let at = firstLink(packed, v), end = firstLink(packed, v + 1); at < end; at++) {
      const u = int(packed.links, 2 * at)
      const pair = int(packed.links, 2 * at + 1)
      const truncation = real(packed.pairTruncation, pair)
      gain += pairGain(
        distances,
        graph,
        target,
        index,
        here,
        word(labeling, u) + int(origins, u),
        int(slots, u),
        u > v,
        OFF_GRID,
        real(packed.pairWeight, pair),
        truncation,
        lesser(step, truncation),
      )
    }
    addTerminal(graph, index, gain)
  }
}
