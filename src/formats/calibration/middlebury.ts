import type { Calibration } from '../../vision/geometry/calibration'
import { pinholeOf, sizeOf } from './cameras'
import type { Entries } from './entries'

const KEYS = 'cam0 cam1 doffs baseline width height ndisp isint vmin vmax dyavg dymax'.split(' ')

/** `calib.txt` of the 2014 and 2021 data sets, and of ETH3D. */
export function middleburyCalibration(entries: Entries): Calibration {
  entries.refuseKeysBut(KEYS)
  const left = pinholeOf(entries, 'cam0', 3)
  const fromCentres = !entries.find('doffs') && entries.find('cam1')
  const offset = fromCentres ? pinholeOf(entries, 'cam1', 3).centreX - left.centreX : entries.numbers('doffs', 1)[0]
  return {
    rig: { ...left, baseline: entries.positive('baseline'), offset },
    unit: 'mm',
    ...(entries.find('width', 'height') && { size: sizeOf(entries, 'width', 'height') }),
    ...(entries.find('ndisp') && { disparities: Math.ceil(entries.positive('ndisp')) }),
  }
}
