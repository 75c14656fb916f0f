import { setFloat } from '../../kernels/common'

const RADIUS = 6
/** The second difference, in pixels, above which three points are not on one surface. */
const MOST_BEND: f32 = 1.5

/**
 * Averages each disparity with the pairs of pixels that face each other across it, along the rows or the columns.
 * A pair counts if it lies on one surface with the pixel. Its mean is exact on a plane of any slope.
 */
export function smoothSurfaces(
  y: i32,
  _thread: i32,
  disparities: usize,
  width: i32,
  height: i32,
  vertical: bool,
  smoothed: usize,
): void {
  const step = (vertical ? width : 1) << 2
  const ones = f32x4.splat(1)
  const bendLimit = f32x4.splat(MOST_BEND)
  for (let x = 0; x < width; x += 4) {
    const at = disparities + ((<usize>(y * width + x)) << 2)
    const own = v128.load(at)
    const columns = i32x4.add(i32x4.splat(x), i32x4(0, 1, 2, 3))
    const room = vertical
      ? i32x4.splat(min(y, height - 1 - y))
      : i32x4.min_s(columns, i32x4.sub(i32x4.splat(width - 1), columns))
    const reach = min(RADIUS, vertical ? min(y, height - 1 - y) : min(x + 3, width - 1 - x))
    let bends = f32x4.splat(0)
    let count = ones
    for (let i = 1; i <= reach; i++) {
      const before = v128.load(at - i * step)
      const after = v128.load(at + i * step)
      const bend = f32x4.add(f32x4.sub(before, own), f32x4.sub(after, own))
      const flat = v128.and(
        f32x4.le(f32x4.abs(bend), bendLimit),
        f32x4.le(f32x4.abs(f32x4.sub(after, before)), f32x4.splat(<f32>(i + 1) * 2)),
      )
      const counts = v128.and(flat, i32x4.ge_s(room, i32x4.splat(i)))
      bends = f32x4.add(bends, v128.and(bend, counts))
      count = f32x4.add(count, v128.and(f32x4.splat(2), counts))
    }
    let result = f32x4.add(own, f32x4.div(bends, count))
    if (x + 4 <= width) v128.store(smoothed + ((<usize>(y * width + x)) << 2), result)
    else
      for (let lane = x; lane < width; lane++) {
        setFloat(smoothed, y * width + lane, f32x4.extract_lane(result, 0))
        result = v128.shuffle<f32>(result, result, 1, 2, 3, 0)
      }
  }
}
