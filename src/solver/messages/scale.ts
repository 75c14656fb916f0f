// How many integer units one unit of energy gets. Too few blur the costs, and too many cap the pairs too low.
import type { Arena } from '../../engine/engine'
import type { Labeling } from '../model'
import type { PackedModel } from '../packed-model'

/** What the messages into a variable may sum to, in integer units: half the range, to leave the unaries room. */
const MESSAGE_BUDGET = 16000
/** The scale is chosen as if no pair cost more than this many unit steps, so that one step is still resolved. */
const MOST_STEPS = 128
/** The scale suits this share of the variables. A few very heavy pairs saturate rather than blur all the others. */
const COVERED_SHARE = 0.99
/** Nor does it suit pairs that are this many times the weaker variables' strength, and the spread of most unaries. */
const HEAVY = { times: 64, weakerShare: 0.25, spreadShare: 0.9 }
/** About what rounding down takes from the bound for each variable, in integer units. */
const ROUNDING_LOSS = 1.5

/** The value that the share `share` of those counted do not exceed. A bin is the top 15 bits of a double. */
function quantile(bins: Int32Array, share: number): number {
  let left = share * bins.reduce((total, count) => total + count, 0)
  if (left === 0) return 0
  const bin = bins.findIndex((count) => (left -= count) <= 0)
  return new Float64Array(BigUint64Array.of(BigInt(bin + 1) << 49n).buffer)[0]
}

/** A whole scale keeps whole costs exact. */
function whole(scale: number): number {
  return scale >= 1 ? Math.floor(scale) : scale
}

export function chooseScale(packed: PackedModel, arena: Arena): number {
  const { distances, kernels, record } = packed
  const ceiling = Math.min(distances[packed.positions - 1], MOST_STEPS * (distances.find((d) => d > 0) ?? 0))
  const bins = arena.zeros(Int32Array, 1 << 14)
  kernels.countStrengths(record, ceiling, bins)
  let strength = quantile(bins, COVERED_SHARE)
  const weaker = quantile(bins, HEAVY.weakerShare)
  if (strength === 0 || strength > HEAVY.times * weaker) {
    kernels.countSpreads(record, bins.fill(0))
    const spread = quantile(bins, HEAVY.spreadShare)
    strength = strength ? Math.min(strength, HEAVY.times * Math.max(weaker, spread)) : spread
  }
  arena.free(bins)
  return strength ? whole(Math.min(MESSAGE_BUDGET / strength, 1e200)) : 1
}

/** A smaller scale, if what the caps at this one hide of the labeling's pairs is more than its rounding would lose. */
export function coarserScale(packed: PackedModel, scale: number, labeling: Labeling): number | undefined {
  const coarser = whole(scale / 4)
  const hidden = packed.kernels.sumAboveCaps(packed.record, scale, labeling)
  return hidden > (ROUNDING_LOSS * packed.model.variables) / coarser ? coarser : undefined
}
