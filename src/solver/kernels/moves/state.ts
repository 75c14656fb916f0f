import { addInt, int, real, setInt, word } from '../model/arrays'
import { Summary, summarise, summariseCounts, summaryOf } from '../model/clique'
import { PackedModel, binCount, cliqueSize, firstBin, firstLink, firstMembership } from '../model/packed-model'

/** The labeling that moves start from, with what is derived from it. Only commits change it, one at a time. */
@unmanaged
export class State {
  packed: PackedModel = changetype<PackedModel>(0)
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
export function placeHistograms(state: State, packed: PackedModel, starts: usize): i32 {
  state.packed = packed
  state.histogramStarts = starts
  let total = 0
  for (let clique = 0; clique < packed.cliqueCount; clique++) {
    const isKept = binCount(packed, clique) <= 4 * cliqueSize(packed, clique)
    setInt(starts, clique, isKept ? total : -1)
    if (isKept) total += binCount(packed, clique)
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
  const packed = state.packed
  state.labeling = labeling
  state.summaries = summaries
  state.histograms = histograms
  state.counts = counts
  state.changedAt = changedAt
  state.cliqueChangedAt = cliqueChangedAt
  state.clock = 1
  for (let clique = 0; clique < packed.cliqueCount; clique++) {
    const start = int(state.histogramStarts, clique)
    for (
      let entry = int(packed.cliqueStarts, clique);
      start >= 0 && entry < int(packed.cliqueStarts, clique + 1);
      entry++
    )
      addInt(histograms, start + firstBin(packed, clique, entry) + word(labeling, int(packed.members, entry)), 1)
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
  const packed = state.packed
  const start = int(state.histogramStarts, clique)
  if (start < 0) summarise(packed, clique, state.labeling, state.counts, summary)
  else summariseCounts(packed, clique, state.histograms + (usize(start) << 2), 0, binCount(packed, clique) - 1, summary)
}

export function changedSince(state: State, v: i32, clock: i32): bool {
  const packed = state.packed
  if (int(state.changedAt, v) > clock) return true
  for (let i = firstMembership(packed, v); i < firstMembership(packed, v + 1); i++)
    if (int(state.cliqueChangedAt, int(packed.memberships, 2 * i)) > clock) return true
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
export function listPairs(packed: PackedModel, v: i32, at: usize): usize {
  const width = packed.width
  if (width) {
    const x = v % width
    const truncation = packed.gridTruncation
    if (x > 0) at = note(at, v - 1, 0, real(packed.right, v - 1), truncation)
    if (x < width - 1) at = note(at, v + 1, 0, real(packed.right, v), truncation)
    if (v >= width) at = note(at, v - width, 1, real(packed.down, v - width), truncation)
    if (v + width < packed.variables) at = note(at, v + width, 1, real(packed.down, v), truncation)
  }
  for (let link = firstLink(packed, v), end = firstLink(packed, v + 1); link < end; link++) {
    const pair = int(packed.links, 2 * link + 1)
    at = note(
      at,
      int(packed.links, 2 * link),
      OFF_GRID,
      real(packed.pairWeight, pair),
      real(packed.pairTruncation, pair),
    )
  }
  return at
}
