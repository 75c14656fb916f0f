import { clamp, floatAt, intAt } from '../../kernels/common'
import { FEATURE_PLANES, matchRow, shear } from './features'
import {
  applyFits,
  CELL_BYTES,
  colourMoments,
  describeWindow,
  fitWindows,
  sumCells,
  sumWindows,
  WINDOW_BYTES,
} from './guided-filter'

// A task is a tile of the image. It filters one slab of 16 labels at a time, streaming down the tile through two
// small rings of rows, so that unfiltered costs never leave the cache.
const TILE = 96
/** The two stages of the filter each reach one cell, so a tile reads this many pixels past each side. */
const HALO = 4
const CELLS = TILE / 2 + HALO
/** A filtered cost sums nine fits, each of nine cells' sums. */
const SUMS_PER_COST: f32 = 81
const ROW_BYTES = CELLS * CELL_BYTES
/** A pixel's 16 filtered costs follow 8 that never win, so that they can be read at any shift. */
const PADDED_BYTES = 48
/** The expected map's slope is measured over this many rows, and counts in a tile's row if so many pixels have it. */
const SLOPE_ROWS = 4
const LEAST_SLOPING = 12
/** Past every disparity. */
const FAR = 1 << 30

const MOMENTS = 256
const WINDOWS = MOMENTS + CELLS * CELLS * WINDOW_BYTES
const RAW = WINDOWS + CELLS * CELLS * WINDOW_BYTES
const SUMS_RING = RAW + CELLS * 64
const FITS_RING = SUMS_RING + 3 * ROW_BYTES
const WINDOW_SUMS = FITS_RING + 3 * ROW_BYTES
const FILTERED = WINDOW_SUMS + ROW_BYTES
const ROW_BANDS = FILTERED + (TILE + 1) * PADDED_BYTES
const SCRATCH_BYTES = (ROW_BANDS + TILE * 8 + 63) & ~63

/** Lies at the start of a thread's scratch memory. */
class Tile {
  view: usize
  left: usize
  right: usize
  tables: usize
  origins: usize
  expected: usize
  costs: usize
  width: i32
  height: i32
  pitch: i32
  stride: i32
  slope: f32
  penalty: i32
  x: i32
  y: i32
  columns: i32
  rows: i32
}

export function costScratchBytes(): i32 {
  return SCRATCH_BYTES
}

export function costTiles(width: i32, height: i32): i32 {
  return ((width + TILE - 1) / TILE) * ((height + TILE - 1) / TILE)
}

function describeWindows(tile: Tile): void {
  const scratch = changetype<usize>(tile)
  const across = ((tile.columns + 1) >> 1) + HALO
  const down = ((tile.rows + 1) >> 1) + HALO
  for (let row = 0; row < down; row++)
    colourMoments(
      tile.view,
      tile.width,
      tile.height,
      tile.x - HALO,
      tile.y - HALO + 2 * row,
      across,
      scratch + MOMENTS + row * CELLS * WINDOW_BYTES,
    )
  for (let row = 0; row < down - 2; row++)
    for (let column = 0; column < across - 2; column++) {
      const at = scratch + (row * CELLS + column) * WINDOW_BYTES
      describeWindow(at + MOMENTS, CELLS, at + WINDOWS)
    }
}

/** Lowers the costs of a row's pixels to those just filtered, which are for the disparities from `disparity` up. */
function keepLowest(tile: Tile, y: i32, disparity: i32): void {
  const stride = tile.stride
  const penalty = i16x8.splat(<i16>tile.penalty)
  const first = <usize>(y * tile.width + tile.x)
  let filtered = changetype<usize>(tile) + FILTERED + 16
  let costs = tile.costs + first * (stride << 1)
  for (let origin = tile.origins + (first << 2), end = origin + (tile.columns << 2); origin < end; origin += 4) {
    const label = disparity - load<i32>(origin)
    for (let group = max(label & ~7, 0), last = min(label + 16, stride); group < last; group += 8) {
      const cost = i16x8.add_sat_u(v128.load(filtered + ((group - label) << 1)), penalty)
      v128.store(costs + (group << 1), i16x8.min_u(cost, v128.load(costs + (group << 1))))
    }
    filtered += PADDED_BYTES
    costs += stride << 1
  }
}

