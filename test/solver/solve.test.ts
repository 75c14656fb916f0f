import { afterAll, describe, expect, test } from 'vitest'
import { createModel } from '../../src/solver/create-model'
import { energy } from '../../src/solver/energy'
import { Engine } from '../../src/engine/engine'
import { solve } from '../../src/solver/solve'
import { syntheticModel } from '../../src/solver/synthetic'
import { createEngine } from '../../src/engine/node-engine'
import { DISTANCES, Dice, bruteForce, forSeeds, randomModel } from './random-models'

const engine = new Engine()
const image = randomModel(new Dice(1), {
  width: 60,
  height: 50,
  labels: 12,
  grid: true,
  pairs: 0,
  cliques: 200,
  distance: 'linear',
  truncations: [3],
})

describe.each([1, 2, 3])('range expansion with m = %i', (m) => {
  test("ends within the paper's bound of the optimum, with its constants for the linear distance", () =>
    forSeeds(25, async (dice) => {
      const M = 1 + dice.below(3)
      const model = randomModel(dice, { distance: 'linear', m, truncations: [M] })
      const found = await solve(engine, model, { solver: 'range-expansion', interval: M })
      const best = bruteForce(model)
      expect(found.guaranteeFactor).toBeLessThanOrEqual(9 * m)
      expect(found.energy.total).toBeLessThanOrEqual(
        best.data + found.guaranteeFactor! * (best.pairs + best.cliques) + 1e-9,
      )
    }))

  test.each(['quadratic', 'huber', 'table'])('ends within C sqrt(M) of the optimum with the %s distance', (name) =>
    forSeeds(12, async (dice) => {
      const model = randomModel(dice, { distance: DISTANCES[name], m, truncations: [4] })
      const found = await solve(engine, model, { solver: 'range-expansion' })
      const best = bruteForce(model)
      expect(found.guaranteeFactor).toBeUndefined()
      expect(found.energy.total).toBeLessThanOrEqual(best.data + 6 * 2 * (best.pairs + best.cliques) + 1e-9)
    }),
  )
})

test('the default solver brackets the optimum, and nearly always finds it on small models', async () => {
  let optimal = 0
  await forSeeds(200, async (dice) => {
    const model = randomModel(dice, {
      labels: 3 + dice.below(2),
      origins: dice.pick([0, 0, 3]),
      offsets: !dice.below(4),
      scale: dice.pick([1e-3, 1, 1e9]),
    })
    const found = await solve(engine, model)
    const { total } = bruteForce(model)
    expect(found.energy.total / energy(model, found.labeling).total).toBeCloseTo(1, 12)
    expect(found.lowerBound).toBeLessThanOrEqual(total * (1 + 1e-12))
    const isOptimal = found.energy.total <= total * (1 + 1e-10)
    if (found.termination === 'optimal') expect(isOptimal).toBe(true)
    if (isOptimal) optimal++
  })
  expect(optimal).toBeGreaterThan(180)
})

