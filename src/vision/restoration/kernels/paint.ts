import { at, clamp } from './memory'
import { unstabilised } from '../noise/kernels/anscombe'
import { BORDER, fromOpponent } from '../tiles/kernels/tile'

/**
 * Writes row `task` of a tile's core into the image's interleaved samples. `values` are the tile's planes, and the core
 * begins at (x, y) in the tile and at (left, top) in the image. With `missing`, only the missing samples are written.
 */
export function paint(
  task: i32,
  _thread: i32,
  values: usize,
  columns: i32,
  rows: i32,
  x: i32,
  y: i32,
  length: i32,
  left: i32,
  top: i32,
  width: i32,
  height: i32,
  channels: i32,
  bytes: i32,
  black: f32,
  white: f32,
  stabiliser: usize,
  missing: usize,
  data: usize,
): void {
  const size = columns * rows
  for (let i = 0; i < length; i++) {
    const from = (BORDER + y + task) * columns + BORDER + x + i
    const pixel = (top + task) * width + left + i
    for (let colour = 0; colour < (channels < 3 ? 1 : 3); colour++) {
      if (missing && !load<u8>(missing + colour * width * height + pixel)) continue
      let value = at(values, from)
      if (channels > 2) value = fromOpponent(value, at(values, size + from), at(values, 2 * size + from), colour)
      if (stabiliser) value = unstabilised(value, stabiliser)
      value *= white / 255
      const to = data + <usize>(pixel * channels + colour) * bytes
      if (bytes == 4) store<f32>(to, black + value)
      else if (bytes == 2) store<u16>(to, <i32>clamp<f32>(nearest(value), 0, white))
      else store<u8>(to, <i32>clamp<f32>(nearest(value), 0, white))
    }
  }
}
