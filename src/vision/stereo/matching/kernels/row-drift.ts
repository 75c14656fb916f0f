import { floatAt, intAt, packColour, setFloat } from '../../kernels/common'
import { columnSpline } from '../../kernels/views'

const RADIUS = 5
const SIDE = 2 * RADIUS + 1
/** A patch with the rim that its gradients need. */
const PITCH = SIDE + 2
const PATCH_BYTES = 4 * PITCH * PITCH
const STEPS = 3
/** In pixels. A patch that moves further has left its match. */
const LONGEST_MOVE: f32 = 3
/** The variance that rounding leaves in a difference of two greys, which run to 1020. */
const ROUNDING: f32 = 2

export function driftScratchBytes(): i32 {
  return 2 * PATCH_BYTES
}

// @inline
function greyAt(view: usize, p: i32): f32 {
  const colour = intAt(view, p)
  return colour >>> 24 ? <f32>((colour & 255) + ((colour >> 7) & 510) + ((colour >> 16) & 255)) : NaN
}

/** Samples the patch around (x, y), less its mean. Returns its deviation: NaN if part of it is outside or missing. */
function samplePatch(view: usize, width: i32, height: i32, x: f32, y: f32, patch: usize): f32 {
  const left = <i32>floor(x) - RADIUS - 1
  const top = <i32>floor(y) - RADIUS - 1
  if (left < 0 || top < 0 || left + PITCH >= width || top + PITCH >= height) return NaN
  const across = x - floor(x)
  const down = y - floor(y)
  let sum: f32 = 0
  for (let row = 0; row < PITCH; row++) {
    let p = (top + row) * width + left
    let before = greyAt(view, p) * (1 - down) + greyAt(view, p + width) * down
    for (let column = 0; column < PITCH; column++) {
      const after = greyAt(view, ++p) * (1 - down) + greyAt(view, p + width) * down
      const value = before + (after - before) * across
      setFloat(patch, row * PITCH + column, value)
      sum += value
      before = after
    }
  }
  let squares: f32 = 0
  for (let i = 0; i < PITCH * PITCH; i++) {
    const value = floatAt(patch, i) - sum / <f32>(PITCH * PITCH)
    setFloat(patch, i, value)
    squares += value * value
  }
  return sqrt(squares)
}

/**
 * Tracks one patch from the left view to the right. A probe is four floats: x, y, and the disparity to start from, which
 * become x in the right view, y, how much lower the patch lies there, and that figure's variance (NaN if it is lost).
 */
export function trackPatch(
  probe: i32,
  thread: i32,
  left: usize,
  right: usize,
  width: i32,
  height: i32,
  scratch: usize,
  probes: usize,
): void {
  const own = scratch + thread * 2 * PATCH_BYTES
  const other = own + PATCH_BYTES
  const at = probes + (probe << 4)
  const y = floatAt(at, 1)
  const start = floatAt(at, 0) - floatAt(at, 2)
  const contrast = samplePatch(left, width, height, floatAt(at, 0), y, own)
  let x = start
  let drop: f32 = 0
  let variance: f32 = NaN
  setFloat(at, 3, NaN)
  for (let step = 0; step < STEPS; step++) {
    const gain = contrast / samplePatch(right, width, height, x, y + drop, other)
    // Products of one view's gradients with the other's, in which the noise of each cancels.
    let xx: f32 = 0
    let xy: f32 = 0
    let yy: f32 = 0
    let alongX: f32 = 0
    let alongY: f32 = 0
    let misfit: f32 = 0
    for (let row = 1; row <= SIDE; row++)
      for (let i = row * PITCH + 1, end = i + SIDE; i < end; i++) {
        const ownX = (floatAt(own, i + 1) - floatAt(own, i - 1)) / 2
        const ownY = (floatAt(own, i + PITCH) - floatAt(own, i - PITCH)) / 2
        const otherX = (gain * (floatAt(other, i + 1) - floatAt(other, i - 1))) / 2
        const otherY = (gain * (floatAt(other, i + PITCH) - floatAt(other, i - PITCH))) / 2
        const difference = floatAt(own, i) - gain * floatAt(other, i)
        xx += ownX * otherX
        xy += (ownX * otherY + ownY * otherX) / 2
        yy += ownY * otherY
        alongX += (difference * (ownX + otherX)) / 2
        alongY += (difference * (ownY + otherY)) / 2
        misfit += difference * difference
      }
    const noise = misfit / <f32>(SIDE * SIDE) + ROUNDING
    // The start is taken to be good to about a pixel, which lets a level edge tell the drop too.
    xx = max<f32>(xx, 0) + noise
    const determinant = xx * yy - xy * xy
    if (!(determinant > 0)) return
    x += (yy * alongX - xy * alongY) / determinant
    drop += (xx * alongY - xy * alongX) / determinant
    variance = (noise * xx) / determinant
    if (abs(x - start) > LONGEST_MOVE || abs(drop) > LONGEST_MOVE) return
  }
  v128.store(at, f32x4(x, y, drop, variance))
}

/** Raises a row by a cubic in its columns, which run from -1 to 1. `cubics` has four coefficients for each row. */
export function raiseRow(
  y: i32,
  _thread: i32,
  view: usize,
  width: i32,
  height: i32,
  cubics: usize,
  raised: usize,
): void {
  const cubic = cubics + (y << 4)
  for (let x = 0; x < width; x++) {
    const u = <f32>(x + x + 1 - width) / <f32>width
    const from = <f32>y + floatAt(cubic, 0) + u * (floatAt(cubic, 1) + u * (floatAt(cubic, 2) + u * floatAt(cubic, 3)))
    const colour = columnSpline(view, width, height, x, from)
    store<i32>(raised + ((<usize>(y * width + x)) << 2), packColour(colour))
  }
}
