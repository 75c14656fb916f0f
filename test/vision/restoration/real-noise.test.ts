import { describe, expect, it } from 'vitest'
import { Engine } from '../../../src/engine/engine'
import { denoiseCrop } from '../../../src/vision/restoration/denoise-crop'
import { describeNoise } from '../../../src/vision/restoration/noise/found-noise'
import { runRestoration } from '../../../src/vision/restoration/run-restoration'
import { Session } from '../../../src/vision/session'
import { farthest, gaussians, panels, range, scene, total, withBlotches } from './pictures'

const session = new Session(new Engine())
const denoise = (image, options = {}) => runRestoration(session, 'denoise', { image }, options)
const mean = (values) => total([...values]) / values.length
const error = ({ data }, wanted) => Math.sqrt(mean(Array.from(data, (value, i) => (value - wanted.data[i]) ** 2)))
const mixed = ({ data }, [r, g, b]) => ({
  data: range(data.length / 3).map((p) => r * data[3 * p] + g * data[3 * p + 1] + b * data[3 * p + 2]),
})

describe("a camera's noise", () => {
  const clean = panels(3)
  const image = withBlotches(clean, 3, (value) => 14 - value / 25)

  it('is found and removed, and the settings repeat the run', async () => {
    const { restored, noise, settings, log } = await denoise(image)
    expect(noise).toMatchObject({ kind: 'gaussian', correlated: true, dependence: 'curve', unchanged: false })
    expect(noise!.level / error(image, clean)).toBeGreaterThan(0.8)
    expect(noise!.level / error(image, clean)).toBeLessThan(1.6)
    expect(error(restored, clean)).toBeLessThan(0.3 * error(image, clean))
    expect(log.map(({ phase }) => phase)).toContain('expansion')
    expect((await denoise({ ...image }, settings)).restored).toEqual(restored)
  })

  it.each([
    ['brightnessStrength', [1 / 3, 1 / 3, 1 / 3], [0.5, 0, -0.5]],
    ['colourStrength', [0.5, 0, -0.5], [1 / 3, 1 / 3, 1 / 3]],
  ])('stays where %s is 0, and goes elsewhere', async (key, kept, other) => {
    const { restored } = await denoise(image, { preset: 'fast', [key]: 0 })
    expect(error(mixed(restored, kept), mixed(image, kept))).toBeLessThan(0.3)
    expect(error(mixed(restored, other), mixed(clean, other))).toBeLessThan(
      0.5 * error(mixed(image, other), mixed(clean, other)),
    )
  })

  it('goes from a crop as from the whole picture', async () => {
    const whole = await denoise(image, { preset: 'fast' })
    const crop = await denoiseCrop(session, image, { left: 51, top: 37, width: 30, height: 20 }, { preset: 'fast' })
    const data = range(20).flatMap((y) => [
      ...whole.restored.data.subarray(3 * (128 * (37 + y) + 51), 3 * (128 * (37 + y) + 81)),
    ])
    expect(crop.noise).toEqual(whole.noise)
    expect(error(crop.restored, { data })).toBeLessThan(1.2)
    await expect(denoiseCrop(session, image, { left: 120, top: 0, width: 30, height: 20 })).rejects.toThrow('128x96')
  })

  it.each([
    ['fast', 1],
    ['standard', 1],
    ['fast', 3],
  ])('keeps the mean of clipped shadows at any strength: %s, blurred over %i', async (preset, span) => {
    const dark = withBlotches({ ...panels(), data: new Uint8Array(128 * 96).fill(20) }, span, () => 22)
    const means: number[] = []
    for (const strength of [1, 8]) means.push(mean((await denoise(dark, { preset, strength })).restored.data))
    expect(Math.abs(means[1] - means[0])).toBeLessThan(0.5)
    expect(Math.abs(means[1] - 21)).toBeLessThan(2)
  })
})

it('stabilises photon noise, and keeps its mean', async () => {
  const clean = { ...panels(), data: panels().data.map((value) => (value * value) / 280) }
  const image = withBlotches(clean, 1, (value) => Math.sqrt(1.5 * value))
  const { restored, noise } = await denoise(image)
  expect(noise).toMatchObject({ dependence: 'photon', correlated: false })
  expect(error(restored, clean)).toBeLessThan(0.2 * error(image, clean))
  expect(Math.abs(mean(restored.data) - mean(image.data))).toBeLessThan(0.15)
})

it('removes the grain beside a few hot pixels', async () => {
  const clean = { ...scene(), data: Uint16Array.from(scene().data, (value) => 600 + 7 * value) }
  const next = gaussians(1)
  const data = clean.data.map((value, p) => (p % 1000 === 333 ? 65535 : value + 100 * next()))
  const { restored, settings } = await denoise({ ...clean, data })
  expect(settings).toMatchObject({ noiseKind: 'mixed', noise: expect.closeTo(100, -1.3) })
  expect(error(restored, clean)).toBeLessThan(40)
})

it('says that it found no noise, and smooths all the same when asked', async () => {
  const image = panels()
  image.data[128 * 20 + 30] += 3
  const { restored, noise, suggestions, settings } = await denoise(image)
  expect(restored).toEqual(image)
  expect(describeNoise(noise!)).toBe('Found no noise. The picture is unchanged.')
  const smoothed = await denoise(image, { ...settings, ...suggestions[0].settings })
  expect(farthest(smoothed.restored.data, image.data)).toBeGreaterThan(0)
})
