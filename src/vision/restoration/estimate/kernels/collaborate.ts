// Collaborative filtering (Dabov et al., 2007): similar 8x8 patches are stacked, transformed, shrunk and put back.
import { at, clamp } from '../../kernels/memory'
import { forwardDct, inverseDct } from './dct'
import { forwardHaar, inverseHaar } from './haar'
import { listOverlaps, stackVariances, TABLE_BYTES } from './variances'

const PATCH_BYTES = 256
const MOST_PATCHES = 32
const CURVE_LENGTH: f32 = 128
/** For each thread: three stacks, a spare patch, the matches, their places and their overlaps. */
const SCRATCH_BYTES = (3 * MOST_PATCHES + 12) * PATCH_BYTES

// @inline
function total(vector: v128): f32 {
  const pairs = f32x4.add(vector, v128.shuffle<f32>(vector, vector, 2, 3, 0, 1))
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1)
}

// @inline
function wholeTotal(vector: v128): i32 {
  const pairs = i32x4.add(vector, v128.shuffle<i32>(vector, vector, 2, 3, 0, 1))
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1)
}

// @inline
function rowDistance(own: v128, other: usize): v128 {
  const difference = i16x8.sub(own, v128.load(other))
  return i32x4.dot_i16x8_s(difference, difference)
}

/** Lists the patches nearest to the one at (x, y), itself first, as (pixel, distance). Returns how many, a power of 2. */
function match(
  guide: usize,
  width: i32,
  height: i32,
  x: i32,
  y: i32,
  radius: i32,
  most: i32,
  limit: i32,
  isSelective: bool,
  list: usize,
): i32 {
  store<i64>(list, y * width + x)
  if (most == 1) return 1
  const stride = <usize>(2 * width)
  const own = guide + 2 * (y * width + x)
  const r0 = v128.load(own)
  const r1 = v128.load(own + stride)
  const r2 = v128.load(own + 2 * stride)
  const r3 = v128.load(own + 3 * stride)
  const r4 = v128.load(own + 4 * stride)
  const r5 = v128.load(own + 5 * stride)
  const r6 = v128.load(own + 6 * stride)
  const r7 = v128.load(own + 7 * stride)
  let count = 1
  for (let turn = 0; turn <= 2 * radius; turn++) {
    // Near rows come first: they hold the best matches, so few of the later ones need sorting in.
    const row = y + (turn & 1 ? (turn + 1) >> 1 : -(turn >> 1))
    if (row < 0 || row > height - 8) continue
    const last = guide + 2 * (row * width + min(x + radius, width - 8))
    for (let other = guide + 2 * (row * width + max(x - radius, 0)); other <= last; other += 2) {
      let sum = i32x4.add(rowDistance(r0, other), rowDistance(r7, other + 7 * stride))
      sum = i32x4.add(sum, i32x4.add(rowDistance(r2, other + 2 * stride), rowDistance(r5, other + 5 * stride)))
      // In a clean guide, half the rows rule out most patches.
      if (isSelective && wholeTotal(sum) >= limit) continue
      sum = i32x4.add(sum, i32x4.add(rowDistance(r1, other + stride), rowDistance(r3, other + 3 * stride)))
      sum = i32x4.add(sum, i32x4.add(rowDistance(r4, other + 4 * stride), rowDistance(r6, other + 6 * stride)))
      const distance = wholeTotal(sum)
      if (distance >= limit || other == own) continue
      if (count < most) count++
      let slot = list + 8 * (count - 1)
      for (; load<i32>(slot - 4) > distance; slot -= 8) store<i64>(slot, load<i64>(slot - 8))
      store<i32>(slot, <i32>((other - guide) >> 1))
      store<i32>(slot, distance, 4)
      if (count == most) limit = load<i32>(list + 8 * most - 4)
    }
  }
  return 1 << (31 - clz(count))
}

/** One level of the Haar transform across a stack, which is its own inverse. */
function butterflies(stack: usize, count: i32, span: i32): void {
  const scale = f32x4.splat(0.70710678)
  for (let patch = 0; patch < count; patch += 2 * span)
    for (let a = stack + patch * PATCH_BYTES, end = a + PATCH_BYTES; a < end; a += 16) {
      const first = v128.load(a)
      const second = v128.load(a + span * PATCH_BYTES)
      v128.store(a, f32x4.mul(f32x4.add(first, second), scale))
      v128.store(a + span * PATCH_BYTES, f32x4.mul(f32x4.sub(first, second), scale))
    }
}

function transform(
  plane: usize,
  width: i32,
  list: usize,
  count: i32,
  stack: usize,
  spare: usize,
  tables: usize,
  isHaar: i32,
): void {
  for (let i = 0; i < count; i++)
    if (isHaar) forwardHaar(plane + 4 * load<i32>(list + 8 * i), 4 * width, stack + i * PATCH_BYTES, spare)
    else forwardDct(plane + 4 * load<i32>(list + 8 * i), 4 * width, stack + i * PATCH_BYTES, spare, tables)
  for (let span = 1; span < count; span *= 2) butterflies(stack, count, span)
}

/** Clears the coefficients whose squares are under `power` times their variances. Returns the variance that is left. */
function cutOff(stack: usize, variances: usize, count: i32, power: f32): f32 {
  const times = f32x4.splat(power)
  let left = f32x4.splat(0)
  for (let offset = 0; offset < count * PATCH_BYTES; offset += 16) {
    const value = v128.load(stack + offset)
    const variance = v128.load(variances + offset)
    const kept = f32x4.gt(f32x4.mul(value, value), f32x4.mul(times, variance))
    v128.store(stack + offset, v128.and(value, kept))
    left = f32x4.add(left, v128.and(variance, kept))
  }
  return total(left)
}

