import { afterAll, describe, expect, it } from 'vitest'
import { readDisparity } from '../../src/formats/images/disparity'
import { readImage } from '../../src/formats/images/image'
import { describeSettings } from '../../src/vision/settings/describe'
import { TASKS } from '../../src/jobs/task-settings'
import { stepPair, twoTonePicture } from '../support/scene-files'
import { startWorker } from '../support/worker'
import { imageRuns, soundRecord, wrongShare } from './runs'

const { file, fresh } = imageRuns()
const pair = stepPair({ width: 32, height: 16, upper: 2, lower: 2 })
const picture = twoTonePicture({ width: 24, height: 12 })

/** Ends that describe another scene than this one, or ask for no solving. Every other must still find the disparity. */
const MISLEADING =
  /^(scale=0.01|disparities=1|dataCap=0|timeLimit=0|passes=0|swap=true|(minDisparity|verticalShift|rotation)=.*)$/

/** Ends that no run can have on this scene. */
const REFUSABLE = /^(solver=(parsimonious|cooccurrence)|minDisparity=.*|memoryLimit=0.1|scale=0.01)$/

const COMMANDS = {
  stereo: {
    inputs: { left: file(pair.left), right: file(pair.right) },
    settings: { disparities: 6 },
    async check(out: string, end: string) {
      const disparity = await readDisparity(`${out}/disparity.pfm`)
      expect(disparity.data.every(Number.isFinite)).toBe(true)
      if (!MISLEADING.test(end)) expect(wrongShare(disparity, pair.truth)).toBeLessThan(0.1)
    },
  },
  denoise: {
    inputs: { image: file(picture.noisy) },
    async check(out: string) {
      const { data } = await readImage(`${out}/restored.png`)
      expect(Math.min(...data)).toBeGreaterThanOrEqual(Math.min(...picture.noisy.data) - 5)
      expect(Math.max(...data)).toBeLessThanOrEqual(Math.max(...picture.noisy.data) + 5)
    },
  },
  inpaint: {
    inputs: { image: file(picture.noisy), mask: file(picture.mask) },
    async check(out: string, end: string) {
      const known = (data) => data.filter((_, p) => !picture.mask.data[p] !== (end === 'invertMask=true'))
      if (end !== 'scale=0.01')
        expect(known((await readImage(`${out}/restored.png`)).data)).toEqual(known(picture.noisy.data))
    },
  },
}

/** The least and the greatest value of each setting, and each choice, but for the preset's own. As text, like flags. */
function endsOf(command: keyof typeof COMMANDS, preset: string) {
  return describeSettings(TASKS[command])
    .filter(({ key, defaults }) => key !== 'preset' && preset in defaults)
    .flatMap(({ key, kind, choices, min, max, onlyWhen, defaults }) => {
      const needs = onlyWhen && { [onlyWhen.key]: onlyWhen.values[0] }
      return (kind === 'boolean' ? [true, false] : (choices ?? [min, max]))
        .filter((value) => value !== defaults[preset])
        .map((value) => [`${key}=${value}`, { ...needs, [key]: `${kind === 'list' ? '0,' : ''}${value}` }] as const)
    })
}

// The preset fast runs the code of standard with other defaults.
describe.each([
  ['stereo', 'standard'],
  ['stereo', 'paper'],
  ['denoise', 'standard'],
  ['denoise', 'paper'],
  ['inpaint', 'standard'],
] as const)('%s with the preset %s', (kind, preset) => {
  const { inputs, settings, check } = COMMANDS[kind]
  let worker
  afterAll(() => worker?.child.kill())

  it.each(endsOf(kind, preset))('gives a sound result or one line at %s', async (end, chosen) => {
    const out = fresh()
    worker ??= startWorker()
    const answer = await worker.run({ kind, inputs, settings: { preset, threads: 1, ...settings, ...chosen }, out })
    if (answer.type === 'finished') {
      soundRecord(out)
      return check(out, end)
    }
    expect(answer).toMatchObject({ refused: true, message: expect.stringMatching(/^.+$/) })
    if (end === 'invertMask=true' && !inputs.mask) expect(answer.message).toMatch(/no mask to invert/)
    else expect(end, answer.message).toMatch(REFUSABLE)
  })
})
