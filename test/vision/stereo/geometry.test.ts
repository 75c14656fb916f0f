import { describe, expect, test } from 'vitest'
import { badShare, paint, scene, stereo } from './scenes'

const size = { width: 200, height: 140 }
const boxed = scene({ ...size, wall: 6, box: 21 })

describe('the range', () => {
  test.each([
    [6, 21],
    [-14, 9],
    [40, 52],
  ])('is estimated closely around %d..%d, and the filled-in settings repeat the run', async (wall, box) => {
    const pair = scene({ ...size, wall, box })
    const result = await stereo(pair, { preset: 'fast' })
    const { minDisparity, disparities } = result.settings
    expect(minDisparity).toBeLessThan(wall)
    expect(minDisparity + disparities - 1).toBeGreaterThan(box)
    expect(disparities).toBeLessThan(box - wall + 16)
    expect(badShare(result.disparity, pair.truth)).toBeLessThan(0.02)
    expect((await stereo(pair, result.settings)).disparity).toEqual(result.disparity)
  })

  test('keeps a given lowest disparity when only its top is estimated', async () => {
    const { settings } = await stereo(boxed, { preset: 'paper', minDisparity: 2 })
    expect(settings.minDisparity).toBe(2)
    expect(settings.disparities).toBeGreaterThan(20)
  })

  test('that misses the scene is pointed out, with settings that mend it', async () => {
    const settings = { preset: 'fast', disparities: 4 }
    const { warnings, suggestions } = await stereo(boxed, settings)
    expect(warnings).toEqual([expect.stringContaining('outside the disparities 0..3')])
    const mended = await stereo(boxed, { ...settings, ...suggestions[0].settings })
    expect(badShare(mended.disparity, boxed.truth)).toBeLessThan(0.02)
  })

  test('of featureless views is said to be unsure', async () => {
    const blank = paint(60, 40, () => [90, 90, 90])
    expect((await stereo({ left: blank, right: blank })).warnings).toEqual([expect.stringContaining('Too few corners')])
  })
})

describe('swapped views', () => {
  const swapped = { left: boxed.right, right: boxed.left }

  test.each([{}, { disparities: 32 }])('are pointed out with %o, and the suggestion undoes the swap', async (range) => {
    const settings = { preset: 'fast', ...range }
    const { warnings, suggestions } = await stereo(swapped, settings)
    expect(warnings).toEqual([expect.stringContaining('swapped')])
    const mended = await stereo(swapped, { ...settings, ...suggestions[0].settings })
    expect(mended.warnings).toEqual([])
    expect(mended.disparity).toEqual((await stereo(boxed, settings)).disparity)
  })

  test('are not suspected when converging cameras see a floor, whose rows are still checked', async () => {
    const { warnings } = await stereo(scene({ ...size, wall: -30, slope: 0.05, box: -18, drop: 3 }), { preset: 'fast' })
    expect(warnings).toEqual([expect.stringContaining('rows')])
  })

  test('are not suspected when negative disparities are asked for', async () => {
    expect((await stereo(swapped, { preset: 'fast', minDisparity: -30, disparities: 31 })).warnings).toEqual([])
  })
})

describe('rows that do not line up', () => {
  const settings = { preset: 'fast', disparities: 28 }

  test.each([
    [3, 0],
    [-11.5, 0],
    [0, 1.5],
    [4, -2],
  ])(
    'by %d pixels and %d degrees are measured where rectifying is off, and the suggestion mends them',
    async (drop, degrees) => {
      const pair = scene({ ...size, wall: 6, box: 21, drop, degrees })
      const { warnings, suggestions } = await stereo({ ...pair, rectify: false }, settings)
      expect(warnings).toContainEqual(expect.stringContaining('rows'))
      const fix = suggestions[0].settings
      expect(Math.abs(fix.verticalShift - drop)).toBeLessThan(0.15)
      expect(Math.abs(fix.rotation - degrees)).toBeLessThan(0.1)
      const mended = await stereo(pair, { ...settings, ...fix })
      expect(mended.warnings).toEqual([])
      expect(
        badShare(mended.disparity, pair.truth, 1, (p) => p > 14 * size.width && p < 126 * size.width),
      ).toBeLessThan(0.03)
    },
  )

  test('by under a pixel are mended without a word', async () => {
    const pair = scene({ ...size, wall: 6, box: 21, drop: 0.8 })
    const { disparity, warnings } = await stereo(pair, settings)
    expect(warnings).toEqual([])
    expect(badShare(disparity, pair.truth, 0.25)).toBeLessThan(0.05)
  })
})

test("a scaled run gives maps of the input's size, in the input's pixels, and says what its bound covers", async () => {
  const result = await stereo(boxed, { disparities: 28, scale: 0.5 })
  for (const map of [result.disparity, result.labels, result.confidence, result.occlusion, result.segments])
    expect([map.width, map.height, map.data.length]).toEqual([200, 140, 200 * 140])
  expect(badShare(result.disparity, boxed.truth)).toBeLessThan(0.05)
  expect(result.boundScope).toContain('100x70')
})
