import { beforeAll, describe, expect, it } from 'vitest'
import { readCalibration } from '../../../src/formats/calibration/read-calibration'
import { readImage } from '../../../src/formats/images/image'
import { rawPixelMap, rectifyPair } from '../../../src/vision/geometry/rectify'
import { rotationAbout } from '../../../src/vision/geometry/rotation'
import { rectificationOf } from '../../../src/vision/geometry/stereo-camera'
import { noiseImage, suiteFolder } from '../../formats/support'
import { describeWithPython, runPython } from '../../support/python'

const views = { width: 160, height: 120 }
const close = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits))

describe('rectifying', () => {
  const lens = { focalX: 100, focalY: 100, centreX: 79.5, centreY: 59.5, distortion: [] }
  const pose = { lenses: [lens, lens], rotation: rotationAbout([0, 0, 1], 0), translation: [-5, 0, 0] } as const
  const [left, right] = [noiseImage(160, 120, 3), noiseImage(160, 120, 1, 16)]

  it('changes no sample when the cameras are already level', () => {
    const rectified = rectifyPair(left, right, pose)
    expect(Buffer.from(rectified.left.data.buffer).equals(Buffer.from(left.data.buffer))).toBe(true)
    expect(Buffer.from(rectified.right.data.buffer).equals(Buffer.from(right.data.buffer))).toBe(true)
  })

  it('takes the second camera for the left view when it stands on the left', () => {
    const { rig, lenses } = rectificationOf(
      { ...pose, lenses: [lens, { ...lens, focalX: 99 }], translation: [5, 0, 0] },
      views,
    )
    expect([rig.baseline, lenses![0].focalX]).toEqual([5, 99])
  })

  it('refuses cameras above each other, and views that the calibration cannot be for', () => {
    expect(() => rectifyPair(left, right, { ...pose, translation: [0, 5, 0] })).toThrow(/side by side/)
    expect(() => rectificationOf(pose, { width: 640, height: 480 })).toThrow(/does not suit 640x480 views/)
    expect(() => rectifyPair(left, noiseImage(2, 2, 1), pose)).toThrow(/160x120 and 2x2/)
  })
})

describeWithPython('rectifying beside OpenCV', () => {
  const { folder, path } = suiteFolder()
  let opencv: { R1: number[]; R2: number[]; baseline: number }

  beforeAll(() => {
    opencv = runPython(
      folder,
      `size = (160, 120)
M1, M2 = np.array([[150., 0, 82], [0, 152, 58], [0, 0, 1]]), np.array([[147., 0, 77], [0, 149, 63], [0, 0, 1]])
D1 = np.array([-0.25, 0.08, 0.002, -0.001, 0.01])
D2 = np.array([0.1, 0.05, -0.002, 0.003, 0.01, 0.3, 0.02, 0.01, 0.002, -0.003, 0.001, 0.004, 0.02, -0.03])
R, T = cv2.Rodrigues(np.array([0.03, -0.05, 0.02]))[0], np.array([-60., 2, -3])
R1, R2, P1, P2, Q, _, _ = cv2.stereoRectify(M1, D1, M2, D2, size, R, T, flags=0, alpha=0)
y, x = np.mgrid[:120, :160]
raw = (30000 + 12000 * np.sin(x / 5) + 12000 * np.cos(y / 4)).astype(np.uint16)
cv2.imwrite('raw.png', raw)
for name, camera in ('left', (M1, D1, R1, P1)), ('right', (M2, D2, R2, P2)):
    maps = cv2.initUndistortRectifyMap(*camera, size, cv2.CV_32FC1)
    inside = (maps[0] >= 0) & (maps[0] <= 159) & (maps[1] >= 0) & (maps[1] <= 119)
    cv2.imwrite(name + '.png', cv2.remap(raw, *maps, cv2.INTER_LINEAR) * inside)
for name in 'pose.yml', 'pose.xml', 'pose.json', 'full.yml':
    file = cv2.FileStorage(name, cv2.FILE_STORAGE_WRITE)
    file.write('calibration_time', 'Mon 12:30:00')
    file.write('image_width', 160)
    file.write('image_height', 120)
    for key in 'M1 D1 M2 D2 R T'.split() + (name == 'full.yml') * 'R1 R2 P1 P2 Q'.split():
        file.write(key, globals()[key])
    file.release()
result = dict(R1=R1.ravel(), R2=R2.ravel(), baseline=1 / Q[3, 2])`,
    )
  })

  it('turns the cameras as stereoRectify does, from YAML, XML and JSON alike', async () => {
    const calibration = await readCalibration(path('pose.yml'))
    expect(await readCalibration(path('pose.xml'))).toEqual(calibration)
    expect(await readCalibration(path('pose.json'))).toEqual(calibration)
    const { rig, lenses } = rectificationOf(calibration, views)
    expect(lenses!.map(({ rotation }) => rotation)).toEqual([close(opencv.R1, 10), close(opencv.R2, 10)])
    expect(rig.baseline).toBeCloseTo(opencv.baseline, 8)
  })

  it('gives the views that remap does, within its rounding to 1/32 of a pixel', async () => {
    const raw = await readImage(path('raw.png'))
    const pair = rectifyPair(raw, raw, await readCalibration(path('full.yml')))
    const steepest = 12_000 / 5 + 12_000 / 4
    for (const [side, ours] of Object.entries(pair)) {
      const { data } = await readImage(path(`${side}.png`))
      const errors = [...data].flatMap((value, p) => (value ? Math.abs(value - ours.data[p]) : []))
      expect(errors.length).toBeGreaterThan(0.9 * data.length)
      expect(Math.max(...errors), side).toBeLessThan(steepest / 64 + 2)
    }
  })
})

