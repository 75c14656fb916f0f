import { expect, test } from 'vitest'
import { createModel, denoise, inpaint, solve, stereo } from '../../src/library'
import { stepPair, twoTonePicture } from '../support/scene-files'

const { left, right } = stepPair()
const { noisy, mask } = twoTonePicture()
const chain = () =>
  createModel({
    unary: [
      [0, 9],
      [2, 1],
      [0, 9],
    ],
    pairs: [
      [0, 1],
      [1, 2],
    ],
  })

function arraysIn(value) {
  if (ArrayBuffer.isView(value)) return [value]
  return typeof value === 'object' && value ? Object.values(value).flatMap(arraysIn) : []
}

test("nothing that is handed out lies in the engine's memory", async () => {
  const handed = []
  const onProgress = (progress) => handed.push(progress)
  handed.push(await solve(chain(), { onProgress }))
  for (const preset of ['standard', 'paper']) {
    handed.push(await stereo(left, right, { preset, disparities: 8, onProgress }))
    handed.push(await denoise(noisy, { preset, onProgress }), await inpaint(noisy, mask.data, { preset, onProgress }))
  }
  const arrays = arraysIn(handed)
  expect(arrays.length).toBeGreaterThan(12)
  expect(arrays.filter(({ buffer }) => buffer instanceof SharedArrayBuffer)).toHaveLength(0)
})

test('calls side by side give what they give one by one', async () => {
  const calls = [3, 30].map((weight) => async () => (await stereo(left, right, { weight, disparities: 8 })).energy)
  expect(await Promise.all(calls.map((call) => call()))).toEqual([await calls[0](), await calls[1]()])
})

test('an image may be any array, and its settings repeat the run', async () => {
  const { width, height, data } = noisy
  const first = await denoise({ width, height, data: [...data] })
  const again = await denoise({ width, height, data: new Uint8ClampedArray(data) }, first.settings)
  expect(again.restored).toEqual(first.restored)
  expect((await denoise({ width: 2, height: 1, data: [1000, 1000] })).restored.data).toEqual(Uint16Array.of(1000, 1000))
})

test("a mask may be a map, and a result's segments and labels can be given back", async () => {
  expect((await inpaint(noisy, mask)).restored).toEqual((await inpaint(noisy, [...mask.data])).restored)
  const first = await stereo(left, right, { preset: 'paper', disparities: 8 })
  const again = await stereo(left, right, { ...first.settings, segments: first.segments, start: first.labels })
  expect(again.segments).toEqual(first.segments)
  expect(again.energy.total).toBeLessThanOrEqual(first.energy.total)
})

test.each([
  ['createModel', () => solve({ unary: [[0, 1]] })],
  ['the nearest is "timeLimit"', () => solve(chain(), { timeLimt: 1 })],
  ['threads is -1', () => solve(chain(), { threads: -1 })],
  ['right must be an object', () => stereo(left)],
  ['image has 5 samples', () => denoise({ width: 2, height: 2, data: new Uint8Array(5) })],
  ['image.data[0] is 0.5', () => denoise({ width: 1, height: 1, data: [0.5] })],
  ['mask must be an array', () => inpaint(noisy, [1])],
  ['each of the 48x32 pixels', () => inpaint(noisy, { ...mask, width: 32, height: 48 })],
  ['segments[0] is -1', () => denoise({ width: 1, height: 1, data: [0] }, { segments: [-1] })],
])('bad input is refused: %s', async (cause, call) => {
  await expect(call()).rejects.toMatchObject({ name: 'InputError', message: expect.stringContaining(cause) })
})
