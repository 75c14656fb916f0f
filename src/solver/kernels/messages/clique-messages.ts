// What cliques add to message passing. Each gives its members costs, its messages, which passes treat as unaries. A
// pass hands a share of each belief back, and the clique's part of the bound is the least that it can cost with those
// shares and without its messages. That holds for any messages, so no rounding in them can make the bound false.
import { addInt, int, real, setInt } from '../model/arrays'
import { PackedModel, binCount, cliqueSize, firstMembership, termCount } from '../model/packed-model'
import { rowBytes } from '../model/lanes'
import { TrwsState } from './trws'

/** How a clique makes its messages: not at all, or as tangents.ts, median-hub.ts or interval-hub.ts has it. */
export const IDLE: i32 = 0
export const TANGENT: i32 = 1
export const MEDIAN_HUB: i32 = 2
export const INTERVAL_HUB: i32 = 3

/** In a smaller clique, intervals are tighter than one centre is, and cost little more. */
const LEAST_MEDIAN_SIZE: i32 = 16

@unmanaged
export class CliqueMessages {
  trws: TrwsState = changetype<TrwsState>(0)
  /** A byte for each clique. */
  kinds: usize = 0
  /** For each of the model's memberships, its entry in `members`. */
  entries: usize = 0
  /** Where each hub's own memory starts, in vectors from `medians` or `intervals`. */
  places: usize = 0
  medians: usize = 0
  /** 0 while interval hubs send nothing, and only add to the bound. */
  intervals: usize = 0
  /** Each variable's slope: a running mean as a double, and the newest tangents' sum as a 64-bit integer. */
  slopes: usize = 0
  newSlopes: usize = 0
  /** A zeroed histogram for each thread, and room for work in progress. */
  counts: usize = 0
  scratch: usize = 0
  scratchBytes: usize = 0
}

// @inline
export function kindOf(messages: CliqueMessages, clique: i32): i32 {
  return i32(load<u8>(messages.kinds + usize(clique)))
}

// @inline
export function placeOf(messages: CliqueMessages, memory: usize, clique: i32): usize {
  return memory + (usize(int(messages.places, clique)) << 4)
}

/** The bytes of a row over a clique's bins, from which a member's row can be read at any of its origins. */
// @inline
export function binRowBytes(packed: PackedModel, clique: i32): usize {
  return rowBytes(binCount(packed, clique)) + 16
}

function chooseKind(packed: PackedModel, clique: i32): i32 {
  const truncation = real(packed.cliqueTruncation, clique)
  if (termCount(packed, clique) == 0 || real(packed.cliqueWeight, clique) == 0 || truncation == 0) return IDLE
  if (!packed.isLinear && real(packed.distances, packed.labels - 1) <= truncation) return TANGENT
  const size = cliqueSize(packed, clique)
  return size >= LEAST_MEDIAN_SIZE && termCount(packed, clique) == size >> 1 ? MEDIAN_HUB : INTERVAL_HUB
}

/** Sorts the cliques into kinds, and adds to `totals` each kind's vectors of memory, or its cliques for tangents. */
export function classifyCliques(
  messages: CliqueMessages,
  trws: TrwsState,
  kinds: usize,
  places: usize,
  totals: usize,
): void {
  const packed = trws.packed
  messages.trws = trws
  messages.kinds = kinds
  messages.places = places
  for (let clique = 0; clique < packed.cliqueCount; clique++) {
    const kind = chooseKind(packed, clique)
    const size = cliqueSize(packed, clique)
    const total = totals + (usize(kind) << 3)
    let vectors = kind < MEDIAN_HUB ? 1 : f64(size) * f64(trws.rowBytes >> 4)
    if (kind == MEDIAN_HUB) vectors += f64(2 + i32(binRowBytes(packed, clique) >> 3) + (size >> 3))
    store<u8>(kinds + usize(clique), u8(kind))
    setInt(places, clique, i32(load<f64>(total)))
    store<f64>(total, load<f64>(total) + vectors)
  }
}

/** Fills in `entries`, and counts each variable's hubs. Both `hubCounts` and `cursors` start as zeros. */
export function indexHubs(messages: CliqueMessages, entries: usize, hubCounts: usize, cursors: usize): void {
  const packed = messages.trws.packed
  messages.entries = entries
  messages.trws.hubCounts = hubCounts
  for (let clique = 0; clique < packed.cliqueCount; clique++) {
    const isHub = i32(kindOf(messages, clique) >= MEDIAN_HUB)
    for (let entry = int(packed.cliqueStarts, clique); entry < int(packed.cliqueStarts, clique + 1); entry++) {
      const v = int(packed.members, entry)
      setInt(entries, firstMembership(packed, v) + int(cursors, v), entry)
      addInt(cursors, v, 1)
      addInt(hubCounts, v, isHub)
    }
  }
}

export function setCliqueScratch(messages: CliqueMessages, counts: usize, scratch: usize, scratchBytes: i32): void {
  messages.counts = counts
  messages.scratch = scratch
  messages.scratchBytes = scratchBytes
}

export function setSlopes(messages: CliqueMessages, slopes: usize, newSlopes: usize): void {
  messages.slopes = slopes
  messages.newSlopes = newSlopes
}

export function setHubMemory(messages: CliqueMessages, medians: usize, intervals: usize): void {
  messages.medians = medians
  messages.intervals = intervals
}
