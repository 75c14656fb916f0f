// Planes are 16-bit: lightness, then two colour differences, each within 0..255. They have a border of OUTSIDE.

const OUTSIDE: i16 = 1000
const MOST_STEPS = 5

// @inline
function sample(data: usize, index: i32, bytes: i32): f32 {
  return bytes == 1 ? <f32>load<u8>(data + index) : <f32>load<u16>(data + (index << 1))
}

/** One task for each row of the planes, border included. */
export function toPlanes(
  task: i32,
  _thread: i32,
  data: usize,
  bytes: i32,
  channels: i32,
  gain: f32,
  width: i32,
  height: i32,
  border: i32,
  planes: usize,
): void {
  const stride = width + 2 * border
  const planeBytes = 2 * stride * (height + 2 * border)
  const y = task - border
  for (let x = -border; x < width + border; x++) {
    const at = planes + 2 * (task * stride + x + border)
    const inside = <u32>x < <u32>width && <u32>y < <u32>height
    const i = inside ? (y * width + x) * channels : 0
    const red = gain * sample(data, i, bytes)
    const green = channels < 3 ? red : gain * sample(data, i + 1, bytes)
    const blue = channels < 3 ? red : gain * sample(data, i + 2, bytes)
    store<i16>(at, inside ? <i16>((red + 2 * green + blue) * 0.25 + 0.5) : OUTSIDE)
    store<i16>(at + planeBytes, <i16>((red - blue) * 0.5 + 128))
    store<i16>(at + 2 * planeBytes, <i16>((2 * green - red - blue) * 0.25 + 128))
  }
}

/** The sums of the lanes of four vectors, as the lanes of one. */
// @inline
function sums(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = i32x4.add(v128.shuffle<i32>(a, b, 0, 4, 1, 5), v128.shuffle<i32>(a, b, 2, 6, 3, 7))
  const cd = i32x4.add(v128.shuffle<i32>(c, d, 0, 4, 1, 5), v128.shuffle<i32>(c, d, 2, 6, 3, 7))
  return i32x4.add(v128.shuffle<i64>(ab, cd, 0, 2), v128.shuffle<i64>(ab, cd, 1, 3))
}

/**
 * Moves each pixel of row `task` to the mean position and colour of the pixels within `radius` and `range` of it,
 * again and again, and writes the colour where it ends as four floats. Windows past 9 rows use every other row.
 */
export function seekModes(
  task: i32,
  _thread: i32,
  planes: usize,
  width: i32,
  height: i32,
  radius: i32,
  range: f32,
  modes: usize,
): void {
  const rowBytes = 2 * (width + 2 * radius)
  const planeBytes = rowBytes * (height + 2 * radius)
  const rowStep = radius > 4 ? 2 : 1
  const reach = radius - (radius % rowStep)
  const rows = (2 * reach) / rowStep + 1
  const limit = i16x8.splat(<i16>min(<i32>(range * range), 255 * 255 - 1))
  const zero = i16x8.splat(0)
  const farthest = i16x8.splat(255)
  const settled = f32x4.splat(max<f32>(0.5, range / 16))
  for (let column = 0; column < width; column++) {
    let x = column
    let y = task
    const own = planes + (y + radius) * rowBytes + 2 * (x + radius)
    let mode = f32x4(<f32>load<i16>(own), <f32>load<i16>(own + planeBytes), <f32>load<i16>(own + 2 * planeBytes), 0)
    for (let step = 0; step < MOST_STEPS; step++) {
      const centre = f32x4.nearest(mode)
      const light = i16x8.splat(<i16>f32x4.extract_lane(centre, 0))
      const first = i16x8.splat(<i16>f32x4.extract_lane(centre, 1))
      const second = i16x8.splat(<i16>f32x4.extract_lane(centre, 2))
      let colourSums = zero
      let positionSums = zero
      for (let left = -radius; left <= radius; left += 8) {
        let count = zero
        let countSum = zero
        let lightSum = zero
        let firstSum = zero
        let secondSum = zero
        let at = planes + (y + radius - reach) * rowBytes + 2 * (x + radius + left)
        for (let row = 0; row < rows; row++, at += rowStep * rowBytes) {
          const a = i16x8.min_s(i16x8.sub(v128.load(at), light), farthest)
          const b = i16x8.sub(v128.load(at + planeBytes), first)
          const c = i16x8.sub(v128.load(at + 2 * planeBytes), second)
          const distance = i16x8.add_sat_u(i16x8.add_sat_u(i16x8.mul(a, a), i16x8.mul(b, b)), i16x8.mul(c, c))
          const near = i16x8.le_u(distance, limit)
          count = i16x8.sub(count, near)
          countSum = i16x8.add(countSum, count)
          lightSum = i16x8.add(lightSum, v128.and(a, near))
          firstSum = i16x8.add(firstSum, v128.and(b, near))
          secondSum = i16x8.add(secondSum, v128.and(c, near))
        }
        const offsets = i16x8.add(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(<i16>left))
        const used = i16x8.neg(i16x8.le_s(offsets, i16x8.splat(<i16>radius)))
        const dot = sums(
          i32x4.dot_i16x8_s(lightSum, used),
          i32x4.dot_i16x8_s(firstSum, used),
          i32x4.dot_i16x8_s(secondSum, used),
          i32x4.dot_i16x8_s(count, used),
        )
        colourSums = i32x4.add(colourSums, dot)
        const across = i32x4.dot_i16x8_s(count, i16x8.mul(offsets, used))
        positionSums = i32x4.add(positionSums, sums(across, i32x4.dot_i16x8_s(countSum, used), zero, zero))
      }
      const total = i32x4.extract_lane(colourSums, 3)
      if (total == 0) break
      const share = f32x4.splat(1 / <f32>total)
      const shift = f32x4.replace_lane(f32x4.mul(f32x4.convert_i32x4_s(colourSums), share), 3, 0)
      const position = f32x4.mul(f32x4.convert_i32x4_s(positionSums), share)
      // A running count adds a pixel once for each row from its own to the last, which tells its row.
      const dy = <i32>nearest((<f32>rows - f32x4.extract_lane(position, 1)) * <f32>rowStep) - reach
      const dx = <i32>nearest(f32x4.extract_lane(position, 0))
      mode = f32x4.add(centre, shift)
      x += dx
      y += dy
      if (abs(dx) + abs(dy) <= 1 && !v128.any_true(f32x4.gt(f32x4.abs(shift), settled))) break
    }
    v128.store(modes + 16 * (task * width + column), f32x4.replace_lane(mode, 3, 1))
  }
}
