// The part of a move's graph that comes from cliques: the convex part and the keep part of each one's overestimate.
import { int, real, word } from '../model/arrays'
import { Summary, marginalCost, summaryOf } from '../model/clique'
import { PackedModel, binCount, firstBin, positionOf, termCount, truncated } from '../model/packed-model'
import { Graph, addArcs, addNode, addTerminal } from '../flow/graph'
import { Move, Workspace, curvature } from './move'
import { State } from './state'

// @inline
function firstNode(move: Move, workspace: Workspace, v: i32): i32 {
  return (int(workspace.slots, v) - 1) * move.levels
}

/** The truncation, or the clique's largest possible distance if that is less. */
// @inline
function termLimit(packed: PackedModel, clique: i32): f64 {
  return truncated(packed, binCount(packed, clique) - 1, real(packed.cliqueTruncation, clique))
}

/** A gate is two nodes for each level: one that is on the source side if any input is, then one if all are. */
function addGate(graph: Graph, levels: i32): i32 {
  const gate = addNode(graph)
  for (let node = 1; node < 2 * levels; node++) addNode(graph)
  return gate
}

// @inline
function feedGate(graph: Graph, levels: i32, gate: i32, any: i32, all: i32): void {
  for (let level = 0; level < levels; level++) {
    addArcs(graph, any + level, gate + level, Infinity, 0)
    addArcs(graph, gate + levels + level, all + level, Infinity, 0)
  }
}

/** Overlapping cliques share one gate for each run of variables that they have in common. These follow the chains. */
function addRunGates(state: State, move: Move, workspace: Workspace, graph: Graph): void {
  for (let run = 0; run < state.runCount; run++) {
    const gate = addGate(graph, move.levels)
    for (let v = int(state.runs, 2 * run), end = v + int(state.runs, 2 * run + 1); v < end; v++)
      feedGate(graph, move.levels, gate, firstNode(move, workspace, v), firstNode(move, workspace, v))
  }
}

/** With one term, every minimum in the overestimate asks only whether any or all members are above a level. */
function addRangeClique(
  state: State,
  move: Move,
  workspace: Workspace,
  graph: Graph,
  clique: i32,
  summary: Summary,
): void {
  const packed = state.packed
  const levels = move.levels
  const weight = real(packed.cliqueWeight, clique)
  const gate = addGate(graph, levels)
  let anyHeld = false
  for (let i = int(state.partStarts, clique); i < int(state.partStarts, clique + 1); i++) {
    const part = int(state.parts, i)
    const runGate = (workspace.chosenCount + 2 * ~part) * levels
    if (part < 0) feedGate(graph, levels, gate, runGate, runGate + levels)
    else if (int(workspace.slots, part))
      feedGate(graph, levels, gate, firstNode(move, workspace, part), firstNode(move, workspace, part))
    else anyHeld = true
  }
  addTerminal(graph, gate, -weight * (termLimit(packed, clique) - summary.cost))
  if (!anyHeld) addTerminal(graph, gate + levels, weight * termLimit(packed, clique))
  for (let gap = 0; gap < levels - 1; gap++) {
    const capacity = weight * curvature(packed, gap)
    for (let level = 1; capacity > 0 && level + gap < levels; level++) {
      if (anyHeld) addTerminal(graph, gate + level + gap, -capacity)
      else addArcs(graph, gate + level + gap, gate + levels + level, capacity, 0)
    }
  }
}

/** A node that costs `capacity` for each member above `level` while it is on the sink side. */
function countAbove(
  packed: PackedModel,
  move: Move,
  workspace: Workspace,
  graph: Graph,
  clique: i32,
  level: i32,
  capacity: f64,
): i32 {
  const node = addNode(graph)
  for (let entry = int(packed.cliqueStarts, clique); entry < int(packed.cliqueStarts, clique + 1); entry++) {
    const member = firstNode(move, workspace, int(packed.members, entry))
    if (member >= 0) addArcs(graph, member + level, node, capacity, 0)
  }
  return node
}

