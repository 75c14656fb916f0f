// A label's position is its value in steps. The middle label of a band, `labels` / 2, is the nearest to the estimate.
import { at, clamp, put } from '../../kernels/memory'
import { bordered } from '../../tiles/kernels/tile'

/** The cost of being one label off, at full trust. It sets the resolution of all costs. */
const UNIT_COST: f32 = 16
const MOST_COST: f32 = 65535
/** In labels. A sample that is further from a label pulls no harder, so that its costs fit in 16 bits. */
const FARTHEST: f32 = 63

/** A label stands for half a step either side of its position, and the best value is likelier on the estimate's side. */
const LEAN: f32 = 0.25

/** Brightness starts at 0, and the colour differences at -209. */
// @inline
function positionOf(value: f32, isLight: bool, step: f32): f32 {
  return clamp<f32>(isLight ? value : value + 209, 0, 442) / step
}

/**
 * The bands of row `task`, and their costs: the squared distances from the observed value and from the estimate.
 * The first counts `lightTrust` in the first plane and `colourTrust` in the others, less the pixel's share of missing
 * samples. The second counts 1 less that trust. With `locked`, a pixel without a gap cannot move.
 */
export function bandCosts(
  task: i32,
  _thread: i32,
  estimate: usize,
  observed: usize,
  gaps: usize,
  width: i32,
  height: i32,
  colours: i32,
  lightStep: f32,
  colourStep: f32,
  labels: i32,
  lightTrust: f32,
  colourTrust: f32,
  locked: i32,
  origins: usize,
  costs: usize,
): void {
  const first = bordered(task, width, height)
  const firstGap = bordered(task % height, width, height)
  const step = task < height ? lightStep : colourStep
  const trust = task < height ? lightTrust : colourTrust
  const middle = <f32>(labels >> 1)
  for (let x = 0; x < width; x++) {
    const variable = task * width + x
    const position = positionOf(at(estimate, first + x), task < height, step)
    const residual = (at(observed, first + x) - at(estimate, first + x)) / step
    const origin = nearest(position)
    store<i32>(origins + 4 * variable, <i32>origin)
    const lost = <i32>load<u8>(gaps + firstGap + x)
    const isFixed = locked != 0 && lost == 0
    const seen = clamp<f32>(residual + position - origin, middle - FARTHEST, FARTHEST - middle)
    const seenWeight = f32x4.splat(isFixed ? 0 : (UNIT_COST * trust * <f32>(colours - lost)) / <f32>colours)
    const guessWeight = f32x4.splat(isFixed ? MOST_COST : UNIT_COST * (1 - trust))
    const guess: f32 = isFixed ? 0 : position - origin
    let moves = f32x4.sub(f32x4(0, 1, 2, 3), f32x4.splat(middle))
    for (let label = 0; label < labels; label += 4) {
      const cost = f32x4.add(squared(moves, seen, seenWeight), squared(moves, guess, guessWeight))
      // Adding 2^23 rounds a float to a whole number, in its low bits.
      const whole = f32x4.add(f32x4.pmin(cost, f32x4.splat(MOST_COST)), f32x4.splat(8388608))
      const packed = i16x8.shuffle(whole, whole, 0, 2, 4, 6, 0, 2, 4, 6)
      v128.store64_lane(costs + 2 * (<usize>variable * labels + label), packed, 0)
      moves = f32x4.add(moves, f32x4.splat(4))
    }
  }
}

// @inline
function squared(moves: v128, target: f32, weight: v128): v128 {
  const difference = f32x4.sub(moves, f32x4.splat(target))
  return f32x4.mul(weight, f32x4.mul(difference, difference))
}

/** The planes that row `task` of a labeling stands for. The middle label stands for the estimate itself. */
export function applyLabels(
  task: i32,
  _thread: i32,
  estimate: usize,
  labeling: usize,
  width: i32,
  height: i32,
  lightStep: f32,
  colourStep: f32,
  labels: i32,
  values: usize,
): void {
  const first = bordered(task, width, height)
  const step = task < height ? lightStep : colourStep
  for (let x = 0; x < width; x++) {
    const moved = <i32>load<u16>(labeling + 2 * (task * width + x)) - (labels >> 1)
    const value = at(estimate, first + x)
    const position = positionOf(value, task < height, step)
    const steps: f32 = moved ? nearest(position) - position + <f32>moved - copysign(LEAN, <f32>moved) : 0
    put(values, first + x, value + step * steps)
  }
}
