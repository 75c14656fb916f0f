import { at, put } from '../../kernels/memory'
import { BORDER } from '../../tiles/kernels/tile'

/** A link is the index of another pixel of the tile, or -1, and the mean squared difference of their surroundings. */
export const LINK_BYTES = 8
const WINDOW_BYTES = 512
const FAR: f32 = 1e30

// @inline
function insert(list: usize, count: i32, pixel: i32, distance: f32): void {
  let slot = list + LINK_BYTES * (count - 1)
  for (; slot > list && load<f32>(slot - 4) > distance; slot -= LINK_BYTES)
    store<i64>(slot, load<i64>(slot - LINK_BYTES))
  store<i32>(slot, pixel)
  store<f32>(slot, distance, 4)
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
  const window = scratch + thread * WINDOW_BYTES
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
      for (let left = max(x - radius, 0); left <= right; left += 8) {
        const other = (y + BORDER) * columns + left + BORDER
        let low = f32x4.splat(0)
        let high = low
        let tap = window
        for (let dy = -reach; dy <= reach; dy++) {
          for (let dx = -reach, offset = dy * columns - reach; dx <= reach; dx++, offset++, tap += 4) {
            const weight = v128.load32_splat(tap)
            const value = v128.load32_splat(plane + 4 * (own + offset))
            const a = f32x4.sub(v128.load(plane + 4 * (other + offset)), value)
            const b = f32x4.sub(v128.load(plane + 4 * (other + offset), 16), value)
            low = f32x4.add(low, f32x4.mul(weight, f32x4.mul(a, a)))
            high = f32x4.add(high, f32x4.mul(weight, f32x4.mul(b, b)))
          }
        }
        const bar = f32x4.splat(worst)
        let better = i32x4.bitmask(f32x4.lt(low, bar)) | (i32x4.bitmask(f32x4.lt(high, bar)) << 4)
        for (better &= (2 << min(right - left, 7)) - 1; better; better &= better - 1) {
          const lane = ctz(better)
          const bytes = i32x4.splat(0x03020100 + 0x04040404 * (lane & 3))
          const distance = f32x4.extract_lane(i8x16.swizzle(lane < 4 ? low : high, bytes), 0)
          if (distance >= worst || other + lane == own || (gaps && load<u8>(gaps + other + lane))) continue
          insert(list, count, y * width + left + lane, distance)
          worst = at(list, 2 * count - 1)
        }
      }
    }
  }
}
