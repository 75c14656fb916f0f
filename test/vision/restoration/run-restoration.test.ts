import { afterAll, describe, expect, it } from 'vitest'
import { energy } from '../../../src/solver/energy'
import { Engine } from '../../../src/engine/engine'
import { runRestoration } from '../../../src/vision/restoration/run-restoration'
import { planTiles } from '../../../src/vision/restoration/tiles/tiles'
import { scoreImage } from '../../../src/vision/scores/image-scores'
import { Session } from '../../../src/vision/session'
import { createEngine } from '../../../src/engine/node-engine'
import { farthest, maskOf, painted, range, scene, scratches } from './pictures'

const session = new Session(new Engine())
const threaded = new Session(createEngine(3))
afterAll(() => threaded.engine.close())

const denoise = (image, options = {}, control = {}) => runRestoration(session, 'denoise', { image }, options, control)
const gain = (result, input, clean) => scoreImage(result.restored, clean).psnr - scoreImage(input, clean).psnr
const alphaOf = ({ channels, data }) => data.filter((_, i) => channels % 2 === 0 && i % channels === channels - 1)
const FORMATS = [{ channels: 1 }, { channels: 2, white: 4095 }, { channels: 3 }, { channels: 4, white: 65535 }]

describe.each(['standard', 'fast'])('the preset %s', (preset) => {
  it.each(FORMATS)('removes each kind of noise, and keeps the depth and alpha: %j', async (format) => {
    const kinds = { gaussian: { sigma: 20 }, impulse: { impulses: 0.2 }, mixed: { sigma: 10, impulses: 0.2 } }
    for (const [noiseKind, noise] of Object.entries(kinds)) {
      const image = scene({ ...format, ...noise })
      const result = await denoise(image, { preset })
      expect(result.settings).toMatchObject({ noiseKind })
      expect(gain(result, image, scene(format))).toBeGreaterThan(noiseKind === 'gaussian' ? 9 : 20)
      expect(result.restored.data.constructor).toBe(image.data.constructor)
      expect(alphaOf(result.restored)).toEqual(alphaOf(image))
    }
  })

  it('does as well on a grey picture saved in colour', async () => {
    const grey = scene({ sigma: 20 })
    const colour = {
      ...grey,
      channels: 3,
      data: new Uint8Array(3 * grey.data.length).map((_, i) => grey.data[Math.floor(i / 3)]),
    }
    const [fromGrey, fromColour] = [await denoise(grey, { preset }), await denoise(colour, { preset })]
    expect(Math.abs(gain(fromColour, fromGrey.restored, scene()))).toBeLessThan(0.5)
  })

  it('removes noise that is finer than 8 bits can hold', async () => {
    const image = scene({ white: 65535, sigma: 0.15 })
    expect(gain(await denoise(image, { preset }), image, scene({ white: 65535 }))).toBeGreaterThan(3)
  })

  it('shows the labeling whose energy it reports, and the smoothness terms make the picture', async () => {
    const image = scene({ sigma: 25 })
    const free = await denoise(image, { preset, weight: 0 })
    const result = await denoise(image, { preset })
    const { model, labeling } = result.solved!
    expect(energy(model, labeling).total / result.energy.total).toBeCloseTo(1, 10)
    expect(result.energy.total).toBeLessThan(
      energy(
        model,
        labeling.map(() => model.labels / 2),
      ).total,
    )
    expect(result.lowerBound).toBeLessThanOrEqual(result.energy.total)
    expect(result.boundScope).toBe(`${model.labels} labels around each pixel's first estimate`)
    // Positions rise with the values shown, in even steps.
    const positions = Array.from(result.labels.data, (position) => position - model.labels / 2)
    const step = Math.max(...result.restored.data) / Math.max(...positions)
    expect(
      farthest(
        result.restored.data,
        positions.map((position) => position * step),
      ),
    ).toBeLessThan(1.5 * step)
    // The better the first estimate, the less of the observation is let back in for them to smooth.
    expect(gain(result, free.restored, scene())).toBeGreaterThan(preset === 'fast' ? 3 : 1)
  })

  it('smooths more with the strength, and not at all at 0', async () => {
    const image = scene({ sigma: 15 })
    const likeness: number[] = []
    for (const strength of [0, 0.5, 1, 3])
      likeness.push(scoreImage((await denoise(image, { preset, strength })).restored, image).psnr)
    expect(likeness[0]).toBe(Infinity)
    for (const i of [1, 2, 3]) expect(likeness[i]).toBeLessThan(likeness[i - 1])
  })

  it('repeats a run from the settings that it gives back', async () => {
    const first = await denoise(scene({ sigma: 10, impulses: 0.1 }), { preset, strength: 1.2 })
    expect((await denoise(scene({ sigma: 10, impulses: 0.1 }), first.settings)).restored).toEqual(first.restored)
  })
})

describe.each(['standard', 'fast', 'paper'])('with a mask and the preset %s', (preset) => {
  const formats = preset === 'paper' ? FORMATS.slice(1, 3) : FORMATS

  it.each(formats)('inpainting keeps known pixels exactly, and reads nothing under the mask: %j', async (format) => {
    const clean = scene({ ...format, sigma: 1 })
    const mask = scratches(clean)
    const [black, white] = [0, format.white ? 65535 : 255].map((value) => painted(clean, mask, value))
    const result = await runRestoration(session, 'inpaint', { image: black, mask }, { preset })
    expect(painted(result.restored, mask, 0)).toEqual(black)
    expect(gain(result, black, clean)).toBeGreaterThan(preset === 'paper' ? 10 : 18)
    const other = await runRestoration(threaded, 'inpaint', { image: white, mask }, { preset })
    expect([other.restored, other.energy]).toEqual([result.restored, result.energy])
  })

  it.each([1, 0.5])('denoising at scale %d reads nothing under it either, on any number of threads', async (scale) => {
    const noisy = scene({ channels: preset === 'paper' ? 1 : 3, sigma: 10, impulses: 0.05 })
    const mask = scratches(noisy)
    // The paper's own energy takes its cliques' weights from every pixel.
    const options = { preset, scale, ...(preset === 'paper' && { segmentation: 'none' }) }
    const one = await runRestoration(session, 'denoise', { image: painted(noisy, mask, 0), mask }, options)
    const other = await runRestoration(threaded, 'denoise', { image: painted(noisy, mask, 99), mask }, options)
    expect([other.restored, other.energy, other.lowerBound]).toEqual([one.restored, one.energy, one.lowerBound])
  })
})

