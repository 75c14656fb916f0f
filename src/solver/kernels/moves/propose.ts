import { int, word } from '../model/arrays'
import { Graph, bytesNeeded, onSourceSide, openGraph } from '../flow/graph'
import { continueFlow, startFlow } from '../flow/max-flow'
import { addChains, labelInState } from './chains'
import { chooseVariables, clearChosen } from './choose'
import { addCliques, rewardUnanimity } from './clique-nodes'
import { buildFringeGraph, readFringeCut } from './fringe'
import { Move, Workspace, listChange, moveAt, workspaceAt } from './move'
import { addSingleNodes } from './single-nodes'
import { State } from './state'

/** The flow work between two looks at the clock: some tens of milliseconds. */
const SLICE: i32 = 1 << 22

function buildGraph(state: State, move: Move, workspace: Workspace): Graph {
  if (move.isFringe) return buildFringeGraph(state, move, workspace)
  const packed = state.packed
  chooseVariables(state, move, workspace)
  const graph = openGraph(workspace.graph, workspace.graphBytes, workspace.chosenCount, move.levels)
  // The paper's overestimate needs a clique's members on one scale of labels, which offsets break.
  const linearisesCliques = !move.isWhole || packed.offsets != 0
  if (move.levels == 1) addSingleNodes(state, move, workspace, graph, linearisesCliques)
  else addChains(state, move, workspace, graph, linearisesCliques)
  if (!linearisesCliques) addCliques(state, move, workspace, graph)
  else if (move.levels == 1 && !packed.offsets) rewardUnanimity(state, move, workspace, graph)
  return graph
}

function readCut(state: State, move: Move, workspace: Workspace, graph: Graph): void {
  for (let index = 0; index < workspace.chosenCount; index++) {
    let y = 0
    while (y < move.levels && onSourceSide(graph, index * move.levels + y)) y++
    if (y == 0) continue
    const v = int(workspace.chosen, index)
    const label = labelInState(state, move, v, y)
    if (label != word(state.labeling, v)) listChange(move, v, label)
  }
}

/** Proposes, as a local move would, the labels in which `other` differs. */
export function proposeLabeling(state: State, moves: usize, other: usize): void {
  const move = moveAt(moves, 0)
  move.changeCount = 0
  for (let v = 0; v < state.packed.variables; v++)
    if (word(other, v) != word(state.labeling, v)) listChange(move, v, word(other, v))
}

/** A move's graph before any flow, for measuring max-flow by itself. */
export function graphOfMove(state: State, moves: usize, workspaces: usize): Graph {
  const workspace = workspaceAt(workspaces, 0)
  const graph = buildGraph(state, moveAt(moves, 0), workspace)
  clearChosen(workspace)
  return graph
}

/** Starts or goes on with a move's cut. Once the cut is found, lists the changes. */
function cutSlice(state: State, move: Move, workspace: Workspace): void {
  if (!move.isCutting) {
    const built = buildGraph(state, move, workspace)
    move.changeCount = 0
    move.isCutting = startFlow(built)
    move.bytesNeeded = move.isCutting ? 0 : bytesNeeded(built)
  }
  if (move.isCutting) {
    const graph = changetype<Graph>(workspace.graph)
    if (!continueFlow(graph, SLICE)) return
    if (move.isFringe) readFringeCut(state, move, workspace, graph)
    else readCut(state, move, workspace, graph)
  }
  move.isCutting = false
  move.isDone = true
  clearChosen(workspace)
}

/**
 * Cuts moves in the workspace of the task's number, taking the next of `count` that no task has `claimed`, until none is
 * left or a cut outlasts its slice. The next call goes on with that one. Moves only read the state, so their order is free.
 */
export function advanceMoves(
  task: i32,
  _thread: i32,
  state: State,
  moves: usize,
  count: i32,
  claimed: usize,
  workspaces: usize,
): void {
  const workspace = workspaceAt(workspaces, task)
  do {
    if (!workspace.unfinished) {
      const index = atomic.add<i32>(claimed, 1)
      if (index >= count) return
      workspace.unfinished = changetype<usize>(moveAt(moves, index))
    }
    const move = changetype<Move>(workspace.unfinished)
    cutSlice(state, move, workspace)
    if (move.isDone) workspace.unfinished = 0
  } while (!workspace.unfinished)
}
