import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { commandLineOf } from '../../src/jobs/command-line'

const jobOn = (image, settings = {}) => ({ kind: 'denoise', inputs: { image }, settings, out: 'run' })

test('names the inputs, and only the settings that differ from the preset', () => {
  const job = {
    kind: 'stereo',
    inputs: { left: '-l.png', right: 'r.png', nonOccluded: 'n.png' },
    settings: {
      preset: 'fast',
      solver: 'auto',
      minDisparity: -20,
      subpixel: false,
      distance: 'table',
      distanceTable: [0, 1, 4],
    },
    out: 'a b',
  }
  expect(commandLineOf(job, 'posix')).toBe(
    'tmcm stereo ./-l.png r.png --non-occluded n.png --preset fast --min-disparity -20 --distance table ' +
      "--distance-table 0,1,4 --no-subpixel --out 'a b'",
  )
})

test.skipIf(process.platform === 'win32')('any name reaches the command unchanged through a shell', () => {
  const random = fc.sample(fc.string({ unit: 'grapheme', minLength: 1 }), { seed: 1, numRuns: 50 })
  const names = [
    '=1+1',
    '<b>',
    "it's",
    '$HOME',
    '~',
    '*',
    'a b',
    'a\nb',
    '"',
    '\\',
    'été 写真',
    ...random.map((name) => `_${name}`),
  ]
  const script = ['tmcm() { printf "%s\\0" "$2"; }', ...names.map((name) => commandLineOf(jobOn(name), 'posix'))]
  expect(execFileSync('sh', ['-c', script.join('\n')], { encoding: 'utf8' }).split('\0')).toEqual([...names, ''])
})

test('quotes for PowerShell', () => {
  expect(commandLineOf(jobOn('C:\\a\\b.png'), 'powershell')).toBe('tmcm denoise C:\\a\\b.png --out run')
  expect(commandLineOf(jobOn("$it's ‘x’"), 'powershell')).toBe("tmcm denoise '$it''s ‘‘x’’' --out run")
})
