import { describe, expect, it } from 'vitest'
import { parseCalibration, readCalibration } from '../../../src/formats/calibration/read-calibration'
import { expectRefusal, RESAVED, suiteFolder } from '../support'
import { EXTRINSICS, INTRINSICS, KITTI, MIDDLEBURY, REPROJECTION } from './texts'

const { write } = suiteFolder()
const OPENCV = INTRINSICS + EXTRINSICS
const pinhole = { focalX: 500, focalY: 500, centreX: 320, centreY: 240 }

describe('a calibration', () => {
  it("may be Middlebury's", () => {
    const expected = {
      rig: { ...pinhole, baseline: 120, offset: 10 },
      unit: 'mm',
      size: { width: 640, height: 480 },
      disparities: 64,
    }
    expect(parseCalibration(MIDDLEBURY)).toEqual(expected)
    expect(parseCalibration(MIDDLEBURY.replace('doffs=10\n', ''))).toEqual(expected)
  })

  it("may be KITTI's, whose colour cameras are used", () => {
    expect(parseCalibration(KITTI)).toMatchObject({ rig: { focalX: 700, baseline: 0.5, offset: 0 }, unit: 'm' })
  })

  it("may be OpenCV's Q alone", () => {
    expect(parseCalibration(REPROJECTION)).toEqual({ rig: { ...pinhole, baseline: 8, offset: 10 } })
  })

  it("may be OpenCV's two files, from either", async () => {
    const paths = [write('rig intrinsics.yml', INTRINSICS), write('rig extrinsics.yml', EXTRINSICS)]
    const calibration = await readCalibration(paths[0])
    expect(calibration).toMatchObject({
      lenses: [{ focalY: 510, distortion: [-0.3, 0.1, 0, 0, 1e-7] }, { centreX: 325 }],
      translation: [-60, 1, 2],
    })
    expect(await readCalibration(paths[1])).toEqual(calibration)
  })

  it('may use other usual names, and plain lists', () => {
    const renamed = OPENCV.replace('M1', 'camera_matrix_left').replace('M2', 'mtxR').replace('D1', 'left_dist_coeffs')
    expect(parseCalibration(renamed.replace(/T:.*/s, 'T:\n- - -60\n- - 1\n- - 2 # mm'))).toEqual(
      parseCalibration(OPENCV),
    )
  })

  it.each(Object.entries(RESAVED))('is the same saved as %s, or with keys in another case', async (_, resave) => {
    for (const text of [MIDDLEBURY, KITTI, OPENCV])
      for (const cased of [text.toUpperCase(), text.toLowerCase()])
        expect(await readCalibration(write('calib', resave(cased)))).toEqual(parseCalibration(text))
  })

  it.each([
    [MIDDLEBURY.replace('baseline', 'basline'), 'unknown key "basline"; the nearest is "baseline"'],
    [OPENCV.replace('D2', 'D22'), /no "D2"; the nearest key in it is "D22"/],
    [MIDDLEBURY.replace('=120', '=0'), '"baseline" is 0, but must be above 0'],
    [MIDDLEBURY.replace('=120', '=120,5'), '"baseline" has 2 numbers, but must have 1'],
    [MIDDLEBURY.replace('=120', '=far'), '"baseline" must be a number, not "far"'],
    [`${MIDDLEBURY}baseline=1`, '"baseline" twice'],
    [KITTI.slice(0, -20), /"P3" has \d numbers, but must have 12/],
    [KITTI.replace('-315', '35'), 'do not put the cameras side by side'],
    [INTRINSICS, 'put its extrinsics file beside it'],
    [OPENCV.replace('[ 1, 0, 0,', '[ 2, 0, 0,'), '"R" is not a rotation matrix'],
    [OPENCV.replace('500, 0, 320, 0, 510, 240, 0, 0', '500, 0, 0, 0, 510, 0, 320, 240'), '"M1" is not a camera matrix'],
    [`${OPENCV}distortion_model: equidistant`, 'a fisheye lens has 4'],
    ['hello', 'not a calibration'],
  ])('is refused with the cause (%#)', (text, cause) => expectRefusal(() => parseCalibration(text), cause))
})

it.each([
  'board: { width: 9, height: 6 }',
  'resolution: HD720',
  'dim: 3',
  'sensor: { model: a }\nlens: { model: b }',
  'K0: 0.5',
  'distortion_model: polynomial',
])("a calibration of OpenCV's is the same beside %j", (more) => {
  expect(parseCalibration(`${OPENCV}\n${more}\n`)).toEqual(parseCalibration(OPENCV))
})
