// Half a pass of sequential tree-reweighted message passing (Kolmogorov 2006), in direction 1 or -1.
//
// A variable's belief is its costs plus all its messages. It hands a share of that to each edge ahead, and keeps the
// rest. For any shares, the energy is at least the sum of the messages' subtracted minima and of what each variable
// keeps, which is the bound. With `labeling`, each variable also takes its best label given those behind it.
import { int, setReal, setWord, word } from '../field/arrays'
import { FULL, addRow, findInRow, leastLane, leastOfRow } from '../field/lanes'
import { listNeighbours, neighbourList, readBelief } from './neighbours'
import {
  Edge,
  Network,
  costFloor,
  costRow,
  edgeAt,
  horizontalEdge,
  messageAt,
  paddingCosts,
  readCosts,
  scaleCosts,
  scratchRow,
  verticalEdge,
} from './network'
import { addPenalty } from './penalty'
import { send } from './send'
import { BLOCK, awaitLine, publish } from './wavefront'

// @inline
function addChoice(network: Network, row: usize, edge: Edge, direction: i32, chosen: i32): void {
  const label = chosen - direction * edge.shift
  addPenalty(network, row, network.rowBytes, edge, label, label)
}

// @inline
function bestLabel(row: usize, bytes: usize): i32 {
  return findInRow(row, leastOfRow(row, bytes))
}

function choosePixel(network: Network, v: i32, direction: i32, row: usize, labeling: usize): void {
  const width = network.field.width
  const forward = direction > 0
  readCosts(network, v, row)
  addRow(row, messageAt(network, horizontalEdge(forward ? v : v - 1)), network.rowBytes)
  addRow(row, messageAt(network, verticalEdge(network, forward ? v : v - width)), network.rowBytes)
  const beside = edgeAt(network, horizontalEdge(forward ? v - 1 : v))
  const across = edgeAt(network, verticalEdge(network, forward ? v - width : v))
  if (beside.cap) addChoice(network, row, beside, direction, word(labeling, v - direction))
  if (across.cap) addChoice(network, row, across, direction, word(labeling, v - direction * width))
  setWord(labeling, v, bestLabel(row, network.rowBytes))
}

/** A run of pixels of a grid with no other pairs: half of each belief goes along the row, and half across. */
function passPixels(network: Network, thread: i32, v: i32, count: i32, direction: i32, labeling: usize): i32 {
  const field = network.field
  const bytes = network.rowBytes
  const last = bytes - 16
  const alongRow = scratchRow(network, thread, 0)
  const acrossRow = scratchRow(network, thread, 1)
  const spare = scratchRow(network, thread, 2)
  const alongBack = usize(direction) * bytes
  const acrossBack = alongBack * usize(field.width)
  let bound = 0
  for (; count > 0; count--, v += direction) {
    if (labeling) choosePixel(network, v, direction, spare, labeling)
    const alongIndex = horizontalEdge(direction > 0 ? v : v - 1)
    const acrossIndex = verticalEdge(network, direction > 0 ? v : v - field.width)
    const along = messageAt(network, alongIndex)
    const across = messageAt(network, acrossIndex)
    const costs = costRow(network, v)
    const floor = costFloor(network, v)
    const limit = i16x8.splat(i16(network.costLimit))
    const factor = i16x8.splat(i16(network.costFactor))
    let alongLeast = i16x8.splat(FULL)
    let acrossLeast = alongLeast
    for (let at: usize = 0; at < bytes; at += 16) {
      let belief = scaleCosts(v128.load(costs + at), floor, limit, factor)
      if (at == last) belief = v128.or(belief, paddingCosts(field.labels))
      const alongIn = v128.load(along + at)
      const acrossIn = v128.load(across + at)
      belief = i16x8.add_sat_s(
        i16x8.add_sat_s(belief, v128.load(across - acrossBack + at)),
        i16x8.add(alongIn, acrossIn),
      )
      belief = i16x8.add_sat_s(belief, v128.load(along - alongBack + at))
      const half = i16x8.shr_s(belief, 1)
      const alongOut = i16x8.sub(half, alongIn)
      const acrossOut = i16x8.sub(i16x8.sub(belief, half), acrossIn)
      v128.store(alongRow + at, alongOut)
      v128.store(acrossRow + at, acrossOut)
      alongLeast = i16x8.min_s(alongLeast, alongOut)
      acrossLeast = i16x8.min_s(acrossLeast, acrossOut)
    }
    alongLeast = leastLane(alongLeast)
    acrossLeast = leastLane(acrossLeast)
    bound += i32(i16x8.extract_lane_s(alongLeast, 0)) + i32(i16x8.extract_lane_s(acrossLeast, 0))
    const alongEdge = edgeAt(network, alongIndex)
    const acrossEdge = edgeAt(network, acrossIndex)
    send(network, alongRow, spare, bytes, alongLeast, alongEdge, direction * alongEdge.shift, along)
    send(network, acrossRow, spare, bytes, acrossLeast, acrossEdge, direction * acrossEdge.shift, across)
  }
  return bound
}

