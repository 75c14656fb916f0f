import { resolve } from 'node:path'
import type { Calibration } from '../../vision/geometry/calibration'
import { InputError, namingFile } from '../errors'
import { parseFile } from '../files'
import { LIMITS } from '../limits'
import { decodeText, parseTextFile } from '../text/text'
import { entriesOfLines } from './entries'
import { eurocCalibration, kalibrCalibration } from './kalibr'
import { kittiCalibration } from './kitti'
import { middleburyCalibration } from './middlebury'
import { isOpencv, opencvCalibration } from './opencv'
import { entriesOfStorage } from './opencv-storage'
import { partnerFile, singleCameraFormat } from './partner-file'
import { rosCalibration } from './ros'
import { zedCalibration } from './zed'

/** An NPZ or MATLAB file may hold tables for remap beside the calibration. */
const MOST_ARRAY_FILE_BYTES = 500e6

const LONE_CAMERA = {
  ROS: "this is ROS's camera_info of one camera, and the other camera's is needed too: put them side by side, as left.yaml and right.yaml",
  EuRoC:
    "this is one camera of EuRoC's, and the other is needed too: keep them as cam0/sensor.yaml and cam1/sensor.yaml, or as left.yaml and right.yaml",
}

/** A calibration that is one text. Its format is told by its content. */
export function parseCalibration(text: string): Calibration {
  const lone = singleCameraFormat(text)
  if (lone) throw new InputError(LONE_CAMERA[lone])
  if (/\[[ \t]*LEFT_CAM_/i.test(text)) return zedCalibration(text)
  if (/\bcam0["']?[ \t]*:/i.test(text) && /\bintrinsics["']?[ \t]*:/i.test(text)) return kalibrCalibration(text)
  if (/^\s*[%<{]|opencv.matrix/i.test(text)) return opencvCalibration(entriesOfStorage(text))
  const lines = entriesOfLines(text)
  if (lines.find('cam0', 'cam1', 'doffs', 'ndisp')) return middleburyCalibration(lines)
  if (lines.find('P0', 'P3', 'P_rect_00', 'P_rect_02', 'P_rect_03', 'calib_time')) return kittiCalibration(lines)
  const entries = entriesOfStorage(text)
  if (isOpencv(entries)) return opencvCalibration(entries)
  throw new InputError(
    "this is not a calibration: expected Middlebury's, KITTI's, OpenCV's, ROS's, Kalibr's, EuRoC's or a ZED's",
  )
}

/** A calibration that is two texts: one for each camera, or OpenCV's intrinsics and extrinsics. */
export function parseCalibrationPair(first: string, second: string): Calibration {
  const format = singleCameraFormat(first)
  if (!format) return parseCalibration(`${first.trimEnd()}\n${second.replace(/^\s*%YAML.*\s*(---\n)?/, '')}`)
  // An echoed message ends in a region of interest, which has a width and a height of its own.
  const cameras = [first, second].map((text) => entriesOfStorage(text.replace(/\broi["']?[ \t]*:.*/is, '')))
  return format === 'ROS' ? rosCalibration(cameras) : eurocCalibration(cameras)
}

export async function decodeCalibration(bytes: Buffer): Promise<Calibration> {
  const start = bytes.toString('latin1', 0, 10)
  const format = start.startsWith('PK\x03\x04') ? 'NPZ' : /^MATLAB \d\.\d/.test(start) ? 'MATLAB' : undefined
  if (format) return (await import('./arrays')).arrayCalibration(bytes, format)
  if (start.startsWith('\x93NUMPY') || start.startsWith('\x80'))
    throw new InputError('a single NPY array or a pickle is not read; save all the matrices with numpy.savez')
  if (bytes.length > LIMITS.smallTextBytes)
    throw new InputError(`this is too large for a calibration: the limit is ${LIMITS.smallTextBytes / 1e6} MB`)
  return parseCalibration(decodeText(bytes))
}

/** Of two files that belong together, either gives the same calibration. */
export async function readCalibration(path: string): Promise<Calibration> {
  const partner = partnerFile(path)
  if (!partner) return parseFile(path, decodeCalibration, MOST_ARRAY_FILE_BYTES)
  const paths = resolve(path) < partner ? [path, partner] : [partner, path]
  const [first, second] = await Promise.all(paths.map((file) => parseTextFile(file, String, LIMITS.smallTextBytes)))
  return namingFile(paths.join(' and '), () => parseCalibrationPair(first, second))
}
