import type { Calibration } from '../../vision/geometry/calibration'
import { rigOf, sizeOf } from './cameras'
import type { Entries } from './entries'

/** The left and right cameras' keys: in `calib_cam_to_cam.txt` and in the short files, the colour pair before the grey. */
const PAIRS = [
  { left: 'P_rect_02', right: 'P_rect_03', size: 'S_rect_02' },
  { left: 'P_rect_00', right: 'P_rect_01', size: 'S_rect_00' },
  { left: 'P2', right: 'P3' },
  { left: 'P0', right: 'P1' },
]

export function kittiCalibration(entries: Entries): Calibration {
  const { left, right, size } = PAIRS.find((pair) => entries.find(pair.left, pair.right)) ?? PAIRS[0]
  return {
    rig: rigOf({ entries, key: left }, { entries, key: right }).rig,
    unit: 'm',
    ...(size && entries.find(size) && { size: sizeOf(entries, size) }),
  }
}
