// From a pixel of a run's maps to its point in space and its match. "Left" is the view that the maps lie over, which
// with `swap` is the second file.
import type { Size } from '../image/samples'
import type { FloatMap } from '../types'
import type { Calibration, DepthUnit, Matrix, Rig, StereoCamera } from './calibration'
import { rectifyingMap, unrectifyingMap } from './homography'
import type { Homographies, Pixel, PixelMap, SelfRectification, Side } from './homography'
import { multiply, rotationAbout } from './rotation'
import { depthOf, stereoCamera } from './stereo-camera'

/** In the left camera's frame: x to the right, y down, and z, the depth, ahead. */
export interface Point extends Pixel {
  readonly z: number
}

/** The parts of run.json that say where its pixels are. The size is that of the maps. */
export interface RunFrame extends Size {
  readonly settings: Readonly<Record<string, unknown>>
  readonly inputs?: { readonly calibration?: unknown }
  readonly rectify?: boolean
  readonly rectification?: SelfRectification
  readonly camera?: StereoCamera
}

export interface RunGeometry {
  /** Absent without a calibration, and with one that came after the run but would have changed its views. */
  readonly camera?: StereoCamera
  readonly unit: DepthUnit
  /** Of the grid that the model is built on, before any `scale`. */
  readonly rectifiedSize: Size
  readonly toRectified: PixelMap
  readonly fromRectified: PixelMap
  /** Undefined without a camera, and where the disparity is unknown or puts the point at or beyond infinity. */
  pointAt(pixel: Pixel, disparity: number): Point | undefined
  /** In the right view as it is shown: rectified by a calibration of raw cameras, and otherwise as it was given. */
  matchOf(pixel: Pixel, disparity: number): Pixel
  /** The disparity at which the left pixel's match is nearest to the right one. */
  disparityOf(left: Pixel, right: Pixel): number
}

const unmoved: PixelMap = (pixel) => pixel

/** What `verticalShift` and `rotation` do to the views, if anything. */
export function manualRectification({ width, height, settings }: RunFrame): Homographies | undefined {
  const [shift, angle] = [Number(settings.verticalShift ?? 0), (Number(settings.rotation ?? 0) * Math.PI) / 180]
  if (!shift && !angle) return undefined
  const moveBy = (x: number, y: number): Matrix => [1, 0, x, 0, 1, y, 0, 0, 1]
  const [x, y] = [(width - 1) / 2, (height - 1) / 2]
  const right = [moveBy(x, y), rotationAbout([0, 0, 1], -angle), moveBy(-x, -y - shift)].reduce(multiply)
  return { left: [...moveBy(0, 0)], right: [...right], width, height }
}

function mapsOf(run: RunFrame, side: Side): [PixelMap, PixelMap] {
  const maps = run.rectification ?? manualRectification(run)
  return maps ? [rectifyingMap(maps, side), unrectifyingMap(maps, side)] : [unmoved, unmoved]
}

function cameraOf(run: RunFrame, calibration?: Calibration): StereoCamera | undefined {
  if (run.rectification) return undefined
  if (!calibration) return run.camera
  const cameLater = run.inputs && !run.inputs.calibration
  return cameLater && calibration.lenses && run.rectify !== false ? undefined : stereoCamera(calibration, run)
}

export function pointOf(rig: Rig, { x, y }: Pixel, disparity: number): Point | undefined {
  const z = depthOf(rig, disparity)
  if (z === undefined) return undefined
  return { x: ((x - rig.centreX) * z) / rig.focalX, y: ((y - rig.centreY) * z) / rig.focalY, z }
}

/** In the camera's unit, and NaN where there is none. */
export function depthMap({ width, height, data }: FloatMap, rig: Rig): FloatMap {
  return { width, height, data: data.map((disparity) => depthOf(rig, disparity) ?? NaN) }
}

/** `calibration` is the run's own, or one that came later. Without it, the camera that the run recorded is used. */
export function runGeometry(run: RunFrame, calibration?: Calibration): RunGeometry {
  const camera = cameraOf(run, calibration)
  const [toRectified, fromRectified] = mapsOf(run, 'left')
  const [rightToRectified, rightFromRectified] = mapsOf(run, 'right')
  const { width, height } = run.rectification ?? run
  return {
    camera,
    unit: camera ? (camera.unit ?? 'baseline') : 'none',
    rectifiedSize: { width, height },
    toRectified,
    fromRectified,
    pointAt: (pixel, disparity) => camera && pointOf(camera, pixel, disparity),
    matchOf(pixel, disparity) {
      const { x, y } = toRectified(pixel)
      return rightFromRectified({ x: x - disparity, y })
    },
    disparityOf: (left, right) => toRectified(left).x - rightToRectified(right).x,
  }
}
