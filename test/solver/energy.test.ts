import { expect, test } from 'vitest'
import { createModel } from '../../src/solver/create-model'
import { distanceFunction } from '../../src/solver/distance'
import { cliqueTerms, energy, energyPerVariable } from '../../src/solver/energy'
import { Engine } from '../../src/engine/engine'
import { PackedModel } from '../../src/solver/packed-model'
import { forSeeds, randomModel } from './random-models'

const engine = new Engine()
const oneClique = (m: number) =>
  createModel({ labels: 10, unary: new Float64Array(60), cliques: [[0, 1, 2, 3, 4, 5]], truncation: 3, m })

test.each([
  ['111122', [1, 2, 2]],
  ['123456', [3, 6, 7]],
  ['111999', [3, 6, 9]],
  ['111889', [3, 6, 9]],
  ['111117', [3, 3, 3]],
  ['111234', [3, 5, 6]],
])("the paper's Table 1: %s", (digits, costs) => {
  const labeling = Uint16Array.from(digits, Number)
  const models = [1, 2, 3].map(oneClique)
  expect(models.map((model) => energy(model, labeling).total)).toEqual(costs)
  expect(models.map((model) => new PackedModel(engine, engine.arena(), model).energy(labeling).total)).toEqual(costs)
})

test('distances have their known values', () => {
  expect([0, 1, 2, 3, 4].map(distanceFunction({ kind: 'huber', delta: 2 }))).toEqual([0, 0.25, 1, 2, 3])
  expect([0, 1, 2, 3, 4].map(distanceFunction({ kind: 'table', values: [0, 1, 4] }))).toEqual([0, 1, 4, 7, 10])
})

test('terms pair the outermost members first, and say which are truncated', () => {
  expect(cliqueTerms(oneClique(2), 0, [4, 9, 1, 3, 5, 4])).toEqual([
    { lowMember: 2, highMember: 1, low: 1, high: 9, cost: 3, truncated: true },
    { lowMember: 3, highMember: 4, low: 3, high: 5, cost: 2, truncated: false },
  ])
})

test('the kernels and the shares of the variables agree with the definition', () =>
  forSeeds(200, (dice) => {
    const unary = dice.pick([Uint16Array, Float32Array, Float64Array])
    const model = randomModel(dice, {
      width: 1 + dice.below(6),
      height: 4,
      labels: 1 + dice.below(20),
      origins: dice.below(9),
      offsets: !dice.below(2),
      unary,
    })
    const labeling = dice.labeling(model)
    const expected = energy(model, labeling)
    const arena = engine.arena()
    const packed = new PackedModel(engine, arena, model)
    const above = packed.energy(labeling)
    const found = { ...above, total: packed.floor + above.total, data: packed.floor + above.data }
    arena.release()
    for (const part of ['total', 'data', 'pairs', 'cliques'] as const)
      expect(found[part]).toBeCloseTo(expected[part], 8)
    expect(energyPerVariable(model, labeling).reduce((a, b) => a + b)).toBeCloseTo(expected.total, 8)
  }))
