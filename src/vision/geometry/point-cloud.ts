import { valueRange } from '../display/colourise'
import { toRgba } from '../display/pictures'
import type { FloatMap, Image } from '../types'
import type { DepthUnit, Rig, StereoCamera } from './calibration'
import { undistort, type Pixel, type SelfRectification } from './homography'
import { pointOf, type Point } from './run-geometry'
import { scaleRig } from './stereo-camera'

/** In the left camera's frame: x to the right, y down, z ahead. Every coordinate is finite. */
export interface PointCloud {
  readonly positions: Float32Array
  /** RGB for each point. */
  readonly colours: Uint8Array
  readonly unit: DepthUnit
  /** Pixels with no point, since they are not measured or their disparity puts them at or beyond infinity. */
  readonly skipped: number
}

export interface Trust {
  /** Of the map's size. */
  readonly confidence?: FloatMap
  /** Pixels with a lower confidence are left out. */
  readonly minConfidence?: number
}

/** Samples this near to black or white, of 255, are taken to be clipped. */
const CLIPPED = 3

/** For each pixel of a map, the pixel of an image that may be of another size. */
function pixelsOf({ width, height }: FloatMap, image: Image): Int32Array {
  const pixels = new Int32Array(width * height)
  for (let y = 0, p = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * image.height) / height) * image.width
    for (let x = 0; x < width; x++) pixels[p++] = row + Math.floor(((x + 0.5) * image.width) / width)
  }
  return pixels
}

/** The map with NaN where the left view has no data, where it is clipped and was not matched, and below `minConfidence`. */
export function measuredOnly(disparity: FloatMap, image: Image, { confidence, minConfidence = 0 }: Trust): FloatMap {
  const pixels = pixelsOf(disparity, image)
  const { data: rgba } = toRgba(image)
  const isClipped = (at: number): boolean =>
    Math.min(rgba[at], rgba[at + 1], rgba[at + 2]) >= 255 - CLIPPED ||
    Math.max(rgba[at], rgba[at + 1], rgba[at + 2]) <= CLIPPED
  const data = disparity.data.map((value, p) => {
    const sure = confidence?.data[p] ?? 1
    return image.missing?.[pixels[p]] || sure < minConfidence || (!sure && isClipped(4 * pixels[p])) ? NaN : value
  })
  return { ...disparity, data }
}

/** The nearest point is at depth 1, and the offset keeps the farthest within four times that. */
function plausibleRig(disparity: FloatMap, focal = Math.max(disparity.width, disparity.height)): Rig {
  const { width, height } = disparity
  const { min, max } = valueRange(disparity)
  const offset = Math.max(0, ((max - min) / 3 || 1) - min)
  const [centreX, centreY] = [(width - 1) / 2, (height - 1) / 2]
  return { focalX: focal, focalY: focal, centreX, centreY, baseline: (max + offset) / focal, offset }
}

/** A disparity gives the depth along the rectified camera's axis, which is turned against the photograph's. */
function turnedPointOf(rig: Rig, maps: SelfRectification, pixel: Pixel, disparity: number): Point | undefined {
  const { left, distortion } = maps
  const ideal = distortion ? undistort(distortion.left, pixel) : pixel
  const point = pointOf(rig, ideal, disparity)
  const stretch = left[6] * ideal.x + left[7] * ideal.y + left[8]
  return point && { x: point.x / stretch, y: point.y / stretch, z: point.z / stretch }
}

/** `image` is the view that the map lies over. It and the camera may be of another size than the map. */
export function pointCloud(
  map: FloatMap,
  image: Image,
  camera?: StereoCamera,
  { rectification, ...trust }: Trust & { readonly rectification?: SelfRectification } = {},
): PointCloud {
  const disparity = measuredOnly(map, image, trust)
  const { width, data } = disparity
  const rig = camera ? scaleRig(camera, camera, disparity) : plausibleRig(disparity, rectification?.focalLength)
  const { data: rgba } = toRgba(image)
  const pixels = pixelsOf(disparity, image)
  const [positions, colours] = [new Float32Array(3 * data.length), new Uint8Array(3 * data.length)]
  let at = 0
  for (let p = 0; p < data.length; p++) {
    const pixel = { x: p % width, y: Math.floor(p / width) }
    const point = rectification ? turnedPointOf(rig, rectification, pixel, data[p]) : pointOf(rig, pixel, data[p])
    if (!point) continue
    positions[at] = point.x
    positions[at + 1] = point.y
    positions[at + 2] = point.z
    // A finite double can still overflow 32 bits.
    if (!Number.isFinite(positions[at] + positions[at + 1] + positions[at + 2])) continue
    for (let c = 0; c < 3; c++) colours[at++] = rgba[4 * pixels[p] + c]
  }
  const unit = camera ? (camera.unit ?? 'baseline') : 'none'
  return { positions: positions.subarray(0, at), colours: colours.subarray(0, at), unit, skipped: data.length - at / 3 }
}
