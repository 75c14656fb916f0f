// Messages of a large clique whose m is half its size, as a star around one more variable, the hub: its median.
//
// Each term pairs a member a above the median with one b below it, and min(d(a + b), M) is at least
// min(d(a), t M) + min(d(b), (1 - t) M) for any tilt t. The hub has three states: the median is at the centre, which
// follows the labeling, or anywhere below it, or anywhere above. Those two charge only the members on the far side.
import { addInt, int, lesser, real, setInt, setWord, word } from '../model/arrays'
import { PackedModel, binCount, cliqueSize, firstBin, truncated } from '../model/packed-model'
import { FULL, copyRow, leastLane, paddingMask } from '../model/lanes'
import { CliqueMessages, binRowBytes, placeOf } from './clique-messages'
import { LARGEST_CAP } from './trws'

/** A hub's memory is its tilt less one half, a row of costs over the bins for each state, and each member's charges. */
const TILT_BYTES: usize = 16
const CHARGE_BYTES: usize = 8
const TILTS: i32 = 8

// @inline
function chargesOf(packed: PackedModel, hub: usize, clique: i32, entry: i32): usize {
  return (
    hub + TILT_BYTES + 3 * binRowBytes(packed, clique) + usize(entry - int(packed.cliqueStarts, clique)) * CHARGE_BYTES
  )
}

/** Eight labels of a message: the least over the states of its cost there and the member's charge for it. */
// @inline
function messageAt(costs: usize, stride: usize, centre: v128, below: v128, above: v128): v128 {
  return i16x8.min_s(
    i16x8.add_sat_s(v128.load(costs), centre),
    i16x8.min_s(
      i16x8.add_sat_s(v128.load(costs + stride), below),
      i16x8.add_sat_s(v128.load(costs + 2 * stride), above),
    ),
  )
}

