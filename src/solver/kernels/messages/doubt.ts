// Which labels are still in doubt after message passing. Local moves offer each variable these alone.
//
// Marks are a bit for each variable and label. Both tests compare a label's loss with the most that taking it can
// gain, which is what the variable's pairs would charge it for staying behind alone.
import { addInt, int, setInt, taskStart, word } from '../model/arrays'
import { addRow, fillRow, leastOfRow } from '../model/lanes'
import { listNeighbours, neighbourList } from './neighbours'
import { TrwsState, edgeAt, messageAt, readCosts, scratchRow } from './trws'
import { addPenalty } from './penalty'

// @inline
function marksOf(trws: TrwsState, marks: usize, v: i32): usize {
  return marks + usize(v) * (trws.rowBytes >> 4)
}

/** Marks the labels that cost less than `base` plus the share `tolerance` of their gains. */
// @inline
function markWithin(costs: usize, gains: usize, bytes: usize, base: v128, tolerance: f64, bits: usize): void {
  const share = i16x8.splat(i16(i32(tolerance * 32767)))
  for (let at: usize = 0; at < bytes; at += 16) {
    const limit = i16x8.add_sat_s(base, i16x8.q15mulr_sat_s(v128.load(gains + at), share))
    store<u8>(bits + (at >> 4), i16x8.bitmask(i16x8.lt_s(v128.load(costs + at), limit)))
  }
}

/** `close` gets the labels whose beliefs are near the best, and `cheap` those whose unaries are near the current one. */
export function markDoubt(
  task: i32,
  thread: i32,
  trws: TrwsState,
  labeling: usize,
  beliefTolerance: f64,
  unaryTolerance: f64,
  close: usize,
  cheap: usize,
): void {
  const packed = trws.packed
  const bytes = trws.rowBytes
  const list = neighbourList(trws, thread)
  const costs = scratchRow(trws, thread, 0)
  const gains = scratchRow(trws, thread, 1)
  const end = taskStart(task + 1, packed.variableTasks, packed.variables)
  for (let v = taskStart(task, packed.variableTasks, packed.variables); v < end; v++) {
    const neighbours = listNeighbours(trws, v, list)
    const label = word(labeling, v)
    fillRow(gains, i16x8.splat(0), bytes)
    for (let i = 0; i < neighbours; i++)
      addPenalty(trws, gains, bytes, edgeAt(trws, int(list, 2 * i + 1)), label, label)
    readCosts(trws, v, costs)
    markWithin(
      costs,
      gains,
      bytes,
      i16x8.splat(i16(min(word(costs, label) + 1, 32767))),
      unaryTolerance,
      marksOf(trws, cheap, v),
    )
    for (let i = 0; i < neighbours; i++) addRow(costs, messageAt(trws, int(list, 2 * i + 1)), bytes)
    markWithin(costs, gains, bytes, leastOfRow(costs, bytes), beliefTolerance, marksOf(trws, close, v))
  }
}

/** Keeps the marks that all of a variable's neighbours have too, or else adds those that any has. */
export function spreadMarks(task: i32, thread: i32, trws: TrwsState, erodes: bool, source: usize, target: usize): void {
  const packed = trws.packed
  const bytes = trws.rowBytes >> 4
  const list = neighbourList(trws, thread)
  const end = taskStart(task + 1, packed.variableTasks, packed.variables)
  const taskEnd = marksOf(trws, target, end)
  for (let v = taskStart(task, packed.variableTasks, packed.variables); v < end; v++) {
    const neighbours = listNeighbours(trws, v, list)
    for (let at: usize = 0; at < bytes; at += 8) {
      let bits = load<u64>(marksOf(trws, source, v) + at)
      for (let i = 0; i < neighbours; i++) {
        const other = load<u64>(marksOf(trws, source, int(list, 2 * i)) + at)
        bits = erodes ? bits & other : bits | other
      }
      // A whole word may run into the next variables, which are written later, but not into another task's.
      let to = marksOf(trws, target, v) + at
      if (to + 8 <= taskEnd) store<u64>(to, bits)
      else for (; to < taskEnd; to++, bits >>= 8) store<u8>(to, u8(bits))
    }
  }
}

/**
 * Advances the task's cursor of each position that a variable has a mark for, after writing the variable there if
 * there is a list. A variable in doubt is listed at its own label too, so that it can go back.
 */
export function listDoubt(
  task: i32,
  _thread: i32,
  trws: TrwsState,
  labeling: usize,
  close: usize,
  cheap: usize,
  cursors: usize,
  list: usize,
): void {
  const packed = trws.packed
  const vectors = i32(trws.rowBytes >> 4)
  const end = taskStart(task + 1, packed.variableTasks, packed.variables)
  cursors += usize(task * packed.positionCount) << 2
  for (let v = taskStart(task, packed.variableTasks, packed.variables); v < end; v++) {
    const zero = int(packed.origins, v) - packed.lowestPosition
    const own = word(labeling, v)
    let isInDoubt = false
    for (let vector = 0; vector < vectors; vector++) {
      let marked = i32(load<u8>(marksOf(trws, close, v) + vector) | load<u8>(marksOf(trws, cheap, v) + vector))
      if (vector == own >> 3) marked &= ~(1 << (own & 7))
      for (; marked; marked &= marked - 1, isInDoubt = true) append(cursors, zero + 8 * vector + ctz(marked), list, v)
    }
    if (isInDoubt) append(cursors, zero + own, list, v)
  }
}

// @inline
function append(cursors: usize, position: i32, list: usize, v: i32): void {
  if (list) setInt(list, int(cursors, position), v)
  addInt(cursors, position, 1)
}

/** Turns the tasks' counts into cursors, and fills in where each position's variables start. Returns their total. */
export function placeDoubt(trws: TrwsState, counts: usize, starts: usize): i32 {
  const packed = trws.packed
  let total = 0
  for (let position = 0; position < packed.positionCount; position++) {
    setInt(starts, position, total)
    for (let task = 0; task < packed.variableTasks; task++) {
      const count = int(counts, task * packed.positionCount + position)
      setInt(counts, task * packed.positionCount + position, total)
      total += count
    }
  }
  setInt(starts, packed.positionCount, total)
  return total
}
