import { readdirSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { readCalibration } from '../../src/formats/calibration/read-calibration'
import { decodeRaster } from '../../src/formats/codecs/decode-raster'
import { splitMpo } from '../../src/formats/codecs/mpo'
import { readDisparity } from '../../src/formats/images/disparity'
import { readImage } from '../../src/formats/images/image'
import { readPair } from '../../src/formats/images/pair'
import { stereoCamera } from '../../src/vision/geometry/stereo-camera'
import { scoreImage } from '../../src/vision/scores/image-scores'
import type { Image } from '../../src/vision/types'
import { describeWithShared, shared } from '../support/paths'
import { expectRefusal, RESAVED, suiteFolder } from './support'

const sample = (...parts: string[]) => shared('data/formats', ...parts)

function rgbaSamples({ channels, data }: Image) {
  const opaque = 256 ** data.BYTES_PER_ELEMENT - 1
  return Array.from({ length: (4 * data.length) / channels }, (_, i) => {
    const [start, c] = [(i >> 2) * channels, i % 4]
    if (c === 3) return channels % 2 ? opaque : data[start + channels - 1]
    return data[start + (channels < 3 ? 0 : c)]
  })
}

describeWithShared('the public sample files', () => {
  const { write } = suiteFolder()

  it('PngSuite gives its expected pixels', async () => {
    const names = readdirSync(sample('pngsuite')).filter((name) => name.endsWith('.png'))
    expect(names).toHaveLength(42)
    for (const name of names) {
      const expected = JSON.parse(readFileSync(sample('pngsuite', name.replace('.png', '.json')), 'utf8'))
      expect(rgbaSamples(await readImage(sample('pngsuite', name))), name).toEqual(expected)
    }
  })

  it('all eight EXIF orientations come out upright', async () => {
    const upright = await readImage(sample('exif/Landscape_1.jpg'))
    for (let orientation = 2; orientation <= 8; orientation++) {
      const image = await readImage(sample(`exif/Landscape_${orientation}.jpg`))
      expect([image.width, image.height]).toEqual([600, 450])
      expect(scoreImage(image, upright).psnr, `orientation ${orientation}`).toBeGreaterThan(20)
    }
  })

  it('an MPO gives its two views, and its first as a single image', async () => {
    const path = sample('stereo-photo/sugarshack.mpo')
    const { left, right } = await readPair(path)
    expect([left.width, left.height, right.width, right.height]).toEqual([640, 480, 640, 480])
    expect(scoreImage(await readImage(path), left).psnr).toBe(Infinity)
    expect(scoreImage(right, left).psnr).toBeLessThan(30)
    expect(splitMpo(readFileSync(sample('exif/Landscape_1.jpg')))).toEqual([])
    await expectRefusal(() => readPair(write('cut.mpo', readFileSync(path).subarray(0, 90_000))), /truncated/)
  })

  it('PFM is the same in either byte order, whatever its scale', async () => {
    const little = await readDisparity(sample('pfm/hopper.pfm'))
    expect(await readDisparity(sample('pfm/hopper_be.pfm'))).toEqual(little)
    expect([little.width, little.height, little.data[127 * 128]]).toEqual([128, 128, 169])
  })

  it("KITTI's PNG is divided by 256, and its 0 is unknown", async () => {
    const path = sample('kitti-png/disp_occ_0-000046_10.png')
    const [{ data: codes }, { data }] = [await decodeRaster(readFileSync(path)), await readDisparity(path)]
    expect(data[codes.indexOf(16_829)]).toBeCloseTo(65.74, 2)
    expect(data[codes.indexOf(0)]).toBe(Infinity)
  })

  it('the NPY chessboards are one picture in grey and in colour', async () => {
    const [grey, colour] = await Promise.all(
      ['GRAY', 'RGB'].map((kind) => readImage(sample(`npy/chessboard_${kind}_U8.npy`))),
    )
    expect([grey.width, grey.height, grey.channels, colour.channels]).toEqual([200, 200, 1, 3])
    expect([grey.data[0], grey.data[30]]).toEqual([255, 0])
    expect(scoreImage(colour, grey).ssim).toBeGreaterThan(0.9)
  })

  it.each([
    ['middlebury-motorcycle-calib.txt', 741, 497, [999.421, 294.182, 252.932, 193.001, 32.778], 'mm'],
    ['middlebury-australia-calib.txt', 715, 492, [1129.683, 211.492, 238.765, 258.3, 129.745], 'mm'],
    ['middlebury-piano-respaced-calib.txt', 707, 481, [713.189, 356.021, 238.263, 178.089, 31.34], 'mm'],
    ['kitti-object-000001.txt', 1242, 375, [721.5377, 609.5593, 172.854, 0.5327, 0], 'm'],
    ['kitti-calib_cam_to_cam.txt', 1242, 375, [721.5377, 609.5593, 172.854, 0.5327, 0], 'm'],
    ['opencv-intrinsics.yml', 1280, 960, [378.9528, 787.8364, 562.0631, 2.6459, 0], undefined],
    ['opencv-extrinsics.yml', 1280, 960, [378.9528, 787.8364, 562.0631, 2.6459, 0], undefined],
    ['opencv-stereo-single-file.yml', 1280, 960, [548.3747, 821.3775, 473.2992, 60.7472, 0], undefined],
  ])('%s gives its camera, however it is saved again', async (name, width, height, numbers, unit) => {
    const calibration = await readCalibration(sample('calib', name))
    const camera = stereoCamera(calibration, { width, height })
    const { focalX, centreX, centreY, baseline, offset } = camera
    expect([focalX, centreX, centreY, baseline, offset]).toEqual(numbers.map((value) => expect.closeTo(value, 3)))
    expect(camera.unit).toBe(unit)
    expect('lenses' in calibration).toBe(name.startsWith('opencv'))

    const otherCase = (text: string) => Buffer.from(text.replace(/^\s*\w+/gm, (key) => key.toUpperCase()))
    for (const [way, resave] of Object.entries({ ...RESAVED, otherCase })) {
      const copy = (file: string) => write(file, resave(readFileSync(sample('calib', file), 'utf8')))
      copy('opencv-intrinsics.yml')
      copy('opencv-extrinsics.yml')
      expect(await readCalibration(copy(name)), way).toEqual(calibration)
    }
  })
})
