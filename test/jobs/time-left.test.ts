import { expect, it } from 'vitest'
import { describeTimeLeft, paceKeeper } from '../../src/jobs/time-left'

it('judges the time left by the pace since a resumed run leapt ahead', () => {
  const secondsLeft = paceKeeper()
  expect([secondsLeft(0, 0), secondsLeft(0.5, 1), secondsLeft(0.505, 2)]).toEqual([undefined, undefined, undefined])
  expect(secondsLeft(0.6, 11)).toBeCloseTo(40)
})

it('words it no finer than it can be known', () => {
  expect([0, 41, 58, 610, 9000].map(describeTimeLeft)).toEqual(
    ['5 s', '45 s', '1 min', '10 min', '2.5 h'].map((time) => `about ${time} left`),
  )
})