describeWithPython('fisheye lenses beside cv2.fisheye', () => {
  const { folder, path } = suiteFolder()

  it('turn as its stereoRectify turns them, and give the maps of its initUndistortRectifyMap', async () => {
    const opencv = runPython(
      folder,
      `size = (160, 120)
K1, K2 = np.array([[70., 0, 82], [0, 71, 58], [0, 0, 1]]), np.array([[72., 0, 77], [0, 72, 63], [0, 0, 1]])
D1, D2 = np.array([-0.02, 0.03, -0.01, 0.002]), np.array([0.04, -0.02, 0.01, -0.003])
R, T = cv2.Rodrigues(np.array([0.03, -0.05, 0.02]))[0], np.array([-60., 2, -3])
R1, R2, P1, P2, Q = cv2.fisheye.stereoRectify(K1, D1, K2, D2, size, R, T, cv2.CALIB_ZERO_DISPARITY)
for name, keys in ('pose.yml', 'R T'), ('full.yml', 'R1 R2 P1 P2'):
    file = cv2.FileStorage(name, cv2.FILE_STORAGE_WRITE)
    file.write('distortion_model', 'fisheye')
    for key in ('K1 D1 K2 D2 ' + keys).split():
        file.write(key, globals()[key])
    file.release()
maps = [cv2.fisheye.initUndistortRectifyMap(*camera, size, cv2.CV_32FC1) for camera in ((K1, D1, R1, P1), (K2, D2, R2, P2))]
result = dict(turns=[R1.ravel(), R2.ravel()], left=np.dstack(maps[0]), right=np.dstack(maps[1]))`,
    )
    const { lenses } = rectificationOf(await readCalibration(path('pose.yml')), views)
    expect(lenses!.map(({ rotation }) => rotation)).toEqual(opencv.turns.map((turn) => close(turn, 10)))
    const rectification = rectificationOf(await readCalibration(path('full.yml')), views)
    for (const side of ['left', 'right'] as const) {
      const ours = rawPixelMap(rectification, side)
      const errors = opencv[side].flatMap((row, y) =>
        row.map(([u, v], x) => Math.hypot(ours({ x, y }).x - u, ours({ x, y }).y - v)),
      )
      expect(Math.max(...errors), side).toBeLessThan(1e-3)
    }
  })
})
