// One level of the pyramid of a hole's surroundings. A cell is eight 16-bit numbers: brightness, two colour
// differences, the local contrast in four directions, and the grain within the cell.

// These are level.ts's too.
export const KNOWN: u8 = 0
export const TARGET: u8 = 1
export const PATCH_RADIUS = 3

const CONTRAST_RADIUS = 2
/** Keeps a patch's sum of squares within 32 bits. */
const MOST_CONTRAST: f32 = 2500

@unmanaged
export class Level {
  width: i32
  height: i32
  cells: usize
  /** For each cell: KNOWN, TARGET, or any other value for one that is neither to be read nor to be filled. */
  kinds: usize
  /** How much each cell counts in a comparison of patches, in 32768ths. */
  weights: usize
  /** Non-zero where the patch around a cell is wholly known. */
  sources: usize
  /** For the cells whose patch touches the target: the source that it is most like, and the weight of its vote. */
  matches: usize
  trust: usize
  /** The box around those cells. `right` and `bottom` lie outside it. */
  left: i32
  top: i32
  right: i32
  bottom: i32
}

// @inline
export function cellAt(level: Level, index: i32): usize {
  return level.cells + ((<usize>index) << 4)
}

// @inline
export function kindAt(level: Level, index: i32): u8 {
  return load<u8>(level.kinds + index)
}

/** The absolute step of brightness to a neighbour, or to the opposite one if that is unknown. */
// @inline
function stepTo(level: Level, index: i32, step: i32): f32 {
  const other = kindAt(level, index + step) == KNOWN ? index + step : index - step
  if (kindAt(level, other) != KNOWN) return 0
  return <f32>abs(<i32>load<i16>(cellAt(level, other)) - <i32>load<i16>(cellAt(level, index)))
}

/** Sets each known cell's contrasts: `gain` times the mean absolute step nearby. `scratch` has 20 bytes a cell. */
export function measureContrast(level: Level, gain: f32, scratch: usize): void {
  const width = level.width
  const height = level.height
  const counts = scratch + 16 * <usize>(width * height)
  for (let y = 0; y < height; y++)
    for (let x = 0, i = y * width; x < width; x++, i++) {
      const isUsable = x > 0 && y > 0 && x < width - 1 && y < height - 1 && kindAt(level, i) == KNOWN
      let steps = f32x4.splat(0)
      if (isUsable)
        steps = f32x4(
          stepTo(level, i, 1),
          stepTo(level, i, width),
          stepTo(level, i, width + 1),
          stepTo(level, i, width - 1),
        )
      v128.store(scratch + 16 * <usize>i, steps)
      store<i32>(counts + 4 * <usize>i, isUsable ? 1 : 0)
    }
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      if (kindAt(level, y * width + x) != KNOWN) continue
      const first = max(0, x - CONTRAST_RADIUS)
      const last = min(width - 1, x + CONTRAST_RADIUS)
      let sum = f32x4.splat(0)
      let count = 0
      for (let v = max(0, y - CONTRAST_RADIUS); v <= min(height - 1, y + CONTRAST_RADIUS); v++)
        for (let i = v * width + first; i <= v * width + last; i++) {
          sum = f32x4.add(sum, v128.load(scratch + 16 * <usize>i))
          count += load<i32>(counts + 4 * <usize>i)
        }
      const mean = f32x4.min(f32x4.mul(sum, f32x4.splat(gain / <f32>max(1, count))), f32x4.splat(MOST_CONTRAST))
      const whole = i32x4.trunc_sat_f32x4_s(mean)
      v128.store64_lane(cellAt(level, y * width + x) + 6, i16x8.narrow_i32x4_s(whole, whole), 0)
    }
}

/** A coarse cell is the mean of its four. It is a target if any of them is, and known only if all are. */
export function halveLevel(fine: Level, coarse: Level): void {
  for (let y = 0, index = 0; y < coarse.height; y++)
    for (let x = 0; x < coarse.width; x++, index++) {
      let sum = i16x8.splat(2)
      let kind = KNOWN
      for (let corner = 0; corner < 4; corner++) {
        const i = min(2 * y + (corner >> 1), fine.height - 1) * fine.width + min(2 * x + (corner & 1), fine.width - 1)
        sum = i16x8.add(sum, v128.load(cellAt(fine, i)))
        if (kind != TARGET && kindAt(fine, i) != KNOWN) kind = kindAt(fine, i)
      }
      v128.store(cellAt(coarse, index), kind == KNOWN ? i16x8.shr_s(sum, 2) : i16x8.splat(0))
      store<u8>(coarse.kinds + index, kind)
    }
}

/** Marks the sources in a plane of zeros, and counts them. `runs` has a zero for each column. */
export function findSources(level: Level, runs: usize): i32 {
  const side = 2 * PATCH_RADIUS + 1
  let count = 0
  for (let y = 0; y < level.height; y++)
    for (let x = 0, across = 0; x < level.width; x++) {
      across = kindAt(level, y * level.width + x) == KNOWN ? across + 1 : 0
      const down = across >= side ? load<i32>(runs + 4 * x) + 1 : 0
      store<i32>(runs + 4 * x, down)
      if (down < side) continue
      store<u8>(level.sources + (y - PATCH_RADIUS) * level.width + x - PATCH_RADIUS, 1)
      count++
    }
  return count
}
