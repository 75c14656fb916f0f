import { InputError } from '../../engine/errors'
import { blankLike } from '../image/samples'
import type { Image } from '../types'
import type { Calibration, Pinhole, TurnedLens } from './calibration'
import { projectionOf } from './lens'
import { rectificationOf } from './stereo-camera'

/** Bilinear, writing one pixel's samples at `at`. A place outside the image leaves them black. */
function sample({ width, height, channels, data }: Image, u: number, v: number, out: Image['data'], at: number): void {
  if (!(u >= -0.5 && u <= width - 0.5 && v >= -0.5 && v <= height - 0.5)) return
  const x = Math.max(Math.floor(u), 0)
  const y = Math.max(Math.floor(v), 0)
  const across = Math.max(u - x, 0)
  const down = Math.max(v - y, 0)
  const right = x + 1 < width ? channels : 0
  const below = y + 1 < height ? width * channels : 0
  for (let c = 0, i = (y * width + x) * channels; c < channels; c++, i++) {
    const upper = data[i] + across * (data[i + right] - data[i])
    const lower = data[i + below] + across * (data[i + below + right] - data[i + below])
    out[at + c] = upper + down * (lower - upper) + 0.5
  }
}

function rectifyView(image: Image, lens: TurnedLens, target: Pinhole): Image {
  const rectified = blankLike(image)
  const project = projectionOf(lens)
  const turn = new Float64Array(lens.rotation)
  const pixel = new Float64Array(2)
  for (let row = 0, at = 0; row < image.height; row++) {
    const y = (row - target.centreY) / target.focalY
    for (let column = 0; column < image.width; column++, at += image.channels) {
      const x = (column - target.centreX) / target.focalX
      // The transpose takes the ray back to the camera's own frame.
      const z = turn[2] * x + turn[5] * y + turn[8]
      if (z <= 0) continue
      project((turn[0] * x + turn[3] * y + turn[6]) / z, (turn[1] * x + turn[4] * y + turn[7]) / z, pixel)
      sample(image, pixel[0], pixel[1], rectified.data, at)
    }
  }
  return rectified
}

/** Views of the same size whose rows line up. A calibration of rectified cameras gives them back as they are. */
export function rectifyPair(left: Image, right: Image, calibration: Calibration): { left: Image; right: Image } {
  if (left.width !== right.width || left.height !== right.height)
    throw new InputError(`the views differ in size: ${left.width}x${left.height} and ${right.width}x${right.height}`)
  const { rig, lenses } = rectificationOf(calibration, left)
  if (!lenses) return { left, right }
  return {
    left: rectifyView(left, lenses[0], rig),
    right: rectifyView(right, lenses[1], { ...rig, centreX: rig.centreX + rig.offset }),
  }
}
