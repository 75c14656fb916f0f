import { describe, expect, it } from 'vitest'
import { Engine } from '../../../src/engine/engine'
import { runRestoration } from '../../../src/vision/restoration/run-restoration'
import { Session } from '../../../src/vision/session'
import { farthest, scene, scratches } from './pictures'

const session = new Session(new Engine())
const real = (image, gain, offset) => ({ ...image, data: Float32Array.from(image.data, (v) => offset + gain * v) })
const error = ({ data }, wanted) =>
  Math.sqrt(data.reduce((sum, v, i) => sum + (v - wanted.data[i]) ** 2, 0) / data.length)
const UNITS = [
  { gain: 3e-7, offset: 2e-5, channels: 1 },
  { gain: 5, offset: -740, channels: 3 },
  { gain: 1e6, offset: 0, channels: 1 },
]

describe.each(UNITS)('real values, %j', ({ gain, offset, channels }) => {
  const clean = real(scene({ channels }), gain, offset)

  it.each([null, 15])('are denoised in their own units, given the noise %s', async (given) => {
    const image = real(scene({ channels, sigma: 15 }), gain, offset)
    const { restored, settings } = await runRestoration(session, 'denoise', { image }, { noise: given && given * gain })
    expect(restored.data).toBeInstanceOf(Float32Array)
    expect(error(restored, clean)).toBeLessThan(5.5 * gain)
    expect((await runRestoration(session, 'denoise', { image: { ...image } }, settings)).restored).toEqual(restored)
  })

  it.each(['standard', 'paper'])('have their NaN filled by %s, and the rest kept exactly', async (preset) => {
    const mask = scratches(clean)
    const gaps = Array.from(clean.data, (_, i) => mask.data[Math.floor(i / channels)])
    const image = { ...clean, data: clean.data.map((value, i) => (gaps[i] ? NaN : value)) }
    const shown = new Set()
    const onProgress = ({ picture }) => picture && shown.add(picture().data.constructor)
    const { restored } = await runRestoration(
      session,
      'inpaint',
      { image },
      { preset, passes: 2, sweeps: 0 },
      { onProgress },
    )
    expect(restored.data.map((value, i) => (gaps[i] ? NaN : value))).toEqual(image.data)
    expect(error(restored, clean)).toBeLessThan(8 * gain)
    expect([...shown]).toEqual([Uint16Array])
  })
})

it('keeps a highlight far above the rest, and removes the noise beside it', async () => {
  const [clean, image] = [real(scene(), 1, 0), real(scene({ sigma: 15 }), 1, 0)]
  const lamp = [650, 651, 714, 715]
  for (const { data } of [clean, image]) for (const pixel of lamp) data[pixel] += 50_000
  const { restored } = await runRestoration(session, 'denoise', { image })
  expect(farthest(restored.data, clean.data)).toBeLessThan(60)
  expect(error(restored, clean)).toBeLessThan(7)
})

it('shrinks real values without rounding them', async () => {
  const image = { width: 8, height: 8, channels: 1, data: new Float32Array(64).fill(0.25) }
  expect([...(await runRestoration(session, 'denoise', { image }, { scale: 0.25 })).restored.data]).toEqual([
    0.25, 0.25, 0.25, 0.25,
  ])
})
