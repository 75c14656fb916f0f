import { mkdirSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { partnerFile } from '../../../src/formats/calibration/partner-file'
import { partnerNames } from '../../../src/formats/calibration/partner-names'
import { decodeCalibration, parseCalibration } from '../../../src/formats/calibration/read-calibration'
import { parseCalibrationPair, readCalibration } from '../../../src/formats/calibration/read-calibration'
import { rectifiedPixelMap } from '../../../src/vision/geometry/rectify'
import { pointOf } from '../../../src/vision/geometry/run-geometry'
import { rectificationOf, stereoCamera } from '../../../src/vision/geometry/stereo-camera'
import { describeWithPython, runPython } from '../../support/python'
import { expectRefusal, RESAVED, suiteFolder } from '../support'
import { EUROC, KALIBR, matFile, MATRICES, npzFile, opencvText, ROS, ROS_ECHO, SIZE, YAW, ZED } from './rig-texts'

const { folder, path, write } = suiteFolder()
const { M1, D1, M2, D2, R, T } = MATRICES
const OPENCV = parseCalibration(opencvText(MATRICES))

/** The distance that a calibration measures to a point 1000 mm ahead of the left camera and 200 to its right. */
function distanceBy(calibration) {
  const project = ([x, z]: number[], matrix: number[]) => ({
    x: matrix[2] + matrix[0] * (x / z) * (1 - 0.2 * (x / z) ** 2),
    y: matrix[5],
  })
  const inRight = [120 * Math.cos(YAW) - 1000 * Math.sin(YAW), 120 * Math.sin(YAW) + 1000 * Math.cos(YAW)]
  const rectification = rectificationOf(calibration, SIZE)
  const left = rectifiedPixelMap(rectification, 'left')(project([200, 1000], M1))!
  const right = rectifiedPixelMap(rectification, 'right')(project(inRight, M2))!
  expect(right.y).toBeCloseTo(left.y, 2)
  const { x, y, z } = pointOf(rectification.rig, left, left.x - right.x)!
  return Math.hypot(x, y, z) / Math.hypot(200, 1000)
}

describe('one rig', () => {
  it.each([
    ['ROS', ['left.yaml', 'right.yaml'], ROS],
    ['an echoed topic', ['Left_info.txt', 'Right_info.txt'], ROS_ECHO],
    ['EuRoC', ['cam0/sensor.yaml', 'cam1/sensor.yaml'], EUROC],
    ['EuRoC, side by side', ['cam0-sensor.yaml', 'cam1-sensor.yaml'], EUROC],
    ['Kalibr', ['camchain.yaml'], [KALIBR]],
  ])('measures metres from the files of %s, from either and however they are saved', async (_, names, texts) => {
    for (const name of ['cam0', 'cam1']) mkdirSync(path(name), { recursive: true })
    const paths = names.map((name, i) => write(name, texts[i]))
    const calibration = await readCalibration(paths[0])
    expect(calibration).toMatchObject({ unit: 'm', size: SIZE })
    expect(distanceBy(calibration)).toBeCloseTo(0.001, 6)
    for (const resave of Object.values(RESAVED)) {
      names.forEach((name, i) => write(name, resave(texts[i])))
      expect(await readCalibration(paths.at(-1)!)).toEqual(calibration)
    }
  })

  it.each([
    ['numbered from 0', opencvText({ K0: M1, D0: D1, K1: M2, D1: D2, R, T })],
    ['by side', opencvText({ K_left: M1, dist_left: D1, K_right: M2, dist_right: D2, rotation_matrix: R, tvec: T })],
    ['with dots', opencvText({ 'LEFT.K': M1, 'LEFT.D': D1, 'RIGHT.K': M2, 'RIGHT.D': D2, R, T })],
    ["with Rodrigues' vector", opencvText({ ...MATRICES, R: [0, -YAW, 0] })],
    ['pasted with a fence', `\`\`\`yaml\n${opencvText(MATRICES)}\`\`\`\n`],
    ['nested', JSON.stringify({ left: { K: M1, D: D1 }, right: { K: M2, D: D2 }, R, T })],
    ['in NPZ', npzFile({ ...MATRICES, mapX: Array(5000).fill(1) }, 6)],
    ['in a MATLAB file', matFile(MATRICES)],
  ])("measures the same from OpenCV's matrices %s", async (_, contents) => {
    expect(distanceBy(await readCalibration(write('rig', contents)))).toBeCloseTo(1, 3)
  })
})

describeWithPython('what NumPy and SciPy save', () => {
  it('is read, compressed or not, beside text and large tables', async () => {
    runPython(
      folder,
      `import scipy.io
arrays = {k: np.array(v, float).reshape(-1, 3 if len(v) == 9 else 1) for k, v in ${JSON.stringify(MATRICES)}.items()}
arrays.update(note='board 9x6', table=np.random.rand(60, 80))
np.savez('a.npz', **arrays)
np.savez_compressed('b.npz', **arrays)
scipy.io.savemat('a.mat', arrays)
scipy.io.savemat('b.mat', arrays, do_compression=True)`,
    )
    for (const name of ['a.npz', 'b.npz', 'a.mat', 'b.mat']) expect(await readCalibration(path(name))).toEqual(OPENCV)
  })
})

it("takes from a ZED's file the mode of the views' size", () => {
  const zed = parseCalibration(ZED)
  expect(parseCalibration(ZED.replace(/=(.*)/g, ' = "$1"'))).toEqual(zed)
  expect(stereoCamera(zed, { width: 1280, height: 720 })).toMatchObject({ focalX: 700, baseline: 120, unit: 'mm' })
  const { rig, lenses } = rectificationOf(zed, { width: 672, height: 376 })
  expect([rig.focalX, lenses![0].distortion]).toEqual([350, [-0.17, 0.03, 0, 0, 0]])
  expect(Math.asin(lenses![0].rotation[2]) - Math.asin(lenses![1].rotation[2])).toBeCloseTo(0.02, 6)
  expect(stereoCamera(zed, { width: 640, height: 360 }).focalX).toBe(350)
})

it.each([
  [{}, 'unstated'],
  [{ distortion_model: 'equidistant' }, 'fisheye'],
  [{ fisheye: 1 }, 'fisheye'],
  [{ model: 'KannalaBrandt8' }, 'fisheye'],
  [{ distortion_model: 'pinhole' }, undefined],
])('takes four coefficients with %o as %s', (keys, model) => {
  const four = { D1: [0.1, 0, 0, 0], D2: [0.1, 0, 0, 0] }
  expect(parseCalibration(opencvText({ ...MATRICES, ...four, ...keys })).lenses![1].model).toBe(model)
})

it("takes OpenCV's unit where the file names it", () => {
  const units = ['mm', 'Centimeters', 'metres', 'squares'].map(
    (unit) => parseCalibration(opencvText({ ...MATRICES, unit })).unit,
  )
  expect(units).toEqual(['mm', 'cm', 'm', undefined])
})

it('does not join two whole calibrations for their names', () => {
  const [first] = ['left.yml', 'right.yml'].map((name) => write(name, opencvText(MATRICES)))
  expect(partnerFile(first)).toBeUndefined()
  expect(partnerNames('C:\\rig\\cam1\\sensor.yaml')[0]).toBe('C:\\rig\\cam0\\sensor.yaml')
})

it.each([
  [() => parseCalibration(ROS[0]), /one camera.*right\.yaml/],
  [() => parseCalibration(EUROC[0]), /one camera of EuRoC's, and the other is needed/],
  [() => parseCalibrationPair(ROS[0], ROS[0]), 'calibrated singly'],
  [() => parseCalibrationPair(ROS[0], ROS[1].replace('160', '320')), '160x120 and 320x120'],
  [() => parseCalibration(KALIBR.split('cam1:')[0]), 'no cam1'],
  [() => parseCalibration(KALIBR.replace('pinhole', 'omni')), 'camera model "omni"'],
  [() => parseCalibration(KALIBR.replace('radtan', 'fov')), 'distortion model "fov"'],
  [() => parseCalibration(ZED.replace('RIGHT_CAM_HD', 'RIGHT')), '[RIGHT_CAM_HD]'],
  [() => parseCalibration(ZED.replace('RZ_HD=0', '')), 'no "RZ_HD"'],
  [() => decodeCalibration(npzFile({ mtx: M1, dist: D1 })), /NPZ file does not have/],
  [() => decodeCalibration(npzFile(MATRICES).subarray(0, 300)), /NPZ file is damaged/],
  [() => decodeCalibration(matFile({})), /MATLAB.*stereoParametersToOpenCV/],
  [() => decodeCalibration(Buffer.alloc(2e6, 'a')), 'too large'],
])('refuses with the cause (%#)', (attempt, cause) => expectRefusal(attempt, cause))
