import { setFloat, wordAt } from '../../kernels/common'

/** Two labels are both matches if each costs less than the ridge between them by this much, and by this share of it. */
const LEAST_DROP = 75
const LEAST_DROP_PERCENT = 30

/** The nearest label towards `end` that is a match too, or NaN. */
function rivalOf(own: usize, label: i32, end: i32): f32 {
  const cost = <i32>wordAt(own, label)
  let ridge = cost
  for (let other = label, step = end < label ? -1 : 1; other != end;) {
    other += step
    const rival = <i32>wordAt(own, other)
    ridge = max(ridge, rival)
    const drop = ridge - max(cost, rival)
    if (drop > LEAST_DROP && 100 * drop > LEAST_DROP_PERCENT * ridge) return <f32>other
  }
  return NaN
}

/**
 * For every `step`th pixel of every `step`th row, the disparities below and above its own at which it matches again,
 * times `factor`. All pixels' labels count from `origin`. Matches outside the right view, or at its `gaps`, are none.
 */
export function findRivals(
  row: i32,
  _thread: i32,
  step: i32,
  labeling: usize,
  costs: usize,
  gaps: usize,
  origin: i32,
  width: i32,
  labels: i32,
  stride: i32,
  factor: f32,
  rivals: usize,
): void {
  const first = row * step * width
  for (let x = 0, at = 2 * row * ((width + step - 1) / step); x < width; x += step) {
    const own = costs + <usize>(first + x) * (stride << 1)
    const label = <i32>wordAt(labeling, first + x)
    const lowest = max(0, x - origin - width + 1)
    const highest = min(labels - 1, x - origin)
    for (let side = 0; side < 2; side++) {
      const rival = label < lowest || label > highest ? <f32>NaN : rivalOf(own, label, side ? highest : lowest)
      const isSeen = rival == rival && !load<u8>(gaps + first + x - origin - <i32>rival)
      setFloat(rivals, at++, isSeen ? factor * (rival + <f32>origin) : NaN)
    }
  }
}
