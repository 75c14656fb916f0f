import { at, put } from '../../kernels/memory'
import { BORDER } from '../../tiles/kernels/tile'

/** A link is the index of another pixel of the tile, or -1, and the mean squared difference of their surroundings. */
export const LINK_BYTES = 8
/** For each thread: sixteen distances, and the weights of a window. */
const SCRATCH_BYTES = 512
const FAR: f32 = 1e30

export function linkScratchBytes(): i32 {
  return SCRATCH_BYTES
}

// @inline
function insert(list: usize, count: i32, pixel: i32, distance: f32): void {
  let slot = list + LINK_BYTES * (count - 1)
  for (; slot > list && load<f32>(slot - 4) > distance; slot -= LINK_BYTES)
    store<i64>(slot, load<i64>(slot - LINK_BYTES))
  store<i32>(slot, pixel)
  store<f32>(slot, distance, 4)
}

// @inline
function withSquare(sum: v128, weight: v128, difference: v128): v128 {
  return f32x4.add(sum, f32x4.mul(weight, f32x4.mul(difference, difference)))
}

// @inline
function lanesBelow(values: v128, bar: v128): i32 {
  return i32x4.bitmask(f32x4.lt(values, bar))
}

/** Weights that sum to 1 for the surroundings of the pixel at `gap`. Pixels with a gap count `faith` times as much. */
function weighWindow(gap: usize, columns: i32, reach: i32, taper: usize, faith: f32, window: usize): void {
  let taps = 0
  let total: f32 = 0
  for (let dy = -reach; dy <= reach; dy++)
    for (let dx = -reach; dx <= reach; dx++) {
      let weight = at(taper, dy + reach) * at(taper, dx + reach)
      if (gap && load<u8>(gap + dy * columns + dx)) weight *= faith
      put(window, taps++, weight)
      total += weight
    }
  for (let tap = 0; tap < taps; tap++) put(window, tap, at(window, tap) / total)
}

/**
 * For each pixel of row `top + task`, lists the `count` pixels within `radius` whose surroundings in `plane` are most like its
 * own, best first. `taper` weighs the rows and the columns of the surroundings, which reach `reach` pixels each way.
 * With `gaps`, only pixels with a gap get links, and only to pixels without one.
 */
export function findLinks(
  task: i32,
  thread: i32,
  top: i32,
  plane: usize,
  gaps: usize,
  width: i32,
  height: i32,
  radius: i32,
  reach: i32,
  taper: usize,
  faith: f32,
  count: i32,
  scratch: usize,
  links: usize,
): void {
  const columns = width + 2 * BORDER
  const row = top + task
  const distances = scratch + thread * SCRATCH_BYTES
  const window = distances + 64
  for (let x = 0; x < width; x++) {
    const list = links + <usize>(row * width + x) * count * LINK_BYTES
    for (let i = 0; i < count; i++) {
      store<i32>(list + i * LINK_BYTES, -1)
      store<f32>(list + i * LINK_BYTES, FAR, 4)
    }
    const own = (row + BORDER) * columns + x + BORDER
    if (gaps && !load<u8>(gaps + own)) continue
    if (gaps || x == 0) weighWindow(gaps ? gaps + own : 0, columns, reach, taper, faith, window)
    const right = min(x + radius, width - 1)
    let worst = FAR
    for (let turn = 0; turn <= 2 * radius; turn++) {
      const y = row + (turn & 1 ? (turn + 1) >> 1 : -(turn >> 1))
      if (y < 0 || y >= height) continue
      // Sixteen candidates at once: four sums that do not wait for one another.
      for (let left = max(x - radius, 0); left <= right; left += 16) {
        const other = (y + BORDER) * columns + left + BORDER
        let first = f32x4.splat(0)
        let second = first
        let third = first
        let fourth = first
        let tap = window
        for (let dy = -reach; dy <= reach; dy++) {
          const start = plane + 4 * (own + dy * columns - reach)
          for (let from = start, end = start + 8 * reach; from <= end; from += 4, tap += 4) {
            const weight = v128.load32_splat(tap)
            const value = v128.load32_splat(from)
            const to = from + 4 * (other - own)
            first = withSquare(first, weight, f32x4.sub(v128.load(to), value))
            second = withSquare(second, weight, f32x4.sub(v128.load(to, 16), value))
            third = withSquare(third, weight, f32x4.sub(v128.load(to, 32), value))
            fourth = withSquare(fourth, weight, f32x4.sub(v128.load(to, 48), value))
          }
        }
        const bar = f32x4.splat(worst)
        let better = lanesBelow(first, bar) | (lanesBelow(second, bar) << 4)
        better |= (lanesBelow(third, bar) << 8) | (lanesBelow(fourth, bar) << 12)
        better &= (2 << min(right - left, 15)) - 1
        if (!better) continue
        v128.store(distances, first)
        v128.store(distances, second, 16)
        v128.store(distances, third, 32)
        v128.store(distances, fourth, 48)
        for (; better; better &= better - 1) {
          const lane = ctz(better)
          const distance = at(distances, lane)
          if (distance >= worst || other + lane == own || (gaps && load<u8>(gaps + other + lane))) continue
          insert(list, count, y * width + left + lane, distance)
          worst = at(list, 2 * count - 1)
        }
      }
    }
  }
}
