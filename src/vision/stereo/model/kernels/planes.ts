import { clamp, floatAt, intAt, toWhole, wordAt } from '../../kernels/common'

// A plane is four floats: the disparity at (0, 0), its growth per column and per row, and its misfit, which is by how
// much its matching costs exceed the first guess's, on average. A segment with no plane has an infinite misfit.

const MOST_SAMPLES = 1024
const MOST_NEIGHBOURS = 32
/** A segment is judged on this many pixels for each of the square root of its size. */
const SAMPLES_PER_SIDE: f32 = 8
/** The most that one pixel adds to a misfit, so that a few of another object do not decide. */
const OUTLIER_COST = 80
/** What a neighbour's plane, and a nudged one, must gain to be taken, times the square root of the samples. */
const BORROWING_GAIN: f32 = 20
const NUDGING_GAIN: f32 = 10
const SAMPLE_BYTES = 20
const NEIGHBOURS = MOST_SAMPLES * SAMPLE_BYTES
const SCRATCH_BYTES = NEIGHBOURS + 4 * MOST_NEIGHBOURS

class Sample {
  x: f32
  y: f32
  costs: usize
  origin: i32
  guessCost: i32
}

export function planeScratchBytes(): i32 {
  return SCRATCH_BYTES
}

// @inline
function sampleAt(scratch: usize, i: i32): Sample {
  return changetype<Sample>(scratch + i * SAMPLE_BYTES)
}

/** The plane with its misfit on the samples. */
function judge(plane: v128, scratch: usize, count: i32, labels: i32): v128 {
  const level = f32x4.extract_lane(plane, 0)
  const perX = f32x4.extract_lane(plane, 1)
  const perY = f32x4.extract_lane(plane, 2)
  let total = 0
  for (let i = 0; i < count; i++) {
    const sample = sampleAt(scratch, i)
    const label = toWhole(level + perX * sample.x + perY * sample.y) - sample.origin
    total += <u32>label < <u32>labels ? min(wordAt(sample.costs, label) - sample.guessCost, OUTLIER_COST) : OUTLIER_COST
  }
  return f32x4.replace_lane(plane, 3, <f32>total / <f32>count)
}

// @inline
function misfitOf(plane: v128): f32 {
  return f32x4.extract_lane(plane, 3)
}

/** Lists the first few other segments that touch this one, and returns how many. */
function listNeighbours(
  segment: i32,
  starts: usize,
  members: usize,
  owners: usize,
  width: i32,
  pixels: i32,
  list: usize,
): i32 {
  let count = 0
  for (let i = intAt(starts, segment), end = intAt(starts, segment + 1); i < end && count < MOST_NEIGHBOURS; i++) {
    const p = intAt(members, i)
    for (let side = 0; side < 4; side++) {
      const q = clamp(p + (side & 1 ? 1 : -1) * (side & 2 ? width : 1), 0, pixels - 1)
      const other = intAt(owners, q)
      if (other == segment || other < 0 || (side < 2 && q / width != p / width)) continue
      let known = count - 1
      while (known >= 0 && intAt(list, known) != other) known--
      if (known < 0 && count < MOST_NEIGHBOURS) store<i32>(list + 4 * count++, other)
    }
  }
  return count
}

