import { describe, expect, it } from 'vitest'
import { scoreImage } from '../../src/vision/scores/image-scores'
import { greyImage, twoTonePicture } from '../support/scene-files'
import { imageRuns, PRESETS, recoded } from './runs'

const { restore, refused } = imageRuns()
const { clean, noisy, mask } = twoTonePicture()
const flat = (level: number, width = 48, height = 32) => greyImage(width, height, () => level)

describe.each(PRESETS)('restoring with the preset %s', (name) => {
  const preset = ['--preset', name]

  it('leaves a flat image as it is, down to 1x1', async () => {
    for (const image of [flat(77, 1, 1), flat(255, 22, 8), flat(0, 1, 9)])
      expect((await restore('denoise', image, ...preset)).restored).toEqual(image)
  })

  it('denoises 22x8, and 12-bit colour with its depth and alpha kept', async () => {
    const small = twoTonePicture({ width: 22, height: 8 })
    const gain = (restored, before, wanted) => scoreImage(restored, wanted).psnr - scoreImage(before, wanted).psnr
    expect(gain((await restore('denoise', small.noisy, ...preset)).restored, small.noisy, small.clean)).toBeGreaterThan(
      3,
    )

    const deep = recoded(small.noisy, 4, 16)
    const { restored } = await restore('denoise', deep, ...preset)
    expect(restored.data.filter((_, i) => i % 4 === 3)).toEqual(new Uint16Array(22 * 8).fill(65_535))
    expect(gain(restored, deep, recoded(small.clean, 4, 16))).toBeGreaterThan(3)
  })

  it('changes nothing at weight 0, and is flat at weight 1e18', async () => {
    if (name === 'paper') expect((await restore('denoise', noisy, ...preset, '--weight', 0)).restored).toEqual(noisy)
    const [free, stiff] = await Promise.all(
      ['0', '1e18'].map((weight) => restore('denoise', noisy, ...preset, '--weight', weight)),
    )
    expect(free.record.energy.pairs).toBe(0)
    expect(stiff.record.energy.total).toBeGreaterThan(free.record.energy.total)
    if (name === 'paper') expect(new Set(stiff.restored.data).size).toBe(1)
  })

  it('does no worse when restarted from its own result', async () => {
    const first = await restore('denoise', noisy, ...preset)
    const again = await restore('denoise', noisy, ...preset, '--start', first.out)
    expect(again.record.energy.total).toBeLessThanOrEqual(first.record.energy.total)
  })

  it('returns the image for an empty mask, and refuses a full one', async () => {
    expect((await restore('inpaint', noisy, '--mask', flat(0), ...preset)).restored).toEqual(noisy)
    expect(await refused('inpaint', noisy, '--mask', flat(255), ...preset)).toMatch(/mask/)
  })

  it('fills transparent pixels the same, whatever lies beneath, and makes them opaque', async () => {
    const holed = (beneath: number) => {
      const image = recoded(clean, 2)
      mask.data.forEach((marked, p) => marked && image.data.set([beneath, 0], 2 * p))
      return image
    }
    const { restored } = await restore('inpaint', holed(0), ...preset)
    expect((await restore('inpaint', holed(255), '--mask', holed(255), ...preset)).restored).toEqual(restored)
    expect(scoreImage(restored, clean).psnr).toBeGreaterThan(40)
    expect(restored.data.every((value, i) => i % 2 === 0 || value === 255)).toBe(true)
  })
})

describe('restoring', () => {
  it('refuses a mask of another size', async () => {
    expect(await refused('inpaint', noisy, '--mask', flat(0, 32, 48))).toMatch(/32x48.*48x32/)
  })

  it('reports an energy past 2^31 exactly', async () => {
    const halves = greyImage(400, 400, (x) => (x < 200 ? 0 : 254))
    const { record, restored } = await restore(
      'denoise',
      halves,
      '--preset',
      'paper',
      '--weight',
      1e9,
      '--segmentation',
      'none',
    )
    expect([...new Set(restored.data)]).toEqual([127])
    expect(record.energy.total).toBe(400 * 400 * 127 ** 2)
  })
})
