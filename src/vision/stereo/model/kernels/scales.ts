import { byteDistance, clamp, floatAt, intAt, roundLanes, setFloat } from '../../kernels/common'

// What a pair of half the size tells about the full one. Its pixel (x, y) covers the four from (2 x, 2 y) on.

/** Of the four coarse pixels around a fine one, the most alike in colour. */
// @inline
function parentOf(coarseView: usize, view: usize, width: i32, height: i32, x: i32, y: i32): i32 {
  const columns = (width + 1) >> 1
  const upper = (max(y - 1, 0) >> 1) * columns
  const lower = (min(y + 1, height - 1) >> 1) * columns
  const before = max(x - 1, 0) >> 1
  const after = min(x + 1, width - 1) >> 1
  const own = v128.load32_splat(view + ((<usize>(y * width + x)) << 2))
  const others = i32x4(
    intAt(coarseView, upper + before),
    intAt(coarseView, upper + after),
    intAt(coarseView, lower + before),
    intAt(coarseView, lower + after),
  )
  const gaps = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(byteDistance(own, others)))
  let keys = v128.or(i32x4.shl(gaps, 2), i32x4(0, 1, 2, 3))
  keys = i32x4.min_s(keys, v128.shuffle<i32>(keys, keys, 2, 3, 0, 1))
  const best = min(i32x4.extract_lane(keys, 0), i32x4.extract_lane(keys, 1))
  return (best & 2 ? lower : upper) + (best & 1 ? after : before)
}

/** Doubles a coarse map. Within a surface it is interpolated, and at a jump each pixel follows its colour. */
export function enlargeMap(
  y: i32,
  _thread: i32,
  coarse: usize,
  coarseView: usize,
  view: usize,
  width: i32,
  height: i32,
  enlarged: usize,
): void {
  const columns = (width + 1) >> 1
  const near = (y >> 1) * columns
  const far = (clamp(y + 2 * (y & 1) - 1, 0, height - 1) >> 1) * columns
  for (let x = 0; x < width; x++) {
    const beside = clamp(x + 2 * (x & 1) - 1, 0, width - 1) >> 1
    const a = floatAt(coarse, near + (x >> 1))
    const b = floatAt(coarse, near + beside)
    const c = floatAt(coarse, far + (x >> 1))
    const d = floatAt(coarse, far + beside)
    const smooth = abs(a - d) + abs(b - c) <= 3 && abs(a - b) <= 1.5
    setFloat(
      enlarged,
      y * width + x,
      smooth ? (a * 9 + (b + c) * 3 + d) / 8 : floatAt(coarse, parentOf(coarseView, view, width, height, x, y)) * 2,
    )
  }
}

/** Centres each pixel's band on the expected disparities near it, as far as they fit in one. `width` is at least 4. */
export function bandOrigins(
  y: i32,
  _thread: i32,
  expected: usize,
  width: i32,
  height: i32,
  labels: i32,
  lowest: i32,
  highest: i32,
  origins: usize,
): void {
  // Origins in steps are shared by most neighbours, which is the solver's quick case.
  const step = labels >> 2
  const reach = f32x4.splat(<f32>(labels - 2 - step))
  for (let x = 0; x < width; x += 4) {
    // The last four columns may overlap the four before them.
    const first = min(x, width - 4)
    let low = v128.load(expected + ((<usize>(y * width + first)) << 2))
    let high = low
    for (let down = -4; down <= 4; down += 4)
      for (let across = -4; across <= 4; across += 4) {
        const q = clamp(y + down, 0, height - 1) * width + clamp(first + across, 0, width - 4)
        const other = v128.load(expected + ((<usize>q) << 2))
        low = v128.bitselect(f32x4.pmin(low, other), low, f32x4.le(f32x4.sub(high, other), reach))
        high = v128.bitselect(f32x4.pmax(high, other), high, f32x4.le(f32x4.sub(other, low), reach))
      }
    const centre = roundLanes(f32x4.mul(f32x4.add(low, high), f32x4.splat(0.5)))
    const origin = v128.and(i32x4.add(centre, i32x4.splat((step - labels) / 2)), i32x4.splat(-step))
    const inRange = i32x4.min_s(i32x4.max_s(origin, i32x4.splat(lowest)), i32x4.splat(highest))
    v128.store(origins + ((<usize>(y * width + first)) << 2), inRange)
  }
}
