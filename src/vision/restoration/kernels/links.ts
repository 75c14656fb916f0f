import { at } from './memory'
import { BORDER } from './tile'

/** A link is the index of another pixel of the tile, or -1, and the mean squared difference of their surroundings. */
export const LINK_BYTES = 8
const FAR: f32 = 1e30

// @inline
function insert(list: usize, count: i32, pixel: i32, distance: f32): void {
  let slot = list + LINK_BYTES * (count - 1)
  for (; slot > list && load<f32>(slot - 4) > distance; slot -= LINK_BYTES)
    store<i64>(slot, load<i64>(slot - LINK_BYTES))
  store<i32>(slot, pixel)
  store<f32>(slot, distance, 4)
}

/**
 * For each pixel of row `task`, lists the `count` pixels within `radius` whose surroundings in `plane` are most like its
 * own, best first. `taper` weighs the rows and the columns of the surroundings, which reach `reach` pixels each way.
 * With `gaps`, only pixels with a gap get links, and only to pixels without one.
 */
export function findLinks(
  task: i32,
  _thread: i32,
  plane: usize,
  gaps: usize,
  width: i32,
  height: i32,
  radius: i32,
  reach: i32,
  taper: usize,
  count: i32,
  links: usize,
): void {
  const columns = width + 2 * BORDER
  for (let x = 0; x < width; x++) {
    const list = links + <usize>(task * width + x) * count * LINK_BYTES
    for (let i = 0; i < count; i++) {
      store<i32>(list + i * LINK_BYTES, -1)
      store<f32>(list + i * LINK_BYTES, FAR, 4)
    }
    const own = (task + BORDER) * columns + x + BORDER
    if (gaps && !load<u8>(gaps + own)) continue
    const right = min(x + radius, width - 1)
    let worst = FAR
    for (let turn = 0; turn <= 2 * radius; turn++) {
      const y = task + (turn & 1 ? (turn + 1) >> 1 : -(turn >> 1))
      if (y < 0 || y >= height) continue
      for (let left = max(x - radius, 0); left <= right; left += 8) {
        const other = (y + BORDER) * columns + left + BORDER
        let low = f32x4.splat(0)
        let high = low
        for (let dy = -reach; dy <= reach; dy++) {
          const rowWeight = v128.load32_splat(taper + 4 * (dy + reach))
          for (let dx = -reach, offset = dy * columns - reach; dx <= reach; dx++, offset++) {
            const weight = f32x4.mul(rowWeight, v128.load32_splat(taper + 4 * (dx + reach)))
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
