import { floatAt, setFloat } from '../../kernels/common'
import { MISMATCHED } from '../../matching/kernels/left-right-check'

/**
 * Moves each pixel whose label is next to its plane by `share` of the way there. The plane is a better guess than the
 * background for such a pixel, so `doubts` copies `inconsistency` without calling it occluded.
 */
export function flattenOnPlanes(
  y: i32,
  _thread: i32,
  whole: usize,
  planar: usize,
  share: f32,
  inconsistency: usize,
  width: i32,
  disparities: usize,
  doubts: usize,
): void {
  for (let p = y * width, end = p + width; p < end; p++) {
    const isOnPlane = abs(floatAt(whole, p) - floatAt(planar, p)) < 1
    const verdict = <i32>load<u8>(inconsistency + p)
    store<u8>(doubts + p, isOnPlane ? min(verdict, MISMATCHED) : verdict)
    if (isOnPlane) setFloat(disparities, p, floatAt(disparities, p) * (1 - share) + floatAt(planar, p) * share)
  }
}
