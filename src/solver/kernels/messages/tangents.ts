// Messages of a clique that is convex over its members' labels: a plane below its cost.
//
// For slopes s(1) >= s(2) >= ... >= 0, the sum of s(k) times the k-th term's span is at least that sum over any other
// pairing of the members. So lines below the terms, at one labeling's pairing, make a plane below the clique. A mean of
// such planes is one too, which makes a running mean the Frank-Wolfe method on the dual.
import { addInt, int, lesser, real, setInt, setReal, word } from '../model/arrays'
import { binCount, firstBin, termCount, truncated } from '../model/packed-model'
import { CliqueMessages } from './clique-messages'

/** New slopes are whole numbers of this part of an integer unit, so that threads may add them in any order. */
const SLOPE_UNITS: f64 = 256
const STEEPEST: f64 = 32767 * SLOPE_UNITS
/** More than single floats can be off by, at the largest cost. */
const FLOAT_ERROR: f32 = 0.01

// @inline
function longAt(array: usize, index: i32): usize {
  return array + (usize(index) << 3)
}

/**
 * Adds the clique's tangent at `labeling` to its members' new slopes, and returns the plane's height where all have
 * label 0, in integer units. `counts` and `totals` are a 32-bit and a 64-bit zero for each bin, before and after.
 */
export function addTangent(messages: CliqueMessages, clique: i32, labeling: usize, counts: usize, totals: usize): f64 {
  const packed = messages.trws.packed
  const first = int(packed.cliqueStarts, clique)
  const end = int(packed.cliqueStarts, clique + 1)
  let low = i32.MAX_VALUE
  let high = 0
  for (let entry = first; entry < end; entry++) {
    const bin = firstBin(packed, clique, entry) + word(labeling, int(packed.members, entry))
    addInt(counts, bin, 1)
    low = min(low, bin)
    high = max(high, bin)
  }
  const distances = packed.distances
  const weight = real(packed.cliqueWeight, clique) * messages.trws.scale * SLOPE_UNITS
  const widest = binCount(packed, clique) - 1
  const ceiling = weight * truncated(packed, widest, real(packed.cliqueTruncation, clique))
  let height: f64 = 0
  let lowLeft = int(counts, low)
  let highLeft = int(counts, high)
  let span = widest
  for (let terms = termCount(packed, clique); terms > 0;) {
    while (lowLeft == 0) lowLeft = int(counts, ++low)
    while (highLeft == 0) highLeft = int(counts, --high)
    const paired = min(terms, min(lowLeft, highLeft))
    let slope: f64 = 0
    // The line touches d at `span`, which falls until the line also stays below the truncation.
    for (span = min(span, high - low); span > 0; span--) {
      const here = weight * real(distances, span)
      const before = weight * real(distances, span - 1)
      slope = floor(0.5 * (weight * real(distances, span + 1) - before))
      if (slope > STEEPEST || here + slope * f64(widest - span) > ceiling) continue
      height += f64(paired) * (lesser(here, before + slope) - slope * f64(span))
      break
    }
    if (span == 0) break
    store<i64>(longAt(totals, high), load<i64>(longAt(totals, high)) + i64(slope) * paired)
    store<i64>(longAt(totals, low), load<i64>(longAt(totals, low)) - i64(slope) * paired)
    terms -= paired
    lowLeft -= paired
    highLeft -= paired
  }
  for (let entry = first; entry < end; entry++) {
    const v = int(packed.members, entry)
    const zero = firstBin(packed, clique, entry)
    const bin = zero + word(labeling, v)
    const ties = int(counts, bin)
    const total = load<i64>(longAt(totals, bin))
    const slope = i64(f64(total) / f64(ties))
    setInt(counts, bin, ties - 1)
    store<i64>(longAt(totals, bin), total - slope)
    atomic.add<i64>(longAt(messages.newSlopes, v), slope)
    height += f64(slope) * f64(zero)
  }
  return height / SLOPE_UNITS
}

// @inline
function wholeCosts(labels: v128, slope: v128): v128 {
  const costs = f32x4.pmax(f32x4.sub(f32x4.mul(labels, slope), f32x4.splat(FLOAT_ERROR)), f32x4.splat(0))
  // Adding 2^23 leaves a whole number in the low bits of a float.
  return f32x4.add(f32x4.floor(f32x4.pmin(costs, f32x4.splat(32767))), f32x4.splat(8388608))
}

/** Moves v's slope the share `step` towards its new one, and adds it to `row` from its low end. Returns that end's cost. */
// @inline
export function addSlope(messages: CliqueMessages, v: i32, step: f64, row: usize): f64 {
  const trws = messages.trws
  const newest = f64(load<i64>(longAt(messages.newSlopes, v))) / SLOPE_UNITS
  const slope = real(messages.slopes, v) * (1 - step) + step * newest
  store<i64>(longAt(messages.newSlopes, v), 0)
  setReal(messages.slopes, v, slope)
  const lowEnd = slope < 0 ? trws.packed.labels - 1 : 0
  const slopes = f32x4.splat(f32(slope))
  const four = f32x4.splat(4)
  let labels = f32x4.sub(f32x4(0, 1, 2, 3), f32x4.splat(f32(lowEnd)))
  for (let at = row; at < row + trws.rowBytes; at += 16) {
    const first = wholeCosts(labels, slopes)
    labels = f32x4.add(labels, four)
    const second = wholeCosts(labels, slopes)
    labels = f32x4.add(labels, four)
    v128.store(at, i16x8.add_sat_s(v128.load(at), i16x8.shuffle(first, second, 0, 2, 4, 6, 8, 10, 12, 14)))
  }
  return slope * f64(lowEnd)
}