/** A node that costs `capacity` for each member not above `level`, held ones too, while it is on the source side. */
function countBelow(
  packed: PackedModel,
  move: Move,
  workspace: Workspace,
  graph: Graph,
  clique: i32,
  level: i32,
  capacity: f64,
): i32 {
  const node = addNode(graph)
  for (let entry = int(packed.cliqueStarts, clique); entry < int(packed.cliqueStarts, clique + 1); entry++) {
    const member = firstNode(move, workspace, int(packed.members, entry))
    if (member >= 0) addArcs(graph, node, member + level, capacity, 0)
    else addTerminal(graph, node, -capacity)
  }
  return node
}

function addRobustClique(
  packed: PackedModel,
  move: Move,
  workspace: Workspace,
  graph: Graph,
  clique: i32,
  summary: Summary,
): void {
  const weight = real(packed.cliqueWeight, clique)
  const terms = f64(termCount(packed, clique))
  const limit = termLimit(packed, clique)
  // M min(keepers, m)
  addTerminal(graph, countBelow(packed, move, workspace, graph, clique, 0, weight * limit), weight * terms * limit)
  // min((M - t) movers, m M - T)
  const eachMover = limit - truncated(packed, summary.high - summary.low, limit)
  if (eachMover > 0)
    addTerminal(
      graph,
      countAbove(packed, move, workspace, graph, clique, 0, weight * eachMover),
      -weight * (terms * limit - summary.cost),
    )
  // r min(members below one level, members above another, m)
  for (let gap = 0; gap < move.levels - 1; gap++) {
    const capacity = weight * curvature(packed, gap)
    for (let level = 1; capacity > 0 && level + gap < move.levels; level++) {
      const above = countAbove(packed, move, workspace, graph, clique, level + gap, capacity)
      addArcs(graph, above, countBelow(packed, move, workspace, graph, clique, level, capacity), terms * capacity, 0)
    }
  }
}

export function addCliques(state: State, move: Move, workspace: Workspace, graph: Graph): void {
  const packed = state.packed
  addRunGates(state, move, workspace, graph)
  for (let clique = 0; clique < packed.cliqueCount; clique++) {
    const terms = termCount(packed, clique)
    if (terms == 0 || real(packed.cliqueWeight, clique) == 0) continue
    const summary = summaryOf(state.summaries, clique)
    if (terms == 1) addRangeClique(state, move, workspace, graph, clique, summary)
    else addRobustClique(packed, move, workspace, graph, clique, summary)
  }
}

/** What a clique saves beyond its marginal costs if all its members end at the move's one label, or 0 if they cannot. */
function unanimityReward(state: State, move: Move, workspace: Workspace, clique: i32): f64 {
  const packed = state.packed
  const summary = summaryOf(state.summaries, clique)
  if (termCount(packed, clique) == 0) return 0
  let reward = summary.cost
  for (let entry = int(packed.cliqueStarts, clique); entry < int(packed.cliqueStarts, clique + 1); entry++) {
    const v = int(packed.members, entry)
    const step = move.first - positionOf(packed, state.labeling, v)
    if (step && !int(workspace.slots, v)) return 0
    const bin = firstBin(packed, clique, entry) + word(state.labeling, v)
    reward += marginalCost(packed, clique, summary, bin + step) - marginalCost(packed, clique, summary, bin)
  }
  return reward * real(packed.cliqueWeight, clique)
}

/** Marginal costs cannot see a clique's cost vanish when its members move together. One node for each such clique does. */
export function rewardUnanimity(state: State, move: Move, workspace: Workspace, graph: Graph): void {
  const packed = state.packed
  for (let i = 0; i < workspace.touchedCount; i++) {
    const clique = int(workspace.touched, i)
    const reward = unanimityReward(state, move, workspace, clique)
    if (reward <= 0) continue
    const node = addNode(graph)
    addTerminal(graph, node, reward)
    for (let entry = int(packed.cliqueStarts, clique); entry < int(packed.cliqueStarts, clique + 1); entry++) {
      const member = firstNode(move, workspace, int(packed.members, entry))
      if (member >= 0) addArcs(graph, node, member, Infinity, 0)
    }
  }
}
