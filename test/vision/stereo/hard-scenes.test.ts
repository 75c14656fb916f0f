import { describe, expect, test } from 'vitest'
import { seededRandom } from '../../../src/solver/random'
import { solveSymmetric } from '../../../src/vision/stereo/model/linear-system'
import { badShare, paint, recolour, scene, stereo, texture } from './scenes'

const [width, height] = [160, 112]
const each = (value) => Array.from({ length: width * height }, (_, p) => value(p % width, Math.floor(p / width)))
const within = (left, top, right, bottom) => (p) =>
  p % width >= left && p % width < right && p >= top * width && p < bottom * width
const wall = scene({ width, height, wall: 6 })

describe.each(['standard', 'fast'])('the preset %s', (preset) => {
  const settings = { preset, disparities: 16 }

  test('gives missing pixels no confidence, and does not match the edges of a gap that both views have', async () => {
    const gap = within(60, 30, 100, 70)
    const missing = Uint8Array.from(each((x, y) => gap(y * width + x)))
    const [left, right] = [wall.left, wall.right].map((view) => ({
      ...recolour(view, (colour, x, y) => (gap(y * width + x) ? [30, 30, 30] : colour)),
      missing,
    }))
    const { disparity, confidence, warnings } = await stereo({ left, right }, settings)
    expect(badShare(disparity, wall.truth, 1, (p) => !gap(p))).toBeLessThan(0.005)
    expect(confidence.data.filter((value, p) => value && within(60, 30, 106, 70)(p))).toHaveLength(0)
    expect(warnings).toEqual([])
  })

  test('takes no evidence from a burnt-out glare, which lies at another disparity than its wall', async () => {
    const glare = (view, from) =>
      recolour(view, (colour, x, y) => (within(from, 30, from + 40, 70)(y * width + x) ? [253, 253, 253] : colour))
    const { confidence } = await stereo({ left: glare(wall.left, 60), right: glare(wall.right, 47) }, settings)
    expect(confidence.data.filter((value, p) => value && within(63, 33, 97, 67)(p))).toHaveLength(0)
    expect(confidence.data[90 * width + 80]).toBeGreaterThan(0.5)
  })

  test('doubts a pattern that matches again a period off, unless the range rules that out', async () => {
    const [pattern, tiles] = [texture(1), within(0, 56, width, height)]
    const surface = (x, y) => pattern(tiles(y * width) ? x % 10 : x, y)
    const pair = { left: paint(width, height, surface), right: paint(width, height, (x, y) => surface(x + 6, y)) }
    const { confidence, warnings } = await stereo(pair, { preset, disparities: 24 })
    expect(warnings.join(' ')).toMatch(/A pattern repeats along the rows over \d+% of the view, around its bottom/)
    expect(confidence.data.filter((value, p) => value > 0.25 && within(40, 66, 140, 104)(p))).toHaveLength(0)
    expect(confidence.data[20 * width + 80]).toBeGreaterThan(0.5)
    expect((await stereo(pair, { preset, disparities: 10 })).warnings).toEqual([])
  })

  test('warns of views that have only a strip in common', async () => {
    const other = texture(9)
    const right = recolour(wall.right, (colour, x, y) =>
      y < 24 ? colour : other(x, y).map((value) => 100 + value / 40),
    )
    const { warnings } = await stereo({ left: wall.left, right }, settings)
    expect(warnings.join(' ')).toMatch(/Only \d+% of the pixels have a clear match/)
  })
})

test('a plane carries a slanted wall through a noisy, blank part, whose confidence stays low', async () => {
  const [pattern, random] = [texture(4), seededRandom(5)]
  const blank = within(24, 12, 146, 100)
  const surface = (x, y) => {
    const plain = blank(y * width + Math.min(Math.round(x), width - 1))
    return [(plain ? 120 : 90 + pattern(x, y)[0] / 4) + 8 * (random() - 0.5)]
  }
  const disparityAt = (x, y) => 3 + 0.03 * x + 0.06 * y
  const left = paint(width, height, surface, { channels: 1 })
  const right = paint(width, height, (x, y) => surface((x + 3 + 0.06 * y) / 0.97, y), { channels: 1 })
  const run = (planes) => stereo({ left, right }, { disparities: 20, planes, segmentation: 'none' })
  const [withPlanes, without] = [await run(true), await run(false)]
  expect(badShare(withPlanes.disparity, each(disparityAt), 1, blank)).toBeLessThan(0.02)
  expect(badShare(without.disparity, each(disparityAt), 1, blank)).toBeGreaterThan(0.15)
  const inner = withPlanes.confidence.data.filter((_, p) => within(40, 24, 130, 88)(p))
  expect(inner.reduce((sum, value) => sum + value) / inner.length).toBeLessThan(0.25)
})

test('rows that drift apart towards the corners do not bend stripes that are nearly level', async () => {
  const pattern = texture(6)
  const stripes = (x, y) => pattern((x + 2 * y) / 6, y + x / 8)
  const surface = (x, y) => (Math.floor(y / 28) % 2 ? stripes : pattern)(x, y)
  const drop = (x, y) => 0.9 * (2 * (x / width) - 1) * (2 * (y / height) - 1)
  const left = paint(width, height, surface)
  const right = paint(width, height, (x, y) => surface(x + 6, y - drop(x, y)))
  const { disparity } = await stereo({ left, right }, { disparities: 16, planes: false, segmentation: 'none' })
  expect(badShare(disparity, wall.truth, 0.75, (p) => p % width > 8)).toBeLessThan(0.02)
})

test('the estimated range is tight, and stops at 0', async () => {
  const { minDisparity, disparities } = (await stereo(scene({ width, height, wall: 1, box: 14 }), { preset: 'fast' }))
    .settings
  expect(minDisparity).toBe(0)
  expect(disparities).toBeGreaterThan(14)
  expect(disparities).toBeLessThan(20)
})

test('standard ends with range expansion, and best proves at least as much', async () => {
  const random = seededRandom(2)
  const { left, right } = scene({ width: 96, height: 64, box: 9, slope: 0.05 })
  const noisy = (view) => recolour(view, (colour) => colour.map((value) => 60 + value / 4 + 30 * random()))
  const pair = { left: noisy(left), right: noisy(right) }
  const gapOf = ({ energy, lowerBound, floor }) => (energy.total - lowerBound) / (lowerBound - floor)
  const standard = await stereo(pair, { disparities: 16 })
  expect(standard.log.map(({ phase }) => phase).slice(-2)).toEqual(['expansion', 'bound'])
  expect(gapOf(await stereo(pair, { preset: 'best', disparities: 16 }))).toBeLessThan(gapOf(standard))
})

test('a positive definite system is solved', () => {
  const solution = solveSymmetric(Float64Array.of(4, 0, 0, 2, 5, 0, -1, 1, 3), Float64Array.of(-3, -5, 6))
  for (const [i, value] of [1, -2, 3].entries()) expect(solution[i]).toBeCloseTo(value, 12)
})
