import { forwardDct } from '../../estimate/kernels/dct'
import { at, put } from '../../kernels/memory'
import { HALF, SIXTH, THIRD } from '../../tiles/kernels/tile'

const PATCH_BYTES = 256
/** In place of a count of clipped samples. */
const HAS_GAP: u8 = 255

function rotateColours(block: usize): void {
  for (let a = block; a < block + PATCH_BYTES; a += 16) {
    const green = v128.load(a, PATCH_BYTES)
    const sum = f32x4.add(v128.load(a), v128.load(a, 2 * PATCH_BYTES))
    const difference = f32x4.sub(v128.load(a), v128.load(a, 2 * PATCH_BYTES))
    v128.store(a, f32x4.mul(f32x4.add(sum, green), f32x4.splat(THIRD)))
    v128.store(a, f32x4.mul(difference, f32x4.splat(HALF)), PATCH_BYTES)
    v128.store(a, f32x4.mul(f32x4.sub(sum, f32x4.add(green, green)), f32x4.splat(SIXTH)), 2 * PATCH_BYTES)
  }
}

function countClipped(planes: usize, missing: usize, first: i32, width: i32, white: f32): i32 {
  let count = 0
  for (let row = first; row < first + 8 * width; row += width) {
    if (load<u64>(missing + row)) return HAS_GAP
    for (let i = row; i < row + 8; i++) count += (<i32>(at(planes, i) == 0)) | (<i32>(at(planes, i) == white))
  }
  return count
}

/**
 * Row `task` of a lattice of 8x8 blocks, `stride` apart and `columns` to a row. For each block and each opponent plane
 * it writes the mean and then the 63 squared cosine coefficients, in levels of 255. `clipped` gets the number of the
 * block's samples that are black or white, or 255 if any is missing. `spare` has 64 floats for each thread.
 */
export function blockPowers(
  task: i32,
  thread: i32,
  planes: usize,
  missing: usize,
  width: i32,
  height: i32,
  colours: i32,
  white: f32,
  stride: i32,
  columns: i32,
  cosines: usize,
  spare: usize,
  powers: usize,
  clipped: usize,
): void {
  const gain: f32 = 255 / white
  for (let column = 0; column < columns; column++) {
    const block = powers + <usize>(task * columns + column) * colours * PATCH_BYTES
    let count = 0
    for (let colour = 0; colour < colours; colour++) {
      const first = (colour * height + task * stride) * width + column * stride
      forwardDct(
        planes + 4 * <usize>first,
        4 * width,
        block + colour * PATCH_BYTES,
        spare + thread * PATCH_BYTES,
        cosines,
      )
      count += countClipped(planes, missing, first, width, white)
    }
    store<u8>(clipped + task * columns + column, min(count, HAS_GAP))
    if (colours > 1) rotateColours(block)
    for (let i = 0; i < 64 * colours; i++) {
      const value = gain * at(block, i)
      put(block, i, i & 63 ? value * value : value / 8)
    }
  }
}
