// Which labels the beliefs leave in doubt. Moves in the default solver offer each variable these alone.
import { addInt, int, setInt, taskStart, word } from '../field/arrays'
import { leastOfRow } from '../field/lanes'
import { listNeighbours, neighbourList, readBelief } from './neighbours'
import { Network, edgeAt, scratchRow } from './network'

/** Sets a bit for each label whose belief is at most `highest`, and returns how many are. */
// @inline
function markUpTo(belief: usize, bytes: usize, highest: v128, bits: usize): i32 {
  let count = 0
  for (let at: usize = 0; at < bytes; at += 16) {
    const marked = i16x8.bitmask(i16x8.le_s(v128.load(belief + at), highest))
    store<u8>(bits + (at >> 4), marked)
    count += popcnt(marked)
  }
  return count
}

/**
 * Marks the labels whose belief is within `tolerance` times the cost of a unit step on all of a variable's edges, and
 * counts them by position. A variable whose only such label is its current one gets no marks.
 */
export function markDoubt(
  task: i32,
  thread: i32,
  network: Network,
  labeling: usize,
  tolerance: f64,
  most: i32,
  marks: usize,
  counts: usize,
): void {
  const field = network.field
  const bytes = network.rowBytes
  const vectors = i32(bytes >> 4)
  const list = neighbourList(network, thread)
  const belief = scratchRow(network, thread, 0)
  const end = taskStart(task + 1, field.variableTasks, field.variables)
  for (let v = taskStart(task, field.variableTasks, field.variables); v < end; v++) {
    const neighbours = listNeighbours(network, v, list)
    readBelief(network, v, list, neighbours, belief)
    let strength: f64 = 0
    for (let i = 0; i < neighbours; i++) {
      const edge = edgeAt(network, int(list, 2 * i + 1))
      strength += f64(edge.cap) / f64(edge.reach + 1)
    }
    const least = i32(i16x8.extract_lane_s(leastOfRow(belief, bytes), 0))
    const bits = marks + usize(v) * usize(vectors)
    let margin = min(i32(strength * tolerance), 32766 - least)
    let count = markUpTo(belief, bytes, i16x8.splat(i16(least + margin)), bits)
    while (count > most && margin > 0) count = markUpTo(belief, bytes, i16x8.splat(i16(least + (margin >>= 1))), bits)
    const label = word(labeling, v)
    if (count == 1 && word(belief, label) == least) store<u8>(bits + usize(label >> 3), 0)
    else visitMarks(network, v, marks, counts + (usize(task * field.positionCount) << 2), 0)
  }
}

/** Advances the cursor of each marked position, after writing v there if there is a list. */
// @inline
function visitMarks(network: Network, v: i32, marks: usize, cursors: usize, list: usize): void {
  const field = network.field
  const vectors = i32(network.rowBytes >> 4)
  const zero = int(field.origins, v) - field.lowestPosition
  for (let vector = 0; vector < vectors; vector++)
    for (let marked = i32(load<u8>(marks + usize(v) * usize(vectors) + usize(vector))); marked; marked &= marked - 1) {
      const at = zero + 8 * vector + ctz(marked)
      if (list) setInt(list, int(cursors, at), v)
      addInt(cursors, at, 1)
    }
}

/** Turns the counts into cursors, and fills in where each position's variables start. Returns their total. */
export function placeDoubt(network: Network, counts: usize, starts: usize): i32 {
  const field = network.field
  let total = 0
  for (let position = 0; position < field.positionCount; position++) {
    setInt(starts, position, total)
    for (let task = 0; task < field.variableTasks; task++) {
      const count = int(counts, task * field.positionCount + position)
      setInt(counts, task * field.positionCount + position, total)
      total += count
    }
  }
  setInt(starts, field.positionCount, total)
  return total
}

/** Lists the marked variables by position, in ascending order. */
export function listDoubt(task: i32, _thread: i32, network: Network, marks: usize, cursors: usize, list: usize): void {
  const field = network.field
  const end = taskStart(task + 1, field.variableTasks, field.variables)
  for (let v = taskStart(task, field.variableTasks, field.variables); v < end; v++)
    visitMarks(network, v, marks, cursors + (usize(task * field.positionCount) << 2), list)
}
