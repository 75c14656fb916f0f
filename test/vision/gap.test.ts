import { expect, test } from 'vitest'
import { describeGap } from '../../src/vision/gap'

test.each([
  [1006, 1000, 'at most 0.6% above the optimum'],
  [100_601, 100_000, 'at most 0.61% above the optimum'],
  [1099.01, 1000, 'at most 10% above the optimum'],
  [1e9 + 1, 1e9, 'at most 0.001% above the optimum'],
  [-3, -15.341, 'at most 12.4 above the optimum'],
  [7, 0, 'at most 7 above the optimum'],
  [0, 0, 'proven optimal'],
  [7, null, undefined],
])('an energy of %d over a bound of %d is %s', (energy, bound, words) => {
  expect(describeGap(energy, bound)).toBe(words)
})
