import { describe, expect, it } from 'vitest'
import { InputError } from '../../../src/engine/errors'
import { DENOISE_SETTINGS, INPAINT_SETTINGS } from '../../../src/vision/restoration/settings'
import { describeSettings } from '../../../src/vision/settings/describe'
import { PRESETS } from '../../../src/vision/settings/field'
import { parseSettings, pruneSettings, resolveSettings } from '../../../src/vision/settings/resolve'
import { SOLVE_SETTINGS } from '../../../src/vision/solve-settings'
import { STEREO_SETTINGS } from '../../../src/vision/stereo/settings'
import { SYNTHETIC_SETTINGS } from '../../../src/vision/synthetic-settings'

const parse = (given) => parseSettings(DENOISE_SETTINGS, given)
const resolve = (given) => resolveSettings(DENOISE_SETTINGS, given)

describe.each([STEREO_SETTINGS, DENOISE_SETTINGS, INPAINT_SETTINGS, SOLVE_SETTINGS, SYNTHETIC_SETTINGS])(
  'the settings of $task',
  (task) => {
    it('have defaults that keep their own rules', () => {
      for (const { key, defaults } of describeSettings(task))
        for (const value of Object.values(defaults)) expect(parseSettings(task, { [key]: value })[key]).toEqual(value)
    })

    it('have sliders within their range, and depend only on earlier settings', () => {
      const fields = describeSettings(task)
      for (const [index, field] of fields.entries()) {
        if ('usual' in field && field.usual) {
          expect(field.usual[0]).toBeGreaterThanOrEqual(field.min)
          expect(field.usual[1]).toBeLessThanOrEqual(field.max)
        }
        if (field.onlyWhen) expect(fields.slice(0, index).map(({ key }) => key)).toContain(field.onlyWhen.key)
      }
    })
  },
)

it.each([STEREO_SETTINGS, DENOISE_SETTINGS, INPAINT_SETTINGS])(
  'full settings of $task resolve to themselves',
  (task) => {
    for (const preset of PRESETS) {
      const full = resolveSettings(task, { preset })
      expect(resolveSettings(task, JSON.parse(JSON.stringify(full)))).toEqual(full)
    }
  },
)

describe('parsing', () => {
  it('takes keys in any case and values as text', () => {
    const given = {
      'Noise-Kind': ' MIXED ',
      TIME_LIMIT: 'none',
      ' weight ': '1e2',
      distanceTable: '0, 1 3',
      m: undefined,
    }
    expect(parse(given)).toEqual({ noiseKind: 'mixed', timeLimit: null, weight: 100, distanceTable: [0, 1, 3] })
  })

  it.each([
    [{ wieght: 3 }, 'denoise has no setting "wieght"; the nearest is "weight"'],
    [{ constructor: 3 }, 'denoise has no setting "constructor"'],
    [{ weight: 1, Weight: 2 }, 'the setting weight is given twice'],
    [{ weight: -1 }, 'weight is -1, but must be a number from 0 to 1e18'],
    [{ weight: NaN }, 'weight is NaN'],
    [{ weight: '' }, 'weight is ""'],
    [{ weight: '1,5' }, 'weight is "1,5"'],
    [{ weight: '0x10' }, 'weight is "0x10"'],
    [{ weight: null }, 'weight is null'],
    [{ m: 1.5 }, 'must be a whole number'],
    [{ noise: 'some' }, 'from 0 to 1e38, or auto'],
    [{ preset: 'slow' }, 'must be one of standard, fast, best, paper'],
    [{ distanceTable: [] }, 'must be a list of numbers'],
    [[1], 'settings must be an object of keys and values, not [1]'],
  ])('refuses %j', (given, message) => {
    expect(() => parse(given)).toThrow(InputError)
    expect(() => parse(given)).toThrow(message)
  })
})

describe('resolving', () => {
  it('completes from the preset, and what is given wins', () => {
    expect(resolve({})).toMatchObject({ preset: 'standard', strength: 1, noise: null })
    const paper = resolve({ preset: 'paper', weight: 7 })
    expect(paper).toMatchObject({ weight: 7, truncation: 40, m: 1 })
    expect(paper).not.toHaveProperty('strength')
  })

  it('refuses a setting that would have no effect, and says why', () => {
    expect(() => resolve({ preset: 'paper', strength: 2 })).toThrow('the preset paper does not use it')
    expect(() => resolve({ distance: 'linear', huberDelta: 2 })).toThrow('used only when distance is huber')
  })

  it('prunes such settings for a form', () => {
    const given = { preset: 'paper', strength: 2, huberDelta: 2, weight: 3 }
    expect(pruneSettings(DENOISE_SETTINGS, given)).toEqual({ preset: 'paper', weight: 3 })
  })
})
