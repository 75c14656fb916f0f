import { readFileSync, truncateSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { encodeNpy } from '../../src/formats/codecs/npy'
import { encodePfm } from '../../src/formats/codecs/pfm'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { KITTI, MIDDLEBURY } from '../formats/calibration/texts'
import { describeWithShared, shared } from '../support/paths'
import { stepPair } from '../support/scene-files'
import { imageRuns } from './runs'

const { stereo, refused, write } = imageRuns()
const { left, right, truth } = stepPair({ width: 64, height: 48 })
const FAST = ['--preset', 'fast']

describe('the command', () => {
  it('gives the same scores against a truth in any format', async () => {
    const coded = (Samples, scale) => encodePng({ ...truth, data: Samples.from(truth.data, (d) => d * scale) })
    const truths = [
      [write('truth 1', encodePfm(truth))],
      [write('truth 2', encodeNpy({ shape: [48, 64], data: Float64Array.from(truth.data) }))],
      [write('truth 3', coded(Uint16Array, 256))],
      [write('truth 4', coded(Uint8Array, 16)), '--truth-scale', 16],
    ]
    const scores = []
    for (const given of truths)
      scores.push((await stereo(left, right, ...FAST, '--disparities', 8, '--truth', ...given)).record.scores)
    expect(scores[0].nonOccluded.bad1).toBeLessThan(5)
    expect(scores).toEqual(Array(4).fill(scores[0]))
  })

  it("takes an open range from Middlebury's calibration, scaled to the views", async () => {
    const calibrated = [left, right, ...FAST, '--calibration', write('calib.txt', MIDDLEBURY)]
    const { record } = await stereo(...calibrated)
    expect(record.settings).toMatchObject({ minDisparity: 0, disparities: 7 })
    expect(record.warnings).toContainEqual(expect.stringMatching(/is for 640x480 views.*resized/))
    expect((await stereo(...calibrated, '--disparities', 9)).record.settings.disparities).toBe(9)
  })

  it('warns of a calibration whose centre lies outside the views', async () => {
    const { record } = await stereo(left, right, ...FAST, '--calibration', write('kitti.txt', KITTI))
    expect(record.warnings).toContainEqual(expect.stringMatching(/\(600, 180\).*64x48/))
  })

  it.each([
    ['over the limit of 150 megapixels', 'P5 50000 50000 255\n', undefined],
    ['over the limit of 2000 MB', 'P5 9 9 255\n', 1e11],
    ['ZIP or NPZ archive', 'PK\x03\x04', undefined],
  ])('refuses a file from its header: %s', async (cause, header, size) => {
    const path = write('huge', header)
    if (size) truncateSync(path, size)
    expect(await refused('denoise', path)).toContain(cause)
  })
})

describeWithShared('the command on public samples', () => {
  it('matches the two views of a stereo photograph, whatever it is called', async () => {
    const photo = write('photo.png', readFileSync(shared('data/formats/stereo-photo/sugarshack.mpo')))
    const { disparity } = await stereo(photo, ...FAST, '--scale', 0.5)
    const sorted = disparity.data.toSorted()
    expect([disparity.width, disparity.height]).toEqual([640, 480])
    // The cameras converge. OpenCV's SIFT matches have disparities from -104 to -101.
    expect(Math.abs(sorted[sorted.length / 2] + 102)).toBeLessThan(3)
  })
})
