import { addInt, int, real, setInt, word } from '../field/arrays'
import { Summary, summarise, summariseCounts, summaryOf } from '../field/clique'
import { Field, binCount, cliqueSize, firstBin, firstLink, firstMembership } from '../field/field'

/** The labeling that moves start from, with what is derived from it. Only commits change it, one at a time. */
@unmanaged
export class State {
  field: Field = changetype<Field>(0)
  labeling: usize = 0
  summaries: usize = 0
  /** Large cliques keep a histogram up to date. This is where each one starts, or -1. */
  histogramStarts: usize = 0
  histograms: usize = 0
  /** A histogram of zeros, for the other cliques. */
  counts: usize = 0
  /** Counts accepted changes, from 1. */
  clock: i32 = 0
  /** When each variable or a neighbour last changed, and when each clique's m-th term did. */
  changedAt: usize = 0
  cliqueChangedAt: usize = 0
  /** The variables in doubt at each position, or 0 if all are. */
  doubtStarts: usize = 0
  doubtList: usize = 0
  /** Each clique as parts: a variable, or ~run for a run of consecutive variables that other cliques also hold. */
  partStarts: usize = 0
  parts: usize = 0
  /** Each run's (first variable, length). */
  runs: usize = 0
  runCount: i32 = 0
}

/** Lays out the histograms, and returns their total bins. None is kept that would be much larger than its clique. */
export function placeHistograms(state: State, field: Field, starts: usize): i32 {
  state.field = field
  state.histogramStarts = starts
  let total = 0
  for (let clique = 0; clique < field.cliqueCount; clique++) {
    const isKept = binCount(field, clique) <= 4 * cliqueSize(field, clique)
    setInt(starts, clique, isKept ? total : -1)
    if (isKept) total += binCount(field, clique)
  }
  return total
}

export function setState(
  state: State,
  labeling: usize,
  summaries: usize,
  histograms: usize,
  counts: usize,
  changedAt: usize,
  cliqueChangedAt: usize,
): void {
  const field = state.field
  state.labeling = labeling
  state.summaries = summaries
  state.histograms = histograms
  state.counts = counts
  state.changedAt = changedAt
  state.cliqueChangedAt = cliqueChangedAt
  state.clock = 1
  for (let clique = 0; clique < field.cliqueCount; clique++) {
    const start = int(state.histogramStarts, clique)
    for (
      let entry = int(field.cliqueStarts, clique);
      start >= 0 && entry < int(field.cliqueStarts, clique + 1);
      entry++
    )
      addInt(histograms, start + firstBin(field, clique, entry) + word(labeling, int(field.members, entry)), 1)
    resummarise(state, clique, summaryOf(summaries, clique))
  }
}

export function setDoubt(state: State, starts: usize, list: usize): void {
  state.doubtStarts = starts
  state.doubtList = list
}

export function setRuns(state: State, partStarts: usize, parts: usize, runs: usize, runCount: i32): void {
  state.partStarts = partStarts
  state.parts = parts
  state.runs = runs
  state.runCount = runCount
}

export function readClock(state: State): i32 {
  return state.clock
}

export function resummarise(state: State, clique: i32, summary: Summary): void {
  const field = state.field
  const start = int(state.histogramStarts, clique)
  if (start < 0) summarise(field, clique, state.labeling, state.counts, summary)
  else summariseCounts(field, clique, state.histograms + (usize(start) << 2), 0, binCount(field, clique) - 1, summary)
}

export function changedSince(state: State, v: i32, clock: i32): bool {
  const field = state.field
  if (int(state.changedAt, v) > clock) return true
  for (let i = firstMembership(field, v); i < firstMembership(field, v + 1); i++)
    if (int(state.cliqueChangedAt, int(field.memberships, 2 * i)) > clock) return true
  return false
}

export const NEIGHBOUR_BYTES: usize = 24
export const OFF_GRID: i32 = -1

@unmanaged
export class Neighbour {
  variable: i32 = 0
  /** 0 along a row of the grid, 1 across, or OFF_GRID. */
  axis: i32 = 0
  weight: f64 = 0
  truncation: f64 = 0
}

// @inline
function note(at: usize, variable: i32, axis: i32, weight: f64, truncation: f64): usize {
  const neighbour = changetype<Neighbour>(at)
  neighbour.variable = variable
  neighbour.axis = axis
  neighbour.weight = weight
  neighbour.truncation = truncation
  return at + NEIGHBOUR_BYTES
}

/** Writes a Neighbour for each of v's pairs, and returns where they end. */
export function listPairs(field: Field, v: i32, at: usize): usize {
  const width = field.width
  if (width) {
    const x = v % width
    const truncation = field.gridTruncation
    if (x > 0) at = note(at, v - 1, 0, real(field.right, v - 1), truncation)
    if (x < width - 1) at = note(at, v + 1, 0, real(field.right, v), truncation)
    if (v >= width) at = note(at, v - width, 1, real(field.down, v - width), truncation)
    if (v + width < field.variables) at = note(at, v + width, 1, real(field.down, v), truncation)
  }
  for (let link = firstLink(field, v), end = firstLink(field, v + 1); link < end; link++) {
    const pair = int(field.links, 2 * link + 1)
    at = note(at, int(field.links, 2 * link), OFF_GRID, real(field.pairWeight, pair), real(field.pairTruncation, pair))
  }
  return at
}
