import { int, setInt } from '../field/arrays'
import { firstLink } from '../field/field'
import { addRow } from '../field/lanes'
import { Network, horizontalEdge, listedEdge, messageAt, readCosts, scratchRow, verticalEdge } from './network'

/** A thread's list of (neighbour, edge), which lies after its scratch rows. */
// @inline
export function neighbourList(network: Network, thread: i32): usize {
  return scratchRow(network, thread, 4)
}

// @inline
function note(list: usize, index: i32, neighbour: i32, edge: i32): void {
  setInt(list, 2 * index, neighbour)
  setInt(list, 2 * index + 1, edge)
}

/** Lists v's neighbours in the grid and in the listed pairs, and returns how many it has. */
export function listNeighbours(network: Network, v: i32, list: usize): i32 {
  const field = network.field
  const width = field.width
  let count = 0
  if (width) {
    const x = v % width
    if (x > 0) note(list, count++, v - 1, horizontalEdge(v - 1))
    if (x < width - 1) note(list, count++, v + 1, horizontalEdge(v))
    if (v >= width) note(list, count++, v - width, verticalEdge(network, v - width))
    if (v + width < field.variables) note(list, count++, v + width, verticalEdge(network, v))
  }
  for (let link = firstLink(field, v), end = firstLink(field, v + 1); link < end; link++)
    note(list, count++, int(field.links, 2 * link), listedEdge(network, link))
  return count
}

/** v's costs plus the messages on all its edges. */
export function readBelief(network: Network, v: i32, list: usize, count: i32, target: usize): void {
  readCosts(network, v, target)
  for (let i = 0; i < count; i++) addRow(target, messageAt(network, int(list, 2 * i + 1)), network.rowBytes)
}
