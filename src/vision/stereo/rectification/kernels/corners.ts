import { floatAt, setFloat } from '../../kernels/common'

// Sparse matches that assume nothing about the rows. Each block of 8 x 8 pixels offers at most one corner: its column,
// its row, and from byte 16 its patch of 8 x 8 greys, scaled to mean 0 and length 2^14. Column 0 means no corner.
const CORNER_BYTES = 144
const PATCH_LENGTH: f32 = 16384
/** Corners keep this far from the border, which leaves room for their patches and for refining. */
const BORDER = 8
const LEAST_RESPONSE = 32
const LEAST_CORRELATION: f32 = 0.8

export function cornerBytes(): i32 {
  return CORNER_BYTES
}

// @inline
function greyAt(grey: usize, index: i32): f32 {
  return <f32>load<i16>(grey + (index << 1))
}

// @inline
function blockSums(at: usize, rowBytes: i32): v128 {
  return i16x8.add(
    i16x8.add(v128.load(at), v128.load(at + 2)),
    i16x8.add(v128.load(at + rowBytes), v128.load(at + rowBytes + 2)),
  )
}

/** How much the surroundings of eight pixels look like a chequerboard. */
// @inline
function responses(at: usize, rowBytes: i32): v128 {
  const above = i16x8.sub(blockSums(at - 2 * rowBytes - 4, rowBytes), blockSums(at - 2 * rowBytes + 2, rowBytes))
  return i16x8.abs(
    i16x8.sub(above, i16x8.sub(blockSums(at + rowBytes - 4, rowBytes), blockSums(at + rowBytes + 2, rowBytes))),
  )
}

// @inline
function sumLanes(values: v128): i32 {
  const halves = i32x4.add(values, v128.shuffle<i32>(values, values, 2, 3, 0, 1))
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1)
}

function describe(grey: usize, pitch: i32, x: i32, y: i32, patch: usize): void {
  const first = (y - 4) * pitch + x - 4
  let sum: f32 = 0
  for (let i = 0; i < 64; i++) sum += greyAt(grey, first + (i >> 3) * pitch + (i & 7))
  let squares: f32 = 1
  for (let i = 0; i < 64; i++) {
    const value = greyAt(grey, first + (i >> 3) * pitch + (i & 7)) - sum / 64
    squares += value * value
  }
  const scale = PATCH_LENGTH / sqrt(squares)
  for (let i = 0; i < 64; i++)
    store<i16>(patch + (i << 1), <i32>((greyAt(grey, first + (i >> 3) * pitch + (i & 7)) - sum / 64) * scale))
}

/** A task is a row of `blocks` blocks, of which every `every`-th is tried. `pitch` counts the values in a row of `grey`. */
export function findCorners(
  row: i32,
  _thread: i32,
  grey: usize,
  pitch: i32,
  blocks: i32,
  every: i32,
  corners: usize,
): void {
  for (let block = 0; block < blocks; block++) {
    const corner = corners + (row * blocks + block) * CORNER_BYTES
    store<i32>(corner, 0)
    if ((block + 2 * row) % every) continue
    let strongest = LEAST_RESPONSE
    for (let y = BORDER + 8 * row, end = y + 8; y < end; y++) {
      v128.store(corner, responses(grey + ((y * pitch + BORDER + 8 * block) << 1), pitch << 1), 16)
      for (let i = 0; i < 8; i++) {
        const response = <i32>load<i16>(corner + (i << 1), 16)
        if (response <= strongest) continue
        strongest = response
        store<i32>(corner, BORDER + 8 * block + i)
        store<i32>(corner, y, 4)
      }
    }
    if (load<i32>(corner)) describe(grey, pitch, load<i32>(corner), load<i32>(corner, 4), corner + 16)
  }
}

// @inline
function products(a: usize, b: usize): v128 {
  return i32x4.add(i32x4.dot_i16x8_s(v128.load(a), v128.load(b)), i32x4.dot_i16x8_s(v128.load(a, 16), v128.load(b, 16)))
}

/** The corner between `first` and `end` that is like `corner` and has no close rival, or 0. */
function bestMatch(corner: usize, first: usize, end: usize): usize {
  let best = 0
  let second = 0
  let winner: usize = 0
  for (let other = first; other < end; other += CORNER_BYTES) {
    if (!load<i32>(other)) continue
    const upper = i32x4.add(products(corner + 16, other + 16), products(corner + 48, other + 48))
    const likeness = sumLanes(
      i32x4.add(upper, i32x4.add(products(corner + 80, other + 80), products(corner + 112, other + 112))),
    )
    if (likeness <= second) continue
    second = min(best, likeness)
    if (likeness > best) winner = other
    best = max(best, likeness)
  }
  const whole = PATCH_LENGTH * PATCH_LENGTH
  return <f32>best > LEAST_CORRELATION * whole && (whole - <f32>best) * 2 < whole - <f32>second ? winner : 0
}