/** Wiener's filter, with the pilot as the signal and `power` times the variances as the noise. Returns as `cutOff`. */
function attenuate(stack: usize, pilot: usize, variances: usize, count: i32, power: f32): f32 {
  const times = f32x4.splat(power)
  let left = f32x4.splat(0)
  for (let offset = 0; offset < count * PATCH_BYTES; offset += 16) {
    const variance = v128.load(variances + offset)
    const signal = f32x4.add(f32x4.mul(v128.load(pilot + offset), v128.load(pilot + offset)), f32x4.splat(1e-15))
    const gain = f32x4.div(signal, f32x4.add(signal, f32x4.mul(times, variance)))
    v128.store(stack + offset, f32x4.mul(v128.load(stack + offset), gain))
    // Smaller squares would be denormal numbers, which are slow.
    const least = f32x4.pmax(gain, f32x4.splat(1e-6))
    left = f32x4.add(left, f32x4.mul(variance, f32x4.mul(least, least)))
  }
  return total(left)
}

function accumulate(patch: usize, weight: f32, window: usize, sums: usize, weights: usize, stride: usize): void {
  const scale = f32x4.splat(weight)
  for (let row: usize = 0; row < 8; row++)
    for (let half: usize = 0; half < 32; half += 16) {
      const to = row * stride + half
      const share = f32x4.mul(scale, v128.load(window + 32 * row + half))
      v128.store(sums + to, f32x4.add(v128.load(sums + to), f32x4.mul(share, v128.load(patch + 32 * row + half))))
      v128.store(weights + to, f32x4.add(v128.load(weights + to), share))
    }
}

function touches(marks: usize, width: i32, pixel: i32): bool {
  for (let row = 0; row < 8; row++) if (load<u64>(marks + pixel + row * width)) return true
  return false
}

/**
 * Filters the patches, `step` apart, of one square block of `side` pixels. A call takes every other block each way,
 * as `phase` (0 to 3) says, so that no two tasks write to one place. Without `pilot` it cuts off at `level`. With
 * `wanted`, only patches that hold a marked pixel are filtered. `covariances` has a table for each plane and
 * `curves` its multiples by brightness; without them every coefficient's variance is 1. `tables` has 8 cosines and an
 * 8x8 window.
 */
export function collaborate(
  task: i32,
  thread: i32,
  phase: i32,
  side: i32,
  planes: usize,
  pilot: usize,
  guide: usize,
  wanted: usize,
  width: i32,
  height: i32,
  colours: i32,
  step: i32,
  radius: i32,
  patches: i32,
  limit: i32,
  level: f32,
  covariances: usize,
  curves: usize,
  isHaar: i32,
  isEven: i32,
  tables: usize,
  scratch: usize,
  sums: usize,
  weights: usize,
): void {
  const stack = scratch + thread * SCRATCH_BYTES
  const pilotStack = stack + MOST_PATCHES * PATCH_BYTES
  const variances = pilotStack + MOST_PATCHES * PATCH_BYTES
  const spare = variances + MOST_PATCHES * PATCH_BYTES
  const list = spare + PATCH_BYTES
  const places = list + PATCH_BYTES
  const overlaps = places + PATCH_BYTES
  if (!covariances) for (let i = 0; i < 64 * patches; i++) store<f32>(variances + 4 * i, 1)
  const columns = (width + 2 * side - 1) / (2 * side)
  const left = (2 * (task % columns) + (phase & 1)) * side
  const top = (2 * (task / columns) + (phase >> 1)) * side
  for (let row = top; row < min(top + side, height - 8 + step); row += step)
    for (let column = left; column < min(left + side, width - 8 + step); column += step) {
      const x = min(column, width - 8)
      const y = min(row, height - 8)
      if (wanted && !touches(wanted, width, y * width + x)) continue
      const count = match(guide, width, height, x, y, radius, patches, limit, pilot != 0, list)
      let tone = 0
      if (covariances) listOverlaps(list, count, width, places, overlaps)
      for (let colour = 0; colour < colours; colour++) {
        const plane = <usize>(4 * colour * width * height)
        transform(planes + plane, width, list, count, stack, spare, tables, isHaar)
        if (pilot) transform(pilot + plane, width, list, count, pilotStack, spare, tables, isHaar)
        const mean = load<f32>(stack)
        if (covariances) stackVariances(covariances + colour * TABLE_BYTES, overlaps, count, variances)
        if (!colour)
          tone = clamp(
            <i32>((CURVE_LENGTH * mean) / (8 * 255 * sqrt(<f32>(count * colours)))),
            0,
            <i32>CURVE_LENGTH - 1,
          )
        const power = level * level * (curves ? at(curves, colour * <i32>CURVE_LENGTH + tone) : 1)
        const kept = pilot
          ? attenuate(stack, pilotStack, variances, count, power)
          : cutOff(stack, variances, count, power)
        const variance = max(kept, load<f32>(variances))
        const weight: f32 = 1 / (isEven ? sqrt(variance) : variance)
        store<f32>(stack, mean)
        for (let span = count >> 1; span; span >>= 1) butterflies(stack, count, span)
        for (let i = 0; i < count; i++) {
          const to = plane + 4 * load<i32>(list + 8 * i)
          if (isHaar) inverseHaar(stack + i * PATCH_BYTES, spare)
          else inverseDct(stack + i * PATCH_BYTES, spare, tables)
          accumulate(stack + i * PATCH_BYTES, weight, tables + 32, sums + to, weights + to, 4 * width)
        }
      }
    }
}
