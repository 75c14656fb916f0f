// A clique's cost, from a histogram of its members' bins.
import { addInt, int, real, setInt, word } from './arrays'
import { PackedModel, firstBin, termCount, truncated } from './packed-model'

export const SUMMARY_BYTES: usize = 16

@unmanaged
export class Summary {
  /** Not weighted. */
  cost: f64 = 0
  /** The bins of the m-th lowest and the m-th highest member. */
  low: i32 = 0
  high: i32 = 0
}

// @inline
export function summaryOf(summaries: usize, clique: i32): Summary {
  return changetype<Summary>(summaries + usize(clique) * SUMMARY_BYTES)
}

/** Every member is in a bin from `low` to `high`. Members that share both their bins are paired off at once. */
export function summariseCounts(
  packed: PackedModel,
  clique: i32,
  counts: usize,
  low: i32,
  high: i32,
  summary: Summary,
): void {
  const truncation = real(packed.cliqueTruncation, clique)
  let cost: f64 = 0
  let lowLeft = int(counts, low)
  let highLeft = int(counts, high)
  for (let terms = termCount(packed, clique); terms > 0;) {
    while (lowLeft == 0) lowLeft = int(counts, ++low)
    while (highLeft == 0) highLeft = int(counts, --high)
    const paired = min(terms, min(lowLeft, highLeft))
    cost += f64(paired) * truncated(packed, high - low, truncation)
    terms -= paired
    lowLeft -= paired
    highLeft -= paired
  }
  summary.cost = cost
  summary.low = low
  summary.high = high
}

/** `counts` is all zeros before and after. */
export function summarise(packed: PackedModel, clique: i32, labeling: usize, counts: usize, summary: Summary): void {
  const first = int(packed.cliqueStarts, clique)
  const end = int(packed.cliqueStarts, clique + 1)
  const members = packed.members
  let low = first < end ? i32.MAX_VALUE : 0
  let high = 0
  for (let entry = first; entry < end; entry++) {
    const bin = firstBin(packed, clique, entry) + word(labeling, int(members, entry))
    addInt(counts, bin, 1)
    low = min(low, bin)
    high = max(high, bin)
  }
  summariseCounts(packed, clique, counts, low, high, summary)
  for (let bin = low; bin <= high; bin++) setInt(counts, bin, 0)
}

/** A thread's own histogram. The 16 words after its bins hold a Summary, and keep threads off each other's lines. */
// @inline
export function threadCounts(packed: PackedModel, counts: usize, thread: i32): usize {
  return counts + (usize(thread * (packed.widestClique + 16)) << 2)
}

/**
 * What a clique charges, unweighted, for one member in `bin` while the others stay: how much its distance from the
 * interval between the m-th lowest and the m-th highest member widens that term.
 */
// @inline
export function marginalCost(packed: PackedModel, clique: i32, summary: Summary, bin: i32): f64 {
  const truncation = real(packed.cliqueTruncation, clique)
  const widened = max(summary.high, bin) - min(summary.low, bin)
  return truncated(packed, widened, truncation) - truncated(packed, summary.high - summary.low, truncation)
}
