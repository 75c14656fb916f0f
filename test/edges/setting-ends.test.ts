import { describe, expect, it } from 'vitest'
import { readDisparity } from '../../src/formats/disparity'
import { readImage } from '../../src/formats/image'
import { describeSettings } from '../../src/vision/settings/describe'
import { TASKS } from '../../src/worker/task-settings'
import { tmcm } from '../support/cli'
import { stepPair, twoTonePicture } from '../support/scene-files'
import { imageRuns, soundRecord, wrongShare } from './runs'

const { file, fresh } = imageRuns()
const pair = stepPair({ width: 32, height: 16, upper: 2, lower: 2 })
const picture = twoTonePicture({ width: 24, height: 12 })

/** Ends that describe another scene than this one, or ask for no solving. Every other must still find the disparity. */
const MISLEADING =
  /^(scale=0.01|disparities=1|dataCap=0|timeLimit=0|passes=0|swap=true|(minDisparity|verticalShift|rotation)=.*)$/

const COMMANDS = {
  stereo: {
    inputs: [file(pair.left), file(pair.right), '--disparities=6'],
    async check(out: string, end: string) {
      const disparity = await readDisparity(`${out}/disparity.pfm`)
      expect(disparity.data.every(Number.isFinite)).toBe(true)
      if (!MISLEADING.test(end)) expect(wrongShare(disparity, pair.truth)).toBeLessThan(0.1)
    },
  },
  denoise: {
    inputs: [file(picture.noisy)],
    async check(out: string) {
      const { data } = await readImage(`${out}/restored.png`)
      expect(Math.min(...data)).toBeGreaterThanOrEqual(Math.min(...picture.noisy.data) - 5)
      expect(Math.max(...data)).toBeLessThanOrEqual(Math.max(...picture.noisy.data) + 5)
    },
  },
  inpaint: {
    inputs: [file(picture.noisy), '--mask', file(picture.mask)],
    async check(out: string, end: string) {
      const known = (data) => data.filter((_, p) => !picture.mask.data[p])
      if (end !== 'scale=0.01')
        expect(known((await readImage(`${out}/restored.png`)).data)).toEqual(known(picture.noisy.data))
    },
  },
}

/** The least and the greatest value of each setting, and each choice, but for the preset's own. */
function endsOf(command: keyof typeof COMMANDS, preset: string) {
  const settings = describeSettings(TASKS[command])
  return settings
    .filter(({ key, defaults }) => key !== 'preset' && preset in defaults)
    .flatMap((setting) => {
      const { key, flag, onlyWhen, defaults } = setting
      const needs = onlyWhen
        ? [`${settings.find((other) => other.key === onlyWhen.key)!.flag}=${onlyWhen.values[0]}`]
        : []
      const values =
        setting.kind === 'boolean'
          ? [true, false]
          : setting.kind === 'choice'
            ? setting.choices
            : [setting.min, setting.max]
      return values
        .filter((value) => value !== defaults[preset])
        .map((value) => {
          const word =
            typeof value === 'boolean'
              ? flag.replace('--', value ? '--' : '--no-')
              : `${flag}=${setting.kind === 'list' ? '0,' : ''}${value}`
          return [`${key}=${value}`, [...needs, word]] as const
        })
    })
}

// The preset fast runs the code of standard with other defaults.
describe.concurrent.each([
  ['stereo', 'standard'],
  ['stereo', 'paper'],
  ['denoise', 'standard'],
  ['denoise', 'paper'],
  ['inpaint', 'standard'],
] as const)('%s with the preset %s', (command, preset) => {
  it.each(endsOf(command, preset))('gives a sound result or one line at %s', async (end, flags) => {
    const out = fresh()
    const { status, stderr } = await tmcm(
      command,
      ...COMMANDS[command].inputs,
      '--preset',
      preset,
      ...flags,
      '--out',
      out,
    )
    if (status === 0) {
      soundRecord(out)
      return COMMANDS[command].check(out, end)
    }
    console.log('REFUSED', command, preset, end, stderr)
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(/^tmcm: .+\n$/) })
    expect(stderr, 'a value in its own range').not.toMatch(/but must be|unknown option/)
  })
})
