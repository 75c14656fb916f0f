import { at, clamp, put } from '../../kernels/memory'
import { UNKNOWN } from '../../kernels/samples'

/**
 * Row `task` of planes of half the size, rounded up: the mean of each four samples, or of the known ones if any is.
 * Without `missing`, all are known.
 */
export function halvePlanes(
  task: i32,
  _thread: i32,
  planes: usize,
  missing: usize,
  width: i32,
  height: i32,
  halved: usize,
  halvedMissing: usize,
): void {
  const columns = (width + 1) >> 1
  const rows = (height + 1) >> 1
  const y = 2 * (task % rows)
  const upper = ((task / rows) * height + y) * width
  const lower = y + 1 < height ? upper + width : upper
  for (let x = 0; x < width; x += 2) {
    let sum: f32 = 0
    let knownSum: f32 = 0
    let known: f32 = 0
    for (let corner = 0; corner < 4; corner++) {
      const i = (corner & 2 ? lower : upper) + min(x + (corner & 1), width - 1)
      sum += at(planes, i)
      if (missing && load<u8>(missing + i)) continue
      knownSum += at(planes, i)
      known++
    }
    put(halved, task * columns + (x >> 1), known ? knownSum / known : sum / 4)
    if (missing) store<u8>(halvedMissing + task * columns + (x >> 1), known < 2 ? UNKNOWN : 0)
  }
}

/** Takes from row `task` of `halved` the coarser estimate's values there, which begin at (left, top) in its planes. */
export function subtractCoarse(
  task: i32,
  _thread: i32,
  halved: usize,
  columns: i32,
  rows: i32,
  coarse: usize,
  coarseColumns: i32,
  coarseRows: i32,
  left: i32,
  top: i32,
): void {
  const from = ((task / rows) * coarseRows + min(top + (task % rows), coarseRows - 1)) * coarseColumns
  for (let x = 0; x < columns; x++)
    put(
      halved,
      task * columns + x,
      at(halved, task * columns + x) - at(coarse, from + min(left + x, coarseColumns - 1)),
    )
}

/**
 * Takes from row `task` of the planes the `excess` of half their size, enlarged and blurred. `taps` holds 6 weights for
 * each plane: those of the coarse samples from 3 before to 2 after an even sample's own. An odd sample has them mirrored.
 * `spare` has a row of the excess for each thread.
 */
export function subtractEnlarged(
  task: i32,
  thread: i32,
  planes: usize,
  width: i32,
  height: i32,
  excess: usize,
  taps: usize,
  spare: usize,
): void {
  const columns = (width + 1) >> 1
  const rows = (height + 1) >> 1
  const plane = task / height
  const y = task % height
  const weights = taps + 24 * plane
  const line = spare + 4 * thread * columns
  memory.fill(line, 0, 4 * columns)
  for (let tap = 0; tap < 6; tap++) {
    const from = (plane * rows + clamp((y >> 1) + (y & 1 ? 3 - tap : tap - 3), 0, rows - 1)) * columns
    const weight = at(weights, tap)
    for (let x = 0; x < columns; x++) put(line, x, at(line, x) + weight * at(excess, from + x))
  }
  for (let x = 0; x < width; x++) {
    let sum: f32 = 0
    for (let tap = 0; tap < 6; tap++)
      sum += at(weights, tap) * at(line, clamp((x >> 1) + (x & 1 ? 3 - tap : tap - 3), 0, columns - 1))
    put(planes, task * width + x, at(planes, task * width + x) - sum)
  }
}