// @inline
export function addMedianMessage(messages: CliqueMessages, clique: i32, entry: i32, zero: i32, row: usize): void {
  const packed = messages.trws.packed
  const hub = placeOf(messages, messages.medians, clique)
  const stride = binRowBytes(packed, clique)
  const charges = chargesOf(packed, hub, clique, entry)
  const centre = v128.load16_splat(charges)
  const below = v128.load16_splat(charges, 2)
  const above = v128.load16_splat(charges, 4)
  let costs = hub + TILT_BYTES + (usize(zero) << 1)
  for (let at = row, end = row + messages.trws.rowBytes; at < end; at += 16, costs += 16)
    v128.store(at, i16x8.add_sat_s(v128.load(at), messageAt(costs, stride, centre, below, above)))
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

/** Centres the hub on the median of `labeling`, moves its tilt by `step`, and writes the three states' costs. */
function describeStates(
  messages: CliqueMessages,
  clique: i32,
  labeling: usize,
  step: f64,
  counts: usize,
  costs: usize,
): void {
  const packed = messages.trws.packed
  const hub = placeOf(messages, messages.medians, clique)
  const bins = binCount(packed, clique)
  for (let entry = int(packed.cliqueStarts, clique); entry < int(packed.cliqueStarts, clique + 1); entry++)
    addInt(counts, firstBin(packed, clique, entry) + word(labeling, int(packed.members, entry)), 1)
  let centre = 0
  for (let left = (cliqueSize(packed, clique) >> 1) - int(counts, 0); left >= 0;) left -= int(counts, ++centre)
  const limit = truncated(packed, bins - 1, real(packed.cliqueTruncation, clique))
  const before = load<f64>(hub) + 0.5
  const tilt = before + step * (bestTilt(packed, counts, bins, centre, limit) - before)
  store<f64>(hub, tilt - 0.5)
  const weight = real(packed.cliqueWeight, clique) * messages.trws.scale
  const stride = binRowBytes(packed, clique)
  for (let bin = 0; bin < bins; bin++) {
    const atCentre = truncated(packed, bin - centre, limit * (bin > centre ? tilt : 1 - tilt))
    const below = truncated(packed, max(bin - centre + 1, 0), limit)
    const above = truncated(packed, max(centre + 1 - bin, 0), limit)
    setWord(costs, bin, i32(lesser(weight * atCentre, LARGEST_CAP)))
    setWord(costs + stride, bin, i32(lesser(weight * below, LARGEST_CAP)))
    setWord(costs + 2 * stride, bin, i32(lesser(weight * above, LARGEST_CAP)))
    setInt(counts, bin, 0)
  }
}

/**
 * Takes in the members' shares, and returns the clique's part of the bound in integer units. The new messages give
 * every member an equal part of the hub's belief.
 */
export function updateMedian(
  messages: CliqueMessages,
  clique: i32,
  labeling: usize,
  step: f64,
  counts: usize,
  costs: usize,
): f64 {
  const trws = messages.trws
  const packed = trws.packed
  const hub = placeOf(messages, messages.medians, clique)
  const stride = binRowBytes(packed, clique)
  const first = int(packed.cliqueStarts, clique)
  const end = int(packed.cliqueStarts, clique + 1)
  const none = i16x8.splat(i16.MIN_VALUE)
  const lastPadding = v128.xor(paddingMask(packed.labels), none)
  describeStates(messages, clique, labeling, step, counts, costs)
  let atCentre: i64 = 0
  let atBelow: i64 = 0
  let atAbove: i64 = 0
  let charges = chargesOf(packed, hub, clique, first)
  for (let entry = first; entry < end; entry++, charges += CHARGE_BYTES) {
    const shares = trws.shares + usize(int(packed.members, entry)) * trws.rowBytes
    const zero = usize(firstBin(packed, clique, entry)) << 1
    const centreCharge = v128.load16_splat(charges)
    const belowCharge = v128.load16_splat(charges, 2)
    const aboveCharge = v128.load16_splat(charges, 4)
    let centre = i16x8.splat(FULL)
    let below = centre
    let above = centre
    let padding = lastPadding
    let at = trws.rowBytes
    do {
      at -= 16
      const sent = messageAt(hub + TILT_BYTES + zero + at, stride, centreCharge, belowCharge, aboveCharge)
      const offer = i16x8.max_s(i16x8.sub_sat_s(v128.load(shares + at), sent), padding)
      centre = i16x8.min_s(centre, i16x8.add_sat_s(offer, v128.load(costs + zero + at)))
      below = i16x8.min_s(below, i16x8.add_sat_s(offer, v128.load(costs + stride + zero + at)))
      above = i16x8.min_s(above, i16x8.add_sat_s(offer, v128.load(costs + 2 * stride + zero + at)))
      padding = none
    } while (at)
    v128.store16_lane(charges, leastLane(centre), 0)
    v128.store16_lane(charges + 2, leastLane(below), 0)
    v128.store16_lane(charges + 4, leastLane(above), 0)
    atCentre += load<i16>(charges)
    atBelow += load<i16>(charges, 2)
    atAbove += load<i16>(charges, 4)
  }
  copyRow(hub + TILT_BYTES, costs, 3 * stride)
  const size = i64(end - first)
  for (let entry = first, at = chargesOf(packed, hub, clique, first); entry < end; entry++, at += CHARGE_BYTES) {
    // The remainders are dealt out too: they may be all that tells the states apart.
    const turn = i64(entry - first)
    const centre = -i32(load<i16>(at))
    const below = i32(floor(f64(atBelow - atCentre + turn) / f64(size))) - load<i16>(at, 2)
    const above = i32(floor(f64(atAbove - atCentre + turn) / f64(size))) - load<i16>(at, 4)
    const least = min(centre, min(below, above))
    store<i16>(at, i16(min(centre - least, 32767)))
    store<i16>(at, i16(min(below - least, 32767)), 2)
    store<i16>(at, i16(min(above - least, 32767)), 4)
  }
  return f64(min(atCentre, min(atBelow, atAbove)))
}
