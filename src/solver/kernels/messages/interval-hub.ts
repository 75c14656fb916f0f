// Messages of any clique, as a star around one more variable, the hub: the interval of bins that its m-th term spans.
//
// Whatever that interval is, all m terms cost at least as much as it does, and each member lies inside it or pays an
// outlier's cost. One more state stands for all the intervals that are wider than those tried.
import { int, lesser, real, setWord } from '../model/arrays'
import { Summary, summarise } from '../model/clique'
import { PackedModel, binCount, cliqueSize, firstBin, termCount, truncated } from '../model/packed-model'
import { FULL, fillRow, leastLane, leastOfRow, paddingMask, rowBytes } from '../model/lanes'
import { CliqueMessages, binRowBytes, placeOf } from './clique-messages'
import { LARGEST_CAP } from './trws'

/** Intervals are tried up to this many bins, and up to this many more than the labeling's own. */
export const MOST_SPANS: i32 = 64
const SPARE_SPANS: i32 = 4
const SUM_LIMIT = 1 << 30
const MEMBERS_BETWEEN_CHECKS = 16

/** A member's message. Interval hubs must be sending. */
// @inline
export function intervalMessage(messages: CliqueMessages, clique: i32, entry: i32): usize {
  const trws = messages.trws
  return (
    placeOf(messages, messages.intervals, clique) + usize(entry - int(trws.packed.cliqueStarts, clique)) * trws.rowBytes
  )
}

/**
 * The least that a member outside the interval adds to the clique's cost, in integer units. A term pairs at most two
 * such members, and cannot pass the truncation. With m = 1 no member is outside.
 */
// @inline
function outlierCost(packed: PackedModel, clique: i32, weight: f64, span: i32): v128 {
  if (termCount(packed, clique) == 1) return i16x8.splat(FULL)
  const distance = real(packed.distances, span)
  const cost = lesser(
    real(packed.distances, span + 1) - distance,
    (real(packed.cliqueTruncation, clique) - distance) / 2,
  )
  return i16x8.splat(i16(lesser(weight * cost, f64(FULL))))
}

/** Lays a member's share less its message out over the bins, above its least value, and returns that value. */
function readOffer(messages: CliqueMessages, clique: i32, entry: i32, row: usize): i32 {
  const trws = messages.trws
  const packed = trws.packed
  const bytes = trws.rowBytes
  const shares = trws.shares + usize(int(packed.members, entry)) * bytes
  const sent = messages.intervals ? intervalMessage(messages, clique, entry) : 0
  const offer = row + (usize(firstBin(packed, clique, entry)) << 1)
  const full = i16x8.splat(FULL)
  fillRow(row, full, binRowBytes(packed, clique) + 16)
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(
      offer + at,
      sent ? i16x8.sub_sat_s(v128.load(shares + at), v128.load(sent + at)) : v128.load(shares + at),
    )
  const last = offer + bytes - 16
  v128.store(last, v128.bitselect(full, v128.load(last), paddingMask(packed.labels)))
  const least = leastOfRow(offer, bytes)
  for (let at = offer; at <= last; at += 16) v128.store(at, i16x8.sub_sat_s(v128.load(at), least))
  v128.store(last, v128.bitselect(full, v128.load(last), paddingMask(packed.labels)))
  return i16x8.extract_lane_s(least, 0)
}

/** Adds the least that the offer in `row` comes to in each interval to that interval's sum. The row is used up. */
function addOffer(packed: PackedModel, clique: i32, weight: f64, spans: i32, row: usize, sums: usize): void {
  const end = row + rowBytes(binCount(packed, clique))
  const limit = i32x4.splat(SUM_LIMIT)
  for (let span = 0; span < spans; span++) {
    const outlier = outlierCost(packed, clique, weight, span)
    for (let at = row; at < end; at += 16, sums += 32) {
      const inside = v128.load(at)
      const cost = i16x8.min_s(inside, outlier)
      v128.store(sums, i32x4.min_s(i32x4.add(v128.load(sums), i32x4.extend_low_i16x8_u(cost)), limit))
      v128.store(sums, i32x4.min_s(i32x4.add(v128.load(sums, 16), i32x4.extend_high_i16x8_u(cost)), limit), 16)
      v128.store(at, i16x8.min_s(inside, v128.load(at, 2)))
    }
  }
}

/** What all the terms cost at a span. */
// @inline
function spanCost(packed: PackedModel, clique: i32, weight: f64, span: i32): f64 {
  return weight * f64(termCount(packed, clique)) * truncated(packed, span, real(packed.cliqueTruncation, clique))
}

/** The cheapest state's cost. An interval that runs past the last bin is no cheaper than one that does not. */
function cheapestState(packed: PackedModel, clique: i32, weight: f64, spans: i32, sums: usize): f64 {
  const bytes = rowBytes(binCount(packed, clique)) << 1
  let cheapest = spanCost(packed, clique, weight, spans)
  for (let span = 0; span < spans; span++, sums += bytes) {
    let least = v128.load(sums)
    for (let at: usize = 16; at < bytes; at += 16) least = i32x4.min_s(least, v128.load(sums + at))
    least = i32x4.min_s(least, i32x4.shuffle(least, least, 2, 3, 0, 1))
    const sum = min(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1))
    cheapest = lesser(cheapest, spanCost(packed, clique, weight, span) + f64(sum))
  }
  return cheapest
}

