// Messages of a large clique whose m is half its size, as a star around one more variable, the hub: its median.
//
// Each term pairs a member a above the median with one b below it, and min(d(a + b), M) is at least
// min(d(a), t M) + min(d(b), (1 - t) M) for any tilt t. The hub's state at the centre, which follows the labeling's
// median, has the tilt that suits its outliers. In any other state, a member that is elsewhere pays min(d(1), M / 2).
import { addInt, addReal, int, lesser, real, setInt, setReal, setWord, word } from '../model/arrays'
import { PackedModel, binCount, cliqueSize, firstBin, truncated } from '../model/packed-model'
import { FULL, fillRow, leastLane, paddingMask } from '../model/lanes'
import { CliqueMessages, binRowBytes, placeOf } from './clique-messages'
import { LARGEST_CAP } from './trws'

const HEADER_BYTES: usize = 16
const TILTS: i32 = 8
/** Sums of this many members' gains fit 32 bits. */
const MEMBERS_AT_ONCE: i32 = 1 << 17

/**
 * A hub's memory starts with this. Rows over the bins follow: the costs at the centre, and each member's part of the other
 * states' beliefs. Then each member has a row over its labels, for its offer to the other states and for the message
 * made from that in turn, and last a number, its offer to the centre.
 */
@unmanaged
class Hub {
  /** Less one half. */
  tilt: f64 = 0
  centrePart: i16 = 0
  outlierCost: i16 = 0
}

// @inline
function memberRow(messages: CliqueMessages, hub: usize, clique: i32, index: i32): usize {
  return hub + HEADER_BYTES + (binRowBytes(messages.trws.packed, clique) << 1) + usize(index) * messages.trws.rowBytes
}

/** Turns a member's offers into its message, which leaves it an equal part of the hub's belief, and adds that to `row`. */
// @inline
export function addMedianMessage(messages: CliqueMessages, clique: i32, entry: i32, zero: i32, row: usize): void {
  const packed = messages.trws.packed
  const bytes = messages.trws.rowBytes
  const hub = placeOf(messages, messages.medians, clique)
  const index = entry - int(packed.cliqueStarts, clique)
  const own = memberRow(messages, hub, clique, index)
  const centreOffer = word(memberRow(messages, hub, clique, cliqueSize(packed, clique)), index)
  const centre = i16x8.splat(i16(changetype<Hub>(hub).centrePart - centreOffer))
  const costs = hub + HEADER_BYTES + (usize(zero) << 1)
  const parts = costs + binRowBytes(packed, clique)
  let leastCharge = i16x8.splat(FULL)
  for (let at: usize = 0; at < bytes; at += 16)
    leastCharge = i16x8.min_s(leastCharge, i16x8.sub(v128.load(parts + at), v128.load(own + at)))
  leastCharge = leastLane(leastCharge)
  const anywhere = i16x8.add_sat_s(leastCharge, i16x8.splat(changetype<Hub>(hub).outlierCost))
  const least = i16x8.min_s(leastCharge, centre)
  const cap = i16x8.splat(i16(LARGEST_CAP))
  for (let at: usize = 0; at < bytes; at += 16) {
    const elsewhere = i16x8.min_s(i16x8.sub(v128.load(parts + at), v128.load(own + at)), anywhere)
    const cheapest = i16x8.min_s(elsewhere, i16x8.add_sat_s(v128.load(costs + at), centre))
    const message = i16x8.min_s(i16x8.sub_sat_s(cheapest, least), cap)
    v128.store(own + at, message)
    v128.store(row + at, i16x8.add_sat_s(v128.load(row + at), message))
  }
}

/** The tilt at which the members in `counts` pay the most. Of equal ones, that nearest one half. */
function bestTilt(packed: PackedModel, counts: usize, bins: i32, centre: i32, limit: f64): f64 {
  let best: f64 = 0.5
  let most: f64 = -1
  for (let turn = 0; turn <= TILTS; turn++) {
    const tilt = 0.5 + f64(turn & 1 ? (turn + 1) >> 1 : -(turn >> 1)) / f64(TILTS)
    let cost: f64 = 0
    for (let bin = 0; bin < bins; bin++)
      if (int(counts, bin))
        cost += f64(int(counts, bin)) * truncated(packed, bin - centre, limit * (bin > centre ? tilt : 1 - tilt))
    if (cost <= most) continue
    most = cost
    best = tilt
  }
  return best
}

