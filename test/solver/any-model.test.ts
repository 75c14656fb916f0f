import { describe, expect, test } from 'vitest'
import { Engine } from '../../src/engine/engine'
import { createModel } from '../../src/solver/create-model'
import { energy } from '../../src/solver/energy'
import type { Model } from '../../src/solver/model'
import { SOLVERS, type Solution } from '../../src/solver/solution'
import { solve } from '../../src/solver/solve'
import { syntheticModel } from '../../src/solver/synthetic'
import { DISTANCES, Dice, bruteForce, everyList, forSeeds, randomModel, type Shape } from './random-models'

const engine = new Engine()

function withCosts(model: Model, change: (cost: number, v: number, label: number) => number): Model {
  const { values, stride } = model.unary
  const changed = Float64Array.from(values, (cost, i) => change(cost, Math.floor(i / stride), i % stride))
  return { ...model, unary: { values: changed, stride } }
}

function expectHonest(model: Model, solution: Solution, optimum = bruteForce(model).total) {
  const rounding = 1e-11 * Math.abs(optimum)
  expect(Math.abs(solution.energy.total - energy(model, solution.labeling).total)).toBeLessThan(1e-6 + rounding)
  expect(solution.lowerBound).toBeLessThanOrEqual(optimum + rounding)
  if (solution.termination === 'optimal') expect(solution.energy.total).toBeLessThanOrEqual(optimum + rounding)
}

test.each([1e9, -1e12, 2 ** 48])('adding %d to the costs changes no label, ending or gap', (constant) =>
  forSeeds(12, async (dice) => {
    const plain = withCosts(randomModel(dice, { width: 5, height: 4, cliques: dice.below(3) }), Math.round)
    const [a, b] = [
      await solve(engine, plain),
      await solve(
        engine,
        withCosts(plain, (cost) => cost + constant),
      ),
    ]
    expect([b.labeling, b.termination]).toEqual([a.labeling, a.termination])
    expect(b.lowerBound === b.energy.total).toBe(a.termination === 'optimal')
    const resolution = 4 * Number.EPSILON * Math.abs(b.floor)
    expect(Math.abs(b.lowerBound - b.floor - (a.lowerBound - a.floor))).toBeLessThanOrEqual(resolution)
  }),
)

test('a few heavy pairs leave the bound true, and near the optimum', async () => {
  let [bounds, optima] = [0, 0]
  await forSeeds(25, async (dice) => {
    const model = randomModel(dice, { width: 4, labels: 3, grid: true, pairs: 1, cliques: 0, distance: 'linear' })
    model.pairs!.weight[0] = dice.pick([1e6, 1e9, 1e15])
    const [solution, { total }] = [await solve(engine, model), bruteForce(model)]
    expectHonest(model, solution, total)
    bounds += solution.lowerBound - solution.floor
    optima += total - solution.floor
  })
  expect(bounds).toBeGreaterThan(0.9 * optima)
})

describe('forbidden labels', () => {
  const forbidSome = (dice: Dice, model: Model) =>
    withCosts(model, (cost, v, label) => (label !== v % model.labels && dice.below(2) ? Infinity : cost))

  test.each(SOLVERS)('are never taken by %s, even from a start that has them', (solver) =>
    forSeeds(15, async (dice) => {
      const shape: Shape = solver === 'auto' ? { origins: dice.pick([0, 3]) } : { distance: 'linear', m: 1 }
      const model = forbidSome(dice, randomModel(dice, { ...shape, labels: 3 }))
      const start = dice.below(2) ? dice.labeling(model) : undefined
      const solution = await solve(engine, model, { solver, start, timeLimitSeconds: dice.pick([0, 60, 60]) })
      expect(energy(model, solution.labeling).total).toBeLessThan(Infinity)
      expectHonest(model, solution)
    }),
  )

  test('must leave each variable one', async () => {
    const model = withCosts(randomModel(new Dice(1)), (cost, v) => (v === 4 ? Infinity : cost))
    await expect(solve(engine, model)).rejects.toThrow('variable 4 has no label left')
  })
})

