import { expect, test } from 'vitest'
import { describeGap, isGapSmall } from '../../src/vision/gap'

const result = (total: number, lowerBound: number | null, floor?: number) => ({ energy: { total }, lowerBound, floor })

test.each([
  [1006, 1000, 0, 'at most 0.6% above the optimum, counting from the floor'],
  [1006, 1000, 988, 'at most 50% above the optimum, counting from the floor'],
  [100_601, 100_000, 0, 'at most 0.61% above the optimum, counting from the floor'],
  [1099.01, 1000, 0, 'at most 10% above the optimum, counting from the floor'],
  [1e9 + 1, 1e9, 0, 'at most 0.001% above the optimum, counting from the floor'],
  [-3, -15, -39, 'at most 50% above the optimum, counting from the floor'],
  [-3, -15.341, -15.341, 'at most 12.4 above the optimum'],
  [7, 0, 0, 'at most 7 above the optimum'],
  [0, 0, 0, 'proven optimal'],
  [7, null, 0, undefined],
])('an energy of %d over a bound of %d and a floor of %d is %s', (energy, bound, floor, words) => {
  expect(describeGap(result(energy, bound, floor))).toBe(words)
})

test('a run that stored no floor says which measure it shows', () => {
  expect(describeGap(result(1006, 1000))).toMatch(
    /^at most 0.6% above the optimum, counting from zero .no floor was stored/,
  )
})

test('only a gap that is small above the floor is small', () => {
  const results = [result(1006, 1000, 0), result(1006, 1000, 988), result(1006, 1000), result(7, null, 0)]
  expect(results.map(isGapSmall)).toEqual([true, false, false, false])
})
