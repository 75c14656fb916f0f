import { int, setInt, word } from '../field/arrays'
import { Graph, bytesNeeded, onSourceSide, openGraph } from '../flow/graph'
import { maxFlow } from '../flow/max-flow'
import { addChains, labelInState } from './chains'
import { chooseVariables, clearChosen } from './choose'
import { addCliques, rewardUnanimity } from './clique-nodes'
import { Move, Workspace, moveAt, workspaceAt } from './move'
import { State } from './state'

function buildGraph(state: State, move: Move, workspace: Workspace): Graph {
  const field = state.field
  chooseVariables(state, move, workspace)
  const graph = openGraph(workspace.graph, workspace.graphBytes, workspace.chosenCount, move.levels)
  // The paper's overestimate needs a clique's members on one scale of labels, which offsets break.
  const cliquesPull = !move.isWhole || field.offsets != 0
  addChains(state, move, workspace, graph, cliquesPull)
  if (!cliquesPull) addCliques(state, move, workspace, graph)
  else if (move.levels == 1 && !field.offsets) rewardUnanimity(state, move, workspace, graph)
  return graph
}

/** A move's graph before any flow, for measuring max-flow by itself. */
export function graphOfMove(state: State, moves: usize, workspaces: usize): Graph {
  const workspace = workspaceAt(workspaces, 0)
  const graph = buildGraph(state, moveAt(moves, 0), workspace)
  clearChosen(workspace)
  return graph
}

/** Cuts a move's graph and lists the changes. It only reads the state, so many moves can be proposed at once. */
export function propose(task: i32, thread: i32, state: State, moves: usize, workspaces: usize): void {
  const move = moveAt(moves, task)
  const workspace = workspaceAt(workspaces, thread)
  const graph = buildGraph(state, move, workspace)
  const isCut = maxFlow(graph)
  move.bytesNeeded = isCut ? 0 : bytesNeeded(graph)
  move.changeCount = 0
  for (let index = 0; isCut && index < workspace.chosenCount; index++) {
    let y = 0
    while (y < move.levels && onSourceSide(graph, index * move.levels + y)) y++
    const v = int(workspace.chosen, index)
    const label = labelInState(state, move, v, y)
    if (label == word(state.labeling, v)) continue
    setInt(move.changes, 2 * move.changeCount, v)
    setInt(move.changes, 2 * move.changeCount++ + 1, label)
  }
  clearChosen(workspace)
}
