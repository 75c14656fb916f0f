// Half a pass of sequential tree-reweighted message passing (Kolmogorov 2006), in direction 1 or -1.
//
// A variable's belief is its costs plus all its messages. It hands a share of that to each edge ahead, and keeps the
// rest. For any shares, the energy is at least the sum of the messages' subtracted minima and of what each variable
// keeps, which is the bound. With `labeling`, each variable also takes its best label given those behind it.
import { int, setReal, setWord, word } from '../model/arrays'
import { FULL, addRow, findInRow, leastLane, leastOfRow } from '../model/lanes'
import { listNeighbours, neighbourList, readBelief } from './neighbours'
import { Edge, TrwsState, edgeAt, messageAt, readCosts, scratchRow } from './trws'
import { addPenalty } from './penalty'
import { send } from './send'
import { BLOCK, awaitLine, publish } from './wavefront'

// @inline
export function addChoice(trws: TrwsState, row: usize, edge: Edge, direction: i32, chosen: i32): void {
  const label = chosen - direction * edge.shift
  addPenalty(trws, row, trws.rowBytes, edge, label, label)
}

// @inline
export function bestLabel(row: usize, bytes: usize): i32 {
  return findInRow(row, leastOfRow(row, bytes))
}

function chooseVariable(
  trws: TrwsState,
  v: i32,
  direction: i32,
  list: usize,
  count: i32,
  row: usize,
  labeling: usize,
): void {
  readCosts(trws, v, row)
  for (let i = 0; i < count; i++) {
    const neighbour = int(list, 2 * i)
    const index = int(list, 2 * i + 1)
    if ((neighbour - v) * direction > 0) addRow(row, messageAt(trws, index), trws.rowBytes)
    else addChoice(trws, row, edgeAt(trws, index), direction, word(labeling, neighbour))
  }
  setWord(labeling, v, bestLabel(row, trws.rowBytes))
}

/** Takes the hubs' shares out of v's belief. Without neighbours it has no other use for any of it. */
// @inline
function shareWithHubs(trws: TrwsState, v: i32, belief: usize, hasNeighbours: bool): void {
  const hubs = int(trws.hubCounts, v)
  if (hubs == 0) return
  const bytes = trws.rowBytes
  const fraction = i16x8.splat(i16((hasNeighbours ? trws.hubShare : 32767) / hubs))
  const least = leastOfRow(belief, bytes)
  for (let at: usize = 0; at < bytes; at += 16) {
    const value = v128.load(belief + at)
    const share = i16x8.q15mulr_sat_s(i16x8.sub(value, least), fraction)
    // Shares that were rounded up could together be more than the belief.
    const isExcess = i16x8.gt_u(i16x8.mul(share, i16x8.splat(i16(hubs))), i16x8.sub(value, least))
    const given = i16x8.add(share, isExcess)
    v128.store(belief + at, i16x8.sub(value, i16x8.mul(given, i16x8.splat(i16(hubs)))))
    v128.store(trws.shares + usize(v) * bytes + at, given)
  }
}

/** Sends v's messages, and returns its part of the bound. The belief is used up. */
function sendAhead(trws: TrwsState, thread: i32, v: i32, direction: i32, count: i32, ahead: i32): f64 {
  const bytes = trws.rowBytes
  const list = neighbourList(trws, thread)
  const belief = scratchRow(trws, thread, 0)
  const row = scratchRow(trws, thread, 1)
  let shares = max(ahead, count - ahead)
  let bound: f64 = 0
  for (let i = 0; i < count; i++) {
    if ((int(list, 2 * i) - v) * direction < 0) continue
    const edge = edgeAt(trws, int(list, 2 * i + 1))
    const message = messageAt(trws, int(list, 2 * i + 1))
    // Each share is an even part of what is left, so that rounding loses nothing.
    const fraction = i16x8.splat(i16(min(32768 / shares--, 32767)))
    let least = i16x8.splat(FULL)
    for (let at: usize = 0; at < bytes; at += 16) {
      const left = v128.load(belief + at)
      const share = i16x8.q15mulr_sat_s(left, fraction)
      const out = i16x8.sub(share, v128.load(message + at))
      v128.store(belief + at, i16x8.sub(left, share))
      v128.store(row + at, out)
      least = i16x8.min_s(least, out)
    }
    least = leastLane(least)
    bound += f64(i16x8.extract_lane_s(least, 0))
    send(trws, row, scratchRow(trws, thread, 2), bytes, least, edge, direction * edge.shift, message)
  }
  return bound + f64(i16x8.extract_lane_s(leastOfRow(belief, bytes), 0))
}

/** Waits for the neighbours behind v that are in other lines, and returns the number ahead of it. */
// @inline
function awaitNeighbours(trws: TrwsState, v: i32, line: i32, direction: i32, list: usize, count: i32): i32 {
  const length = trws.lineLength
  let ahead = 0
  for (let i = 0; i < count; i++) {
    const neighbour = int(list, 2 * i)
    if ((neighbour - v) * direction > 0) ahead++
    else if (u32(neighbour - line * length) >= u32(length)) {
      const other = neighbour / length
      const end = min((other + 1) * length, trws.packed.variables)
      awaitLine(trws, other, direction > 0 ? neighbour - other * length + 1 : end - neighbour)
    }
  }
  return ahead
}

/** A line of any graph. */
export function passLine(task: i32, thread: i32, trws: TrwsState, direction: i32, labeling: usize): void {
  const line = direction > 0 ? task : trws.lines - 1 - task
  const first = line * trws.lineLength
  const length = min(trws.lineLength, trws.packed.variables - first)
  const list = neighbourList(trws, thread)
  const belief = scratchRow(trws, thread, 0)
  let bound: f64 = 0
  for (let done = 0; done < length;) {
    const v = direction > 0 ? first + done : first + length - 1 - done
    const count = listNeighbours(trws, v, list)
    const ahead = awaitNeighbours(trws, v, line, direction, list, count)
    if (labeling) chooseVariable(trws, v, direction, list, count, belief, labeling)
    readBelief(trws, v, list, count, belief)
    if (trws.shares) shareWithHubs(trws, v, belief, count > 0)
    bound += sendAhead(trws, thread, v, direction, count, ahead)
    if (++done % BLOCK == 0 || done == length) publish(trws, line, done)
  }
  setReal(trws.bounds, line, bound)
}
