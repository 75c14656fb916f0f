// What the scale of the integer costs is chosen from.
import { addInt, int, lesser, real } from '../model/arrays'
import { PackedModel, firstLink, givenCost, positionOf, truncated } from '../model/packed-model'
import { LARGEST_CAP } from './trws'

/** A bin is the top 15 bits of a double. */
// @inline
function count(bins: usize, value: f64): void {
  if (value > 0) addInt(bins, i32(reinterpret<u64>(value) >> 49), 1)
}

/** Counts the variables by the most that their pairs can cost together, up to a distance of `ceiling` each. */
export function countStrengths(packed: PackedModel, ceiling: f64, bins: usize): void {
  for (let v = 0; v < packed.variables; v++) {
    let strength: f64 = 0
    if (packed.width)
      strength = 2 * (real(packed.right, v) + real(packed.down, v)) * lesser(packed.gridTruncation, ceiling)
    let heaviest: f64 = 0
    for (let link = firstLink(packed, v); link < firstLink(packed, v + 1); link++) {
      const pair = int(packed.links, 2 * link + 1)
      const cost = real(packed.pairWeight, pair) * lesser(real(packed.pairTruncation, pair), ceiling)
      strength += cost
      heaviest = max(heaviest, cost)
    }
    // One pair may take only half of the budget.
    count(bins, max(strength, 2 * heaviest))
  }
}

/** Counts the variables by the spread of their finite costs. */
export function countSpreads(packed: PackedModel, bins: usize): void {
  // Some thousands tell as much as all.
  for (let v = 0, step = 1 + 2 * (packed.variables >> 14); v < packed.variables; v += step) {
    let least: f64 = Infinity
    let most: f64 = -Infinity
    for (let label = 0; label < packed.labels; label++) {
      const cost = givenCost(packed, v, label)
      least = lesser(least, cost)
      if (cost > most && cost < Infinity) most = cost
    }
    count(bins, most - least)
  }
}

// @inline
function aboveCap(packed: PackedModel, cap: f64, labeling: usize, a: i32, b: i32, weight: f64, truncation: f64): f64 {
  const difference = positionOf(packed, labeling, a) - positionOf(packed, labeling, b)
  // A pair whose first step is past the cap is a constraint, which no scale would suit.
  return weight * truncated(packed, 1, truncation) > cap
    ? 0
    : max(weight * truncated(packed, difference, truncation) - cap, 0)
}

/** What the labeling's pairs cost beyond the most that one can at this scale. */
export function sumAboveCaps(packed: PackedModel, scale: f64, labeling: usize): f64 {
  const cap = LARGEST_CAP / scale
  const width = packed.width
  let total: f64 = 0
  for (let v = 0; width && v < packed.variables; v++) {
    if ((v + 1) % width)
      total += aboveCap(packed, cap, labeling, v, v + 1, real(packed.right, v), packed.gridTruncation)
    if (v + width < packed.variables)
      total += aboveCap(packed, cap, labeling, v, v + width, real(packed.down, v), packed.gridTruncation)
  }
  for (let pair = 0; pair < packed.pairCount; pair++) {
    const a = int(packed.pairFirst, pair)
    const b = int(packed.pairSecond, pair)
    total += aboveCap(packed, cap, labeling, a, b, real(packed.pairWeight, pair), real(packed.pairTruncation, pair))
  }
  return total
}
