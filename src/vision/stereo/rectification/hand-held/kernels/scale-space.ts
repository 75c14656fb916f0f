// Planes hold floats, in rows of `pitch`, which is a multiple of 4. A task is a row.
import { clamp, get, put } from './floats'

/** Extrema keep this far from the border. */
const BORDER = 4
/** The largest ratio of the two curvatures: more is an edge, which fixes only one direction. */
const MOST_ELONGATION: f32 = 10

/** The share of a window from `from` to `to` that pixel `i` makes up, before normalising. */
// @inline
function overlap(i: i32, from: f32, to: f32): f32 {
  return min(<f32>(i + 1), to) - max(<f32>i, from)
}

/** Each grey is the mean of all colour samples in a window `span` pixels wide, or 1 wide when enlarging. */
export function greyRows(
  y: i32,
  _thread: i32,
  samples: usize,
  wide: bool,
  channels: i32,
  width: i32,
  height: i32,
  span: f32,
  pitch: i32,
  grey: usize,
): void {
  const half = max(span, 1) / 2
  const middleY = (<f32>y + 0.5) * span
  const colours = channels < 3 ? 1 : 3
  for (let x = 0; x < pitch; x++) {
    const middleX = (<f32>x + 0.5) * span
    let sum: f32 = 0
    for (let row = <i32>floor(middleY - half); <f32>row < middleY + half; row++) {
      let line: f32 = 0
      for (let column = <i32>floor(middleX - half); <f32>column < middleX + half; column++) {
        const first = <usize>(clamp(row, 0, height - 1) * width + clamp(column, 0, width - 1)) * channels
        let value = 0
        for (let c = 0; c < colours; c++)
          value += wide ? <i32>load<u16>(samples + ((first + c) << 1)) : <i32>load<u8>(samples + first + c)
        line += <f32>value * overlap(column, middleX - half, middleX + half)
      }
      sum += line * overlap(row, middleY - half, middleY + half)
    }
    put(grey, y * pitch + x, sum / (4 * half * half * <f32>colours))
  }
}

/** `taps` are those from the middle to `radius`. `lines` has `pitch + 2 * radius` floats for each thread. */
export function blur(
  y: i32,
  thread: i32,
  source: usize,
  pitch: i32,
  height: i32,
  taps: usize,
  radius: i32,
  lines: usize,
  blurred: usize,
  change: usize,
): void {
  const line = lines + ((thread * (pitch + 2 * radius) + radius) << 2)
  const bytes = pitch << 2
  const row = y * bytes
  for (let at = 0; at < bytes; at += 16)
    v128.store(line + at, f32x4.mul(v128.load(source + row + at), v128.load32_splat(taps)))
  for (let k = 1; k <= radius; k++) {
    const above = source + max(y - k, 0) * bytes
    const below = source + min(y + k, height - 1) * bytes
    const tap = v128.load32_splat(taps + (k << 2))
    for (let at = 0; at < bytes; at += 16) {
      const both = f32x4.add(v128.load(above + at), v128.load(below + at))
      v128.store(line + at, f32x4.add(v128.load(line + at), f32x4.mul(both, tap)))
    }
  }
  for (let k = 1; k <= radius; k++) {
    put(line, -k, get(line, 0))
    put(line, pitch - 1 + k, get(line, pitch - 1))
  }
  for (let at = 0; at < bytes; at += 16) {
    let sum = f32x4.mul(v128.load(line + at), v128.load32_splat(taps))
    for (let k = 4; k <= radius << 2; k += 4) {
      const both = f32x4.add(v128.load(line + at - k), v128.load(line + at + k))
      sum = f32x4.add(sum, f32x4.mul(both, v128.load32_splat(taps + k)))
    }
    v128.store(blurred + row + at, sum)
    v128.store(change + row + at, f32x4.sub(sum, v128.load(source + row + at)))
  }
}

/** Keeps every other row and column. */
export function halve(y: i32, _thread: i32, source: usize, pitch: i32, halfPitch: i32, half: usize): void {
  for (let x = 0; x < halfPitch; x++) put(half, y * halfPitch + x, get(source, 2 * y * pitch + min(2 * x, pitch - 1)))
}

function isExtremum(at: usize, pitch: i32, planeSize: i32): bool {
  const sign: f32 = get(at, 0) > 0 ? 1 : -1
  const value = sign * get(at, 0)
  for (let level = -planeSize; level <= planeSize; level += planeSize)
    for (let row = level - pitch; row <= level + pitch; row += pitch)
      for (let i = row - 1; i <= row + 1; i++) if (i && sign * get(at, i) >= value) return false
  return true
}

/**
 * Finds the extrema of a difference of Gaussians, whose neighbours in scale lie `planeSize` floats before and after it.
 * Writes up to `slots` for each row, as x, y, the step in scale, and the strength. A strength of 0 ends a row's list.
 */
export function findExtrema(
  y: i32,
  _thread: i32,
  plane: usize,
  planeSize: i32,
  pitch: i32,
  width: i32,
  height: i32,
  leastStrength: f32,
  slots: i32,
  found: usize,
): void {
  let slot = y * slots
  const last = slot + slots - 1
  if (y >= BORDER && y < height - BORDER)
    for (let x = BORDER; x < width - BORDER && slot < last; x++) {
      const at = plane + ((y * pitch + x) << 2)
      const value = get(at, 0)
      if (abs(value) <= leastStrength || (value - get(at, -1)) * (value - get(at, 1)) <= 0) continue
      if (!isExtremum(at, pitch, planeSize)) continue
      const xx = get(at, 1) + get(at, -1) - 2 * value
      const yy = get(at, pitch) + get(at, -pitch) - 2 * value
      const xy = (get(at, pitch + 1) + get(at, -pitch - 1) - get(at, pitch - 1) - get(at, 1 - pitch)) / 4
      const determinant = xx * yy - xy * xy
      if ((xx + yy) * (xx + yy) * MOST_ELONGATION >= (MOST_ELONGATION + 1) * (MOST_ELONGATION + 1) * determinant)
        continue
      const slopeX = (get(at, 1) - get(at, -1)) / 2
      const slopeY = (get(at, pitch) - get(at, -pitch)) / 2
      const stepX = (xy * slopeY - yy * slopeX) / determinant
      const stepY = (xy * slopeX - xx * slopeY) / determinant
      if (abs(stepX) > 1 || abs(stepY) > 1) continue
      const finer = get(at, -planeSize)
      const coarser = get(at, planeSize)
      const stepScale = (finer - coarser) / (2 * (finer + coarser - 2 * value))
      v128.store(found + (slot++ << 4), f32x4(<f32>x + stepX, <f32>y + stepY, stepScale, abs(value)))
    }
  put(found, 4 * slot + 3, 0)
}
