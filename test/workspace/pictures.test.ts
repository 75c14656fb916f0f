import { expect, it } from 'vitest'
import { encodeTiff } from '../../src/formats/codecs/tiff-encode'
import { cameraJpeg } from '../formats/tagged-files'
import { sharedBench } from '../support/workbench'

const bench = sharedBench()

async function layersOf(source, task: string) {
  const { project, item } = await bench.projectWith([source])
  const run = await bench.finish(project, item, { task, settings: { preset: 'fast', threads: 1 } })
  return Promise.all(['image', 'result'].map((name) => bench.api.getLayer(project, { item, run: run.id }, name)))
}

it("shows a photograph and its result in the profile's colours", async () => {
  for (const { data } of await layersOf({ name: 'photo.jpg', bytes: await cameraJpeg() }, 'denoise'))
    expect(data[0]).toBeCloseTo(217, -0.8)
})

it('fills the gaps of heights with no mask, and shows both on one scale with their values', async () => {
  const data = new Float32Array(32 * 24).map((_, p) => (p === 100 ? NaN : -40 + 2.5 * (p % 32)))
  const heights = { name: 'heights.tif', bytes: encodeTiff({ width: 32, height: 24, channels: 1, data }) }
  const [image, result] = await layersOf(heights, 'inpaint')
  expect([image.values[100], result.values[100]]).toEqual([NaN, expect.closeTo(-30, -0.5)])
  expect([result.data[31], result.values[31]]).toEqual([image.data[31], 37.5])
})
