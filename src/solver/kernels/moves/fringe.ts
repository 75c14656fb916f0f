// A move of the cliques' outermost position. Where cliques overlap densely, range expansion can only replace all of a
// neighbourhood's labels at once, and pays the truncation along its rim. This move has no such price.
//
// Heights count in the move's direction. Each variable chooses between the position `first` (the source side) and one
// label below it. A clique pays one more step of its distance for each member at `first`, up to m of them.
import { int, real, setInt, word } from '../model/arrays'
import { Summary, marginalCost, summaryOf } from '../model/clique'
import { PackedModel, firstMembership, positionOf, termCount, truncated, unaryCost } from '../model/packed-model'
import { cheapestBetween } from '../model/starts'
import { Graph, addArcs, addNode, addTerminal, onSourceSide, openGraph } from '../flow/graph'
import { choose, touch } from './choose'
import { Move, Workspace, listChange } from './move'
import { State } from './state'

/** In `cliqueMarks`, a clique that has no node. Those that have one hold 2 more than its number. */
const NO_NODE: i32 = 1

/** The height of a clique's bin above the move's position. */
// @inline
function heightOf(packed: PackedModel, move: Move, clique: i32, bin: i32): i32 {
  return move.direction * (int(packed.cliqueRanges, 2 * clique) + bin - move.first)
}

// @inline
function bottomOf(packed: PackedModel, move: Move, clique: i32, summary: Summary): i32 {
  return heightOf(packed, move, clique, move.direction > 0 ? summary.low : summary.high)
}

/** What one of the clique's terms costs more with its top at the move's position than below it. */
// @inline
function stepCost(state: State, move: Move, clique: i32): f64 {
  const packed = state.packed
  const summary = summaryOf(state.summaries, clique)
  const bottom = bottomOf(packed, move, clique, summary)
  const top = bottom + summary.high - summary.low
  if (bottom >= 0 || top > 0) return 0
  const truncation = real(packed.cliqueTruncation, clique)
  const step = truncated(packed, bottom, truncation) - truncated(packed, min(top, -1) - bottom, truncation)
  return step * real(packed.cliqueWeight, clique)
}

/** The clique's terms whose tops are not above the move's position already. */
function openTerms(state: State, move: Move, clique: i32): i32 {
  const packed = state.packed
  let terms = termCount(packed, clique)
  if (terms == 1) return 1
  for (let entry = int(packed.cliqueStarts, clique); entry < int(packed.cliqueStarts, clique + 1); entry++)
    terms -= i32(move.direction * (positionOf(packed, state.labeling, int(packed.members, entry)) - move.first) > 0)
  return terms
}

/** The cheapest label below `own` that widens none of v's cliques, or else the next one down. */
function retreatOf(state: State, move: Move, v: i32, own: i32): i32 {
  const packed = state.packed
  let depth = move.direction > 0 ? own : packed.labels - 1 - own
  for (let i = firstMembership(packed, v), end = firstMembership(packed, v + 1); i < end; i++) {
    const clique = int(packed.memberships, 2 * i)
    const summary = summaryOf(state.summaries, clique)
    if (termCount(packed, clique) == 0 || marginalCost(packed, clique, summary, summary.high + 1) == 0) continue
    depth = min(depth, max(-bottomOf(packed, move, clique, summary), 1))
  }
  if (depth == 0) return own
  return move.direction > 0
    ? cheapestBetween(packed, v, own - depth, own - 1)
    : cheapestBetween(packed, v, own + 1, own + depth)
}

/** Chooses the variables at the move's position, and those below that find it cheaper. Notes their lower labels. */
function chooseFringe(state: State, move: Move, workspace: Workspace): void {
  const packed = state.packed
  for (let v = move.regionStart; v < move.regionEnd; v++) {
    const own = word(state.labeling, v)
    const target = move.first - int(packed.origins, v)
    if (u32(target) >= u32(packed.labels) || move.direction * (own - target) > 0) continue
    const lower = own == target ? retreatOf(state, move, v, own) : own
    if (lower == target || (own != target && unaryCost(packed, v, own) <= unaryCost(packed, v, target))) continue
    setInt(move.changes, 2 * workspace.chosenCount + 1, lower)
    choose(workspace, v)
  }
}

export function buildFringeGraph(state: State, move: Move, workspace: Workspace): Graph {
  const packed = state.packed
  chooseFringe(state, move, workspace)
  const graph = openGraph(workspace.graph, workspace.graphBytes, workspace.chosenCount, 1)
  for (let index = 0; index < workspace.chosenCount; index++) {
    const v = int(workspace.chosen, index)
    const lower = int(move.changes, 2 * index + 1)
    const target = move.first - int(packed.origins, v)
    let gain = unaryCost(packed, v, lower) - unaryCost(packed, v, target)
    for (let i = firstMembership(packed, v), end = firstMembership(packed, v + 1); i < end; i++) {
      const clique = int(packed.memberships, 2 * i)
      if (termCount(packed, clique) == 0) continue
      const summary = summaryOf(state.summaries, clique)
      const zero = int(packed.memberships, 2 * i + 1)
      if (bottomOf(packed, move, clique, summary) >= 0 && word(state.labeling, v) == target)
        gain += real(packed.cliqueWeight, clique) * marginalCost(packed, clique, summary, zero + lower)
      const step = stepCost(state, move, clique)
      if (step <= 0) continue
      touch(workspace, clique)
      if (int(workspace.cliqueMarks, clique) == NO_NODE) {
        const node = addNode(graph)
        addTerminal(graph, node, -step * f64(openTerms(state, move, clique)))
        setInt(workspace.cliqueMarks, clique, node + 2)
      }
      addArcs(graph, index, int(workspace.cliqueMarks, clique) - 2, step, 0)
    }
    addTerminal(graph, index, gain)
  }
  return graph
}

export function readFringeCut(state: State, move: Move, workspace: Workspace, graph: Graph): void {
  for (let index = 0; index < workspace.chosenCount; index++) {
    const v = int(workspace.chosen, index)
    const target = move.first - int(state.packed.origins, v)
    const label = onSourceSide(graph, index) ? target : int(move.changes, 2 * index + 1)
    if (label != word(state.labeling, v)) listChange(move, v, label)
  }
}