/** Centres the hub on the median of `labeling`, moves its tilt by `step`, writes its costs, and returns the centre. */
function recentre(messages: CliqueMessages, clique: i32, labeling: usize, step: f64, counts: usize): i32 {
  const packed = messages.trws.packed
  const place = placeOf(messages, messages.medians, clique)
  const hub = changetype<Hub>(place)
  const bins = binCount(packed, clique)
  for (let entry = int(packed.cliqueStarts, clique); entry < int(packed.cliqueStarts, clique + 1); entry++)
    addInt(counts, firstBin(packed, clique, entry) + word(labeling, int(packed.members, entry)), 1)
  let centre = 0
  for (let left = (cliqueSize(packed, clique) >> 1) - int(counts, 0); left >= 0;) left -= int(counts, ++centre)
  const limit = truncated(packed, bins - 1, real(packed.cliqueTruncation, clique))
  const weight = real(packed.cliqueWeight, clique) * messages.trws.scale
  hub.tilt += step * (bestTilt(packed, counts, bins, centre, limit) - 0.5 - hub.tilt)
  hub.outlierCost = i16(lesser(weight * truncated(packed, 1, limit / 2), LARGEST_CAP))
  for (let bin = 0; bin < bins; bin++) {
    const cost = truncated(packed, bin - centre, limit * (bin > centre ? 0.5 + hub.tilt : 0.5 - hub.tilt))
    setWord(place + HEADER_BYTES, bin, i32(lesser(weight * cost, LARGEST_CAP)))
    setInt(counts, bin, 0)
  }
  return centre
}

/**
 * Turns a member's message into its offers, above the least of its share less that message, which is returned. Adds to
 * `gains` what each state saves of the outlier's cost.
 */
// @inline
function takeOffer(
  messages: CliqueMessages,
  clique: i32,
  entry: i32,
  own: usize,
  centreOffer: usize,
  gains: usize,
): i32 {
  const trws = messages.trws
  const packed = trws.packed
  const bytes = trws.rowBytes
  const hub = placeOf(messages, messages.medians, clique)
  const shares = trws.shares + usize(int(packed.members, entry)) * bytes
  const zero = usize(firstBin(packed, clique, entry))
  const costs = hub + HEADER_BYTES + (zero << 1)
  const none = i16x8.splat(i16.MIN_VALUE)
  let padding = v128.xor(paddingMask(packed.labels), none)
  let least = i16x8.splat(FULL)
  let atCentre = least
  let at = bytes
  do {
    at -= 16
    const offer = i16x8.max_s(i16x8.sub_sat_s(v128.load(shares + at), v128.load(own + at)), padding)
    v128.store(own + at, offer)
    least = i16x8.min_s(least, offer)
    atCentre = i16x8.min_s(atCentre, i16x8.add_sat_s(offer, v128.load(costs + at)))
    padding = none
  } while (at)
  least = leastLane(least)
  v128.store16_lane(centreOffer, i16x8.sub(leastLane(atCentre), least), 0)
  const outlier = i16x8.splat(changetype<Hub>(hub).outlierCost)
  for (let sums = gains + (zero << 2); at < bytes; at += 16, sums += 32) {
    const offer = i16x8.min_s(i16x8.sub_sat_s(v128.load(own + at), least), outlier)
    const gain = i16x8.sub(outlier, offer)
    v128.store(own + at, offer)
    v128.store(sums, i32x4.add(v128.load(sums), i32x4.extend_low_i16x8_u(gain)))
    v128.store(sums, i32x4.add(v128.load(sums, 16), i32x4.extend_high_i16x8_u(gain)), 16)
  }
  return i16x8.extract_lane_s(least, 0)
}

/** Takes in the members' shares, and returns the clique's part of the bound in integer units. */
export function updateMedian(
  messages: CliqueMessages,
  clique: i32,
  labeling: usize,
  step: f64,
  counts: usize,
  scratch: usize,
): f64 {
  const packed = messages.trws.packed
  const place = placeOf(messages, messages.medians, clique)
  const hub = changetype<Hub>(place)
  const bins = binCount(packed, clique)
  const stride = binRowBytes(packed, clique)
  const size = cliqueSize(packed, clique)
  const first = int(packed.cliqueStarts, clique)
  const centre = recentre(messages, clique, labeling, step, counts)
  const centreOffers = memberRow(messages, place, clique, size)
  const gains = scratch
  const beliefs = scratch + (stride << 1)
  let base: i64 = 0
  let atCentre: i64 = 0
  for (let bin = 0; bin < bins; bin++) setReal(beliefs, bin, f64(size) * f64(hub.outlierCost))
  for (let index = 0; index < size;) {
    fillRow(gains, i32x4.splat(0), stride << 1)
    for (const end = min(index + MEMBERS_AT_ONCE, size); index < end; index++) {
      const own = memberRow(messages, place, clique, index)
      base += takeOffer(messages, clique, first + index, own, centreOffers + (usize(index) << 1), gains)
      atCentre += word(centreOffers, index)
    }
    for (let bin = 0; bin < bins; bin++) addReal(beliefs, bin, -f64(int(gains, bin)))
  }
  setReal(beliefs, centre, Infinity)
  let cheapest = f64(atCentre)
  for (let bin = 0; bin < bins; bin++) cheapest = lesser(cheapest, real(beliefs, bin))
  const parts = place + HEADER_BYTES + stride
  fillRow(parts, i16x8.splat(FULL), stride)
  for (let bin = 0; bin < bins; bin++)
    setWord(parts, bin, i32(lesser((real(beliefs, bin) - cheapest) / f64(size) + 0.5, f64(FULL))))
  hub.centrePart = i16((f64(atCentre) - cheapest) / f64(size) + 0.5)
  return f64(base) + cheapest
}
