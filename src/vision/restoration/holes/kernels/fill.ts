import { at, clamp, mirror, put } from '../../kernels/memory'

const SWEEPS = 8
/** The share of a membrane in the thin plate, which keeps it from overshooting at edges. */
const TENSION: f32 = 1

/** Each coarse value is the mean of the known ones among its four. */
function halve(values: usize, missing: usize, width: i32, height: i32, coarse: usize, coarseMissing: usize): bool {
  let anyMissing = false
  for (let y = 0, index = 0; y < height; y += 2)
    for (let x = 0; x < width; x += 2, index++) {
      let sum: f32 = 0
      let count: f32 = 0
      for (let corner = 0; corner < 4; corner++) {
        const i = min(y + (corner >> 1), height - 1) * width + min(x + (corner & 1), width - 1)
        if (load<u8>(missing + i)) continue
        sum += at(values, i)
        count++
      }
      put(coarse, index, count ? sum / count : 0)
      store<u8>(coarseMissing + index, count ? 0 : 1)
      if (!count) anyMissing = true
    }
  return anyMissing
}

function enlarge(values: usize, missing: usize, width: i32, height: i32, coarse: usize): void {
  const columns = (width + 1) >> 1
  for (let y = 0; y < height; y++) {
    const near = (y >> 1) * columns
    const far = clamp((y >> 1) + (y & 1 ? 1 : -1), 0, (height - 1) >> 1) * columns
    for (let x = 0; x < width; x++) {
      if (!load<u8>(missing + y * width + x)) continue
      const own = x >> 1
      const side = clamp(own + (x & 1 ? 1 : -1), 0, columns - 1)
      const beside = at(coarse, near + side) + at(coarse, far + own)
      put(values, y * width + x, (9 * at(coarse, near + own) + 3 * beside + at(coarse, far + side)) / 16)
    }
  }
}

/** One Gauss-Seidel sweep towards a thin plate under tension. */
function relax(values: usize, missing: usize, width: i32, height: i32): void {
  for (let y = 0; y < height; y++) {
    const row = y * width
    const up = mirror(y - 1, height) * width
    const down = mirror(y + 1, height) * width
    const top = mirror(y - 2, height) * width
    const bottom = mirror(y + 2, height) * width
    for (let x = 0; x < width; x++) {
      while (x + 8 < width && !load<u64>(missing + row + x)) x += 8
      if (!load<u8>(missing + row + x)) continue
      const left = mirror(x - 1, width)
      const right = mirror(x + 1, width)
      const sides = at(values, row + left) + at(values, row + right) + at(values, up + x) + at(values, down + x)
      const corners =
        at(values, up + left) + at(values, up + right) + at(values, down + left) + at(values, down + right)
      const across = at(values, row + mirror(x - 2, width)) + at(values, row + mirror(x + 2, width))
      const beyond = across + at(values, top + x) + at(values, bottom + x)
      put(values, row + x, ((8 + TENSION) * sides - 2 * corners - beyond) / (20 + 4 * TENSION))
    }
  }
}

function fillLevel(values: usize, missing: usize, width: i32, height: i32, scratch: usize): void {
  const columns = (width + 1) >> 1
  const rows = (height + 1) >> 1
  const coarseMissing = scratch + 4 * columns * rows
  if (halve(values, missing, width, height, scratch, coarseMissing) && columns * rows > 1)
    fillLevel(scratch, coarseMissing, columns, rows, scratch + 8 * columns * rows)
  enlarge(values, missing, width, height, scratch)
  for (let sweep = 0; sweep < SWEEPS; sweep++) relax(values, missing, width, height)
}

/** Fills the missing values of plane `task` smoothly, coarse to fine. It needs 8 bytes for each coarser pixel. */
export function fillHoles(
  task: i32,
  _thread: i32,
  planes: usize,
  missing: usize,
  width: i32,
  height: i32,
  scratch: usize,
  scratchBytes: i32,
): void {
  const first = <usize>task * width * height
  fillLevel(planes + 4 * first, missing + first, width, height, scratch + <usize>task * scratchBytes)
}