describe('a run', () => {
  const image = scene({ sigma: 20 })

  it('has the squared differences as its data term in the preset paper', async () => {
    const mask = scratches(image)
    const result = await runRestoration(session, 'denoise', { image, mask }, { preset: 'paper', passes: 1, sweeps: 0 })
    const wanted = Array.from(image.data).flatMap((level, p) =>
      range(256).map((label) => (mask.data[p] ? 0 : (level - label) ** 2)),
    )
    expect(farthest(result.solved!.model.unary.values, wanted)).toBe(0)
  })

  it('shows a draft first, and keeps it when cancelled', async () => {
    const [stop, stages] = [new AbortController(), [] as string[]]
    let draft
    const onProgress = ({ stage, picture }) => {
      stages.push(stage)
      draft ??= picture()
      stop.abort()
    }
    const result = await denoise(scene({ sigma: 20 }), {}, { signal: stop.signal, onProgress })
    expect([stages[0], result.termination]).toEqual(['draft', 'cancelled'])
    expect(gain({ restored: draft }, image, scene())).toBeGreaterThan(6)
    expect(gain(result, draft, scene())).toBeGreaterThan(-0.5)
  })

  it('makes moves with range expansion alone, although the preset has no sweeps', async () => {
    const { termination, energy, log } = await denoise(scene({ sigma: 20, width: 24, height: 20 }), {
      preset: 'fast',
      solver: 'range-expansion',
    })
    expect(termination).toBe('converged')
    expect(energy.total).toBeLessThan(log[0].energy.total)
  })

  it('reuses the first estimate when only the smoothness changes, with the result of a fresh run', async () => {
    const stages = new Set()
    await denoise(image)
    const again = await denoise(image, { weight: 30 }, { onProgress: ({ stage }) => stages.add(stage) })
    expect([...stages]).toEqual(['draft', 'solving'])
    expect((await denoise(scene({ sigma: 20 }), { weight: 30 })).restored).toEqual(again.restored)
  })

  it.each([
    ['needs a mask', 'inpaint', {}, {}],
    ['the mask touches every pixel', 'inpaint', { mask: maskOf(image, (x) => x > 0) }, { scale: 0.25 }],
    ['does not use them', 'denoise', { segments: maskOf(image, () => true) }, {}],
    ['noiseKind must be mixed', 'denoise', {}, { noise: 5, noiseKind: 'impulse' }],
    ['would fit', 'denoise', { image: scene({ width: 200, height: 200 }) }, { preset: 'paper', memoryLimit: 0.1 }],
  ])('is refused with "%s"', async (message, task, inputs, options) => {
    await expect(runRestoration(session, task, { image, ...inputs }, options)).rejects.toThrow(message)
  })
})

describe('a large image', () => {
  const size = { width: 700, height: 500, channels: 3 }

  it.each([
    [4000, 3000],
    [400_000, 1],
    [578, 578],
  ])('of %ix%i is covered once by the cores of its tiles', (width, height) => {
    const covered = new Uint8Array(width * height)
    for (const { core, ...tile } of planTiles({ width, height }, 3)) {
      expect(3 * tile.width * tile.height).toBeLessThanOrEqual(1e6)
      for (let y = core.top; y < core.top + core.height; y++)
        for (let x = core.left; x < core.left + core.width; x++) covered[y * width + x]++
    }
    expect(covered.every((count) => count === 1)).toBe(true)
  })

  it('is denoised with no seam, and says what its bound covers', async () => {
    const [clean, image] = [scene(size), scene({ ...size, sigma: 20 })]
    const { restored, boundScope, solved } = await denoise(image, { preset: 'fast' })
    expect([boundScope, solved]).toEqual([expect.stringContaining('summed over overlapping tiles'), undefined])
    // The scene repeats every 64 columns, so the seam at 350 has its like elsewhere.
    const errorAt = (x) =>
      range(500 * 6)
        .map((i) => 3 * (700 * Math.floor(i / 6) + x - 1) + (i % 6))
        .reduce((sum, i) => sum + (restored.data[i] - clean.data[i]) ** 2, 0)
    expect(errorAt(350)).toBeLessThan(1.25 * Math.max(errorAt(350 - 64), errorAt(350 + 64)))
  })

  it('is inpainted only in the tiles that the mask touches', async () => {
    const [clean, stages] = [scene(size), new Set()]
    const mask = maskOf(clean, (x, y) => x > 600 && x < 604 && y < 100)
    const image = painted(clean, mask, 0)
    const result = await runRestoration(
      session,
      'inpaint',
      { image, mask },
      { preset: 'fast' },
      { onProgress: ({ stage }) => stages.add(stage) },
    )
    expect([...stages].at(-1)).toBe('tile 1 of 1')
    expect(farthest(painted(result.restored, mask, 0).data, image.data)).toBe(0)
    expect(gain(result, image, clean)).toBeGreaterThan(18)
  })
})
