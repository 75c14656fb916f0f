import { colourDistance } from '../../kernels/common'

/** Looks up each pair's weight in `table`, by the colour distance of its pixels. */
export function pairWeights(
  y: i32,
  _thread: i32,
  view: usize,
  width: i32,
  height: i32,
  table: usize,
  right: usize,
  down: usize,
): void {
  const below = y + 1 < height ? width : 0
  for (let p = y * width, last = p + width - 1; p <= last; p++) {
    store<f64>(right + ((<usize>p) << 3), load<f64>(table + (colourDistance(view, p, min(p + 1, last)) << 3)))
    store<f64>(down + ((<usize>p) << 3), load<f64>(table + (colourDistance(view, p, p + below) << 3)))
  }
}
