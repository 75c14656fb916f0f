import { expect, test } from 'vitest'
import { Engine } from '../../../../src/engine/engine'
import { seededRandom } from '../../../../src/solver/random'
import { findNoise } from '../../../../src/vision/restoration/noise/noise'
import { observe } from '../../../../src/vision/restoration/observation'
import { greyImage } from '../../../support/scene-files'
import { range, scene } from '../pictures'

const engine = new Engine()
const SIZE = { width: 192, height: 168 }

function noiseIn(image, given = {}) {
  const observation = observe(engine, engine.arena(), image)
  return {
    ...findNoise(engine, observation, { noise: null, noiseKind: 'auto', ...given }).noise,
    marks: observation.missing,
  }
}

test.each([
  { sigma: 2 },
  { sigma: 25 },
  { sigma: 80 },
  { sigma: 15, channels: 3 },
  { sigma: 0.2, white: 65535 },
  { sigma: 10, white: 4095, channels: 4 },
])('the level of Gaussian noise is found within 10%: %j', (options) => {
  const { kind, level, marks } = noiseIn(scene({ ...SIZE, ...options }))
  expect([kind, marks.some(Boolean)]).toEqual(['gaussian', false])
  expect(Math.abs((level * 255) / (options.white ?? 255) / options.sigma - 1)).toBeLessThan(0.1)
})

test.each([0.01, 0.2, 0.6])('salt and pepper on a share of %d is marked, alone or with Gaussian noise', (impulses) => {
  const image = scene({ ...SIZE, impulses })
  const { kind, extremeShare, marks } = noiseIn(image)
  expect(kind).toBe('impulse')
  expect(Math.abs((2 * extremeShare) / impulses - 1)).toBeLessThan(0.15)
  const mistakes = image.data.filter((value, p) => (value === 0 || value === 255) !== marks[p] > 0)
  expect(mistakes.length).toBeLessThanOrEqual(0.002 * impulses * marks.length)

  const mixed = noiseIn(scene({ ...SIZE, impulses, sigma: 10 }))
  expect(mixed.kind).toBe('mixed')
  expect(Math.abs(mixed.level - 10)).toBeLessThan(2)
})

test('impulses of any value are marked, and little else', () => {
  const [clean, random] = [scene(SIZE), seededRandom(2)]
  const data = clean.data.map((value) => (random() < 0.1 ? 1 + 254 * random() : value))
  const { kind, marks } = noiseIn({ ...clean, data })
  const shareMarked = (pixels) => pixels.filter((p) => marks[p]).length / pixels.length
  expect(kind).toBe('impulse')
  expect(shareMarked(range(data.length).filter((p) => Math.abs(data[p] - clean.data[p]) > 50))).toBeGreaterThan(0.8)
  expect(shareMarked(range(data.length).filter((p) => data[p] === clean.data[p]))).toBeLessThan(0.005)
})

test('the level is that before clipping, in a dark picture', () => {
  const [clean, noisy] = [scene(SIZE), scene({ ...SIZE, sigma: 20 })]
  const data = noisy.data.map((value, p) => Math.max(0, 8 + value - clean.data[p]))
  expect(Math.abs(noiseIn({ ...noisy, data }).level - 20)).toBeLessThan(2)
})

test('black print on white paper is not noise', () => {
  const page = greyImage(120, 90, (x, y) => (y % 12 < 7 && (x % 6 === 0 || y % 12 === 3) ? 0 : 255))
  expect(noiseIn(page)).toMatchObject({ kind: 'gaussian', level: 0 })
})

test('what is given is not estimated', () => {
  const image = scene({ sigma: 10, impulses: 0.2 })
  expect(noiseIn(image, { noise: 3 })).toMatchObject({ kind: 'mixed', level: 3 })
  expect(noiseIn(image, { noiseKind: 'impulse' })).toMatchObject({ kind: 'impulse', level: 0 })
  expect(noiseIn(image, { noiseKind: 'gaussian' }).marks.some(Boolean)).toBe(false)
})
