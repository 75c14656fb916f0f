import { expect, test } from 'vitest'
import { denoise, inpaint, stereo } from '../../src/library'
import { stepPair, twoTonePicture } from '../support/scene-files'

const { noisy } = twoTonePicture()
const FAST = { preset: 'fast', threads: 1 }

test.each([
  [Float32Array, 1e-6, -1e-4],
  [Float64Array, 1e-3, 1e9],
  [Int16Array, 8, -2000],
])('%o comes back in its own units and kind of array', async (Samples, unit, origin) => {
  const data = Samples.from(noisy.data, (level) => origin + unit * level)
  const [real, levels] = [await denoise({ ...noisy, data }, FAST), await denoise(noisy, FAST)]
  expect(real.restored.data).toBeInstanceOf(Samples)
  expect(real.settings.noise / unit / levels.settings.noise).toBeCloseTo(1, 0)
  const errors = Array.from(real.restored.data, (value, p) =>
    Math.abs((value - origin) / unit - levels.restored.data[p]),
  )
  expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThan(2)
})

test('inpainting fills NaN without a mask, and leaves every other double as it was', async () => {
  const data = new Float64Array(16 * 16).map((_, p) => (p === 100 ? NaN : 5 + (p % 16) / 7))
  const { restored } = await inpaint({ width: 16, height: 16, data }, undefined, FAST)
  expect(restored.data[100]).toBeCloseTo(5 + 4 / 7, 1)
  expect(restored.data.with(100, NaN)).toEqual(data)
})

test('float views in any range, with gaps, are matched', async () => {
  const { left, right, truth } = stepPair({ width: 64, height: 48 })
  const real = (view) => ({
    ...view,
    data: Float32Array.from(view.data, (level, p) => (p % 499 ? level * 9.5 - 700 : NaN)),
  })
  const { disparity } = await stereo(real(left), real(right), { ...FAST, disparities: 8 })
  const wrong = disparity.data.filter((value, p) => !(Math.abs(value - truth.data[p]) <= 1))
  expect(wrong.length / truth.data.length).toBeLessThan(0.1)
})
