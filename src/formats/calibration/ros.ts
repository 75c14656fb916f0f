// ROS's camera_info: a file for each camera, as camera_calibration saves it or as the topic is echoed.
import type { Calibration, TurnedLens } from '../../vision/geometry/calibration'
import { InputError } from '../errors'
import { distortionOf, pinholeOf, rigOf, rotationOf, sameSize, sizeOf } from './cameras'
import type { Entries } from './entries'

const keyOf = (entries: Entries, saved: string, echoed: string): string => entries.find(saved, echoed) ?? saved

function lensOf(entries: Entries): TurnedLens {
  const model = entries.find('distortion_model') ? entries.text('distortion_model') : 'plumb_bob'
  return {
    ...pinholeOf(entries, keyOf(entries, 'camera_matrix', 'K'), 3),
    ...distortionOf(entries, keyOf(entries, 'distortion_coefficients', 'D'), model),
    rotation: rotationOf(entries, keyOf(entries, 'rectification_matrix', 'R')),
  }
}

export function rosCalibration(cameras: readonly Entries[]): Calibration {
  const projections = cameras.map((entries) => ({ entries, key: keyOf(entries, 'projection_matrix', 'P') }))
  if (projections.every(({ entries, key }) => entries.numbers(key, 12)[3] === 0))
    throw new InputError(
      'neither projection_matrix has a baseline, so the cameras were calibrated singly; calibrate them as a stereo pair',
    )
  const { rig, swapped } = rigOf(projections[0], projections[1])
  const [first, second] = cameras.map(lensOf)
  const sizes = cameras.map((entries) =>
    sizeOf(entries, keyOf(entries, 'image_width', 'width'), keyOf(entries, 'image_height', 'height')),
  )
  return { rig, lenses: swapped ? [second, first] : [first, second], unit: 'm', size: sameSize(sizes) }
}