export function passGridRow(task: i32, thread: i32, network: Network, direction: i32, labeling: usize): void {
  const width = network.lineLength
  const line = direction > 0 ? task : network.lines - 1 - task
  const first = direction > 0 ? line * width : (line + 1) * width - 1
  let bound: f64 = 0
  for (let done = 0; done < width;) {
    const count = min(BLOCK, width - done)
    if (task) awaitLine(network, line - direction, done + count)
    bound += f64(passPixels(network, thread, first + direction * done, count, direction, labeling))
    done += count
    publish(network, line, done)
  }
  setReal(network.bounds, line, bound)
}

function chooseVariable(
  network: Network,
  v: i32,
  direction: i32,
  list: usize,
  count: i32,
  row: usize,
  labeling: usize,
): void {
  readCosts(network, v, row)
  for (let i = 0; i < count; i++) {
    const neighbour = int(list, 2 * i)
    const index = int(list, 2 * i + 1)
    if ((neighbour - v) * direction > 0) addRow(row, messageAt(network, index), network.rowBytes)
    else addChoice(network, row, edgeAt(network, index), direction, word(labeling, neighbour))
  }
  setWord(labeling, v, bestLabel(row, network.rowBytes))
}

/** Moves the share `fraction` (of 32768) of the belief above its least value to `target`, which may be the belief. */
// @inline
function holdBack(belief: usize, bytes: usize, fraction: i32, target: usize): void {
  const least = leastOfRow(belief, bytes)
  for (let at: usize = 0; at < bytes; at += 16) {
    const value = v128.load(belief + at)
    const held = i16x8.q15mulr_sat_s(i16x8.sub(value, least), i16x8.splat(i16(fraction)))
    v128.store(belief + at, i16x8.sub(value, held))
    v128.store(target + at, held)
  }
}

/** Sends v's messages, and returns its part of the bound. The belief is used up. */
function sendAhead(network: Network, thread: i32, v: i32, direction: i32, count: i32, ahead: i32): f64 {
  const bytes = network.rowBytes
  const list = neighbourList(network, thread)
  const belief = scratchRow(network, thread, 0)
  const row = scratchRow(network, thread, 1)
  let shares = max(ahead, count - ahead)
  let bound: f64 = 0
  for (let i = 0; i < count; i++) {
    if ((int(list, 2 * i) - v) * direction < 0) continue
    const edge = edgeAt(network, int(list, 2 * i + 1))
    const message = messageAt(network, int(list, 2 * i + 1))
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
    send(network, row, scratchRow(network, thread, 2), bytes, least, edge, direction * edge.shift, message)
  }
  return bound + f64(i16x8.extract_lane_s(leastOfRow(belief, bytes), 0))
}

/** Waits for the neighbours behind v that are in other lines, and returns the number ahead of it. */
// @inline
function awaitNeighbours(network: Network, v: i32, line: i32, direction: i32, list: usize, count: i32): i32 {
  const length = network.lineLength
  let ahead = 0
  for (let i = 0; i < count; i++) {
    const neighbour = int(list, 2 * i)
    if ((neighbour - v) * direction > 0) ahead++
    else if (u32(neighbour - line * length) >= u32(length)) {
      const other = neighbour / length
      const end = min((other + 1) * length, network.field.variables)
      awaitLine(network, other, direction > 0 ? neighbour - other * length + 1 : end - neighbour)
    }
  }
  return ahead
}

/** A line of any graph. With `residuals`, the share `fraction` of each belief is kept there for the cliques' bound. */
export function passLine(
  task: i32,
  thread: i32,
  network: Network,
  direction: i32,
  labeling: usize,
  residuals: usize,
  fraction: i32,
): void {
  const line = direction > 0 ? task : network.lines - 1 - task
  const first = line * network.lineLength
  const length = min(network.lineLength, network.field.variables - first)
  const list = neighbourList(network, thread)
  const belief = scratchRow(network, thread, 0)
  let bound: f64 = 0
  for (let done = 0; done < length;) {
    const v = direction > 0 ? first + done : first + length - 1 - done
    const count = listNeighbours(network, v, list)
    const ahead = awaitNeighbours(network, v, line, direction, list, count)
    if (labeling) chooseVariable(network, v, direction, list, count, belief, labeling)
    readBelief(network, v, list, count, belief)
    if (residuals) holdBack(belief, network.rowBytes, count ? fraction : 32767, residuals + usize(v) * network.rowBytes)
    bound += sendAhead(network, thread, v, direction, count, ahead)
    if (++done % BLOCK == 0 || done == length) publish(network, line, done)
  }
  setReal(network.bounds, line, bound)
}
