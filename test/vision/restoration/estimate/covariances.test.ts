import { expect, it } from 'vitest'
import { Engine } from '../../../../src/engine/engine'
import { basisAt, covarianceTable, REACH } from '../../../../src/vision/restoration/estimate/covariances'
import { FirstEstimate } from '../../../../src/vision/restoration/estimate/first-estimate'
import { observe } from '../../../../src/vision/restoration/observation'
import { farthest, range, total } from '../pictures'

const WHITE = new Float64Array(64).fill(1)

it.each(['cosine', 'haar'] as const)('patches share white noise as their %s functions overlap', (basis) => {
  const overlap = (k, offset) =>
    total(range(Math.max(0, 8 - offset)).map((x) => basisAt(basis, k, x) * basisAt(basis, k, x + offset)))
  const wanted = range(REACH * REACH * 64).map(
    (i) => overlap(i & 7, (i >> 6) % REACH) * overlap((i >> 3) & 7, Math.floor(i / 64 / REACH)),
  )
  expect(farthest(covarianceTable(WHITE, basis), wanted)).toBeLessThan(1e-6)
})

it('a stack of patches that share all their noise has all of it in their sum', () => {
  // Every patch of these stripes is the same. A stack of 4 doubles a coefficient, and so it does the noise's deviation.
  const engine = new Engine()
  const arena = engine.arena()
  const data = new Uint8Array(40 * 40).map((_, p) => (Math.floor(p / 40) % 2 ? 110 : 90))
  const observation = observe(engine, arena, { width: 40, height: 40, channels: 1, data })
  const contrast = (level) => {
    const grain = {
      level: 1,
      clipped: 0,
      extremeShare: 0,
      covariances: () => new Float32Array(REACH * REACH * 64).fill(1),
    }
    const first = new FirstEstimate(engine, arena, observation, { left: 8, top: 8, width: 16, height: 16 }, grain)
    first.improve({
      kind: 'cut',
      basis: 'haar',
      isExact: true,
      level,
      step: 4,
      stack: { patches: 4, radius: 4, tolerance: 1 },
    })
    return Math.max(...first.values) - Math.min(...first.values)
  }
  // A patch's finest Haar coefficients are 40.
  expect([contrast(39), contrast(41)]).toEqual([expect.closeTo(20, 2), expect.closeTo(0, 2)])
})
