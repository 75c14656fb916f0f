import { Engine } from '../../engine/engine'
import { readCalibration } from '../../formats/calibration/read-calibration'
import { checkCalibratedSizes, rectifyPair } from '../../vision/geometry/rectify'
import { calibrationWarnings, disparityBound, stereoCamera } from '../../vision/geometry/stereo-camera'
import type { StereoFiles } from './stereo-views'

/** Takes views through the calibration in `path`. They stay in their order, whichever `swap` makes the left one. */
export async function calibrateViews(views: StereoFiles, path: string, swap: boolean): Promise<StereoFiles> {
  const calibration = await readCalibration(path)
  if (views.right) checkCalibratedSizes(views.left, views.right)
  const kept = {
    ...views,
    calibration,
    isCalibrated: true,
    camera: stereoCamera(calibration, views.left),
    disparities: disparityBound(calibration, views.left),
    warnings: [...views.warnings, ...calibrationWarnings(calibration, views.left)],
  }
  if (!views.rectify || !views.right || !calibration.lenses) return kept

  const { interpretCalibration } = await import('../../vision/stereo/rectification/interpret-calibration')
  const raw = swap ? ([views.right, views.left] as const) : ([views.left, views.right] as const)
  const reading = interpretCalibration(new Engine(), calibration, ...raw)
  const read = { ...kept, calibration: reading.calibration, warnings: [...kept.warnings, ...reading.warnings] }
  if (reading.isRectified) return { ...read, rectify: false }
  const { left, right } = rectifyPair(...raw, reading.calibration)
  return swap ? { ...read, left: right, right: left } : { ...read, left, right }
}