/**
 * Moves the match (u, v) in `match` until the patches line up, by Lucas and Kanade's steps with a free gain and offset.
 * False if the patch is an edge, which fixes only one direction, or if the match drifts.
 */
function refine(left: usize, right: usize, pitch: i32, x: i32, y: i32, match: usize): bool {
  const startU = floatAt(match, 2)
  const startV = floatAt(match, 3)
  for (let step = 0; step < 3; step++) {
    const u = floatAt(match, 2)
    const v = floatAt(match, 3)
    const a = u - floor(u)
    const b = v - floor(v)
    // Lanes: 1, the left grey, and its two gradients. Each sum is of those lanes times the named value.
    let byOne = f32x4.splat(0)
    let byLeft = byOne
    let byX = byOne
    let byY = byOne
    let byRight = byOne
    const reference = greyAt(left, y * pitch + x)
    for (let down = -4; down <= 4; down++)
      for (let across = -4; across <= 4; across++) {
        const p = (y + down) * pitch + x + across
        const q = (<i32>v + down) * pitch + <i32>u + across
        const upper: f32 = (1 - a) * greyAt(right, q) + a * greyAt(right, q + 1)
        const lower: f32 = (1 - a) * greyAt(right, q + pitch) + a * greyAt(right, q + pitch + 1)
        const own = greyAt(left, p) - reference
        const gx = (greyAt(left, p + 1) - greyAt(left, p - 1)) / 2
        const gy = (greyAt(left, p + pitch) - greyAt(left, p - pitch)) / 2
        const terms = f32x4(1, own, gx, gy)
        byOne = f32x4.add(byOne, terms)
        byLeft = f32x4.add(byLeft, f32x4.mul(terms, f32x4.splat(own)))
        byX = f32x4.add(byX, f32x4.mul(terms, f32x4.splat(gx)))
        byY = f32x4.add(byY, f32x4.mul(terms, f32x4.splat(gy)))
        byRight = f32x4.add(byRight, f32x4.mul(terms, f32x4.splat((1 - b) * upper + b * lower - reference)))
      }
    // Gaussian elimination of the offset and then the gain leaves two equations.
    byLeft = eliminate(byLeft, byOne, f32x4.extract_lane(byLeft, 0) / 81)
    byX = eliminate(byX, byOne, f32x4.extract_lane(byX, 0) / 81)
    byY = eliminate(byY, byOne, f32x4.extract_lane(byY, 0) / 81)
    byRight = eliminate(byRight, byOne, f32x4.extract_lane(byRight, 0) / 81)
    const variance = f32x4.extract_lane(byLeft, 1)
    const gain = f32x4.extract_lane(byRight, 1) / variance
    byX = eliminate(byX, byLeft, f32x4.extract_lane(byX, 1) / variance)
    byY = eliminate(byY, byLeft, f32x4.extract_lane(byY, 1) / variance)
    byRight = eliminate(byRight, byLeft, gain)
    const xx = f32x4.extract_lane(byX, 2)
    const xy = f32x4.extract_lane(byX, 3)
    const yy = f32x4.extract_lane(byY, 3)
    const determinant = xx * yy - xy * xy
    if (!(determinant > 0.06 * (xx + yy) * (xx + yy))) return false
    const alongX = f32x4.extract_lane(byRight, 2) / (gain * determinant)
    const alongY = f32x4.extract_lane(byRight, 3) / (gain * determinant)
    setFloat(match, 2, u - (yy * alongX - xy * alongY))
    setFloat(match, 3, v - (xx * alongY - xy * alongX))
    if (!(abs(floatAt(match, 2) - startU) < 2 && abs(floatAt(match, 3) - startV) < 2)) return false
  }
  return true
}

// @inline
function eliminate(row: v128, pivot: v128, factor: f32): v128 {
  return f32x4.sub(row, f32x4.mul(pivot, f32x4.splat(factor)))
}

/** Writes four floats for each block: the corner's column and row in each view. The first is 0 where there is no match. */
export function matchCorners(
  row: i32,
  _thread: i32,
  left: usize,
  right: usize,
  pitch: i32,
  leftCorners: usize,
  rightCorners: usize,
  blocks: i32,
  rows: i32,
  reach: i32,
  matches: usize,
): void {
  const first = rightCorners + max(row - reach, 0) * blocks * CORNER_BYTES
  const end = rightCorners + min(row + reach + 1, rows) * blocks * CORNER_BYTES
  for (let block = row * blocks; block < (row + 1) * blocks; block++) {
    const corner = leftCorners + block * CORNER_BYTES
    const match = matches + (block << 4)
    setFloat(match, 0, 0)
    const other = load<i32>(corner) ? bestMatch(corner, first, end) : 0
    if (!other) continue
    v128.store(
      match,
      f32x4.convert_i32x4_s(i32x4(load<i32>(corner), load<i32>(corner, 4), load<i32>(other), load<i32>(other, 4))),
    )
    if (!refine(left, right, pitch, load<i32>(corner), load<i32>(corner, 4), match)) setFloat(match, 0, 0)
  }
}
