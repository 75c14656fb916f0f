import { real, setInt } from '../model/arrays'
import { PackedModel } from '../model/packed-model'

export const RECORD_BYTES: usize = 128

/** One range expansion. A variable in state 0 keeps its label; in state y it goes to `first + direction * (y - 1)`. */
@unmanaged
export class Move {
  first: i32 = 0
  levels: i32 = 0
  direction: i32 = 0
  /** The paper's graph over every variable, or a local one over those in doubt, in which cliques are linearised. */
  isWhole: bool = false
  /** A local move of the cliques' outermost position: see fringe.ts. */
  isFringe: bool = false
  isCutting: bool = false
  isDone: bool = false
  /** A local move covers the variables from `regionStart` up to `regionEnd` that are near a change after `since`. */
  regionStart: i32 = 0
  regionEnd: i32 = 0
  since: i32 = 0
  /** The outcome: (variable, label) for each change, or the bytes that the graph did not find. */
  changes: usize = 0
  changeCount: i32 = 0
  bytesNeeded: f64 = 0
}

/** What one thread needs to build a move's graph, or to commit one. */
@unmanaged
export class Workspace {
  /** 0 for a variable that is held, or else 1 + its index in `chosen`. All zeros between uses. */
  slots: usize = 0
  chosen: usize = 0
  chosenCount: i32 = 0
  /** Marks, all zeros between uses, for the cliques in `touched`. */
  cliqueMarks: usize = 0
  touched: usize = 0
  touchedCount: i32 = 0
  neighbours: usize = 0
  /** A variable's cost in each state. */
  costs: usize = 0
  graph: usize = 0
  graphBytes: usize = 0
  /** The move whose cut is under way, or 0. */
  unfinished: usize = 0
}

// @inline
export function moveAt(moves: usize, index: i32): Move {
  return changetype<Move>(moves + usize(index) * RECORD_BYTES)
}

// @inline
export function workspaceAt(workspaces: usize, thread: i32): Workspace {
  return changetype<Workspace>(workspaces + usize(thread) * RECORD_BYTES)
}

/** The capacity between two chains' nodes `gap` levels apart: the distance's second difference, halved at 0. */
export function curvature(packed: PackedModel, gap: i32): f64 {
  const beyond = real(packed.distances, gap + 1)
  if (gap == 0) return beyond
  const second = beyond + real(packed.distances, gap - 1) - 2 * real(packed.distances, gap)
  return second > 1e-13 * beyond ? second : 0
}

export function setMove(moves: usize, index: i32, first: i32, levels: i32, direction: i32, changes: usize): void {
  const move = moveAt(moves, index)
  move.first = first
  move.levels = levels
  move.direction = direction
  move.changes = changes
  move.isWhole = true
  move.isFringe = false
  move.isCutting = false
  move.isDone = false
}

export function setRegion(moves: usize, index: i32, start: i32, end: i32, since: i32, isFringe: bool): void {
  const move = moveAt(moves, index)
  move.regionStart = start
  move.regionEnd = end
  move.since = since
  move.isWhole = false
  move.isFringe = isFringe
}

// @inline
export function listChange(move: Move, v: i32, label: i32): void {
  setInt(move.changes, 2 * move.changeCount, v)
  setInt(move.changes, 2 * move.changeCount++ + 1, label)
}

export function areDone(moves: usize, count: i32): bool {
  for (let index = 0; index < count; index++) if (!moveAt(moves, index).isDone) return false
  return true
}

export function missingBytes(moves: usize, index: i32): f64 {
  return moveAt(moves, index).bytesNeeded
}

export function changeCount(moves: usize, index: i32): i32 {
  return moveAt(moves, index).changeCount
}

export function setWorkspace(
  workspaces: usize,
  thread: i32,
  slots: usize,
  chosen: usize,
  cliqueMarks: usize,
  touched: usize,
  neighbours: usize,
  costs: usize,
): void {
  const workspace = workspaceAt(workspaces, thread)
  workspace.slots = slots
  workspace.chosen = chosen
  workspace.cliqueMarks = cliqueMarks
  workspace.touched = touched
  workspace.neighbours = neighbours
  workspace.costs = costs
}

export function setGraphMemory(workspaces: usize, thread: i32, memory: usize, bytes: f64): void {
  const workspace = workspaceAt(workspaces, thread)
  workspace.graph = memory
  workspace.graphBytes = usize(bytes)
}
