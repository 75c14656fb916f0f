import { expect, test } from 'vitest'
import { checkMemory } from '../../../src/vision/settings/memory'

const check = (gigabytes: number, memoryLimit: number, scale = 1) =>
  checkMemory({ scale, memoryLimit }, (at) => 2 ** 30 * (0.5 + gigabytes * at * at))

test('a run within the limit passes', () => {
  expect(() => check(2.5, 3)).not.toThrow()
  expect(() => check(10, 3, 0.5)).not.toThrow()
})

test('past the limit, the largest scale that fits is named', () => {
  expect(() => check(10, 3)).toThrow('needs about 10.50 GB, and the memory limit is 3 GB; --scale 0.5 would fit')
  expect(() => check(10, 0.25)).toThrow('no --scale would fit')
})

test('no limit lifts a run past what the solver can address', () => {
  expect(() => check(10, 64)).toThrow("the solver's limit is 3.75 GB; --scale 0.57 would fit")
})
