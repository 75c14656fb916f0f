import type { Calibration } from '../../vision/geometry/calibration'
import { decodeMat } from '../codecs/mat'
import { decodeNpz } from '../codecs/npz'
import { InputError } from '../errors'
import { Entries } from './entries'
import { isOpencv, opencvCalibration } from './opencv'

/** Larger arrays, such as tables for remap, are no part of a calibration. */
const MOST_ARRAY_BYTES = 2048

const ADVICE = {
  NPZ: 'save them with numpy.savez(file, M1=M1, ...)',
  MATLAB: 'get them from a stereoParameters object with stereoParametersToOpenCV, and save them under those names',
}

/** OpenCV's matrices, saved by NumPy or MATLAB under their usual names. */
export function arrayCalibration(bytes: Buffer, format: keyof typeof ADVICE): Calibration {
  const arrays = (format === 'NPZ' ? decodeNpz : decodeMat)(bytes, MOST_ARRAY_BYTES)
  const entries = new Entries([...arrays].map(([name, { data }]) => [name, data.join(' ')]))
  if (!isOpencv(entries))
    throw new InputError(`this ${format} file does not have the matrices M1, D1, M2, D2, R and T; ${ADVICE[format]}`)
  return opencvCalibration(entries)
}