describe.each(['auto', 'range-expansion', 'alpha-expansion'] as const)('%s', (solver) => {
  test('reports falling energies above a rising bound, each of the labeling shown', async () => {
    const seen: number[][] = []
    const found = await solve(engine, image, {
      solver,
      onProgress: (step) => seen.push([step.energy.total, energy(image, step.labeling).total]),
    })
    expect(seen.length).toBe(found.log.length)
    for (const [reported, actual] of seen) expect(reported).toBeCloseTo(actual, 6)
    found.log.slice(1).forEach((step, i) => {
      expect(step.energy.total).toBeLessThanOrEqual(found.log[i].energy.total)
      expect(step.lowerBound).toBeGreaterThanOrEqual(found.log[i].lowerBound)
    })
    expect(found.termination).toBe('converged')
    expect(found.lowerBound).toBeGreaterThan(0.7 * found.energy.total)
    expect(found.lowerBound).toBeLessThan(found.energy.total)
  })

  test('keeps the best so far when cancelled, and goes on from there', async () => {
    const stop = new AbortController()
    let reports = 0
    const cut = await solve(engine, image, {
      solver,
      signal: stop.signal,
      onProgress: () => ++reports === 2 && stop.abort(),
    })
    expect(cut.termination).toBe('cancelled')
    expect(cut.guaranteeFactor).toBeUndefined()
    expect(cut.energy.total).toBeCloseTo(energy(image, cut.labeling).total, 6)
    expect(cut.energy.total).toBeLessThan(cut.log[0].energy.total)
    expect((await solve(engine, image, { solver, start: cut.labeling })).energy.total).toBeLessThan(cut.energy.total)
  })

  test('names a time limit and a limit on sweeps as its reason for stopping', async () => {
    expect((await solve(engine, image, { solver, timeLimitSeconds: 0 })).termination).toBe('time-limit')
    expect((await solve(engine, image, { solver, sweeps: 1 })).termination).toBe('step-limit')
  })

  test('does no worse when restarted from its own result', async () => {
    const first = await solve(engine, image, { solver })
    expect((await solve(engine, image, { solver, start: first.labeling })).energy.total).toBeLessThanOrEqual(
      first.energy.total,
    )
  })

  test.each([0, 1e18])('is exact with weights of %d', async (weight) => {
    const dice = new Dice(3)
    const unary = dice.list(900, () => dice.list(40, () => 3e6 + dice.below(1000)))
    const found = await solve(
      engine,
      createModel({ unary, grid: { width: 30, height: 30 }, cliques: [[0, 5, 99]], weight, truncation: 3 }),
      { solver },
    )
    const ofLabel = (label: number) => unary.reduce((sum, row) => sum + row[label], 0)
    const expected = weight
      ? Math.min(...dice.list(40, ofLabel))
      : unary.reduce((sum, row) => sum + Math.min(...row), 0)
    expect(expected).toBeGreaterThan(2 ** 31)
    expect(found.energy.total).toBe(expected)
  })

  test('solves one variable, and one label', async () => {
    expect(
      await solve(engine, createModel({ unary: [[3, -2, 5]], grid: { width: 1, height: 1 } }), { solver }),
    ).toMatchObject({ lowerBound: -2, termination: 'optimal' })
    expect(
      (await solve(engine, createModel({ unary: [[3], [4], [5]], cliques: [[0, 1, 2]] }), { solver })).energy.total,
    ).toBe(12)
  })
})

describe('the result is the same for any number of threads', () => {
  const engines = [2, 5].map(createEngine)
  afterAll(() => engines.forEach((other) => other.close()))
  const large = { width: 200, height: 100, labels: 10, cliques: 2500, truncations: [3] }
  test.each([
    ['a grid', randomModel(new Dice(2), { ...large, distance: 'linear', grid: true, pairs: 0, offsets: true }), {}],
    [
      'listed pairs',
      randomModel(new Dice(3), { ...large, distance: 'quadratic', grid: false, pairs: 3000, origins: 4 }),
      { sweeps: 3 },
    ],
    ['dense cliques', syntheticModel({ size: 30, window: 5, truncation: 10 }), {}],
    ['range expansion', image, { solver: 'range-expansion', interval: 2 }],
  ])('on %s', async (_, model, options) => {
    const { labeling, energy, lowerBound } = await solve(engine, model, options)
    for (const other of engines) {
      const found = await solve(other, model, options)
      expect([found.energy, found.lowerBound]).toEqual([energy, lowerBound])
      expect(Buffer.from(found.labeling.buffer).equals(Buffer.from(labeling.buffer))).toBe(true)
    }
  })
})

test('a run gives all its memory back', async () => {
  const own = new Engine()
  await solve(own, image)
  const { peakBytes } = own.heap
  await solve(own, image)
  expect(own.heap.peakBytes).toBe(peakBytes)
})

test.each([1, 2, 3])('on dense cliques the default solver ends below range expansion (seed %i)', async (seed) => {
  const model = syntheticModel({ size: 30, window: 5, labels: 10, weight: 10, truncation: 10, seed })
  const paper = await solve(engine, model, { solver: 'range-expansion', interval: 2 })
  expect((await solve(engine, model)).energy.total).toBeLessThan(paper.energy.total)
})
