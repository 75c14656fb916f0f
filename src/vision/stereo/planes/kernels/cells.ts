import { clamp, colourAt, floatAt, intAt, packColour, setFloat, toWhole, wordAt } from '../../kernels/common'
import { lowestLane } from '../../matching/kernels/winners'

// The picture is cut into square cells. A cell's misfit at a disparity is by how much its pixels' costs there exceed
// those of the first guess, summed over SAMPLES x SAMPLES pixels. A plane is the disparity at cell (0, 0), and its
// growth per column and per row of cells.

const SAMPLES = 4
/** Misfits are stored from this far below the range to as far above, so that interpolation needs no tests. */
const MARGIN = 8
/** In pixels of disparity. */
const TREND_SPAN = 11
/** A cell's lead is that of its best disparity over those this far from it. */
const LEAD_DISTANCE = 3
/** A cell on a floor is pooled along its slope, which is measured over this many rows. In disparities a row. */
const SLOPE_ROWS = 4
const LEAST_STEEP: f32 = 0.3
const MOST_STEEP: f32 = 1.6

/** Lies in the engine's memory as 32-bit fields: see ../cells.ts. */
export class Cells {
  columns: i32
  rows: i32
  side: i32
  lowest: i32
  count: i32
  pitch: i32
  /** The most that one pixel adds to a misfit, so that a few of another object do not decide. */
  outlierCost: i32
  misfits: usize
  /** For each cell: its mean colour, the guess's disparity (NaN if in doubt) and mean cost, and its lead. */
  colours: usize
  guesses: usize
  residuals: usize
  leads: usize
}

// @inline
function bestOf(first: usize, count: i32): i32 {
  let lowest = v128.load16_splat(first)
  for (let i = 0; i < count; i += 8) lowest = i16x8.min_s(lowest, v128.load(first + (i << 1)))
  const sign = i16x8.splat(-0x8000)
  lowest = v128.xor(i16x8.splat(<i16>lowestLane(v128.xor(lowest, sign))), sign)
  let i = 0
  while (!v128.any_true(i16x8.eq(v128.load(first + (i << 1)), lowest))) i += 8
  return i + ctz(i16x8.bitmask(i16x8.eq(v128.load(first + (i << 1)), lowest)))
}

/** Takes `share` of their running mean off a row of cells' misfits. `scratch` has a cell's misfits for each thread. */
export function sharpenCells(row: i32, thread: i32, cells: Cells, share: f32, scratch: usize): void {
  const count = cells.count
  const trends = scratch + thread * (cells.pitch << 1)
  const factor = i16x8.splat(<i16>toWhole((share * 0x8000) / <f32>TREND_SPAN))
  for (let cell = row * cells.columns, end = cell + cells.columns; cell < end; cell++) {
    const misfits = cells.misfits + <usize>cell * (cells.pitch << 1)
    const first = misfits + (MARGIN << 1)
    const best = bestOf(first, count)
    const worst = v128.load(misfits)
    v128.store(misfits, v128.load16_splat(first))
    v128.store(first + (count << 1), v128.load16_splat(first + ((count - 1) << 1)))
    for (let i = 0; i < count; i += 8) {
      let sum = i16x8.splat(0)
      for (let k = 0; k < TREND_SPAN; k++)
        sum = i16x8.add_sat_s(sum, v128.load(first + ((i + k - TREND_SPAN / 2) << 1)))
      v128.store(trends + (i << 1), i16x8.q15mulr_sat_s(sum, factor))
    }
    const kept = v128.load16_splat(trends + (best << 1))
    for (let i = 0; i < count; i += 8) {
      const trend = i16x8.sub(v128.load(trends + (i << 1)), kept)
      v128.store(first + (i << 1), i16x8.sub(v128.load(first + (i << 1)), trend))
    }
    v128.store(misfits, worst)
    v128.store(first + (count << 1), worst)
  }
}

