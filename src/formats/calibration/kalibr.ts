// Kalibr's camchain, and EuRoC's sensor.yaml, which describes one camera in the same words.
import type { Calibration, CameraPose, Lens } from '../../vision/geometry/calibration'
import { InputError, quote } from '../errors'
import { checkRotation, distortionOf, sameSize, sizeOf } from './cameras'
import type { Entries } from './entries'
import { entriesOfStorage } from './opencv-storage'

type Motion = Omit<CameraPose, 'lenses'>

const AXES = [0, 1, 2]

function lensOf(entries: Entries): Lens {
  const camera = entries.find('camera_model') ? entries.text('camera_model') : 'pinhole'
  if (camera.toLowerCase() !== 'pinhole')
    throw new InputError(`the camera model ${quote(camera)} is not read; calibrate with pinhole-radtan or pinhole-equi`)
  const [focalX, focalY, centreX, centreY] = entries.numbers('intrinsics', 4)
  if (!(focalX > 0 && focalY > 0)) throw new InputError('"intrinsics" must be fx, fy, cx, cy, with fx, fy > 0')
  const key = entries.find('distortion_coeffs', 'distortion_coefficients') ?? 'distortion_coeffs'
  return { focalX, focalY, centreX, centreY, ...distortionOf(entries, key, entries.text('distortion_model')) }
}

/** From a 4x4 matrix. */
function motionOf(entries: Entries, key: string): Motion {
  const matrix = entries.numbers(key, 16, 12)
  const rotation = AXES.flatMap((row) => matrix.slice(4 * row, 4 * row + 3))
  return { rotation: checkRotation(rotation, key), translation: AXES.map((row) => matrix[4 * row + 3]) }
}

/** From the first camera's frame to the second's, given the motion from each to the body's. */
function between(first: Motion, second: Motion): Motion {
  const back = (row: number, part: (k: number) => number): number =>
    AXES.reduce((sum, k) => sum + second.rotation[3 * k + row] * part(k), 0)
  return {
    rotation: AXES.flatMap((row) => AXES.map((column) => back(row, (k) => first.rotation[3 * k + column]))),
    translation: AXES.map((row) => back(row, (k) => first.translation[k] - second.translation[k])),
  }
}

function calibrationOf(cameras: readonly Entries[], motion: Motion): Calibration {
  const size = sameSize(cameras.map((entries) => sizeOf(entries, 'resolution')))
  return { lenses: [lensOf(cameras[0]), lensOf(cameras[1])], ...motion, unit: 'm', size }
}

/** Of a longer chain, the first two cameras are the pair. */
export function kalibrCalibration(text: string): Calibration {
  const pieces = text.split(/\bcam(\d+)["']?[ \t]*:/i)
  const cameras = ['0', '1'].map((number) => {
    const at = pieces.findIndex((piece, i) => i % 2 && piece === number)
    if (at < 0) throw new InputError(`this Kalibr camchain has no cam${number}, but a pair needs two cameras`)
    return entriesOfStorage(pieces[at + 1])
  })
  return calibrationOf(cameras, motionOf(cameras[1], 'T_cn_cnm1'))
}

export function eurocCalibration(cameras: readonly Entries[]): Calibration {
  const [first, second] = cameras.map((entries) => motionOf(entries, 'T_BS'))
  return calibrationOf(cameras, between(first, second))
}
