import { describe, expect, test } from 'vitest'
import { describeSettings } from '../../../src/vision/settings/describe'
import { STEREO_SETTINGS } from '../../../src/vision/stereo/settings'
import { badShare, recolour, scene, stereo } from './scenes'

const small = scene({ width: 40, height: 24, wall: 3 })

function expectMapWithinRange({ disparity, settings, energy, lowerBound }) {
  const { minDisparity, disparities } = settings
  expect(disparity.data.every((value) => value >= minDisparity && value < minDisparity + disparities)).toBe(true)
  expect(Number.isFinite(energy.total)).toBe(true)
  expect(lowerBound).toBeLessThanOrEqual(energy.total)
}

describe.each(['standard', 'fast', 'paper'])('the preset %s', (preset) => {
  test.each([8, null])('gives identical views the disparity 0, with %s disparities', async (disparities) => {
    const { left } = scene()
    const { disparity, occlusion, warnings } = await stereo({ left, right: left }, { preset, disparities })
    expect(disparity.data.every((value) => value === 0)).toBe(true)
    expect(occlusion?.data.includes(1)).toBeFalsy()
    expect(warnings).toEqual([])
  })

  test.each([
    [32, 127, 32],
    [32, 127, 70],
    [32, 127, 127],
    [-20, 20, -20],
    [-20, 20, -7],
    [-20, 20, 20],
  ])('in the range %d..%d finds %d right up to both borders', async (lowest, highest, wall) => {
    const pair = scene({ width: 230, height: 32, wall })
    const { disparity, labels } = await stereo(pair, {
      preset,
      minDisparity: lowest,
      disparities: highest - lowest + 1,
    })
    // The paper's energy has no occlusions, so it may prefer a chance match where the true one is out of view.
    const chosen = (p) => preset !== 'paper' || ((p % 230) - wall >= 0 && (p % 230) - wall < 230)
    expect(badShare(disparity, pair.truth, 0.5, chosen)).toBeLessThan(0.002)
    expect(labels.data[16 * 230 + 180]).toBe(wall - lowest)
  })

  test('takes a range wider than the image, and says so', async () => {
    const { disparity, warnings } = await stereo(small, { preset, disparities: 300 })
    expect(badShare(disparity, small.truth)).toBeLessThan(0.02)
    expect(warnings).toEqual([expect.stringContaining('wider than the views')])
  })

  test('refuses a range at which the views do not overlap', async () => {
    await expect(stereo(small, { preset, minDisparity: 40, disparities: 8 })).rejects.toThrow(
      '40..47, views 40 pixels wide',
    )
  })

  test.each([
    [1, 1],
    [1, 9],
    [9, 1],
    [2, 2],
  ])('solves a pair of %dx%d', async (width, height) => {
    const pair = scene({ width, height, wall: 0 })
    for (const disparities of [16, null]) {
      const { disparity } = await stereo(pair, { preset, disparities })
      expect(badShare(disparity, pair.truth, 0.5)).toBe(0)
    }
  })

  test('solves a pair of 22x8', async () => {
    const pair = scene({ width: 22, height: 8, wall: 2 })
    for (const disparities of [16, null]) {
      const { disparity } = await stereo(pair, { preset, disparities })
      expect(badShare(disparity, pair.truth, 1, (p) => preset !== 'paper' || p % 22 >= 2)).toBeLessThan(0.05)
    }
  })

  test('reads neither alpha nor the colour under transparent pixels', async () => {
    const withAlpha = (hiddenColour, alpha) => (image) =>
      recolour(image, (colour, x, y) => (x < 5 && y < 5 ? [hiddenColour, 0, 0, 0] : [...colour, alpha]), {
        channels: 4,
      })
    const run = (change) => stereo({ left: change(small.left), right: change(small.right) }, { preset, disparities: 8 })
    const [first, second] = [await run(withAlpha(0, 255)), await run(withAlpha(200, 90))]
    expect(second.disparity).toEqual(first.disparity)
    expect(second.energy).toEqual(first.energy)
    expect(badShare(first.disparity, small.truth)).toBeLessThan(0.05)
  })

  test('with a weight of 0 pays for no pair, and with 1e18 gives one label', async () => {
    const pair = scene({ width: 60, height: 40, box: 9 })
    expect((await stereo(pair, { preset, disparities: 12, weight: 0 })).energy.pairs).toBe(0)
    const stiff = await stereo(pair, { preset, disparities: 12, weight: 1e18 })
    expect(new Set(stiff.labels.data)).toEqual(new Set([4]))
  })

  test('restarted from a converged result, ends no worse', async () => {
    const pair = scene({ width: 60, height: 40, box: 9 })
    const settings = { preset, disparities: 12, sweeps: null, passes: null }
    const first = await stereo(pair, settings)
    const again = await stereo(pair, settings, { start: first.labels })
    expect(again.log[0].energy).toEqual(first.energy)
    expect(again.energy.total).toBeLessThanOrEqual(first.energy.total)
  })

  const ends = describeSettings(STEREO_SETTINGS).flatMap(({ key, kind, min, max, choices, defaults, onlyWhen }) => {
    const values = { boolean: [false, true], choice: choices, list: [[0, max]] }[kind] ?? [min, max]
    const needs = onlyWhen ? { [onlyWhen.key]: onlyWhen.values[0] } : {}
    return key !== 'preset' && preset in defaults ? values.map((value) => ({ ...needs, [key]: value })) : []
  })
  test.each(ends)('gives a map or a clear refusal with %j', async (setting) => {
    const outcome = await stereo(scene({ width: 22, height: 8, wall: 2 }), {
      preset,
      disparities: 6,
      ...setting,
    }).catch((error) => error)
    if (!(outcome instanceof Error)) return expectMapWithinRange(outcome)
    expect(outcome.name, outcome.stack).toBe('InputError')
    expect(outcome.message).toMatch(/do not overlap|memory limit|parsimonious|co-?occurrence/i)
  })
})

test.each([
  [
    'views of different sizes that are not to be rectified',
    { right: scene({ width: 41, height: 24 }).right, rectify: false },
    {},
    'is 40x24 and the right is 41x24',
  ],
  ['no right view', { right: undefined }, {}, 'needs a right view'],
  [
    'segments of another size',
    { segments: { width: 2, height: 1, data: new Int32Array(2) } },
    {},
    'segment image is 2x1',
  ],
  ['a start of another size', {}, { start: { width: 2, height: 1, data: new Uint16Array(2) } }, 'the start is 2x1'],
  ['a start past the range', {}, { start: { width: 40, height: 24, data: new Uint16Array(960).fill(8) } }, 'label 8'],
])('refuses %s', async (_, inputs, control, message) => {
  const refusal = { name: 'InputError', message: expect.stringContaining(message) }
  await expect(stereo({ ...small, ...inputs }, { disparities: 8 }, control)).rejects.toMatchObject(refusal)
})