/** The guess's growth per row at (x, y), if it is steep both above and below, and otherwise 0. */
// @inline
function steepSlope(disparities: usize, width: i32, height: i32, x: i32, y: i32): f32 {
  if (height <= 2 * SLOPE_ROWS) return 0
  const p = clamp(y, SLOPE_ROWS, height - 1 - SLOPE_ROWS) * width + min(x, width - 1)
  const above = (floatAt(disparities, p) - floatAt(disparities, p - SLOPE_ROWS * width)) / <f32>SLOPE_ROWS
  const below = (floatAt(disparities, p + SLOPE_ROWS * width) - floatAt(disparities, p)) / <f32>SLOPE_ROWS
  return min(above, below) >= LEAST_STEEP && max(above, below) <= MOST_STEEP ? (above + below) / 2 : 0
}

/** Fills a row of cells. One with no evidence has the residual NaN. */
export function poolCells(
  row: i32,
  _thread: i32,
  cells: Cells,
  view: usize,
  width: i32,
  height: i32,
  costs: usize,
  origins: usize,
  labels: i32,
  stride: i32,
  guess: usize,
  disparities: usize,
  inconsistency: usize,
  gaps: usize,
): void {
  const side = cells.side
  const outlier = i16x8.splat(<i16>cells.outlierCost)
  const worst = i16x8.splat(<i16>(cells.outlierCost * SAMPLES * SAMPLES))
  for (let column = 0, cell = row * cells.columns; column < cells.columns; column++, cell++) {
    const misfits = cells.misfits + <usize>cell * (cells.pitch << 1)
    for (let i = 0; i < cells.pitch; i += 8) v128.store(misfits + (i << 1), worst)
    let colour = f32x4.splat(0)
    let cost = 0
    let sum: f32 = 0
    let low: f32 = Infinity
    let high: f32 = -Infinity
    let agreed = 0
    let silent = 0
    const slope = steepSlope(disparities, width, height, column * side + side / 2, row * side + side / 2)
    for (let i = 0; i < SAMPLES * SAMPLES; i++) {
      const x = min(column * side + ((2 * (i & 3) + 1) * side) / (2 * SAMPLES), width - 1)
      const y = min(row * side + ((2 * (i >> 2) + 1) * side) / (2 * SAMPLES), height - 1)
      const p = y * width + x
      const rise = slope * (<f32>(y - row * side) - <f32>(side - 1) / 2)
      const own = costs + <usize>p * (stride << 1)
      const guessed = wordAt(own, wordAt(guess, p))
      const target =
        misfits + ((intAt(origins, p) - cells.lowest + MARGIN - clamp(toWhole(rise), -MARGIN, MARGIN)) << 1)
      for (let label = 0; label < labels; label += 8) {
        const excess = i16x8.sub_sat_s(v128.load(own + (label << 1)), i16x8.splat(<i16>guessed))
        const saving = i16x8.sub(outlier, i16x8.max_s(i16x8.min_s(excess, outlier), i16x8.neg(outlier)))
        const inRange = i16x8.lt_s(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(<i16>min(labels - label, 8)))
        v128.store(target + (label << 1), i16x8.sub(v128.load(target + (label << 1)), v128.and(saving, inRange)))
      }
      colour = f32x4.add(colour, colourAt(view, p))
      cost += guessed
      const level = floatAt(disparities, p) - rise
      sum += level
      low = min(low, level)
      high = max(high, level)
      agreed += <i32>!(load<u8>(inconsistency + p) | load<u8>(gaps + p))
      silent |= <i32>load<u8>(gaps + p)
    }
    const share: f32 = 1 / <f32>(SAMPLES * SAMPLES)
    store<i32>(cells.colours + (cell << 2), packColour(f32x4.mul(colour, f32x4.splat(share))))
    setFloat(cells.guesses, cell, agreed >= 3 * SAMPLES && high - low <= <f32>side ? sum * share : NaN)
    setFloat(cells.residuals, cell, silent ? NaN : <f32>cost * share)
    const first = misfits + (MARGIN << 1)
    v128.store(misfits, worst)
    v128.store(first + (cells.count << 1), worst)
    const best = first + (bestOf(first, cells.count) << 1)
    const rival = min(<i32>load<i16>(best - (LEAD_DISTANCE << 1)), <i32>load<i16>(best + (LEAD_DISTANCE << 1)))
    setFloat(cells.leads, cell, <f32>(rival - <i32>load<i16>(best)) * share)
  }
}

