// Rows of 16-bit costs, eight labels to a vector.

/** Stands for infinity. Sums saturate at it. */
export const FULL: i16 = 32767

// @inline
export function laneNumbers(): v128 {
  return i16x8(0, 1, 2, 3, 4, 5, 6, 7)
}

/** The bytes of a row, padded to whole vectors. */
// @inline
export function rowBytes(labels: i32): usize {
  return usize((labels + 7) >> 3) << 4
}

/** All ones in the lanes of a row's last vector that are past its labels. */
// @inline
export function paddingMask(labels: i32): v128 {
  return i16x8.gt_s(laneNumbers(), i16x8.splat(i16((labels - 1) & 7)))
}

/** The least lane, in every lane. */
// @inline
export function leastLane(lanes: v128): v128 {
  lanes = i16x8.min_s(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1))
  lanes = i16x8.min_s(lanes, i32x4.shuffle(lanes, lanes, 1, 0, 3, 2))
  return i16x8.min_s(lanes, i16x8.shuffle(lanes, lanes, 1, 2, 3, 4, 5, 6, 7, 0))
}

// @inline
export function leastOfRow(row: usize, bytes: usize): v128 {
  let least = v128.load(row)
  for (let at: usize = 16; at < bytes; at += 16) least = i16x8.min_s(least, v128.load(row + at))
  return leastLane(least)
}

/** The first label at which the row holds `value`. It must hold it somewhere. */
// @inline
export function findInRow(row: usize, value: v128): i32 {
  let at: usize = 0
  let found = i16x8.bitmask(i16x8.eq(v128.load(row), value))
  while (!found) {
    at += 16
    found = i16x8.bitmask(i16x8.eq(v128.load(row + at), value))
  }
  return i32(at >> 1) + ctz(found)
}

// @inline
export function addRow(target: usize, row: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(target + at, i16x8.add_sat_s(v128.load(target + at), v128.load(row + at)))
}

// @inline
export function copyRow(target: usize, row: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(target + at, v128.load(row + at))
}

// @inline
export function fillRow(target: usize, value: v128, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(target + at, value)
}
