import { describe, expect, test } from 'vitest'
import { badShare, paint, recolour, scene, stereo, texture } from './scenes'

const boxed = scene({ box: 14 })

describe.each(['standard', 'fast'])('the preset %s', (preset) => {
  const settings = { preset, disparities: 20 }

  test('finds a box before a wall, marks what it hides, and fills that from the wall', async () => {
    const { disparity, occlusion, confidence, warnings } = await stereo(boxed, settings)
    const { truth, hidden } = boxed
    expect(warnings).toEqual([])
    expect(badShare(disparity, truth)).toBeLessThan(0.015)
    expect(badShare(disparity, truth, 1, (p) => hidden[p])).toBeLessThan(0.15)
    const mean = (map, wanted) => {
      const values = hidden.flatMap((is, p) => (is === wanted && p % 128 > 4 ? [map.data[p]] : []))
      return values.reduce((a, b) => a + b) / values.length
    }
    expect(mean(occlusion, true)).toBeGreaterThan(0.7)
    expect(mean(occlusion, false)).toBeLessThan(0.02)
    expect(mean(confidence, true)).toBeLessThan(0.2)
    expect(mean(confidence, false)).toBeGreaterThan(0.7)
    expect(confidence.data.every((value) => value >= 0 && value <= 1)).toBe(true)
  })

  test('measures fractions of a pixel, unless told not to', async () => {
    const pair = scene({ wall: 5.3 })
    expect(badShare((await stereo(pair, settings)).disparity, pair.truth, 0.2)).toBeLessThan(0.08)
    const whole = await stereo(pair, { ...settings, subpixel: false })
    expect(whole.disparity.data.every(Number.isInteger)).toBe(true)
  })

  test('follows a steep floor, which upright windows do worse on', async () => {
    const pair = scene({ height: 40, wall: 2, slope: 0.95 })
    const bad = async (slants) => {
      const { disparity } = await stereo(pair, { preset, disparities: 44, slants, planes: slants })
      return badShare(disparity, pair.truth, 1, (p) => p % 128 > pair.truth[p])
    }
    expect(await bad(true)).toBeLessThan(0.03)
    expect(await bad(false)).toBeGreaterThan(0.06)
  })

  const wide = { Samples: Uint16Array }
  const luma = ([r, g, b]) => [0.3 * r + 0.59 * g + 0.11 * b]
  const same = (image) => image
  test.each([
    ['a darker right view', same, (image) => recolour(image, (c) => c.map((v) => 0.45 * v))],
    [
      'another gamma and a vignette',
      same,
      (image) => recolour(image, (c, x) => c.map((v) => 255 * (v / 255) ** 0.6 * (1 - x / 400))),
    ],
    ['a grey right view', same, (image) => recolour(image, luma, { channels: 1 })],
    ['a grey left view', (image) => recolour(image, luma, { channels: 1 }), same],
    ['8 bits beside 16', same, (image) => recolour(image, (c) => c.map((v) => 257 * v), wide)],
    ['12 bits in 16', (image) => recolour(image, (c) => c.map((v) => 16 * v), wide)],
    ['a narrow band of 16 bits', (image) => recolour(image, (c) => c.map((v) => 30000 + v / 2), wide)],
  ])('matches %s', async (_, changeLeft, changeRight = changeLeft) => {
    const { disparity } = await stereo({ left: changeLeft(boxed.left), right: changeRight(boxed.right) }, settings)
    expect(badShare(disparity, boxed.truth)).toBeLessThan(0.03)
  })
})

test('cliques carry a slanted plane through a patch that matches at the wrong depth', async () => {
  const [width, height, pattern] = [128, 64, texture(3)]
  const truth = Array.from({ length: width * height }, (_, p) => 6 + 0.1 * Math.floor(p / width))
  const faint = (x, y) => pattern(x, y).map((v) => 100 + v / 12)
  const glint = (x, y) => Math.abs(x - 64) < 14 && Math.abs(y - 32) < 14
  const left = paint(width, height, (x, y) => (glint(x, y) ? faint(x + 500, y) : faint(x, y)))
  const right = paint(width, height, (x, y) => (glint(x + 13, y) ? faint(x + 513, y) : faint(x + 6 + 0.1 * y, y)))
  const bad = async (segmentation) => {
    const { disparity } = await stereo(
      { left, right },
      { disparities: 20, planes: false, segmentation, cliqueWeight: 300 },
    )
    return badShare(disparity, truth, 1, (p) => glint(p % width, Math.floor(p / width)))
  }
  expect(await bad('none')).toBeGreaterThan(0.3)
  expect(await bad('mean-shift')).toBeLessThan(0.05)
})