/** Shifts the plane, and tilts it about the samples' centre, in shrinking steps, wherever that fits better. */
function nudge(plane: v128, scratch: usize, count: i32, labels: i32): v128 {
  const firstSample = v128.load64_zero(scratch)
  let sums = f32x4.splat(0)
  let squares = sums
  for (let i = 0; i < count; i++) {
    const offset = f32x4.sub(v128.load64_zero(scratch + i * SAMPLE_BYTES), firstSample)
    sums = f32x4.add(sums, offset)
    squares = f32x4.add(squares, f32x4.mul(offset, offset))
  }
  const mean = f32x4.div(sums, f32x4.splat(<f32>count))
  const variance = f32x4.sub(f32x4.div(squares, f32x4.splat(<f32>count)), f32x4.mul(mean, mean))
  const tilts = f32x4.div(f32x4.splat(1), f32x4.sqrt(f32x4.add(f32x4.abs(variance), f32x4.splat(1))))
  const levels = f32x4.neg(f32x4.mul(tilts, f32x4.add(mean, firstSample)))
  const alongRows = f32x4(f32x4.extract_lane(levels, 0), f32x4.extract_lane(tilts, 0), 0, 0)
  const alongColumns = f32x4(f32x4.extract_lane(levels, 1), 0, f32x4.extract_lane(tilts, 1), 0)
  const gain = NUDGING_GAIN / sqrt(<f32>count)
  for (let step: f32 = 2; step >= 0.25; step /= 2)
    for (let move = 0; move < 6; move++) {
      const direction = move < 2 ? f32x4(1, 0, 0, 0) : move < 4 ? alongRows : alongColumns
      const moved = f32x4.add(plane, f32x4.mul(direction, f32x4.splat(move & 1 ? -step : step)))
      const trial = judge(moved, scratch, count, labels)
      if (misfitOf(trial) < misfitOf(plane) - gain) plane = trial
    }
  return plane
}

/**
 * Gives a segment the plane that fits its matching costs best: its own or a neighbour's, and then nudged. `owners` has
 * each pixel's segment, or -1.
 */
export function improvePlane(
  segment: i32,
  thread: i32,
  starts: usize,
  members: usize,
  owners: usize,
  width: i32,
  pixels: i32,
  costs: usize,
  origins: usize,
  labels: i32,
  stride: i32,
  guess: usize,
  planes: usize,
  scratch: usize,
  improved: usize,
): void {
  scratch += thread * SCRATCH_BYTES
  const start = intAt(starts, segment)
  const size = intAt(starts, segment + 1) - start
  const count = min(min(size, MOST_SAMPLES), toWhole(SAMPLES_PER_SIDE * sqrt(<f32>size)))
  for (let i = 0; i < count; i++) {
    // Jittered, or the samples of a rectangle could all lie in one column.
    const jitter = <f64>((i * 40503) & 0xffff) / 0x10000
    const p = intAt(members, start + <i32>(((<f64>i + jitter) * <f64>size) / <f64>count))
    const sample = sampleAt(scratch, i)
    sample.x = <f32>(p % width)
    sample.y = <f32>(p / width)
    sample.costs = costs + <usize>p * (stride << 1)
    sample.origin = intAt(origins, p)
    sample.guessCost = wordAt(sample.costs, wordAt(guess, p))
  }
  let best = v128.load(planes + (segment << 4))
  if (isFinite(misfitOf(best))) best = judge(best, scratch, count, labels)
  let toBeat = misfitOf(best) - BORROWING_GAIN / sqrt(<f32>count)
  for (let i = listNeighbours(segment, starts, members, owners, width, pixels, scratch + NEIGHBOURS); i--;) {
    const borrowed = v128.load(planes + (intAt(scratch + NEIGHBOURS, i) << 4))
    if (!isFinite(misfitOf(borrowed))) continue
    const trial = judge(borrowed, scratch, count, labels)
    if (misfitOf(trial) >= toBeat) continue
    best = trial
    toBeat = misfitOf(trial)
  }
  v128.store(improved + (segment << 4), isFinite(misfitOf(best)) ? nudge(best, scratch, count, labels) : best)
}

/** The plane's disparity at each of the segment's members, rounded. */
export function planeOffsets(
  segment: i32,
  _thread: i32,
  starts: usize,
  members: usize,
  width: i32,
  planes: usize,
  offsets: usize,
): void {
  const plane = planes + (segment << 4)
  for (let i = intAt(starts, segment), end = intAt(starts, segment + 1); i < end; i++) {
    const p = intAt(members, i)
    const disparity = floatAt(plane, 0) + floatAt(plane, 1) * <f32>(p % width) + floatAt(plane, 2) * <f32>(p / width)
    store<i32>(offsets + ((<usize>i) << 2), toWhole(disparity))
  }
}
