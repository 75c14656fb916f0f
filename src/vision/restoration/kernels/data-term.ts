import { at, clamp, put } from './memory'
import { BORDER } from './tile'

/** The cost of being one label from the target, which sets the resolution of all costs. */
export const UNIT_COST: f32 = 16

// @inline
function quad(plane: usize, index: i32): v128 {
  return v128.load(plane + 4 * index)
}

/**
 * How far each sample of row `task` should move from the estimate, in levels of 255, by the data alone. The estimate
 * leaves a residual. A share of that is detail: `base`, plus `busy` where the estimate varies as much as the noise,
 * plus `excess` for each time that the residual's power is above what noise explains, `power`. `sharpen` undoes the
 * estimate's blur where it is busy.
 */
export function findTargets(
  task: i32,
  _thread: i32,
  observed: usize,
  estimate: usize,
  width: i32,
  height: i32,
  spread: f32,
  power: f32,
  base: f32,
  busy: f32,
  excess: f32,
  sharpen: f32,
  targets: usize,
): void {
  const columns = width + 2 * BORDER
  const first = ((task / height) * (height + 2 * BORDER) + (task % height) + BORDER) * columns + BORDER
  const one = f32x4.splat(1)
  for (let x = 0; x < width; x += 4) {
    const centre = quad(estimate, first + x)
    let squares = f32x4.splat(0)
    let sum = squares
    let variation = squares
    for (let dy = -BORDER; dy <= BORDER; dy++)
      for (let dx = -BORDER, i = first + x + dy * columns - BORDER; dx <= BORDER; dx++, i++) {
        const residual = f32x4.sub(quad(observed, i), quad(estimate, i))
        squares = f32x4.add(squares, f32x4.mul(residual, residual))
      }
    for (let dy = -1; dy <= 1; dy++)
      for (let dx = -1; dx <= 1; dx++) {
        const difference = f32x4.sub(centre, quad(estimate, first + x + dy * columns + dx))
        sum = f32x4.add(sum, difference)
        variation = f32x4.add(variation, f32x4.mul(difference, difference))
      }
    const activity = f32x4.div(variation, f32x4.add(variation, f32x4.splat(2.25 * spread * spread)))
    const surplus = f32x4.pmin(one, f32x4.sub(f32x4.mul(squares, f32x4.splat(1 / (81 * power))), one))
    let share = f32x4.add(f32x4.mul(activity, f32x4.splat(busy)), f32x4.mul(surplus, f32x4.splat(excess)))
    share = f32x4.add(share, f32x4.splat(base))
    const detail = f32x4.mul(share, f32x4.sub(quad(observed, first + x), centre))
    const edge = f32x4.mul(f32x4.mul(sum, activity), f32x4.splat(sharpen / 9))
    const cap = f32x4.splat(spread / 6)
    let moves = f32x4.add(detail, f32x4.pmin(cap, f32x4.pmax(f32x4.neg(cap), edge)))
    for (let i = x; i < min(x + 4, width); i++) {
      put(targets, task * width + i, f32x4.extract_lane(moves, 0))
      moves = v128.shuffle<f32>(moves, moves, 1, 2, 3, 0)
    }
  }
}

/**
 * The bands and their costs for row `task`. The middle label, `labels` / 2, is the estimate, and labels are `step`
 * apart. A pixel with a gap costs `gapTrust` times as much. With `locked`, one without a gap cannot move.
 */
export function bandCosts(
  task: i32,
  _thread: i32,
  estimate: usize,
  targets: usize,
  gaps: usize,
  width: i32,
  height: i32,
  step: f32,
  labels: i32,
  gapTrust: f32,
  locked: i32,
  origins: usize,
  costs: usize,
): void {
  const columns = width + 2 * BORDER
  const row = ((task % height) + BORDER) * columns + BORDER
  const plane = (task / height) * (height + 2 * BORDER) * columns
  // Brightness starts at 0, and the colour differences at -209.
  const lowest: f32 = task < height ? 0 : -209
  for (let x = 0; x < width; x++) {
    const variable = task * width + x
    store<i32>(origins + 4 * variable, <i32>nearest(clamp<f32>(at(estimate, plane + row + x) - lowest, 0, 442) / step))
    const hasGap = load<u8>(gaps + row + x) != 0
    const isFixed = locked != 0 && !hasGap
    const trust = f32x4.splat(isFixed ? 65535 : hasGap ? gapTrust * UNIT_COST : UNIT_COST)
    const reach = <f32>(labels >> 1)
    const target = reach + (isFixed ? 0 : clamp<f32>(at(targets, variable) / step, -reach, reach))
    let gap = f32x4.sub(f32x4(0, 1, 2, 3), f32x4.splat(target))
    for (let label = 0; label < labels; label += 4) {
      // Adding 2^23 rounds a float to a whole number, in its low bits.
      const cost = f32x4.pmin(f32x4.mul(trust, f32x4.mul(gap, gap)), f32x4.splat(65535))
      const whole = v128.and(f32x4.add(cost, f32x4.splat(8388608)), i32x4.splat(0xffff))
      v128.store64_lane(costs + 2 * (<usize>variable * labels + label), i16x8.narrow_i32x4_u(whole, whole), 0)
      gap = f32x4.add(gap, f32x4.splat(4))
    }
  }
}

/** The planes that row `task` of a labeling stands for. Their border is not written. */
export function applyLabels(
  task: i32,
  _thread: i32,
  estimate: usize,
  labeling: usize,
  width: i32,
  height: i32,
  step: f32,
  labels: i32,
  values: usize,
): void {
  const first = ((task / height) * (height + 2 * BORDER) + (task % height) + BORDER) * (width + 2 * BORDER) + BORDER
  for (let x = 0; x < width; x++) {
    const moved = <i32>load<u16>(labeling + 2 * (task * width + x)) - (labels >> 1)
    put(values, first + x, at(estimate, first + x) + step * <f32>moved)
  }
}
