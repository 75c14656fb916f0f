// PatchMatch (Barnes, Shechtman, Finkelstein and Goldman, 2009), and the vote of Wexler, Shechtman and Irani (2007).
import { at, put } from '../../kernels/memory'
import { cellAt, kindAt, Level, PATCH_RADIUS, TARGET } from './level'

/** Of a cell whose patch does not touch the target. */
const NO_MATCH = -1
/** A mean square difference that is as good as none. It keeps a perfect match from having the only vote. */
const LEAST_DIFFERENCE: f32 = 64

// @inline
function matchAt(level: Level, index: i32): i32 {
  return load<i32>(level.matches + 4 * <usize>index)
}

// @inline
function setMatch(level: Level, index: i32, source: i32): void {
  store<i32>(level.matches + 4 * <usize>index, source)
}

// @inline
function isSource(level: Level, x: i32, y: i32): bool {
  return <u32>x < <u32>level.width && <u32>y < <u32>level.height && load<u8>(level.sources + y * level.width + x) != 0
}

// @inline
function scramble(value: u32): u32 {
  let bits = (value ^ (value >> 16)) * 0x7feb352d
  bits = (bits ^ (bits >> 15)) * 0x846ca68b
  return bits ^ (bits >> 16)
}

// @inline
function total(sums: v128): f32 {
  const parts = f32x4.convert_i32x4_s(sums)
  const first = f32x4.extract_lane(parts, 0) + f32x4.extract_lane(parts, 1)
  return first + f32x4.extract_lane(parts, 2) + f32x4.extract_lane(parts, 3)
}

/** The weighted sum of squares between the patch at (x, y) and the one `shift` cells on. It gives up above `limit`. */
function difference(level: Level, x: i32, y: i32, shift: i32, limit: f32): f32 {
  const first = max(0, x - PATCH_RADIUS)
  const count = min(level.width - 1, x + PATCH_RADIUS) - first + 1
  const lastRow = min(level.height - 1, y + PATCH_RADIUS)
  const apart = <usize>(shift << 4)
  let sum: f32 = 0
  for (let v = max(0, y - PATCH_RADIUS); v <= lastRow && sum < limit; v++) {
    let cell = cellAt(level, v * level.width + first)
    let weight = level.weights + 2 * <usize>(v * level.width + first)
    let sums = i32x4.splat(0)
    for (let i = 0; i < count; i++, cell += 16, weight += 2) {
      const step = i16x8.sub(v128.load(cell), v128.load(cell + apart))
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(step, i16x8.q15mulr_sat_s(step, v128.load16_splat(weight))))
    }
    sum += total(sums)
  }
  return sum
}

/** The sum of the weights in a patch. */
function supportOf(level: Level, x: i32, y: i32): f32 {
  let sum = 0
  for (let v = max(0, y - PATCH_RADIUS); v <= min(level.height - 1, y + PATCH_RADIUS); v++)
    for (let u = max(0, x - PATCH_RADIUS); u <= min(level.width - 1, x + PATCH_RADIUS); u++)
      sum += load<i16>(level.weights + 2 * <usize>(v * level.width + u))
  return <f32>sum / 32768
}

function touchesTarget(level: Level, x: i32, y: i32): bool {
  for (let v = max(0, y - PATCH_RADIUS); v <= min(level.height - 1, y + PATCH_RADIUS); v++)
    for (let u = max(0, x - PATCH_RADIUS); u <= min(level.width - 1, x + PATCH_RADIUS); u++)
      if (kindAt(level, v * level.width + u) == TARGET) return true
  return false
}

/** The first source from `index` on, going round. The level must have one. */
function nextSource(level: Level, index: i32): i32 {
  while (!load<u8>(level.sources + index)) index = (index + 1) % (level.width * level.height)
  return index
}

/** What a difference is multiplied by, since the scale and the light of a texture change across a picture. */
// @inline
function remoteness(dx: i32, dy: i32, reach: f32): f32 {
  return 1 + sqrt<f32>(<f32>dx * <f32>dx + <f32>dy * <f32>dy) / reach
}

export function scatterMatches(level: Level, seed: i32): void {
  for (let y = level.top; y < level.bottom; y++)
    for (let x = level.left, i = y * level.width + x; x < level.right; x++, i++) {
      const anywhere = <i32>(scramble(scramble(seed) + i) % <u32>(level.width * level.height))
      setMatch(level, i, touchesTarget(level, x, y) ? nextSource(level, anywhere) : NO_MATCH)
    }
}

/** Each cell takes twice the offset of the coarse cell that it lies in. */
export function inheritMatches(level: Level, coarse: Level): void {
  for (let y = level.top; y < level.bottom; y++)
    for (let x = level.left, i = y * level.width + x; x < level.right; x++, i++) {
      setMatch(level, i, NO_MATCH)
      if (!touchesTarget(level, x, y)) continue
      const parent = (y >> 1) * coarse.width + (x >> 1)
      const source = matchAt(coarse, parent)
      const row = 2 * (source / coarse.width) + (y & 1)
      setMatch(level, i, nextSource(level, row * level.width + 2 * (source % coarse.width) + (x & 1)))
      put(level.trust, i, at(coarse.trust, parent))
    }
}

