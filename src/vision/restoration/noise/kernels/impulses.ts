// Each kernel takes one task for each row of the planes, which lie one under another.
import { at, mirror } from '../../kernels/memory'
import { LOST_BLACK, LOST_WHITE, UNKNOWN } from '../../kernels/samples'

/**
 * Tallies, over every `skip`th row: [0] known samples, [1] black or white ones, [2] those of them that are alone of
 * their kind among neighbours of the opposite shade, and [3] samples like [2] that are only nearly black or white.
 */
export function tallyExtremes(
  task: i32,
  _thread: i32,
  skip: i32,
  planes: usize,
  missing: usize,
  width: i32,
  white: f32,
  tallies: usize,
): void {
  const row = (task * skip + 1) * width
  let known = 0
  let extreme = 0
  let lone = 0
  let nearly = 0
  for (let i = row + 1; i < row + width - 1; i++) {
    if (load<u8>(missing + i)) continue
    known++
    const value = at(planes, i)
    const margin = min(value, white - value)
    if (margin < 0 || margin > white / 5) continue
    if (margin == 0) extreme++
    let far = 0
    let ordinary = 0
    let same = 0
    for (let dy = -width; dy <= width; dy += width)
      for (let j = i + dy - 1; j <= i + dy + 1; j++) {
        if (j == i || load<u8>(missing + j)) continue
        const other = at(planes, j)
        if (other == value) same++
        else if (other > 0 && other < white) ordinary++
        else continue
        if (abs(other - value) > 0.4 * white) far++
      }
    if (same || far < ordinary) continue
    if (margin == 0) lone++
    else if (ordinary) nearly++
  }
  atomic.add<i32>(tallies, known)
  atomic.add<i32>(tallies + 4, extreme)
  atomic.add<i32>(tallies + 8, lone)
  atomic.add<i32>(tallies + 12, nearly)
}

/** Marks black and white samples, except where `crowd` or more of the 24 around them are the same. */
export function markExtremes(
  task: i32,
  _thread: i32,
  planes: usize,
  masked: usize,
  width: i32,
  height: i32,
  white: f32,
  crowd: i32,
  missing: usize,
): void {
  const y = task % height
  for (let x = 0; x < width; x++) {
    const value = at(planes, task * width + x)
    if ((value != 0 && value != white) || load<u8>(missing + task * width + x)) continue
    let same = -1
    let around = -1
    for (let row = max(y - 2, 0); row <= min(y + 2, height - 1); row++)
      for (let column = max(x - 2, 0); column <= min(x + 2, width - 1); column++) {
        if (masked && load<u8>(masked + row * width + column)) continue
        around++
        same += <i32>(at(planes, (task - y + row) * width + column) == value)
      }
    if (24 * same < crowd * around) store<u8>(missing + task * width + x, value ? LOST_WHITE : LOST_BLACK)
  }
}

/** Whether a sample is far from the middle of its neighbours, for their spread, and like `mostAlike` of them at most. */
function isStray(
  planes: usize,
  first: i32,
  width: i32,
  height: i32,
  x: i32,
  y: i32,
  margin: f32,
  mostAlike: i32,
  sorted: usize,
): bool {
  const value = at(planes, first + y * width + x)
  let count = 0
  let alike = 0
  for (let dy = -1; dy <= 1; dy++)
    for (let dx = -1; dx <= 1; dx++) {
      if (!dx && !dy) continue
      const other = at(planes, first + mirror(y + dy, height) * width + mirror(x + dx, width))
      if (abs(other - value) <= margin / 2 && ++alike > mostAlike) return false
      let slot = sorted + 4 * count++
      for (; slot > sorted && load<f32>(slot - 4) > other; slot -= 4) store<f32>(slot, load<f32>(slot - 4))
      store<f32>(slot, other)
    }
  return abs(value - (at(sorted, 3) + at(sorted, 4)) / 2) > margin + at(sorted, 5) - at(sorted, 2)
}

/**
 * Counts into `tally` the impulses of any value in every `skip`th row, and marks them if `mark` is set.
 * The tip of a thin stroke looks like two impulses side by side, so such samples are marked but are no evidence.
 * `scratch` has 64 bytes for each thread.
 */
export function findStrays(
  task: i32,
  thread: i32,
  skip: i32,
  planes: usize,
  missing: usize,
  width: i32,
  height: i32,
  margin: f32,
  mark: i32,
  scratch: usize,
  tally: usize,
): void {
  const row = task * skip
  const y = row % height
  let count = 0
  for (let x = 0; x < width; x++) {
    if (load<u8>(missing + row * width + x)) continue
    if (!isStray(planes, (row - y) * width, width, height, x, y, margin, mark ? 1 : 0, scratch + 64 * thread)) continue
    count++
    if (mark) store<u8>(missing + row * width + x, UNKNOWN)
  }
  atomic.add<i32>(tally, count)
}
