import { int, setInt } from '../model/arrays'
import { firstLink } from '../model/packed-model'
import { addRow } from '../model/lanes'
import { TrwsState, horizontalEdge, listedEdge, messageAt, readCosts, scratchRow, verticalEdge } from './trws'

/** A thread's list of (neighbour, edge), which lies after its scratch rows. */
// @inline
export function neighbourList(trws: TrwsState, thread: i32): usize {
  return scratchRow(trws, thread, 4)
}

// @inline
function note(list: usize, index: i32, neighbour: i32, edge: i32): void {
  setInt(list, 2 * index, neighbour)
  setInt(list, 2 * index + 1, edge)
}

/** Lists v's neighbours in the grid and in the listed pairs, and returns how many it has. */
export function listNeighbours(trws: TrwsState, v: i32, list: usize): i32 {
  const packed = trws.packed
  const width = packed.width
  let count = 0
  if (width) {
    const x = v % width
    if (x > 0) note(list, count++, v - 1, horizontalEdge(v - 1))
    if (x < width - 1) note(list, count++, v + 1, horizontalEdge(v))
    if (v >= width) note(list, count++, v - width, verticalEdge(trws, v - width))
    if (v + width < packed.variables) note(list, count++, v + width, verticalEdge(trws, v))
  }
  for (let link = firstLink(packed, v), end = firstLink(packed, v + 1); link < end; link++)
    note(list, count++, int(packed.links, 2 * link), listedEdge(trws, link))
  return count
}

/** v's costs plus the messages on all its edges. */
export function readBelief(trws: TrwsState, v: i32, list: usize, count: i32, target: usize): void {
  readCosts(trws, v, target)
  for (let i = 0; i < count; i++) addRow(target, messageAt(trws, int(list, 2 * i + 1)), trws.rowBytes)
}