/** Writes the message that leaves a member, in each state, with its part of the hub's belief. */
function sendParts(
  messages: CliqueMessages,
  clique: i32,
  entry: i32,
  spans: i32,
  parts: usize,
  widePart: i32,
  row: usize,
  charges: usize,
): void {
  const trws = messages.trws
  const packed = trws.packed
  const weight = real(packed.cliqueWeight, clique) * trws.scale
  const bytes = rowBytes(binCount(packed, clique))
  const full = i16x8.splat(FULL)
  let anywhere = i16x8.splat(i16(widePart))
  readOffer(messages, clique, entry, row)
  for (let span = 0, state: usize = 0; span < spans; span++) {
    const outlier = outlierCost(packed, clique, weight, span)
    let least = full
    for (let at = row; at < row + bytes; at += 16, state += 16) {
      const inside = v128.load(at)
      const charge = i16x8.sub(v128.load(parts + state), i16x8.min_s(inside, outlier))
      v128.store(charges + state, charge)
      least = i16x8.min_s(least, charge)
      v128.store(at, i16x8.min_s(inside, v128.load(at, 2)))
    }
    if (termCount(packed, clique) > 1) anywhere = i16x8.min_s(anywhere, i16x8.add_sat_s(least, outlier))
  }
  // From the widest intervals down, each takes the least charge of the intervals that hold it.
  fillRow(row, full, bytes + 16)
  for (let span = spans - 1; span >= 0; span--) {
    let before = full
    for (let at: usize = 0; at < bytes; at += 16) {
      const wider = v128.load(row + at)
      const around = i16x8.min_s(wider, i16x8.shuffle(before, wider, 7, 8, 9, 10, 11, 12, 13, 14))
      v128.store(row + at, i16x8.min_s(around, v128.load(charges + usize(span) * bytes + at)))
      before = wider
    }
  }
  const message = intervalMessage(messages, clique, entry)
  const own = row + (usize(firstBin(packed, clique, entry)) << 1)
  const last = own + trws.rowBytes - 16
  anywhere = leastLane(anywhere)
  v128.store(last, v128.bitselect(full, v128.load(last), paddingMask(packed.labels)))
  const least = i16x8.min_s(leastOfRow(own, trws.rowBytes), anywhere)
  const cap = i16x8.splat(i16(LARGEST_CAP))
  for (let at: usize = 0; at < trws.rowBytes; at += 16)
    v128.store(message + at, i16x8.min_s(i16x8.sub_sat_s(i16x8.min_s(v128.load(own + at), anywhere), least), cap))
}

/** Takes in the members' shares, renews the messages if `sends`, and returns the clique's part of the bound. */
export function updateInterval(
  messages: CliqueMessages,
  clique: i32,
  labeling: usize,
  sends: bool,
  counts: usize,
  row: usize,
): f64 {
  const packed = messages.trws.packed
  const weight = real(packed.cliqueWeight, clique) * messages.trws.scale
  const bins = binCount(packed, clique)
  const bytes = rowBytes(bins)
  const summary = changetype<Summary>(row)
  summarise(packed, clique, labeling, counts, summary)
  const mostSpans = min(min(MOST_SPANS, bins), summary.high - summary.low + SPARE_SPANS)
  let spans = 0
  while (spans < mostSpans && real(packed.distances, spans) < real(packed.cliqueTruncation, clique)) spans++
  const sums = row + bytes + 64
  const wideCost = spanCost(packed, clique, weight, spans)
  const first = int(packed.cliqueStarts, clique)
  const end = int(packed.cliqueStarts, clique + 1)
  fillRow(sums, i32x4.splat(0), 2 * bytes * usize(spans))
  let base: f64 = 0
  let isSettled = false
  for (let entry = first; entry < end; entry++) {
    base += f64(readOffer(messages, clique, entry, row))
    if (isSettled) continue
    addOffer(packed, clique, weight, spans, row, sums)
    // Sums only grow, so once the wide state is the cheapest it stays so.
    if (!sends && (entry - first + 1) % MEMBERS_BETWEEN_CHECKS == 0)
      isSettled = cheapestState(packed, clique, weight, spans, sums) >= wideCost
  }
  const cheapest = cheapestState(packed, clique, weight, spans, sums)
  if (!sends) return base + cheapest
  const parts = sums + 2 * bytes * usize(spans)
  const each = 1 / f64(cliqueSize(packed, clique))
  for (let span = 0, state = 0; span < spans; span++) {
    const excess = spanCost(packed, clique, weight, span) - cheapest
    for (const stop = state + i32(bytes >> 1); state < stop; state++)
      setWord(parts, state, i32(lesser((excess + f64(int(sums, state))) * each + 0.5, f64(FULL))))
  }
  const widePart = i32(lesser((wideCost - cheapest) * each + 0.5, f64(FULL)))
  for (let entry = first; entry < end; entry++) sendParts(messages, clique, entry, spans, parts, widePart, row, sums)
  return base + cheapest
}
