import { afterAll, describe, expect, it } from 'vitest'
import { Engine } from '../../../../src/engine/engine'
import { createEngine } from '../../../../src/engine/node-engine'
import { seededRandom } from '../../../../src/solver/random'
import { runRestoration } from '../../../../src/vision/restoration/run-restoration'
import { Session } from '../../../../src/vision/session'
import { farthest, maskOf, painted, range } from '../pictures'

const session = new Session(new Engine())
const threaded = new Session(createEngine(3))
afterAll(() => threaded.engine.close())

/** A random tile, repeated on a slope of light, and darker below the middle. Only the right offsets restore it. */
function wallpaper({ width = 150, height = 120, channels = 1, white = 255, zoom = 1, noise = 0 } = {}) {
  const random = seededRandom(3)
  const tile = range(36).map(() => 70 * random())
  const data = new (white > 255 ? Uint16Array : Uint8Array)(width * height * channels).map((_, i) => {
    const [pixel, channel] = [Math.floor(i / channels), i % channels]
    if (channels % 2 === 0 && channel === channels - 1) return white - (pixel % 7)
    const [x, y] = [pixel % width, Math.floor(pixel / width)]
    const pattern = tile[(Math.floor(x / zoom / 2) % 6) + 6 * (Math.floor(y / zoom / 2) % 6)]
    const level = pattern + (y < height / 2 ? 120 : 30) + (20 * x) / width + 10 * channel + noise * (random() - 0.5)
    return Math.round((level * white) / 255)
  })
  return { width, height, channels, data }
}

const size = { width: 150, height: 120 }
const isInDisc = (x, y) => Math.hypot(x - 70, y - 58) < 17
const disc = maskOf(size, isInDisc)
const inpaint = (image, mask, options = {}, control = {}, within = session) =>
  runRestoration(within, 'inpaint', { image, mask }, options, control)

/** The root mean square error under the mask, in levels of 255. */
function errorOf({ restored }, clean, mask, white = 255) {
  let [sum, count] = [0, 0]
  clean.data.forEach((value, i) => {
    if (!mask.data[Math.floor(i / clean.channels)]) return
    sum += (restored.data[i] - value) ** 2
    count++
  })
  return (Math.sqrt(sum / count) * 255) / white
}

