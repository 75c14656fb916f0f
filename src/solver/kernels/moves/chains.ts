// The part of a move's graph that comes from unaries and pairs. A variable's node i is on the source side when its
// state is above i.
import { addReal, int, real, setReal, word } from '../model/arrays'
import { marginalCost, summaryOf } from '../model/clique'
import { PackedModel, firstMembership, positionOf, termCount, truncated, unaryCost } from '../model/packed-model'
import { Graph, addArcs, addGridArcs, addTerminal } from '../flow/graph'
import { touch } from './choose'
import { Move, Workspace, curvature } from './move'
import { NEIGHBOUR_BYTES, Neighbour, OFF_GRID, State, listPairs } from './state'

/** The label of v in a state. Past the end of its band, that end. */
// @inline
export function labelInState(state: State, move: Move, v: i32, y: i32): i32 {
  if (y == 0) return word(state.labeling, v)
  return min(max(move.first + move.direction * (y - 1) - int(state.packed.origins, v), 0), state.packed.labels - 1)
}

/**
 * The least K for which K + d(y - 1) is never below a pair's cost when one end stays at `kept` and the other goes to
 * state y. The paper takes M. For the linear distance this is the cost at y = 1.
 */
// @inline
function keepCharge(packed: PackedModel, move: Move, kept: i32, truncation: f64): f64 {
  let charge = truncated(packed, kept - move.first, truncation)
  for (let step = packed.isLinear ? move.levels : 1; step < move.levels; step++)
    charge = max(
      charge,
      truncated(packed, kept - move.first - move.direction * step, truncation) - real(packed.distances, step),
    )
  return charge
}

// @inline
export function link(graph: Graph, a: i32, b: i32, axis: i32, capacity: f64): void {
  if (axis == OFF_GRID) addArcs(graph, a, b, capacity, capacity)
  else addGridArcs(graph, a, b, axis, capacity, capacity)
}

/** A pair of two chosen variables, with first nodes a and b. */
// @inline
function addPair(
  packed: PackedModel,
  move: Move,
  graph: Graph,
  a: i32,
  b: i32,
  positionA: i32,
  positionB: i32,
  pair: Neighbour,
): void {
  const weight = pair.weight
  const current = truncated(packed, positionA - positionB, pair.truncation)
  const keepA = keepCharge(packed, move, positionA, pair.truncation)
  const keepB = keepCharge(packed, move, positionB, pair.truncation)
  // Where the distance is no metric the two charges may sum to less than the current cost. Both then rise equally.
  const slack = keepA + keepB - current
  if (slack > 0) link(graph, a, b, pair.axis, (weight * slack) / 2)
  addTerminal(graph, a, (weight * (current + keepA - keepB)) / 2)
  addTerminal(graph, b, (weight * (current + keepB - keepA)) / 2)
  for (let level = 1; level < move.levels; level++)
    link(graph, a + level, b + level, pair.axis, weight * curvature(packed, 0))
  for (let gap = packed.isLinear ? move.levels : 1; gap < move.levels - 1; gap++) {
    const capacity = weight * curvature(packed, gap)
    for (let level = 1; capacity > 0 && level + gap < move.levels; level++) {
      addArcs(graph, a + level + gap, b + level, capacity, 0)
      addArcs(graph, b + level + gap, a + level, capacity, 0)
    }
  }
}

/** Charges the states outside v's band more than its pairs and cliques could save there. */
function forbidOutsideBand(state: State, move: Move, workspace: Workspace, v: i32, neighboursEnd: usize): void {
  const packed = state.packed
  const first = move.first - int(packed.origins, v)
  if (u32(first) < u32(packed.labels) && u32(first + move.direction * (move.levels - 1)) < u32(packed.labels)) return
  let weight: f64 = 0
  for (let at = workspace.neighbours; at < neighboursEnd; at += NEIGHBOUR_BYTES)
    weight += changetype<Neighbour>(at).weight
  for (let i = firstMembership(packed, v); i < firstMembership(packed, v + 1); i++) {
    const clique = int(packed.memberships, 2 * i)
    weight += real(packed.cliqueWeight, clique) * f64(termCount(packed, clique))
  }
  for (let y = 1; y <= move.levels; y++)
    if (u32(first + move.direction * (y - 1)) >= u32(packed.labels))
      addReal(workspace.costs, y, 2 * weight * real(packed.distances, move.levels - 1))
}

function addMarginalCosts(state: State, move: Move, workspace: Workspace, v: i32): void {
  const packed = state.packed
  for (let i = firstMembership(packed, v), end = firstMembership(packed, v + 1); i < end; i++) {
    const clique = int(packed.memberships, 2 * i)
    if (termCount(packed, clique) == 0) continue
    touch(workspace, clique)
    const summary = summaryOf(state.summaries, clique)
    for (let y = 0; y <= move.levels; y++) {
      const bin = int(packed.memberships, 2 * i + 1) + labelInState(state, move, v, y)
      if (bin < summary.low || bin > summary.high)
        addReal(workspace.costs, y, real(packed.cliqueWeight, clique) * marginalCost(packed, clique, summary, bin))
    }
  }
}

export function addChains(state: State, move: Move, workspace: Workspace, graph: Graph, linearisesCliques: bool): void {
  const packed = state.packed
  const levels = move.levels
  const costs = workspace.costs
  for (let index = 0; index < workspace.chosenCount; index++) {
    const v = int(workspace.chosen, index)
    const origin = int(packed.origins, v)
    for (let y = 0; y <= levels; y++) setReal(costs, y, unaryCost(packed, v, labelInState(state, move, v, y)))
    const end = listPairs(packed, v, workspace.neighbours)
    for (let at = workspace.neighbours; at < end; at += NEIGHBOUR_BYTES) {
      const pair = changetype<Neighbour>(at)
      const slot = int(workspace.slots, pair.variable)
      const other = positionOf(packed, state.labeling, pair.variable)
      if (slot == 0) {
        for (let y = 0; y <= levels; y++)
          addReal(
            costs,
            y,
            pair.weight * truncated(packed, origin + labelInState(state, move, v, y) - other, pair.truncation),
          )
      } else if (pair.variable > v && pair.weight > 0)
        addPair(packed, move, graph, index * levels, (slot - 1) * levels, origin + word(state.labeling, v), other, pair)
    }
    if (linearisesCliques) addMarginalCosts(state, move, workspace, v)
    forbidOutsideBand(state, move, workspace, v, end)
    for (let y = 0; y < levels; y++) addTerminal(graph, index * levels + y, real(costs, y) - real(costs, y + 1))
  }
}