// Cliques of 16 are the smallest that have a hub at their median. All but six members have one label left.
test.each([1, 2, 3, 5, 8])("the cliques' messages give a true bound for m = %i", (m) =>
  forSeeds(12, async (dice) => {
    const [size, free, labels] = [16 + dice.below(2), 5, 3]
    const fixed = dice.list(size, () => (dice.below(3) ? 1 : dice.below(labels)))
    const offsets = dice.list(size, () => dice.pick([0, 0, 0, 1, -2]))
    const model = createModel({
      unary: dice.list(size, (v) =>
        dice.list(labels, (l) => (v < free || l === fixed[v] ? 9 * dice.next() : Infinity)),
      ),
      origins: dice.list(size, () => dice.pick([0, 0, 0, 2])),
      pairs: dice.list(dice.pick([0, 6]), () => dice.distinct(2, size)),
      cliques: [{ members: dice.list(size, (v) => v), offsets }, dice.distinct(6, size)],
      distance: dice.pick(Object.values(DISTANCES)),
      truncation: dice.pick([1, 2, 3.5, 6, Infinity]),
      weight: dice.pick([0.7, 4]),
      m,
    })
    let optimum = Infinity
    for (const list of everyList(free, labels))
      optimum = Math.min(optimum, energy(model, [...list, ...fixed.slice(free)]).total)
    expectHonest(model, await solve(engine, model, { passes: 15 }), optimum)
  }),
)

describe('ends at the optimum, proven, on', () => {
  const untruncated = { truncations: [Infinity] }
  const kinds: Record<string, (dice: Dice) => Model> = {
    'two labels': (dice) => randomModel(dice, { width: 3, height: 3, labels: 2, grid: true }),
    'a tree': (dice) => {
      const model = randomModel(dice, { labels: 4, grid: false, pairs: 5, cliques: 0, origins: dice.pick([0, 4]) })
      model.pairs!.first.set(dice.list(5, (pair) => dice.below(pair + 1)))
      model.pairs!.second.set([1, 2, 3, 4, 5])
      return model
    },
    'untruncated pairs and cliques': (dice) =>
      randomModel(dice, { ...untruncated, labels: 3, grid: true, origins: dice.pick([0, 3]) }),
    'convex costs': (dice) => {
      const shape = { ...untruncated, width: 2, labels: 8, grid: true, cliques: 0, origins: dice.pick([0, 5]) }
      const centres = dice.list(4, () => 8 * dice.next())
      return withCosts(randomModel(dice, shape), (_, v, l) => (l === 7 && v ? Infinity : (l - centres[v]) ** 2))
    },
  }
  test.each(Object.keys(kinds))('%s', (kind) =>
    forSeeds(20, async (dice) => {
      const model = kinds[kind](dice)
      const solution = await solve(engine, model)
      expect(solution.termination).toBe('optimal')
      expectHonest(model, solution)
    }),
  )
})

test('steep quadratic pairs over many labels keep a tight bound', async () => {
  const dice = new Dice(3)
  const levels = dice.list(144, (v) => (v % 12 < 6 ? 20 : 110) + dice.below(15))
  const unary = levels.map((level) => dice.list(128, (label) => Math.min((label - level) ** 2, 9000)))
  const model = createModel({ unary, grid: { width: 12, height: 12 }, distance: 'quadratic', truncation: 6000 })
  const { energy, lowerBound, floor } = await solve(engine, model)
  expect(energy.total - lowerBound).toBeLessThan(0.02 * (lowerBound - floor))
})

test('more passes raise the bound further', async () => {
  const model = randomModel(new Dice(5), { width: 40, height: 40, labels: 8, grid: true, cliques: 0, scale: 1 })
  model.grid!.right.fill(6)
  model.grid!.down.fill(6)
  const [some, more] = [
    await solve(engine, model, { sweeps: 0 }),
    await solve(engine, model, { passes: 200, sweeps: 0 }),
  ]
  expect(more.lowerBound).toBeGreaterThan(some.lowerBound)
})

test('the bound of overlapping cliques without pairs is within 5% of the energy', async () => {
  const { energy, lowerBound } = await solve(
    engine,
    syntheticModel({ size: 24, window: 6, weight: 10, truncation: 10 }),
  )
  expect(energy.total).toBeLessThan(1.05 * lowerBound)
})
