import { expect, test } from 'vitest'
import { groupingsOf, guessAssignments } from '../../src/renderer/inputs/assignments'
import { parseValues, suggestValues } from '../../src/renderer/runs/sweep-values'
import { defaultOf, TASK_SETTINGS } from '../../src/renderer/settings/tasks'
import { formatNumber, formatSeconds, parseNumber } from '../../src/renderer/text/numbers'
import { describeSettings } from '../../src/vision/settings/describe'

test('the values suggested for a sweep are valid for every setting of every task', () => {
  for (const [task, settings] of Object.entries(TASK_SETTINGS))
    for (const field of describeSettings(settings).filter(({ kind }) => kind !== 'list'))
      for (const preset of Object.keys(field.defaults))
        expect(
          parseValues(task, field, suggestValues(field, defaultOf(field, preset))).length,
          field.key,
        ).toBeGreaterThan(1)
})

test('numbers are read as people type them, and an ambiguous one is not guessed at', () => {
  expect([' 16 ', '−2.5', '0,125', '1e18', '.5'].map(parseNumber)).toEqual([16, -2.5, 0.125, 1e18, 0.5])
  expect(['', '1,000', '0x10', '4 px', 'Infinity'].map(parseNumber)).toEqual(Array(5).fill(NaN))
})

test('figures stay short at any size', () => {
  expect([-0, 2 ** 31 + 1, 0.123456, 1e18, Infinity].map(formatNumber)).toEqual([
    '0',
    '2,147,483,649',
    '0.1235',
    '1.000e+18',
    '∞',
  ])
  expect([0.5, 9.999, 59.99, 3725].map((seconds) => formatSeconds(seconds))).toEqual([
    '0.50 s',
    '10.0 s',
    '1 min 0 s',
    '1 h 2 min',
  ])
})

test('an answer about files is the guess until it is changed, and says what is missing', () => {
  const files = [...'abcde'].map((id) => ({ id, name: `${id}.png`, roles: [] }))
  const guess = [{ files: { image: 'a' }, layout: 'crossed' }, { files: { left: 'c', right: 'b', truth: 'd' } }]
  const assignments = guessAssignments({ id: 'q', files, guess })
  expect(groupingsOf(assignments)).toEqual(guess)
  Object.assign(assignments[4], { use: 'truth', owner: 'c' })
  expect(() => groupingsOf(assignments)).toThrow('c.png can have only one truth')
  assignments[1].owner = 'a'
  expect(() => groupingsOf(assignments)).toThrow('a.png has a right view')
})
