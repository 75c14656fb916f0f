// Labelings that the unaries alone suggest.
import { addReal, int, lesser, real, setReal, setWord, taskStart, word } from './arrays'
import { PackedModel, givenCost, unaryCost, unaryRow } from './packed-model'
import { findInRow, leastLane, paddingMask, rowBytes } from './lanes'

export function cheapestBetween(packed: PackedModel, v: i32, first: i32, last: i32): i32 {
  let best = first
  for (let label = first + 1; label <= last; label++)
    if (givenCost(packed, v, label) < givenCost(packed, v, best)) best = label
  return best
}

// @inline
function cheapestWord(row: usize, labels: i32): i32 {
  const last = rowBytes(labels) - 16
  let least = v128.or(v128.load(row + last), paddingMask(labels))
  for (let at: usize = 0; at < last; at += 16) least = i16x8.min_u(least, v128.load(row + at))
  const sign = i16x8.splat(i16.MIN_VALUE)
  return findInRow(row, v128.xor(leastLane(v128.xor(least, sign)), sign))
}

export function findCheapest(task: i32, _thread: i32, packed: PackedModel, labeling: usize, sums: usize): void {
  const end = taskStart(task + 1, packed.variableTasks, packed.variables)
  let total: f64 = 0
  for (let v = taskStart(task, packed.variableTasks, packed.variables); v < end; v++) {
    const label =
      packed.unaryBytes == 2
        ? cheapestWord(unaryRow(packed, v), packed.labels)
        : cheapestBetween(packed, v, 0, packed.labels - 1)
    setWord(labeling, v, label)
    if (packed.floors) setReal(packed.floors, v, givenCost(packed, v, label))
    total += givenCost(packed, v, label)
  }
  setReal(sums, task, total)
}

/** Gives the variables whose labels are forbidden their cheapest. */
export function allowLabels(packed: PackedModel, labeling: usize, cheapest: usize): void {
  for (let v = 0; v < packed.variables; v++)
    if (givenCost(packed, v, word(labeling, v)) == Infinity) setWord(labeling, v, word(cheapest, v))
}

// @inline
function nearestLabel(packed: PackedModel, v: i32, position: i32): i32 {
  return min(max(position - int(packed.origins, v), 0), packed.labels - 1)
}

/** Gives each variable its cheapest label at the positions from `first` to `first + span`, or else its nearest. */
export function fillFromWindow(packed: PackedModel, first: i32, span: i32, labeling: usize): void {
  for (let v = 0; v < packed.variables; v++)
    setWord(
      labeling,
      v,
      cheapestBetween(packed, v, nearestLabel(packed, v, first), nearestLabel(packed, v, first + span)),
    )
}

/** Adds up the data cost of `fillFromWindow` for each span below `spans` (rows of `sums`) and each first position. */
export function sumWindows(packed: PackedModel, spans: i32, row: usize, sums: usize): void {
  const count = packed.positionCount
  for (let v = 0; v < packed.variables; v++) {
    for (let at = 0; at < count; at++)
      setReal(row, at, unaryCost(packed, v, nearestLabel(packed, v, packed.lowestPosition + at)))
    for (let span = 0; span < spans; span++)
      for (let at = 0; at < count - span; at++) {
        if (span) setReal(row, at, lesser(real(row, at), real(row, at + 1)))
        addReal(sums, span * count + at, real(row, at))
      }
  }
}
