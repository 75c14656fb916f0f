import { valueRange } from '../display/colourise'
import { toRgba } from '../display/pictures'
import type { FloatMap, Image } from '../types'
import type { Rig, StereoCamera } from './calibration'
import { depthOf, scaleRig } from './stereo-camera'

/** In the left camera's frame: x to the right, y down, z ahead. Every coordinate is finite. */
export interface PointCloud {
  readonly positions: Float32Array
  /** RGB for each point. */
  readonly colours: Uint8Array
  /** `baseline`: the unit of the calibration's own baseline, which it does not name. `none`: there is no calibration. */
  readonly unit: 'mm' | 'm' | 'baseline' | 'none'
  /** Pixels with no point, since their disparity is unknown or puts them at or beyond infinity. */
  readonly skipped: number
}

/** A normal lens, with the nearest point at depth 1, and an offset that keeps the farthest within four times that. */
function plausibleRig(disparity: FloatMap): Rig {
  const { width, height } = disparity
  const { min, max } = valueRange(disparity)
  const offset = Math.max(0, ((max - min) / 3 || 1) - min)
  const focal = Math.max(width, height)
  const [centreX, centreY] = [(width - 1) / 2, (height - 1) / 2]
  return { focalX: focal, focalY: focal, centreX, centreY, baseline: (max + offset) / focal, offset }
}

/** `image` is the rectified left view. It and the camera may be of another size than the map, as after a scaled run. */
export function pointCloud(disparity: FloatMap, image: Image, camera?: StereoCamera): PointCloud {
  const { width, height, data } = disparity
  const rig = camera ? scaleRig(camera, camera, disparity) : plausibleRig(disparity)
  const { data: rgba } = toRgba(image)
  const [positions, colours] = [new Float32Array(3 * data.length), new Uint8Array(3 * data.length)]
  let at = 0
  for (let y = 0, p = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * image.height) / height) * image.width
    for (let x = 0; x < width; x++, p++) {
      const depth = depthOf(rig, data[p])
      if (depth === undefined) continue
      positions[at] = ((x - rig.centreX) * depth) / rig.focalX
      positions[at + 1] = ((y - rig.centreY) * depth) / rig.focalY
      positions[at + 2] = depth
      // A finite double can still overflow 32 bits.
      if (!Number.isFinite(positions[at] + positions[at + 1] + positions[at + 2])) continue
      const source = 4 * (row + Math.floor(((x + 0.5) * image.width) / width))
      for (let c = 0; c < 3; c++) colours[at++] = rgba[source + c]
    }
  }
  const unit = camera ? (camera.unit ?? 'baseline') : 'none'
  return { positions: positions.subarray(0, at), colours: colours.subarray(0, at), unit, skipped: data.length - at / 3 }
}
