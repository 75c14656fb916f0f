// The half pass of pass.ts for a grid with no other pairs: half of each belief goes along the row, and half across.
import { int, real, setReal, setWord, word } from '../model/arrays'
import { FULL, findInRow, laneNumbers, leastLane } from '../model/lanes'
import {
  EDGE_BYTES,
  Edge,
  TrwsState,
  costFloor,
  costRow,
  edgeAt,
  horizontalEdge,
  messageAt,
  paddingCosts,
  scaleCosts,
  scratchRow,
  verticalEdge,
} from './trws'
import { addChoice, bestLabel } from './pass'
import { FAR } from './penalty'
import { send } from './send'
import { awaitLine, publish } from './wavefront'

/** The bound of this many pixels fits 32 bits. */
const LONGEST_RUN: i32 = 1 << 14

/** Where the label that a neighbour behind has chosen lies among this pixel's. A weightless edge has no neighbour. */
// @inline
function chosenBehind(edge: Edge, direction: i32, labeling: usize, neighbour: i32): i32 {
  return edge.cap ? min(max(word(labeling, neighbour) - direction * edge.shift, -FAR), 2 * FAR) : 0
}

// @inline
function linearPenalty(offsets: v128, beyond: v128, slope: v128, cap: v128): v128 {
  return i16x8.min_s(i16x8.mul(i16x8.min_u(i16x8.abs(offsets), beyond), slope), cap)
}

/** The best label for the costs and messages ahead in `row`, given the labels of the two pixels behind. */
// @inline
function choosePixel(trws: TrwsState, v: i32, direction: i32, row: usize, bytes: usize, labeling: usize): i32 {
  const width = trws.packed.width
  const beside = edgeAt(trws, horizontalEdge(direction > 0 ? v - 1 : v))
  const across = edgeAt(trws, verticalEdge(trws, direction > 0 ? v - width : v))
  if (!trws.packed.isLinear) {
    if (beside.cap) addChoice(trws, row, beside, direction, word(labeling, v - direction))
    if (across.cap) addChoice(trws, row, across, direction, word(labeling, v - direction * width))
    return bestLabel(row, bytes)
  }
  let fromBeside = i16x8.sub(laneNumbers(), i16x8.splat(i16(chosenBehind(beside, direction, labeling, v - direction))))
  let fromAcross = i16x8.sub(
    laneNumbers(),
    i16x8.splat(i16(chosenBehind(across, direction, labeling, v - direction * width))),
  )
  const besideBeyond = i16x8.splat(i16(beside.reach + 1))
  const besideSlope = i16x8.splat(beside.slope)
  const besideCap = i16x8.splat(beside.cap)
  const acrossBeyond = i16x8.splat(i16(across.reach + 1))
  const acrossSlope = i16x8.splat(across.slope)
  const acrossCap = i16x8.splat(across.cap)
  const eight = i16x8.splat(8)
  let least = i16x8.splat(FULL)
  for (let at = row; at < row + bytes; at += 16) {
    const penalties = i16x8.add(
      linearPenalty(fromBeside, besideBeyond, besideSlope, besideCap),
      linearPenalty(fromAcross, acrossBeyond, acrossSlope, acrossCap),
    )
    const cost = i16x8.add_sat_s(v128.load(at), penalties)
    v128.store(at, cost)
    least = i16x8.min_s(least, cost)
    fromBeside = i16x8.add(fromBeside, eight)
    fromAcross = i16x8.add(fromAcross, eight)
  }
  return findInRow(row, leastLane(least))
}

