// The steps of a multigrid cycle for (anchor + sum of w) x(p) - sum of w x(q) = load(p), over the four neighbours q.
// A value is four floats, one for each colour. A grid has a border of one cell that takes no part.
import { at, put } from '../../kernels/memory'

/** A correction that is constant over each coarse cell falls short by about half. */
const OVERCORRECTION: f32 = 1.7

@unmanaged
export class Grid {
  /** With the border. */
  width: i32
  height: i32
  values: usize
  loads: usize
  /** The weights w to the next cell in the row and in the column. */
  right: usize
  down: usize
  /** 0 where a cell takes no part. */
  anchors: usize
}

// @inline
function four(plane: usize, index: i32): v128 {
  return v128.load(plane + ((<usize>index) << 4))
}

// @inline
function putFour(plane: usize, index: i32, value: v128): void {
  v128.store(plane + ((<usize>index) << 4), value)
}

// @inline
function pull(grid: Grid, weight: f32, from: i32, own: v128): v128 {
  return f32x4.mul(f32x4.splat(weight), f32x4.sub(four(grid.values, from), own))
}

// @inline
function residual(grid: Grid, i: i32): v128 {
  const own = four(grid.values, i)
  const above = i - grid.width
  const across = f32x4.add(pull(grid, at(grid.right, i), i + 1, own), pull(grid, at(grid.right, i - 1), i - 1, own))
  const along = f32x4.add(
    pull(grid, at(grid.down, i), i + grid.width, own),
    pull(grid, at(grid.down, above), above, own),
  )
  const held = f32x4.sub(four(grid.loads, i), f32x4.mul(f32x4.splat(at(grid.anchors, i)), own))
  return f32x4.add(f32x4.add(across, along), held)
}

// @inline
function parentOf(coarse: Grid, x: i32, y: i32): i32 {
  return ((y + 1) >> 1) * coarse.width + ((x + 1) >> 1)
}

/** Gauss-Seidel sweeps, over the cells of a chessboard's colours in turn. */
export function relaxGrid(grid: Grid, sweeps: i32): void {
  for (let half = 0; half < 2 * sweeps; half++)
    for (let y = 1; y < grid.height - 1; y++)
      for (let i = y * grid.width + 1 + ((y + half) & 1); i < (y + 1) * grid.width - 1; i += 2) {
        if (at(grid.anchors, i) == 0) continue
        const sides = at(grid.right, i) + at(grid.right, i - 1) + at(grid.down, i) + at(grid.down, i - grid.width)
        const step = f32x4.div(residual(grid, i), f32x4.splat(sides + at(grid.anchors, i)))
        putFour(grid.values, i, f32x4.add(four(grid.values, i), step))
      }
}

/** Adds the weights of the fine grid into a coarse one of zeros. */
export function coarsenGrid(fine: Grid, coarse: Grid): void {
  for (let y = 1; y < fine.height - 1; y++)
    for (let x = 1, i = y * fine.width + 1; x < fine.width - 1; x++, i++) {
      const parent = parentOf(coarse, x, y)
      put(coarse.anchors, parent, at(coarse.anchors, parent) + at(fine.anchors, i))
      if (!(x & 1)) put(coarse.right, parent, at(coarse.right, parent) + at(fine.right, i))
      if (!(y & 1)) put(coarse.down, parent, at(coarse.down, parent) + at(fine.down, i))
    }
}

/** Makes the coarse grid's problem that of the fine grid's error. */
export function restrictResidual(fine: Grid, coarse: Grid): void {
  memory.fill(coarse.values, 0, 16 * <usize>(coarse.width * coarse.height))
  memory.fill(coarse.loads, 0, 16 * <usize>(coarse.width * coarse.height))
  for (let y = 1; y < fine.height - 1; y++)
    for (let x = 1, i = y * fine.width + 1; x < fine.width - 1; x++, i++) {
      if (at(fine.anchors, i) == 0) continue
      const parent = parentOf(coarse, x, y)
      putFour(coarse.loads, parent, f32x4.add(four(coarse.loads, parent), residual(fine, i)))
    }
}

export function correct(fine: Grid, coarse: Grid): void {
  for (let y = 1; y < fine.height - 1; y++)
    for (let x = 1, i = y * fine.width + 1; x < fine.width - 1; x++, i++) {
      if (at(fine.anchors, i) == 0) continue
      const step = f32x4.mul(f32x4.splat(OVERCORRECTION), four(coarse.values, parentOf(coarse, x, y)))
      putFour(fine.values, i, f32x4.add(four(fine.values, i), step))
    }
}
