// Messages and penalties for distances other than the linear one.
import { real, setWord, word } from '../field/arrays'
import { Field } from '../field/field'
import { FULL, fillRow } from '../field/lanes'
import { Edge } from './network'

/** Any convex distance, one difference at a time. */
export function spreadConvex(field: Field, row: usize, bytes: usize, edge: Edge, shift: i32, target: usize): void {
  const count = field.labels
  const weight = f64(edge.weight)
  fillRow(target, i16x8.splat(FULL), bytes)
  for (let step = max(shift - edge.reach, 1 - count), last = min(shift + edge.reach, count - 1); step <= last; step++) {
    const cost = i16x8.splat(i16(i32(weight * real(field.distances, abs(step - shift)))))
    const source = row + usize(step << 1)
    for (let at: usize = 0; at < bytes; at += 16)
      v128.store(target + at, i16x8.min_s(v128.load(target + at), i16x8.add_sat_s(v128.load(source + at), cost)))
  }
}

export function addConvexPenalty(field: Field, row: usize, edge: Edge, low: i32, high: i32): void {
  const base = real(field.distances, high - low)
  for (let label = 0; label < field.labels; label++) {
    const outside = max(max(low - label, label - high), 0)
    const cost =
      outside > edge.reach
        ? i32(edge.cap)
        : i32(f64(edge.weight) * (real(field.distances, high - low + outside) - base))
    setWord(row, label, min(word(row, label) + cost, i32(FULL)))
  }
}
