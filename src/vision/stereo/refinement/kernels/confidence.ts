import { floatAt, intAt, setFloat, wordAt } from '../../kernels/common'
import { priorCosts } from '../../matching/kernels/priors'
import { costsFrom, laneNumbers, lowestLane } from '../../matching/kernels/winners'

/** The lead in cost that gives a confidence of one half. */
const HALF_SURE_LEAD: f32 = 40
/** A prior is the address of its expected disparities, its weight and its reach. */
const PRIOR_BYTES = 12

/**
 * From 0 to 1, by how much the label beats every one that is not next to it, on the views' word alone: the `priors` that
 * were added to the costs are taken off again. Zero where `inconsistency` or `gaps` is not.
 */
export function confidenceOf(
  y: i32,
  _thread: i32,
  labeling: usize,
  costs: usize,
  origins: usize,
  inconsistency: usize,
  gaps: usize,
  width: i32,
  labels: i32,
  stride: i32,
  priors: usize,
  priorCount: i32,
  confidence: usize,
): void {
  for (let p = y * width, end = p + width; p < end; p++) {
    setFloat(confidence, p, 0)
    if (load<u8>(inconsistency + p) | load<u8>(gaps + p)) continue
    const own = costs + <usize>p * (stride << 1)
    let rivals = i16x8.splat(-1)
    let near = rivals
    let steps = i16x8.sub(laneNumbers(), i16x8.splat(<i16>(wordAt(labeling, p) - 1)))
    for (let first = 0; first < labels; first += 8) {
      let eight = costsFrom(own, first, labels)
      for (let prior = priors; prior < priors + priorCount * PRIOR_BYTES; prior += PRIOR_BYTES) {
        const expected = floatAt(load<usize>(prior), p)
        eight = i16x8.sub_sat_u(
          eight,
          priorCosts(intAt(origins, p) + first, expected, intAt(prior, 1), intAt(prior, 2)),
        )
      }
      rivals = i16x8.min_u(rivals, v128.or(eight, i16x8.le_u(steps, i16x8.splat(2))))
      near = i16x8.min_u(near, v128.or(eight, i16x8.ne(steps, i16x8.splat(1))))
      steps = i16x8.add(steps, i16x8.splat(8))
    }
    const lead = <f32>(lowestLane(rivals) - lowestLane(near)) / HALF_SURE_LEAD
    setFloat(confidence, p, 0.5 + (0.5 * (lead - 1)) / (1 + abs(lead - 1)))
  }
}