/** Filters the slab that has the disparities from `base` up in the image's top row, for the tile's cell rows `from` to `to`. */
function filterSlab(tile: Tile, base: i32, from: i32, to: i32): void {
  const scratch = changetype<usize>(tile)
  const cells = (tile.columns + 1) >> 1
  const left = tile.x - HALO
  const lowerRaw = scratch + RAW + CELLS * 32
  for (let row = from; row <= to + HALO; row++) {
    const upper = clamp(tile.y + 2 * row - HALO, 0, tile.height - 1)
    const lower = clamp(tile.y + 2 * row - HALO + 1, 0, tile.height - 1)
    for (let i = 0; i < 2; i++) {
      const y = i ? lower : upper
      const planes = <usize>(y * tile.pitch) * FEATURE_PLANES
      matchRow(
        tile.left + planes,
        tile.right + planes,
        tile.width,
        tile.pitch,
        left,
        2 * (cells + HALO),
        base + shear(tile.slope, y),
        tile.tables,
        i ? lowerRaw : scratch + RAW,
      )
    }
    const upperView = tile.view + ((<usize>(upper * tile.width)) << 2)
    const lowerView = tile.view + ((<usize>(lower * tile.width)) << 2)
    sumCells(
      scratch + RAW,
      lowerRaw,
      upperView,
      lowerView,
      tile.width,
      left,
      cells + HALO,
      scratch + SUMS_RING + (row % 3) * ROW_BYTES,
    )
    if (row < from + 2) continue
    sumWindows(scratch + SUMS_RING, ROW_BYTES, cells + 2, scratch + WINDOW_SUMS)
    fitWindows(
      scratch + WINDOW_SUMS,
      scratch + WINDOWS + (row - 2) * CELLS * WINDOW_BYTES,
      cells + 2,
      scratch + FITS_RING + (row % 3) * ROW_BYTES,
    )
    if (row < from + HALO) continue
    sumWindows(scratch + FITS_RING, ROW_BYTES, cells, scratch + WINDOW_SUMS)
    for (let y = tile.y + 2 * (row - HALO), end = min(y + 2, tile.height); y < end; y++) {
      applyFits(
        scratch + WINDOW_SUMS,
        tile.view,
        y * tile.width + tile.x,
        tile.columns,
        1 / SUMS_PER_COST,
        scratch + FILTERED + 16,
        PADDED_BYTES,
      )
      keepLowest(tile, y, base + shear(tile.slope, y))
    }
  }
}

function fillHighest(start: usize, bytes: usize): void {
  for (let at = start; at < start + bytes; at += 16) v128.store(at, i16x8.splat(-1))
}

/** Whether the expected disparity grows by between 0.3 and 2 times the tile's slope, both above the pixel and below. */
// @inline
function isSloping(tile: Tile, x: i32, y: i32): bool {
  const middle = clamp(y, SLOPE_ROWS, tile.height - 1 - SLOPE_ROWS)
  if (middle < SLOPE_ROWS) return true
  const p = middle * tile.width + x
  const rise = tile.slope * <f32>SLOPE_ROWS
  const above = floatAt(tile.expected, p) - floatAt(tile.expected, p - SLOPE_ROWS * tile.width)
  const below = floatAt(tile.expected, p + SLOPE_ROWS * tile.width) - floatAt(tile.expected, p)
  return above > rise * 0.3 && above < rise * 2 && below > rise * 0.3 && below < rise * 2
}

/** Runs every slab that some pixel's band reaches, over just the rows where one does. */
function filterSlabs(tile: Tile): void {
  const bands = changetype<usize>(tile) + ROW_BANDS
  const isSelective = tile.slope != 0 && tile.expected != 0
  let lowest = FAR
  let highest = -FAR
  for (let row = 0; row < tile.rows; row++) {
    const y = tile.y + row
    let low = FAR
    let high = -FAR
    let count = 0
    for (let x = tile.x; x < tile.x + tile.columns; x++) {
      if (isSelective && !isSloping(tile, x, y)) continue
      low = min(low, intAt(tile.origins, y * tile.width + x) - shear(tile.slope, y))
      high = max(high, intAt(tile.origins, y * tile.width + x) - shear(tile.slope, y) + tile.stride)
      count++
    }
    if (isSelective && count < LEAST_SLOPING) {
      low = FAR
      high = -FAR
    }
    store<i32>(bands + (row << 3), low)
    store<i32>(bands + (row << 3), high, 4)
    lowest = min(lowest, low)
    highest = max(highest, high)
  }
  if (lowest < highest) describeWindows(tile)
  for (let base = lowest; base < highest; base += 16) {
    let from = TILE
    let to = -1
    for (let row = 0; row < tile.rows; row++)
      if (load<i32>(bands + (row << 3)) < base + 16 && load<i32>(bands + (row << 3), 4) > base) {
        from = min(from, row)
        to = row
      }
    if (to >= 0) filterSlab(tile, base, from >> 1, to >> 1)
  }
}

/**
 * Matching costs, filtered along surfaces whose disparity grows by `slope` a row, four times as large as the tables'.
 * Pixel p's label l is the disparity `origins[p] + l`. Slope 0 must come first and sets `costs`; later slopes lower
 * them where they are better by more than `penalty`. Given a map of `expected` disparities, they are tried
 * only where it slopes about as much. `stride` is a multiple of 8.
 */
export function filterCosts(
  task: i32,
  thread: i32,
  view: usize,
  left: usize,
  right: usize,
  width: i32,
  height: i32,
  pitch: i32,
  tables: usize,
  slope: f32,
  penalty: i32,
  origins: usize,
  expected: usize,
  stride: i32,
  scratch: usize,
  costs: usize,
): void {
  scratch += thread * SCRATCH_BYTES
  const tile = changetype<Tile>(scratch)
  const across = (width + TILE - 1) / TILE
  tile.view = view
  tile.left = left
  tile.right = right
  tile.tables = tables
  tile.origins = origins
  tile.expected = expected
  tile.costs = costs
  tile.width = width
  tile.height = height
  tile.pitch = pitch
  tile.stride = stride
  tile.slope = slope
  tile.penalty = penalty
  tile.x = (task % across) * TILE
  tile.y = (task / across) * TILE
  tile.columns = min(TILE, width - tile.x)
  tile.rows = min(TILE, height - tile.y)
  fillHighest(scratch + FILTERED, (TILE + 1) * PADDED_BYTES)
  if (slope == 0)
    for (let y = tile.y; y < tile.y + tile.rows; y++)
      fillHighest(costs + <usize>(y * width + tile.x) * (stride << 1), tile.columns * (stride << 1))
  filterSlabs(tile)
}
