// Labelings that the unaries alone suggest.
import { addReal, int, lesser, real, setReal, setWord, taskStart } from './arrays'
import { Field, unaryCost, unaryRow } from './field'
import { findInRow, leastLane, paddingMask, rowBytes } from './lanes'

export function cheapestBetween(field: Field, v: i32, first: i32, last: i32): i32 {
  let best = first
  for (let label = first + 1; label <= last; label++)
    if (unaryCost(field, v, label) < unaryCost(field, v, best)) best = label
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

export function findCheapest(task: i32, _thread: i32, field: Field, labeling: usize, sums: usize): void {
  const end = taskStart(task + 1, field.variableTasks, field.variables)
  let total: f64 = 0
  for (let v = taskStart(task, field.variableTasks, field.variables); v < end; v++) {
    const label =
      field.unaryBytes == 2
        ? cheapestWord(unaryRow(field, v), field.labels)
        : cheapestBetween(field, v, 0, field.labels - 1)
    setWord(labeling, v, label)
    total += unaryCost(field, v, label)
  }
  setReal(sums, task, total)
}

// @inline
function nearestLabel(field: Field, v: i32, position: i32): i32 {
  return min(max(position - int(field.origins, v), 0), field.labels - 1)
}

/** Gives each variable its cheapest label at the positions from `first` to `first + span`, or else its nearest. */
export function fillFromWindow(field: Field, first: i32, span: i32, labeling: usize): void {
  for (let v = 0; v < field.variables; v++)
    setWord(labeling, v, cheapestBetween(field, v, nearestLabel(field, v, first), nearestLabel(field, v, first + span)))
}

/** Adds up the data cost of `fillFromWindow` for each span below `spans` (rows of `sums`) and each first position. */
export function sumWindows(field: Field, spans: i32, row: usize, sums: usize): void {
  const count = field.positionCount
  for (let v = 0; v < field.variables; v++) {
    for (let at = 0; at < count; at++)
      setReal(row, at, unaryCost(field, v, nearestLabel(field, v, field.lowestPosition + at)))
    for (let span = 0; span < spans; span++)
      for (let at = 0; at < count - span; at++) {
        if (span) setReal(row, at, lesser(real(row, at), real(row, at + 1)))
        addReal(sums, span * count + at, real(row, at))
      }
  }
}