/** Tries the offsets of the four neighbours, and then random ones ever nearer to the best. */
function improveMatch(level: Level, x: i32, y: i32, seed: i32, radius: i32, reach: f32): void {
  const width = level.width
  const index = y * width + x
  let best = matchAt(level, index)
  if (best == NO_MATCH) return
  const support = supportOf(level, x, y)
  put(level.trust, index, 0)
  if (support == 0) return
  let bestX = best % width
  let bestY = best / width
  let least = difference(level, x, y, best - index, Infinity) * remoteness(bestX - x, bestY - y, reach)
  let random = scramble(scramble(seed) + index)
  for (let turn = 0; turn < 4 || radius > 0; turn++) {
    let u: i32, v: i32
    if (turn < 4) {
      const dx = turn < 2 ? 2 * turn - 1 : 0
      const dy = turn < 2 ? 0 : 2 * turn - 5
      if (x + dx < level.left || x + dx >= level.right || y + dy < level.top || y + dy >= level.bottom) continue
      const theirs = matchAt(level, index + dy * width + dx)
      if (theirs == NO_MATCH) continue
      u = (theirs % width) - dx
      v = theirs / width - dy
    } else {
      random = scramble(random + 1)
      u = bestX - radius + <i32>(((random & 0xffff) * (2 * radius + 1)) >> 16)
      v = bestY - radius + <i32>(((random >> 16) * (2 * radius + 1)) >> 16)
      radius >>= 1
    }
    if (!isSource(level, u, v) || v * width + u == best) continue
    const factor = remoteness(u - x, v - y, reach)
    const cost = factor * difference(level, x, y, v * width + u - index, least / factor)
    if (cost >= least * 0.9999) continue
    least = cost
    best = v * width + u
    bestX = u
    bestY = v
  }
  setMatch(level, index, best)
  const mean = least / support + LEAST_DIFFERENCE
  put(level.trust, index, support / (mean * mean))
}

/**
 * One pass over strip `2 task + phase` of the box, backwards if `seed` is odd. Strips of one phase do not touch, so
 * threads do not change the result.
 */
export function searchMatches(
  task: i32,
  _thread: i32,
  level: Level,
  phase: i32,
  stripRows: i32,
  seed: i32,
  radius: i32,
  reach: f32,
): void {
  const top = level.top + (2 * task + phase) * stripRows
  const bottom = min(level.bottom, top + stripRows)
  for (let row = top; row < bottom; row++)
    for (let column = level.left; column < level.right; column++)
      if (seed & 1)
        improveMatch(level, level.left + level.right - 1 - column, top + bottom - 1 - row, seed, radius, reach)
      else improveMatch(level, column, row, seed, radius, reach)
}

/** Each target in row `task` of the box becomes the mean of what the matches of the patches over it have there. */
export function vote(task: i32, _thread: i32, level: Level): void {
  const y = level.top + task
  for (let x = level.left, index = y * level.width + x; x < level.right; x++, index++) {
    if (kindAt(level, index) != TARGET) continue
    let low = f32x4.splat(0)
    let high = f32x4.splat(0)
    let sum: f32 = 0
    const first = max(0, x - PATCH_RADIUS)
    const last = min(level.width - 1, x + PATCH_RADIUS)
    for (let v = max(0, y - PATCH_RADIUS); v <= min(level.height - 1, y + PATCH_RADIUS); v++)
      for (let i = v * level.width + first; i <= v * level.width + last; i++) {
        const cell = cellAt(level, matchAt(level, i) + index - i)
        const trust = f32x4.splat(at(level.trust, i))
        low = f32x4.add(low, f32x4.mul(trust, f32x4.convert_i32x4_s(v128.load16x4_s(cell))))
        high = f32x4.add(high, f32x4.mul(trust, f32x4.convert_i32x4_s(v128.load16x4_s(cell, 8))))
        sum += at(level.trust, i)
      }
    if (sum == 0) continue
    low = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.div(low, f32x4.splat(sum))))
    high = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.div(high, f32x4.splat(sum))))
    v128.store(cellAt(level, index), i16x8.narrow_i32x4_s(low, high))
  }
}

/**
 * For each target in row `task` of the box and each of `count` offsets (x, y): the root of the weighted sum of squares
 * between its patch and the one there, or `barred` if that is no source.
 */
export function offsetCosts(
  task: i32,
  _thread: i32,
  level: Level,
  offsets: usize,
  count: i32,
  reach: f32,
  barred: f32,
  stride: i32,
  costs: usize,
): void {
  const y = level.top + task
  for (let x = level.left; x < level.right; x++) {
    if (kindAt(level, y * level.width + x) != TARGET) continue
    const own = costs + 2 * <usize>((task * (level.right - level.left) + x - level.left) * stride)
    for (let label = 0; label < count; label++) {
      const dx = load<i32>(offsets + 8 * label)
      const dy = load<i32>(offsets + 8 * label, 4)
      let cost = barred
      if (isSource(level, x + dx, y + dy))
        cost = sqrt<f32>(remoteness(dx, dy, reach) * difference(level, x, y, dy * level.width + dx, Infinity)) / 8
      store<u16>(own + 2 * label, <u16>nearest(min(cost, barred)))
    }
  }
}
