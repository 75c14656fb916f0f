import { describe, expect, it } from 'vitest'
import { encodeNpy } from '../../src/formats/codecs/npy'
import { encodePfm } from '../../src/formats/codecs/pfm'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { encodeTiff } from '../../src/formats/codecs/tiff-encode'
import { readDisparity } from '../../src/formats/images/disparity'
import { disparityScorer, imageScorer } from '../../src/jobs/scoring'
import { floatMap, noiseImage, suiteFolder } from '../formats/support'

const { write } = suiteFolder()

describe('scoring disparities', () => {
  const slope = floatMap(
    64,
    Array.from({ length: 64 * 16 }, (_, p) => 4 + (p >> 6) + (p % 64) / 16),
  )
  const changed = (change) => ({ ...slope, data: slope.data.map(change) })
  async function score(result: Buffer, truth: Buffer, { truthScale, resultScale, nonOccluded } = {}) {
    const scorer = await disparityScorer(write('truth', truth), { inputs: { nonOccluded }, truthScale }, slope)
    const warnings: string[] = []
    const scores = scorer(await readDisparity(write('result', result), resultScale), warnings)
    return { ...scores, warnings: warnings.join(' ') }
  }
  const exact = encodePfm(slope)

  it('says whether the non-occluded pixels were given, and has no doubts of a result that is merely poor', async () => {
    const nonOccluded = write('mask', encodePng({ ...slope, data: new Uint8Array(64 * 16).fill(255) }))
    const poor = encodePfm(changed((_, p) => (p * 7919) % 23))
    expect(await score(poor, exact)).toMatchObject({ nonOccluded: { maskGiven: 0 }, warnings: '' })
    expect(await score(exact, exact, { nonOccluded })).toMatchObject({ nonOccluded: { maskGiven: 1 }, warnings: '' })
  })

  it("notices OpenCV's sixteenths, and the flag that it names is right", async () => {
    const data = Int16Array.from(slope.data, (value, p) => (p % 64 < 8 ? -16 : 16 * value))
    const sixteenths = encodeNpy({ shape: [16, 64], data })
    expect((await score(sixteenths, exact)).warnings).toMatch(/sixteenths.*--result-scale 16\./)
    expect((await score(sixteenths, exact, { resultScale: 16 })).all).toMatchObject({ holes: 12.5, meanError: 0 })
  })

  it('notices a negative truth, and one on the wrong scale', async () => {
    const negative = encodePfm(changed((value) => -value))
    expect(await score(exact, negative)).toMatchObject({
      all: { bad05: 0 },
      warnings: expect.stringContaining('sign is turned'),
    })
    expect(await score(negative, negative)).toMatchObject({ all: { bad05: 0 }, warnings: '' })
    expect((await score(exact, negative, { truthScale: 1 })).warnings).toMatch(/opposite signs.*--truth-scale -1 /)
    expect((await score(exact, negative, { truthScale: -1 })).all.bad05).toBe(0)
    const coded = encodePng({ ...slope, data: Uint16Array.from(slope.data, (value) => 64 * value) })
    expect((await score(exact, coded)).warnings).toMatch(/--truth-scale 64 /)
  })

  it.each([
    [/depth/, (value) => 900 / value],
    [/upside down/, (_, p) => slope.data[(15 - (p >> 6)) * 64 + (p % 64)]],
    [/exactly 0 at 512 pixels/, (value, p) => (p % 2) * value],
  ])('notices a truth like this: %s', async (warning, change) =>
    expect((await score(exact, encodePfm(changed(change)))).warnings).toMatch(warning),
  )

  it('leaves out no-data values', async () => {
    const truth = encodeTiff({ ...changed((value, p) => (p < 24 ? 999 : value)), channels: 1, noData: 999 })
    expect((await score(exact, truth)).all).toMatchObject({ pixels: 1000, bad05: 0 })
  })

  it('gives an empty region no score', async () => {
    const { nonOccluded, warnings } = await score(exact, encodePfm(changed(() => 70)))
    expect(nonOccluded).toMatchObject({ pixels: 0, bad1: null, d1: null, meanError: null })
    expect(warnings).toMatch(/no score/)
  })
})

describe('scoring images', () => {
  const clean = noiseImage(16, 16, 1)
  const noisy = { ...clean, data: clean.data.map((level, p) => level ^ (p % 8)) }
  const stored = (image, Samples, gain: number) => ({
    ...image,
    data: Samples.from(image.data, (level) => level * gain),
  })
  async function score(result, truth) {
    const warnings: string[] = []
    return { ...(await imageScorer(write('clean', encodeTiff(truth)), clean))(result, warnings).all, warnings }
  }
  const TYPES = [
    [Uint8Array, 1],
    [Uint16Array, 16],
    [Uint16Array, 257],
    [Float32Array, 1 / 255],
    [Float64Array, 1],
    [Int16Array, 1],
  ] as const

  it('gives the score of the 8-bit copies, whatever the type and white of each', async () => {
    const { psnr, ssim } = await score(noisy, clean)
    for (const ofResult of TYPES)
      for (const ofTruth of TYPES) {
        const scores = await score(stored(noisy, ...ofResult), stored(clean, ...ofTruth))
        expect(Math.abs(scores.psnr - psnr), `${ofResult[1]} against ${ofTruth[1]}`).toBeLessThan(0.3)
        expect(scores.ssim).toBeCloseTo(ssim, 3)
      }
  })

  it('does not mend a result that is too dark', async () => {
    const { psnr } = await score(stored(clean, Uint16Array, 200), stored(clean, Uint16Array, 257))
    expect(psnr).toBeLessThan(20)
  })

  it("takes the truth's range as the peak of other units, and leaves out its gaps", async () => {
    const heights = { ...clean, data: new Float32Array(256).map((_, p) => (p === 9 ? NaN : -500 + 2 * p)) }
    const result = { ...heights, data: heights.data.map((value) => (value || 0) + 5.1) }
    expect(await score(result, heights)).toMatchObject({
      peak: 510,
      psnr: expect.closeTo(40, 3),
      ssim: expect.closeTo(1, 2),
    })
    expect((await score(noisy, heights)).warnings).toEqual([expect.stringContaining('same units')])
  })
})
