// PNG's row filters. A small image is over before JavaScript's loops have been compiled, so these are kernels.
// Every row must be followed by 16 spare bytes.

const SUB = 1
const UP = 2
const AVERAGE = 3

// @inline
function paeth(left: v128, above: v128, corner: v128): v128 {
  const across = i16x8.sub(above, corner)
  const down = i16x8.sub(left, corner)
  const toLeft = i16x8.abs(across)
  const toAbove = i16x8.abs(down)
  const least = i16x8.min_s(i16x8.min_s(toLeft, toAbove), i16x8.abs(i16x8.add(across, down)))
  return v128.bitselect(left, v128.bitselect(above, corner, i16x8.eq(least, toAbove)), i16x8.eq(least, toLeft))
}

/** Undoes a filter from 1 to 4. A pixel has `step` bytes, one in each lane; the other lanes hold what the next overwrites. */
export function unfilterRow(filter: i32, stored: usize, previous: usize, row: usize, length: usize, step: usize): void {
  if (filter === UP) {
    for (let i: usize = 0; i < length; i += 16)
      v128.store(row + i, i8x16.add(v128.load(stored + i), v128.load(previous + i)))
    return
  }
  const lowBytes = i16x8.splat(255)
  let left = i16x8.splat(0)
  let corner = left
  for (let i: usize = 0; i < length; i += step) {
    const above = v128.load8x8_u(previous + i)
    let guess = left
    if (filter === AVERAGE) guess = i16x8.shr_u(i16x8.add(left, above), 1)
    else if (filter !== SUB) guess = paeth(left, above, corner)
    left = v128.and(i16x8.add(v128.load8x8_u(stored + i), guess), lowBytes)
    corner = above
    v128.store64_lane(row + i, i8x16.narrow_i16x8_u(left, left), 0)
  }
}

/** The filter Up: each byte less the one above it. */
export function filterRow(stored: usize, previous: usize, row: usize, length: usize): void {
  for (let i: usize = 0; i < length; i += 16)
    v128.store(stored + i, i8x16.sub(v128.load(row + i), v128.load(previous + i)))
}
