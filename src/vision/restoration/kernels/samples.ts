// Between an image's interleaved samples and planes of floats in the same levels.
import { put } from './memory'

/** What the plane `missing` says of a sample. 0 is a sample that can be trusted. */
export const UNKNOWN: u8 = 1
/** Black or white among other values: an impulse, unless ordinary noise was clipped there. */
export const LOST_BLACK: u8 = 2
export const LOST_WHITE: u8 = 3

/**
 * One task for each row. Samples of 4 `bytes` are floats, from which `black` is taken. What lies under the mask is not
 * read. The bits in use are added to `used`.
 */
export function splitChannels(
  task: i32,
  _thread: i32,
  data: usize,
  bytes: i32,
  channels: i32,
  black: f32,
  mask: usize,
  width: i32,
  height: i32,
  planes: usize,
  missing: usize,
  used: usize,
): void {
  let bits = 0
  for (let colour = 0; colour < (channels < 3 ? 1 : 3); colour++)
    for (let pixel = task * width; pixel < (task + 1) * width; pixel++) {
      let masked = mask != 0 && load<u8>(mask + pixel) != 0
      const from = data + <usize>(pixel * channels + colour) * bytes
      let value: f32 = 0
      if (!masked && bytes == 4) {
        masked = !isFinite<f32>(load<f32>(from) - black)
        if (!masked) value = load<f32>(from) - black
      } else if (!masked) {
        const whole = bytes == 1 ? <i32>load<u8>(from) : <i32>load<u16>(from)
        bits |= whole
        value = <f32>whole
      }
      put(planes, colour * width * height + pixel, value)
      store<u8>(missing + colour * width * height + pixel, masked ? UNKNOWN : 0)
    }
  atomic.or<i32>(used, bits)
}
