import { describe, expect, it } from 'vitest'
import { encodeNpy } from '../../../src/formats/codecs/npy'
import { readDisparity } from '../../../src/formats/images/disparity'
import { readNonOccluded } from '../../../src/formats/images/mask'
import { scoreDisparity, visibleInRightView } from '../../../src/vision/scores/disparity-scores'
import { scoreImage } from '../../../src/vision/scores/image-scores'
import { floatMap, imageOf, noiseImage, suiteFolder } from '../../formats/support'
import { describeWithShared, shared } from '../../support/paths'
import { describeWithPython, runPython } from '../../support/python'

describe('disparity scores', () => {
  it('count errors over each threshold, holes as bad, and unknown truth not at all', () => {
    const truth = floatMap(9, [10, 10, 10, 10, 10, 100, 10, 10, Infinity])
    const result = floatMap(9, [10.5, 11, 8, 13, 14, 104.5, 15, NaN, 0])
    const mask = { width: 9, height: 1, data: Uint8Array.of(1, 0, 1, 0, 0, 0, 0, 0, 1) }
    const { all, nonOccluded } = scoreDisparity(result, truth, mask)
    expect(all).toEqual({
      pixels: 8,
      bad05: 87.5,
      bad1: 75,
      bad2: 62.5,
      bad4: 37.5,
      d1: 37.5,
      meanError: 20 / 7,
      holes: 12.5,
    })
    expect(nonOccluded).toMatchObject({ pixels: 2, bad1: 50, meanError: 1.25 })
  })

  it('fill a sparse result from the background for D1 alone, as KITTI does', () => {
    const truth = floatMap(5, Array(3).fill([10, 10, 10, 30, 30]).flat())
    const result = floatMap(5, [...Array(5).fill(NaN), NaN, 10, NaN, NaN, 30, 10, 10, 10, 30, Infinity])
    const { d1, bad4 } = scoreDisparity(result, truth).all
    expect([d1, bad4]).toEqual([200 / 15, 900 / 15])
  })

  it('find the occlusions from the truth when there is no mask', () => {
    const truth = floatMap(9, [1, 1, 1, 1, 1, 3, 3, 1, -1])
    expect([...visibleInRightView(truth).data].map(Boolean).map(Number)).toEqual([0, 1, 1, 0, 0, 1, 1, 1, 0])
    expect(scoreDisparity(truth, truth).nonOccluded.pixels).toBe(5)
  })

  it('refuse truth of another size, or with nothing known', () => {
    expect(() => scoreDisparity(floatMap(2, [1, 1]), floatMap(1, [1, 1]))).toThrow(/truth is 1x2, but must be 2x1/)
    expect(() => scoreDisparity(floatMap(1, [1]), floatMap(1, [NaN]))).toThrow(/nothing to score/)
  })
})

describeWithShared('occlusions found from the truth', () => {
  it.each(['teddy', 'cones', 'piano'])("agree with Middlebury's mask for %s", async (scene) => {
    const truth = await readDisparity(shared('data/stereo', scene, 'truth.pfm'))
    const [official, found] = [
      await readNonOccluded(shared('data/stereo', scene, 'nonocc.png')),
      visibleInRightView(truth),
    ]
    const differing = found.data.filter((value, p) => Number.isFinite(truth.data[p]) && value !== official.data[p])
    expect(differing.length / found.data.length).toBeLessThan(0.03)
  })
})

describe('image scores', () => {
  it('have their known values, down to one pixel', () => {
    const { psnr, ssim } = scoreImage(imageOf(1, 1, [0]), imageOf(1, 1, [51]))
    expect(psnr).toBeCloseTo(20 * Math.log10(5), 5)
    expect(ssim).toBeCloseTo(1e-4 / (0.04 + 1e-4), 7)
  })

  it('look past depth and alpha', () => {
    const deep = { width: 2, height: 1, channels: 2, data: Uint16Array.of(257, 9, 65_535, 0) }
    expect(scoreImage(deep, imageOf(2, 1, [1, 255]))).toEqual({ psnr: Infinity, ssim: 1, peak: 255 })
  })
})

describeWithPython('image scores beside scikit-image', () => {
  const { folder, write } = suiteFolder()

  it('agree in grey and colour, at 8 and 16 bits', () => {
    const scores = [
      [1, 8],
      [3, 8],
      [3, 16],
    ].map(([channels, bits], i) => {
      const [clean, other] = [1, 2].map((seed) => noiseImage(31, 17, channels, bits, seed))
      const noisy = { ...clean, data: clean.data.map((value, at) => 0.6 * value + 0.3 * other.data[at]) }
      write(`clean${i}.npy`, encodeNpy({ shape: [17, 31, channels], data: clean.data }))
      write(`noisy${i}.npy`, encodeNpy({ shape: [17, 31, channels], data: noisy.data }))
      return scoreImage(noisy, clean)
    })
    const expected = runPython(
      folder,
      `from skimage.metrics import peak_signal_noise_ratio as psnr, structural_similarity as ssim
pairs = [(np.load(f'clean{i}.npy'), np.load(f'noisy{i}.npy')) for i in range(3)]
result = [[psnr(a, b), ssim(a, b, channel_axis=2, gaussian_weights=True, use_sample_covariance=False)] for a, b in pairs]`,
    )
    expect(scores).toMatchObject(
      expected.map(([psnr, ssim]: number[]) => ({ psnr: expect.closeTo(psnr, 5), ssim: expect.closeTo(ssim, 6) })),
    )
  })
})
