// Chooses the variables of a move's graph. The others hold their labels.
import { int, setInt } from '../model/arrays'
import { PackedModel, positionOf } from '../model/packed-model'
import { Move, Workspace } from './move'
import { NEIGHBOUR_BYTES, Neighbour, State, changedSince, listPairs } from './state'

/** In `slots`, a variable that may be chosen and has not been. */
export const WAITING: i32 = -1

// @inline
export function choose(workspace: Workspace, v: i32): void {
  setInt(workspace.chosen, workspace.chosenCount++, v)
  setInt(workspace.slots, v, workspace.chosenCount)
}

/** Chooses the waiting variables that are at most `steps` pairs away from the chosen ones. */
export function chooseAround(packed: PackedModel, workspace: Workspace, steps: i32): void {
  for (let next = 0; steps > 0 && next < workspace.chosenCount; steps--)
    for (const layerEnd = workspace.chosenCount; next < layerEnd; next++) {
      const end = listPairs(packed, int(workspace.chosen, next), workspace.neighbours)
      for (let at = workspace.neighbours; at < end; at += NEIGHBOUR_BYTES) {
        const neighbour = changetype<Neighbour>(at).variable
        if (int(workspace.slots, neighbour) == WAITING) choose(workspace, neighbour)
      }
    }
}

export function clearChosen(workspace: Workspace): void {
  for (let i = 0; i < workspace.chosenCount; i++) setInt(workspace.slots, int(workspace.chosen, i), 0)
  for (let i = 0; i < workspace.touchedCount; i++) setInt(workspace.cliqueMarks, int(workspace.touched, i), 0)
  workspace.chosenCount = 0
  workspace.touchedCount = 0
}

// @inline
export function touch(workspace: Workspace, clique: i32): void {
  if (int(workspace.cliqueMarks, clique)) return
  setInt(workspace.cliqueMarks, clique, 1)
  setInt(workspace.touched, workspace.touchedCount++, clique)
}

// @inline
function lowestOf(move: Move): i32 {
  return move.direction > 0 ? move.first : move.first - move.levels + 1
}

/** In a local move to one label, a variable that has it already is better held: its pairs are then exact. */
// @inline
function canMove(state: State, move: Move, v: i32): bool {
  const packed = state.packed
  const label = lowestOf(move) - int(packed.origins, v)
  if (label >= packed.labels || label + move.levels <= 0) return false
  return move.isWhole || move.levels > 1 || positionOf(packed, state.labeling, v) != move.first
}

/** The first entry of a position's list of variables in doubt that is at least v. */
function findDoubt(state: State, position: i32, v: i32): i32 {
  let low = int(state.doubtStarts, position)
  let high = int(state.doubtStarts, position + 1)
  while (low < high) {
    const middle = (low + high) >>> 1
    if (int(state.doubtList, middle) < v) low = middle + 1
    else high = middle
  }
  return low
}

/** When a move is tried again, it covers this many steps around each change since. Further off, little is new. */
const RETRY_STEPS: i32 = 8

function chooseInDoubt(state: State, move: Move, workspace: Workspace): void {
  const lowest = lowestOf(move) - state.packed.lowestPosition
  const slots = workspace.slots
  for (let position = lowest; position < lowest + move.levels; position++) {
    const end = findDoubt(state, position, move.regionEnd)
    for (let i = findDoubt(state, position, move.regionStart); i < end; i++) {
      const v = int(state.doubtList, i)
      if (int(slots, v) || !canMove(state, move, v)) continue
      if (move.since == 0 || changedSince(state, v, move.since)) choose(workspace, v)
      else setInt(slots, v, WAITING)
    }
  }
  if (move.since == 0) return
  chooseAround(state.packed, workspace, RETRY_STEPS)
  for (let position = lowest; position < lowest + move.levels; position++) {
    const end = findDoubt(state, position, move.regionEnd)
    for (let i = findDoubt(state, position, move.regionStart); i < end; i++)
      if (int(slots, int(state.doubtList, i)) == WAITING) setInt(slots, int(state.doubtList, i), 0)
  }
}

export function chooseVariables(state: State, move: Move, workspace: Workspace): void {
  if (!move.isWhole && state.doubtStarts) {
    chooseInDoubt(state, move, workspace)
    return
  }
  const end = move.isWhole ? state.packed.variables : move.regionEnd
  for (let v = move.isWhole ? 0 : move.regionStart; v < end; v++) if (canMove(state, move, v)) choose(workspace, v)
}
