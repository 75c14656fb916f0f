import { floatAt, setFloat, toWhole } from '../../kernels/common'
import { OCCLUDED } from '../../matching/kernels/left-right-check'

/**
 * Moves the occluded pixels in each run of doubtful ones back to the farther of the disparities at the run's ends,
 * unless their own disparity explains why the right view does not see them.
 */
export function fillFromBackground(
  y: i32,
  _thread: i32,
  disparities: usize,
  inconsistency: usize,
  right: usize,
  width: i32,
  filled: usize,
): void {
  const end = (y + 1) * width
  for (let p = y * width; p < end;) {
    const start = p
    while (p < end && load<u8>(inconsistency + p)) p++
    let background: f32 = Infinity
    if (start > y * width) background = floatAt(disparities, start - 1)
    if (p < end) background = min(background, floatAt(disparities, p))
    for (let q = start; q < p; q++) {
      const own = floatAt(disparities, q)
      const match = q - toWhole(own)
      const explained = match < y * width || match >= end || floatAt(right, match) > own + 1
      const fills = load<u8>(inconsistency + q) == OCCLUDED && !explained && background < own
      setFloat(filled, q, fills ? background : own)
    }
    if (p < end) setFloat(filled, p, floatAt(disparities, p))
    p++
  }
}