/** `chooses` and `shares` are constants, so that a pass pays nothing for a labeling or shares that it does not give. */
// @inline
function passPixels(
  trws: TrwsState,
  thread: i32,
  v: i32,
  count: i32,
  direction: i32,
  labeling: usize,
  chooses: bool,
  shares: bool,
): i32 {
  const packed = trws.packed
  const bytes = trws.rowBytes
  const alongRow = scratchRow(trws, thread, 0)
  const acrossRow = scratchRow(trws, thread, 1)
  const spare = scratchRow(trws, thread, 2)
  const alongBack = usize(direction) * bytes
  const acrossBack = alongBack * usize(packed.width)
  const alongIndex = horizontalEdge(direction > 0 ? v : v - 1)
  const acrossIndex = verticalEdge(trws, direction > 0 ? v : v - packed.width)
  const acrossEdges = usize(acrossIndex - alongIndex) * EDGE_BYTES
  const acrossMessages = usize(acrossIndex - alongIndex) * bytes
  const limit = i16x8.splat(i16(trws.costLimit))
  const factor = i16x8.splat(i16(trws.costFactor))
  const isBoosted = !shares && trws.boostedHalf != 0
  const boostedHalf = i16x8.splat(i16(trws.boostedHalf))
  const lastPadding = paddingCosts(packed.labels)
  let along = messageAt(trws, alongIndex)
  let edges = changetype<usize>(edgeAt(trws, alongIndex))
  let bound = i32x4.splat(0)
  for (const end = v + direction * count; v != end; v += direction) {
    const across = along + acrossMessages
    const alongBehind = along - alongBack
    const acrossBehind = across - acrossBack
    const costs = costRow(trws, v)
    const floor = costFloor(trws, v)
    let alongLeast = i16x8.splat(FULL)
    let acrossLeast = alongLeast
    const hubs = shares ? int(trws.hubCounts, v) : 0
    const hubCount = i16x8.splat(i16(hubs))
    const hubShare = i16x8.splat(i16(hubs > 1 ? trws.hubShare / hubs : trws.hubShare))
    const hubRow = trws.shares + usize(v) * bytes
    let padding = lastPadding
    let at = bytes
    do {
      at -= 16
      const alongIn = v128.load(along + at)
      const acrossIn = v128.load(across + at)
      const own = v128.or(scaleCosts(v128.load(costs + at), floor, limit, factor), padding)
      const ahead = i16x8.add_sat_s(own, i16x8.add(alongIn, acrossIn))
      if (chooses) v128.store(spare + at, ahead)
      let belief = i16x8.add_sat_s(i16x8.add_sat_s(ahead, v128.load(acrossBehind + at)), v128.load(alongBehind + at))
      if (shares) {
        const share = i16x8.q15mulr_sat_s(belief, hubShare)
        v128.store(hubRow + at, share)
        belief = i16x8.sub(belief, i16x8.mul(share, hubCount))
      }
      const half = isBoosted ? i16x8.q15mulr_sat_s(belief, boostedHalf) : i16x8.shr_s(belief, 1)
      const alongOut = i16x8.sub(half, alongIn)
      const acrossOut = i16x8.sub(isBoosted ? half : i16x8.sub(belief, half), acrossIn)
      v128.store(alongRow + at, alongOut)
      v128.store(acrossRow + at, acrossOut)
      alongLeast = i16x8.min_s(alongLeast, alongOut)
      acrossLeast = i16x8.min_s(acrossLeast, acrossOut)
      padding = i16x8.splat(0)
    } while (at)
    if (chooses) setWord(labeling, v, choosePixel(trws, v, direction, spare, bytes, labeling))
    alongLeast = leastLane(alongLeast)
    acrossLeast = leastLane(acrossLeast)
    bound = i32x4.add(bound, i32x4.add(i32x4.extend_low_i16x8_s(alongLeast), i32x4.extend_low_i16x8_s(acrossLeast)))
    const alongEdge = changetype<Edge>(edges)
    const acrossEdge = changetype<Edge>(edges + acrossEdges)
    send(trws, alongRow, spare, bytes, alongLeast, alongEdge, direction * alongEdge.shift, along)
    send(trws, acrossRow, spare, bytes, acrossLeast, acrossEdge, direction * acrossEdge.shift, across)
    along += alongBack
    edges += usize(direction) * EDGE_BYTES
  }
  return i32x4.extract_lane(bound, 0)
}

function passRun(trws: TrwsState, thread: i32, v: i32, count: i32, direction: i32, labeling: usize): i32 {
  if (trws.shares) return passPixels(trws, thread, v, count, direction, labeling, true, true)
  if (labeling) return passPixels(trws, thread, v, count, direction, labeling, true, false)
  return passPixels(trws, thread, v, count, direction, 0, false, false)
}

/**
 * One of `strips` ranges of columns, a row behind the strip before it. Threads then share one message in each row, and
 * none waits for a later one. The bound is a sum of integers, so the number of strips changes nothing.
 */
export function passGridStrip(
  task: i32,
  thread: i32,
  trws: TrwsState,
  strips: i32,
  direction: i32,
  labeling: usize,
): void {
  const width = trws.lineLength
  const start = i32((i64(width) * task) / strips)
  const end = i32((i64(width) * (task + 1)) / strips)
  for (let row = 0; row < trws.lines; row++) {
    const line = direction > 0 ? row : trws.lines - 1 - row
    const first = direction > 0 ? line * width : (line + 1) * width - 1
    if (task) awaitLine(trws, task - 1, row + 1)
    let bound: f64 = task ? real(trws.bounds, line) : 0
    for (let done = start; done < end; done += LONGEST_RUN)
      bound += f64(passRun(trws, thread, first + direction * done, min(LONGEST_RUN, end - done), direction, labeling))
    setReal(trws.bounds, line, bound)
    publish(trws, task, row + 1)
  }
}
