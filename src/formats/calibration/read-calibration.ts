import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { Calibration } from '../../vision/geometry/calibration'
import { InputError, namingFile } from '../errors'
import { LIMITS } from '../limits'
import { parseTextFile } from '../text/text'
import { entriesOfLines } from './entries'
import { kittiCalibration } from './kitti'
import { middleburyCalibration } from './middlebury'
import { opencvCalibration } from './opencv'
import { entriesOfStorage } from './opencv-storage'

/** Middlebury's, KITTI's or OpenCV's, told apart by their content. */
export function parseCalibration(text: string): Calibration {
  if (/^\s*[%<{]|opencv.matrix/i.test(text)) return opencvCalibration(entriesOfStorage(text))
  const lines = entriesOfLines(text)
  if (lines.find('cam0', 'cam1', 'doffs', 'ndisp')) return middleburyCalibration(lines)
  if (lines.find('P0', 'P3', 'P_rect_00', 'P_rect_02', 'P_rect_03', 'calib_time')) return kittiCalibration(lines)
  if (lines.find('M1', 'K1', 'cameraMatrix1', 'P1', 'R', 'Q')) return opencvCalibration(entriesOfStorage(text))
  throw new InputError("this is not a calibration: expected Middlebury's calib.txt, KITTI's, or OpenCV's YAML")
}

/** OpenCV's stereo_calib sample writes two files, whose names differ by "intrinsics" and "extrinsics". */
function otherHalf(path: string): string | undefined {
  const swap: Readonly<Record<string, string>> = { in: 'ex', ex: 'in', In: 'Ex', Ex: 'In' }
  const name = basename(path).replace(/([Ii]n|[Ee]x)(?=trinsic)/, (prefix) => swap[prefix])
  const other = join(dirname(path), name)
  return name !== basename(path) && existsSync(other) ? other : undefined
}

/** Two files that belong together are joined. */
async function readCalibrationText(path: string): Promise<string> {
  const read = (file: string): Promise<string> => parseTextFile(file, (text) => text, LIMITS.smallTextBytes)
  const [text, other] = [await read(path), otherHalf(path)]
  return other ? `${text.trimEnd()}\n${(await read(other)).replace(/^\s*%YAML.*\s*(---\n)?/, '')}` : text
}

export async function readCalibration(path: string): Promise<Calibration> {
  const text = await readCalibrationText(path)
  return namingFile(path, () => parseCalibration(text))
}
