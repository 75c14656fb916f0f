import { InputError } from '../../engine/errors'
import type { Size } from '../image/samples'
import type { Calibration, CameraPose, Pinhole, Rectification, Rig, StereoCamera, TurnedLens } from './calibration'
import { halve, multiply, rotationAbout, transform, transpose } from './rotation'

/** Where a ray meets a rectified image plane, from the plane's centre of projection, at a focal length of 1. */
function middleRay({ focalX, focalY, centreX, centreY, rotation }: TurnedLens, { width, height }: Size): number[] {
  const [x, y, z] = transform(rotation, [
    ((width - 1) / 2 - centreX) / focalX,
    ((height - 1) / 2 - centreY) / focalY,
    1,
  ])
  return [x / z, y / z]
}

/**
 * Bouguet's method, as in OpenCV's stereoRectify: each camera turns half way to the other, then both turn until the
 * baseline lies along the rows. The middle of the views stays in the middle, and infinity has disparity 0.
 */
function rectifyPose({ lenses, rotation, translation }: CameraPose, size: Size): Rectification {
  const half = rotation.length === 3 ? rotationAbout(rotation, Math.hypot(...rotation) / 2) : halve(rotation)
  const [x, y, z] = transform(transpose(half), translation)
  if (!(Math.abs(x) > Math.abs(y)) || !(Math.abs(x) > Math.abs(z)))
    throw new InputError(
      `the calibration does not have its cameras side by side, but ${Math.abs(y) > Math.abs(z) ? 'above' : 'behind'} one another, so their rows cannot be lined up`,
    )
  const level = rotationAbout([0, z * Math.sign(x), -y * Math.sign(x)], Math.atan2(Math.hypot(y, z), Math.abs(x)))
  const first = { ...lenses[0], rotation: multiply(level, half) }
  const second = { ...lenses[1], rotation: multiply(level, transpose(half)) }

  const focal = (first.focalY + second.focalY) / 2
  const rays = [middleRay(first, size), middleRay(second, size)]
  const [centreX, centreY] = [size.width, size.height].map(
    (side, i) => (side - 1 - focal * (rays[0][i] + rays[1][i])) / 2,
  )
  const rig = { focalX: focal, focalY: focal, centreX, centreY, baseline: Math.hypot(x, y, z), offset: 0 }
  return { rig, lenses: x < 0 ? [first, second] : [second, first] }
}

/** Pixel centres are at whole coordinates, so the image's corner, at -0.5, is what stays in place. */
function scalePinhole<Camera extends Pinhole>(camera: Camera, from: Size, to: Size): Camera {
  const [across, down] = [to.width / from.width, to.height / from.height]
  if (across === 1 && down === 1) return camera
  return {
    ...camera,
    focalX: camera.focalX * across,
    focalY: camera.focalY * down,
    centreX: (camera.centreX + 0.5) * across - 0.5,
    centreY: (camera.centreY + 0.5) * down - 0.5,
  }
}

/** The same rig for resized views. */
export function scaleRig(rig: Rig, from: Size, to: Size): Rig {
  return { ...scalePinhole(rig, from, to), offset: rig.offset * (to.width / from.width) }
}

/** How far the centre of projection is from the middle of the views, as a share of their size. */
function offCentre({ centreX, centreY }: Pinhole, { width, height }: Size): number {
  return Math.max(Math.abs(centreX / width - 0.5), Math.abs(centreY / height - 0.5))
}

function strayCentre({ centreX, centreY }: Pinhole, { width, height }: Size): string {
  return `has its image centre at (${Math.round(centreX)}, ${Math.round(centreY)}), which does not suit ${width}x${height} views`
}

/** A calibration fits views of its own size and resized ones. One that gives no size can only be checked roughly. */
function checkFit({ size, lenses }: Calibration, views: Size): void {
  const { width, height } = views
  if (size && Math.abs((size.height * width) / size.width - height) > 1 + height / 100)
    throw new InputError(`the calibration is for ${size.width}x${size.height} views, but these are ${width}x${height}`)
  const stray = !size && lenses?.find((lens) => offCentre(lens, views) > 0.25)
  if (stray)
    throw new InputError(`the calibration ${strayCentre(stray, views)}; add image_width and image_height to it`)
}

/** Of a calibration with several modes, the one for these views: of their size, or else the nearest in shape. */
export function forViews(calibration: Calibration, { width, height }: Size): Calibration {
  const misfit = ({ size }: Calibration): number =>
    size ? Math.abs(size.height / size.width - height / width) + Number(size.width !== width) : Infinity
  const modes = [calibration, ...(calibration.otherSizes ?? [])]
  return modes.reduce((best, mode) => (misfit(mode) < misfit(best) ? mode : best))
}

/** Why the depths from a calibration that is accepted may still be wrong. */
export function calibrationWarnings(calibration: Calibration, views: Size): string[] {
  const { size } = forViews(calibration, views)
  if (size && size.width !== views.width)
    return [`The calibration is for ${size.width}x${size.height} views, so these are taken to be resized, not cropped.`]
  const rig = !size && 'rig' in calibration && calibration.rig
  return rig && offCentre(rig, views) > 0.4
    ? [`The calibration ${strayCentre(rig, views)}, so depths may be wrong.`]
    : []
}

/** The bound that a calibration gives on the number of disparities, for views of this size. */
export function disparityBound({ disparities, size }: Calibration, views: Size): number | undefined {
  return disparities && Math.ceil((disparities * views.width) / (size ?? views).width)
}

/** For views of the given size. */
export function rectificationOf(given: Calibration, views: Size): Rectification {
  const calibration = forViews(given, views)
  checkFit(calibration, views)
  const size = calibration.size ?? views
  const { rig, lenses } = 'rig' in calibration ? calibration : rectifyPose(calibration, size)
  return {
    rig: scaleRig(rig, size, views),
    lenses: lenses && [scalePinhole(lenses[0], size, views), scalePinhole(lenses[1], size, views)],
  }
}

/** `views` is the size of the input images, before any scaling for the run. */
export function stereoCamera(calibration: Calibration, views: Size): StereoCamera {
  return {
    ...rectificationOf(calibration, views).rig,
    width: views.width,
    height: views.height,
    unit: calibration.unit,
  }
}

/** In the baseline's unit. Undefined where the disparity is unknown, or puts the point at or beyond infinity. */
export function depthOf({ focalX, baseline, offset }: Rig, disparity: number): number | undefined {
  const depth = (focalX * baseline) / (disparity + offset)
  return depth > 0 && depth < Infinity ? depth : undefined
}
