import { expect } from 'vitest'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { readDisparity } from '../../src/formats/images/disparity'
import { readImage } from '../../src/formats/images/image'
import type { FloatMap, Image } from '../../src/vision/types'
import { suiteFolder } from '../formats/support'
import { recordIn, refusal, succeed } from '../support/cli'

export const PRESETS = ['standard', 'fast', 'paper']

/** What must hold for every run, whatever its input. */
export function soundRecord(out: string) {
  const record = recordIn(out)
  const { total, ...parts } = record.energy
  for (const value of [total, ...Object.values(parts)]) expect(value).toBeTypeOf('number')
  const slack = 1e-9 * Math.max(1, Math.abs(total))
  expect(Math.abs(Object.values<number>(parts).reduce((sum, part) => sum + part) - total)).toBeLessThan(slack)
  expect(record.lowerBound ?? -Infinity).toBeLessThanOrEqual(total + slack)
  return record
}

/** The share of the pixels seen by both views that are more than half a pixel off. */
export function wrongShare({ width, data }: FloatMap, truth: FloatMap) {
  const seen = [...truth.data.keys()].filter(
    (p) => (p % width) - truth.data[p] >= 0 && (p % width) - truth.data[p] < width,
  )
  return seen.filter((p) => !(Math.abs(data[p] - truth.data[p]) <= 0.5)).length / seen.length
}

/** Runs of the built command on images that are given as arrays, in a folder of the suite's. */
export function imageRuns() {
  const { path, write } = suiteFolder()
  let count = 0
  const fresh = () => path(`run ${count++} é左`)
  const file = (image: Image | string) =>
    typeof image === 'string' ? image : write(`${count++} é左.png`, encodePng(image))
  const words = (flags: (string | number | Image)[]) =>
    flags.map((flag) => (typeof flag === 'number' ? String(flag) : file(flag)))

  async function run(command: string, args: (string | number | Image)[]) {
    const out = fresh()
    await succeed(command, ...words(args), '--out', out)
    return { out, record: soundRecord(out) }
  }

  return {
    write,
    file,
    fresh,
    refused: (command: string, ...args: (string | number | Image)[]) =>
      refusal(command, ...words(args), '--out', fresh()),
    async stereo(...args: (string | number | Image)[]) {
      const { out, record } = await run('stereo', args)
      const disparity = await readDisparity(`${out}/disparity.pfm`)
      expect(disparity.data.every(Number.isFinite), 'a map has no holes').toBe(true)
      return { out, record, disparity }
    },
    async restore(task: 'denoise' | 'inpaint', ...args: (string | number | Image)[]) {
      const { out, record } = await run(task, args)
      return { out, record, restored: await readImage(`${out}/restored.png`) }
    },
  }
}

/** The same grey picture with other channels, or with each level multiplied by `gain` and kept in 16 bits. */
export function recoded({ width, height, data }: Image, channels: number, gain?: number): Image {
  const Samples = gain ? Uint16Array : Uint8Array
  const opaque = gain ? 65_535 : 255
  const sample = (i: number) =>
    channels % 2 === 0 && i % channels === channels - 1 ? opaque : data[Math.floor(i / channels)] * (gain ?? 1)
  return { width, height, channels, data: new Samples(data.length * channels).map((_, i) => sample(i)) }
}
