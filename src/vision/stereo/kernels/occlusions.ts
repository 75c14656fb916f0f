import { floatAt, setFloat } from './common'

// What the left-right check makes of a pixel of the left view.
const AGREED = 0
const MISMATCHED = 1
const OCCLUDED = 2
/** What is left of their costs, out of 2^15. */
const MISMATCHED_SHARE: i16 = 14000
const OCCLUDED_SHARE: i16 = 3000

/** A pixel that the right view's map disagrees with is occluded if nothing in that map leads back to it. */
export function checkViews(y: i32, _thread: i32, left: usize, right: usize, width: i32, doubts: usize): void {
  const row = y * width
  for (let x = 0; x < width; x++) store<u8>(doubts + row + x, OCCLUDED)
  let last: f32 = NaN
  for (let x = 0; x < width; x++) {
    const target = <f32>x + floatAt(right, row + x)
    if (isNaN(target)) continue
    // A slanted surface covers more pixels in one view than in the other.
    const from = abs(target - last) <= 2 ? min(last + 1, target) : target
    for (let seen = max(<i32>nearest(from), 0); seen <= min(<i32>nearest(target), width - 1); seen++)
      store<u8>(doubts + row + seen, MISMATCHED)
    last = target
  }
  for (let x = 0; x < width; x++) {
    const disparity = floatAt(left, row + x)
    const match = x - <i32>nearest(disparity)
    if (match < 0 || match >= width) store<u8>(doubts + row + x, OCCLUDED)
    else if (abs(floatAt(right, row + match) - disparity) <= 1) store<u8>(doubts + row + x, AGREED)
  }
}

/** Scales down the costs of doubtful pixels, so that their neighbours decide. */
export function discountCosts(y: i32, _thread: i32, doubts: usize, width: i32, stride: i32, costs: usize): void {
  for (let p = y * width, end = p + width; p < end; p++) {
    const doubt = <i32>load<u8>(doubts + p)
    if (doubt == AGREED) continue
    const share = i16x8.splat(doubt == OCCLUDED ? OCCLUDED_SHARE : MISMATCHED_SHARE)
    for (let at = costs + <usize>p * (stride << 1), last = at + (stride << 1); at < last; at += 16)
      v128.store(at, i16x8.q15mulr_sat_s(v128.load(at), share))
  }
}

/** Gives the occluded pixels in each run of doubtful ones the farther of the disparities at the run's ends. */
export function fillFromBackground(
  y: i32,
  _thread: i32,
  disparities: usize,
  doubts: usize,
  width: i32,
  filled: usize,
): void {
  const end = (y + 1) * width
  for (let p = y * width; p < end;) {
    const start = p
    while (p < end && load<u8>(doubts + p)) p++
    let background: f32 = Infinity
    if (start > y * width) background = floatAt(disparities, start - 1)
    if (p < end) background = min(background, floatAt(disparities, p))
    for (let q = start; q < p; q++)
      setFloat(
        filled,
        q,
        background < Infinity && load<u8>(doubts + q) == OCCLUDED ? background : floatAt(disparities, q),
      )
    if (p < end) setFloat(filled, p, floatAt(disparities, p))
    p++
  }
}