describe('a wide hole', () => {
  it.each([
    { channels: 1, preset: 'best' },
    { channels: 2, white: 4095, preset: 'fast' },
    { channels: 3, preset: 'standard' },
    { channels: 4, white: 65535, preset: 'standard' },
  ])('gets its pattern and edge back, whatever lay in it, on any threads: %j', async ({ preset, ...format }) => {
    const clean = wallpaper(format)
    const result = await inpaint(painted(clean, disc, 0), disc, { preset })
    expect(errorOf(result, clean, disc, format.white)).toBeLessThan(2)
    expect(painted(result.restored, disc, 0)).toEqual(painted(clean, disc, 0))
    const other = await inpaint(painted(clean, disc, 255), disc, result.settings, {}, threaded)
    expect([other.restored, other.energy, other.labels]).toEqual([result.restored, result.energy, result.labels])
  })

  it('is filled in a corner, beside others, and as a frame', async () => {
    const clean = wallpaper()
    const masks = [
      maskOf(size, (x, y) => x + y < 36 || isInDisc(x, y) || Math.hypot(x - 105, y - 80) < 12),
      maskOf(size, (x, y) => Math.min(x, y, 149 - x, 119 - y) < 10),
    ]
    for (const mask of masks) expect(errorOf(await inpaint(painted(clean, mask, 0), mask), clean, mask)).toBeLessThan(4)
  })

  it('is aligned more finely than its cells when it is large', async () => {
    const clean = wallpaper({ width: 700, height: 600, zoom: 71 / 12 })
    const mask = maskOf(clean, (x, y) => Math.hypot(x - 350, y - 290) < 110)
    // The period is odd and the cells have two pixels: offsets of whole cells leave an error of 8.
    expect(errorOf(await inpaint(painted(clean, mask, 0), mask, { preset: 'fast' }), clean, mask)).toBeLessThan(5)
  })

  it('becomes opaque where it was the transparency, and copies nothing that is clear', async () => {
    const clean = wallpaper({ channels: 2 })
    const image = { ...clean, data: clean.data.map((value, i) => (disc.data[i >> 1] ? 0 : value)) }
    const { restored } = await inpaint(image, disc)
    expect(new Set(restored.data.filter((_, i) => i % 2 && disc.data[i >> 1]))).toEqual(new Set([255]))
    const clear = maskOf(size, (x, y) => !isInDisc(x, y) && Math.hypot(x - 70, y - 58) > 30)
    const cutOut = { ...clean, data: clean.data.map((value, i) => (clear.data[i >> 1] ? 0 : value)) }
    const filled = (await inpaint(cutOut, disc)).restored.data.filter((_, i) => i % 2 === 0 && disc.data[i >> 1])
    expect(Math.min(...filled)).toBeGreaterThan(20)
  })

  it('gets texture in a float image only when asked, and then in its units', async () => {
    const clean = wallpaper()
    const data = Float32Array.from(clean.data, (value, pixel) => (disc.data[pixel] ? NaN : -3 + value / 1000))
    const errorWith = async (options) => {
      const { restored } = await inpaint({ ...clean, data }, undefined, options)
      return errorOf({ restored: { data: restored.data.map((value) => 1000 * (value + 3)) } }, clean, disc)
    }
    expect(await errorWith({ fill: 'texture' })).toBeLessThan(2)
    expect(await errorWith({ preset: 'fast' })).toBeGreaterThan(10)
  })

  it('leaves a scratch in the same mask as it would be alone, and reports both energies', async () => {
    const clean = wallpaper({ noise: 10 })
    const scratch = maskOf(size, (x) => x > 125 && x < 129)
    const both = maskOf(size, (x, y) => isInDisc(x, y) || (x > 125 && x < 129))
    const alone = await inpaint(painted(clean, scratch, 0), scratch)
    const result = await inpaint(painted(clean, both, 0), both)
    expect(errorOf(result, alone.restored, scratch)).toBeLessThan(0.5)
    expect(errorOf(result, clean, disc)).toBeLessThan(6)
    expect(result.energy.total).toBeGreaterThan(alone.energy.total)
    expect(result.boundScope).toMatch(/labels around .* and the offsets/)
    expect(result.solved).toBeUndefined()
  })

  it('is filled from the denoised picture', async () => {
    const image = painted(wallpaper({ noise: 40 }), disc, 0)
    const result = await runRestoration(session, 'denoise', { image, mask: disc }, { noise: 11.5 })
    expect(errorOf(result, wallpaper(), disc)).toBeLessThan(7)
  })

  it('is filled smoothly, with a warning, when there is nothing to copy', async () => {
    const image = { width: 30, height: 30, channels: 1, data: new Uint8Array(900).fill(80) }
    const mask = maskOf(image, (x, y) => Math.min(x, y, 29 - x, 29 - y) > 3)
    const { restored, warnings, lowerBound } = await inpaint(painted(image, mask, 0), mask)
    expect([restored, lowerBound, warnings]).toEqual([image, null, [expect.stringContaining('filled smoothly')]])
  })

  it('has an energy above its bound and floor, and fewer pieces at a higher seam weight', async () => {
    const image = wallpaper({ noise: 50 })
    const pieces: number[] = []
    for (const seamWeight of [0, 4]) {
      const { energy, lowerBound, floor, labels } = await inpaint(image, disc, { seamWeight })
      expect(floor).toBeLessThanOrEqual(lowerBound!)
      expect(lowerBound).toBeLessThanOrEqual(energy.total)
      if (seamWeight === 0) expect(energy.total).toBe(floor)
      pieces.push(new Set(labels.data).size)
    }
    expect(pieces[1]).toBeLessThan(pieces[0])
  })

  it('shows its texture while it is solved', async () => {
    const [clean, errors] = [wallpaper(), new Map()]
    const onProgress = ({ stage, picture }) => errors.set(stage, errorOf({ restored: picture() }, clean, disc))
    await inpaint(painted(clean, disc, 0), disc, {}, { onProgress })
    expect([...errors.keys()]).toEqual(['draft', 'finding texture', 'solving'])
    expect(errors.get('solving')).toBeLessThan(errors.get('draft') / 3)
  })

  it.each(['draft', 'finding texture', 'solving'])('is never left empty by a stop in the stage %s', async (last) => {
    const [clean, stop] = [wallpaper(), new AbortController()]
    const onProgress = ({ stage }) => stage === last && stop.abort()
    const result = await inpaint(painted(clean, disc, 0), disc, {}, { signal: stop.signal, onProgress })
    expect(result.termination).toBe('cancelled')
    expect(errorOf(result, clean, disc)).toBeLessThan(35)
    expect([result.lowerBound === null, result.warnings.length]).toEqual(last === 'solving' ? [false, 0] : [true, 1])
  })

  it('keeps its draft at the time limit', async () => {
    const { termination, warnings } = await inpaint(wallpaper(), disc, { timeLimit: 0 })
    expect([termination, warnings]).toEqual(['time-limit', [expect.stringContaining('smooth draft')]])
  })
})

describe('a mask that is the wrong way round', () => {
  const image = wallpaper({ width: 40, height: 30 })
  const spot = maskOf(image, (x, y) => x >= 10 && x < 16 && y >= 10 && y < 14)
  const inverted = { ...spot, data: spot.data.map((mark) => 255 - mark) }

  it.each(['fast', 'paper'])('gets a warning whose suggestion mends it, with the preset %s', async (preset) => {
    const first = await inpaint(image, inverted, { preset, sweeps: 0 })
    expect(first.warnings).toEqual(['The mask fills 98% of the picture, and may be inverted.'])
    expect(first.suggestions[0].warning).toBe(first.warnings[0])
    const second = await inpaint(image, inverted, { ...first.settings, ...first.suggestions[0].settings })
    expect(second.warnings).toEqual([])
    expect(farthest(second.restored.data, (await inpaint(image, spot, { preset, sweeps: 0 })).restored.data)).toBe(0)
  })

  it('cannot be inverted when there is none, or when nothing would be left', async () => {
    await expect(runRestoration(session, 'denoise', { image }, { invertMask: true })).rejects.toThrow('no mask')
    const empty = maskOf(image, () => false)
    await expect(inpaint(image, empty, { invertMask: true })).rejects.toThrow('with invertMask, zero means fill')
  })
})