/** For each pixel. Between two disparities it sags by the lesser of their curvatures, so that a cliff makes no dip. */
// @inline
function misfitAt(cells: Cells, cell: i32, disparity: f32): f32 {
  const place = min<f32>(max<f32>(disparity - <f32>(cells.lowest - MARGIN), 2), <f32>(cells.count + 2 * MARGIN - 3))
  const index = toWhole(place - 0.5)
  const at = cells.misfits + ((<usize>(cell * cells.pitch + index - 1)) << 1)
  const below = <i32>load<i16>(at, 2)
  const above = <i32>load<i16>(at, 4)
  const curvature = max(min(<i32>load<i16>(at) + above - 2 * below, <i32>load<i16>(at, 6) + below - 2 * above), 0)
  const t = place - <f32>index
  return (<f32>below + t * (<f32>(above - below) - 0.5 * (1 - t) * <f32>curvature)) / <f32>(SAMPLES * SAMPLES)
}

// @inline
function disparityOf(plane: usize, column: i32, row: i32): f32 {
  return floatAt(plane, 0) + floatAt(plane, 1) * <f32>column + floatAt(plane, 2) * <f32>row
}

/** The plane's mean misfit over `count` cells, each given as `row << 16 | column`. */
export function meanMisfit(cells: Cells, list: usize, count: i32, level: f32, perX: f32, perY: f32): f32 {
  let sum: f32 = 0
  for (let i = 0; i < count; i++) {
    const column = intAt(list, i) & 0xffff
    const row = intAt(list, i) >> 16
    sum += misfitAt(cells, row * cells.columns + column, level + perX * <f32>column + perY * <f32>row)
  }
  return sum / <f32>count
}

/**
 * How much the plane would lower the sum of `best` over every `step`th cell of every `step`th row. With `takes`, it
 * lowers them.
 */
export function planeGain(cells: Cells, level: f32, perX: f32, perY: f32, step: i32, best: usize, takes: bool): f32 {
  let gain: f32 = 0
  for (let row = step >> 1; row < cells.rows; row += step)
    for (let column = step >> 1; column < cells.columns; column += step) {
      const cell = row * cells.columns + column
      const misfit = max<f32>(misfitAt(cells, cell, level + perX * <f32>column + perY * <f32>row), 0)
      if (misfit >= floatAt(best, cell)) continue
      gain += floatAt(best, cell) - misfit
      if (takes) setFloat(best, cell, misfit)
    }
  return gain
}

/** A row of the costs of giving each cell no plane (label 0, at `tolerances`) or one of `count`, times `scale`. */
export function planeCosts(
  row: i32,
  _thread: i32,
  cells: Cells,
  planes: usize,
  count: i32,
  tolerances: usize,
  scale: f32,
  stride: i32,
  costs: usize,
): void {
  const lift = <f32>(cells.outlierCost << 2)
  for (let column = 0, cell = row * cells.columns; column < cells.columns; column++, cell++) {
    const own = costs + <usize>cell * (stride << 1)
    store<u16>(own, <i32>((floatAt(tolerances, cell) + lift) * scale))
    for (let i = 0; i < count; i++) {
      const disparity = disparityOf(planes + 12 * i, column, row)
      const misfit = misfitAt(cells, cell, disparity)
      store<u16>(own + (i << 1), <i32>((misfit + lift) * scale), 2)
    }
  }
}
