// Rectifies raw views by their calibration, as OpenCV's initUndistortRectifyMap and remap do.
import { InputError } from '../../engine/errors'
import { blankLike } from '../image/samples'
import type { Image } from '../types'
import type { Calibration, Pinhole, Rectification, Rig, TurnedLens } from './calibration'
import { applyHomography, type Pixel, type PixelMap, type Side } from './homography'
import { backProjectionOf, projectionOf, reachOf } from './lens'
import { rectificationOf } from './stereo-camera'

/** Bilinear, writing the samples of pixel `p`. False, and black, where the image has no data. */
function sample(image: Image, u: number, v: number, out: Image['data'], p: number): boolean {
  const { width, height, channels, data, missing } = image
  if (!(u >= -0.5 && u <= width - 0.5 && v >= -0.5 && v <= height - 0.5)) return false
  const x = Math.max(Math.floor(u), 0)
  const y = Math.max(Math.floor(v), 0)
  const across = Math.max(u - x, 0)
  const down = Math.max(v - y, 0)
  const first = y * width + x
  const next = across && x + 1 < width ? 1 : 0
  const under = down && y + 1 < height ? width : 0
  if (missing && missing[first] | missing[first + next] | missing[first + under] | missing[first + under + next])
    return false
  const right = next * channels
  const below = under * channels
  for (let c = 0, i = first * channels; c < channels; c++, i++) {
    const upper = data[i] + across * (data[i + right] - data[i])
    const lower = data[i + below] + across * (data[i + below + right] - data[i + below])
    out[p * channels + c] = upper + down * (lower - upper) + 0.5
  }
  return true
}

function rectifiedCamera(rig: Rig, side: Side): Pinhole {
  return side === 'left' ? rig : { ...rig, centreX: rig.centreX + rig.offset }
}

/** Writes where a rectified pixel lies in the raw view: NaN if the lens cannot see it. */
function sourceOf(lens: TurnedLens, target: Pinhole): (column: number, row: number, pixel: Float64Array) => void {
  const project = projectionOf(lens)
  const turn = new Float64Array(lens.rotation)
  const reach = reachOf(lens)
  return (column, row, pixel) => {
    const x = (column - target.centreX) / target.focalX
    const y = (row - target.centreY) / target.focalY
    // The transpose takes the ray back to the camera's own frame.
    const z = turn[2] * x + turn[5] * y + turn[8]
    const u = (turn[0] * x + turn[3] * y + turn[6]) / z
    const v = (turn[1] * x + turn[4] * y + turn[7]) / z
    if (z > 0 && u * u + v * v <= reach * reach) project(u, v, pixel)
    else pixel.fill(NaN)
  }
}

/** From a rectified view's pixel to the raw one. */
export function rawPixelMap({ rig, lenses }: Rectification, side: Side): PixelMap {
  if (!lenses) return (pixel) => pixel
  const locate = sourceOf(lenses[side === 'left' ? 0 : 1], rectifiedCamera(rig, side))
  const found = new Float64Array(2)
  return ({ x, y }) => {
    locate(x, y, found)
    return { x: found[0], y: found[1] }
  }
}

/** From a raw view's pixel to the rectified one, if it has one. */
export function rectifiedPixelMap({ rig, lenses }: Rectification, side: Side): (pixel: Pixel) => Pixel | undefined {
  if (!lenses) return (pixel) => pixel
  const lens = lenses[side === 'left' ? 0 : 1]
  const rayOf = backProjectionOf(lens)
  const { focalX, focalY, centreX, centreY } = rectifiedCamera(rig, side)
  return (pixel) => {
    const ray = rayOf(pixel)
    const turned = ray && applyHomography(lens.rotation, ray)
    return turned && { x: focalX * turned.x + centreX, y: focalY * turned.y + centreY }
  }
}

function rectifyView(image: Image, lens: TurnedLens, target: Pinhole): Image {
  const rectified = blankLike(image)
  const missing = new Uint8Array(image.width * image.height)
  const locate = sourceOf(lens, target)
  const pixel = new Float64Array(2)
  for (let row = 0, p = 0; row < image.height; row++)
    for (let column = 0; column < image.width; column++, p++) {
      locate(column, row, pixel)
      if (!sample(image, pixel[0], pixel[1], rectified.data, p)) missing[p] = 1
    }
  return missing.includes(1) ? { ...rectified, missing } : rectified
}

export function checkCalibratedSizes(left: Image, right: Image): void {
  if (left.width !== right.width || left.height !== right.height)
    throw new InputError(
      `the views differ in size: ${left.width}x${left.height} and ${right.width}x${right.height}, but a calibration is for views of one size`,
    )
}

/** Views of the same size whose rows line up. A calibration of rectified cameras gives them back as they are. */
export function rectifyPair(left: Image, right: Image, calibration: Calibration): { left: Image; right: Image } {
  checkCalibratedSizes(left, right)
  const { rig, lenses } = rectificationOf(calibration, left)
  if (!lenses) return { left, right }
  return {
    left: rectifyView(left, lenses[0], rig),
    right: rectifyView(right, lenses[1], rectifiedCamera(rig, 'right')),
  }
}
