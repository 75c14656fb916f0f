import { floatAt, intAt, setFloat, toWhole, wordAt } from '../../kernels/common'

// Here a plane is three floats, in pixels: the disparity at (0, 0), and its growth per column and per row.

/** A pixel this near a cell whose plane lies further off than JUMP may belong to either. */
const MARGIN = 3
const JUMP: f32 = 1.5

// @inline
function planeAt(planes: usize, region: i32, x: i32, y: i32): f32 {
  const plane = planes + 12 * (region - 1)
  return floatAt(plane, 0) + floatAt(plane, 1) * <f32>x + floatAt(plane, 2) * <f32>y
}

// @inline
function liesApart(planes: usize, region: i32, x: i32, y: i32, disparity: f32): bool {
  return region != 0 && abs(planeAt(planes, region, x, y) - disparity) > JUMP
}

/**
 * Gives each pixel its cell's region, counted from 1, and that plane's disparity, which also becomes its guess. A pixel
 * that costs `mostMisfit` more there than at its guess is left out, with 0 and NaN: it is of some smaller thing.
 */
export function joinPlanes(
  y: i32,
  _thread: i32,
  cellRegions: usize,
  side: i32,
  planes: usize,
  width: i32,
  height: i32,
  costs: usize,
  origins: usize,
  labels: i32,
  stride: i32,
  mostMisfit: i32,
  guess: usize,
  regions: usize,
  disparities: usize,
): void {
  const columns = (width + side - 1) / side
  const row = (y / side) * columns
  const above = (max(y - MARGIN, 0) / side) * columns
  const below = (min(y + MARGIN, height - 1) / side) * columns
  for (let column = 0, x = 0, p = y * width; column < columns; column++) {
    const region = intAt(cellRegions, row + column)
    for (const end = min(x + side, width); x < end; x++, p++) {
      store<i32>(regions + ((<usize>p) << 2), 0)
      setFloat(disparities, p, NaN)
      if (!region) continue
      const disparity = planeAt(planes, region, x, y)
      const label = toWhole(disparity) - intAt(origins, p)
      const guessed = wordAt(guess, p)
      const own = costs + <usize>p * (stride << 1)
      if (<u32>label >= <u32>labels || wordAt(own, label) - wordAt(own, guessed) >= mostMisfit) continue
      const isContested =
        abs(label - guessed) > 1 &&
        (liesApart(planes, intAt(cellRegions, row + max(x - MARGIN, 0) / side), x, y, disparity) ||
          liesApart(planes, intAt(cellRegions, row + min(x + MARGIN, width - 1) / side), x, y, disparity) ||
          liesApart(planes, intAt(cellRegions, above + column), x, y, disparity) ||
          liesApart(planes, intAt(cellRegions, below + column), x, y, disparity))
      if (isContested) continue
      store<i32>(regions + ((<usize>p) << 2), region)
      setFloat(disparities, p, disparity)
      store<u16>(guess + ((<usize>p) << 1), label)
    }
  }
}
