// Applies a move's changes where they lower the true energy. Only the terms that they touch are summed.
import { addInt, int, real, setInt, setWord, word } from '../model/arrays'
import { Summary, summaryOf } from '../model/clique'
import { cliqueSize, firstMembership, positionOf, truncated, unaryCost } from '../model/packed-model'
import { WAITING, choose, chooseAround, clearChosen, touch } from './choose'
import { Workspace, moveAt, workspaceAt } from './move'
import { NEIGHBOUR_BYTES, Neighbour, State, listPairs, resummarise } from './state'

/** A gain this small, relative to the terms summed, may be rounding. Taking it could make moves go round for ever. */
const ROUNDING: f64 = 1e-13
const SMALL_CLIQUE: i32 = 1024

/** The cost of the chosen variables' pairs. One with both ends chosen is met twice. */
function pairCosts(state: State, workspace: Workspace): f64 {
  const packed = state.packed
  let total: f64 = 0
  for (let i = 0; i < workspace.chosenCount; i++) {
    const v = int(workspace.chosen, i)
    const here = positionOf(packed, state.labeling, v)
    for (let at = workspace.neighbours, end = listPairs(packed, v, at); at < end; at += NEIGHBOUR_BYTES) {
      const pair = changetype<Neighbour>(at)
      const cost =
        pair.weight * truncated(packed, here - positionOf(packed, state.labeling, pair.variable), pair.truncation)
      total += int(workspace.slots, pair.variable) > 0 ? cost / 2 : cost
    }
  }
  return total
}

/** Exchanges the chosen variables' labels with those in `others`, and returns the change in their unaries. */
function exchange(state: State, workspace: Workspace, others: usize): f64 {
  const packed = state.packed
  let change: f64 = 0
  for (let index = 0; index < workspace.chosenCount; index++) {
    const v = int(workspace.chosen, index)
    const before = word(state.labeling, v)
    const after = word(others, v)
    setWord(state.labeling, v, after)
    setWord(others, v, before)
    change += unaryCost(packed, v, after) - unaryCost(packed, v, before)
    for (let i = firstMembership(packed, v), end = firstMembership(packed, v + 1); i < end; i++) {
      const clique = int(packed.memberships, 2 * i)
      const start = int(state.histogramStarts, clique)
      touch(workspace, clique)
      if (start < 0) continue
      addInt(state.histograms, start + int(packed.memberships, 2 * i + 1) + before, -1)
      addInt(state.histograms, start + int(packed.memberships, 2 * i + 1) + after, 1)
    }
  }
  return change
}

function record(state: State, workspace: Workspace, trials: usize): void {
  const clock = ++state.clock
  for (let i = 0; i < workspace.chosenCount; i++) {
    const v = int(workspace.chosen, i)
    setInt(state.changedAt, v, clock)
    for (let at = workspace.neighbours, end = listPairs(state.packed, v, at); at < end; at += NEIGHBOUR_BYTES)
      setInt(state.changedAt, changetype<Neighbour>(at).variable, clock)
  }
  for (let i = 0; i < workspace.touchedCount; i++) {
    const clique = int(workspace.touched, i)
    const summary = summaryOf(state.summaries, clique)
    const trial = summaryOf(trials, clique)
    // A clique whose terms were all truncated, and still are, charges its members nothing either way. But a small
    // one may now be within one move of agreeing.
    const narrower = min(trial.high - trial.low, summary.high - summary.low)
    const isFelt =
      cliqueSize(state.packed, clique) <= SMALL_CLIQUE ||
      real(state.packed.distances, narrower) < real(state.packed.cliqueTruncation, clique)
    if (isFelt && (trial.low != summary.low || trial.high != summary.high)) setInt(state.cliqueChangedAt, clique, clock)
    v128.store(changetype<usize>(summary), v128.load(changetype<usize>(trial)))
  }
}

/** Gives the chosen variables their labels in `others` if that lowers the energy. Afterwards none is chosen. */
function tryChosen(state: State, workspace: Workspace, others: usize, trials: usize): bool {
  let before = pairCosts(state, workspace)
  const unaryChange = exchange(state, workspace, others)
  let after = pairCosts(state, workspace)
  for (let i = 0; i < workspace.touchedCount; i++) {
    const clique = int(workspace.touched, i)
    const trial: Summary = summaryOf(trials, clique)
    resummarise(state, clique, trial)
    const change = real(state.packed.cliqueWeight, clique) * (trial.cost - summaryOf(state.summaries, clique).cost)
    if (change > 0) after += change
    else before -= change
  }
  const isBetter = after - before + unaryChange < -ROUNDING * (after + before + abs(unaryChange))
  if (isBetter) record(state, workspace, trials)
  else exchange(state, workspace, others)
  clearChosen(workspace)
  return isBetter
}

/**
 * Returns whether the labeling changed. A whole move is taken or left as one. A local move was cut on an estimate, and
 * perhaps before its neighbours were committed, so each connected part is judged alone, and then the rest together.
 * `others` is scratch for a labeling, and `trials` for a summary of each clique.
 */
export function commit(state: State, moves: usize, index: i32, workspaces: usize, others: usize, trials: usize): bool {
  const move = moveAt(moves, index)
  const workspace = workspaceAt(workspaces, 0)
  const clock = state.clock
  for (let i = 0; i < move.changeCount; i++) {
    const v = int(move.changes, 2 * i)
    setWord(others, v, int(move.changes, 2 * i + 1))
    if (!move.isWhole && word(others, v) != word(state.labeling, v)) setInt(workspace.slots, v, WAITING)
  }
  for (let i = 0; i < move.changeCount; i++) {
    if (int(workspace.slots, int(move.changes, 2 * i)) != WAITING) continue
    choose(workspace, int(move.changes, 2 * i))
    chooseAround(state.packed, workspace, i32.MAX_VALUE)
    tryChosen(state, workspace, others, trials)
  }
  for (let i = 0; i < move.changeCount; i++) {
    const v = int(move.changes, 2 * i)
    if (word(state.labeling, v) != int(move.changes, 2 * i + 1)) choose(workspace, v)
  }
  tryChosen(state, workspace, others, trials)
  return state.clock != clock
}
