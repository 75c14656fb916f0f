import { describe, expect, test } from 'vitest'
import { createModel } from '../../../src/solver/create-model'
import { distanceFunction } from '../../../src/solver/distance'
import { energy } from '../../../src/solver/energy'
import { Engine } from '../../../src/engine/engine'
import { PackedModel } from '../../../src/solver/packed-model'
import { CliqueMessages } from '../../../src/solver/messages/clique-messages'
import { TrwsState } from '../../../src/solver/messages/trws'
import type { Model } from '../../../src/solver/model'
import { DISTANCES, bruteForce, forSeeds, randomModel } from '../random-models'

const engine = new Engine()

function passMessages(model: Model, passes: number) {
  const arena = engine.arena()
  const packed = new PackedModel(engine, arena, model)
  const trws = new TrwsState(packed)
  const shared = arena.zeros(Uint16Array, model.variables)
  const bounds = Array.from({ length: passes }, () => packed.floor + trws.pass(shared))
  const labeling = new Uint16Array(shared)
  const cliques = packed.cliqueCount ? new CliqueMessages(trws) : undefined
  let withCliques = -Infinity
  for (let pass = 0; cliques && pass < passes; pass++) {
    withCliques = Math.max(withCliques, packed.floor + cliques.pass(shared, 0.1, false))
    cliques.startIntervalHubs()
  }
  trws.release()
  arena.release()
  return { bounds, withCliques, labeling }
}

/** Dynamic programming along a grid of one row. */
function optimumOfChain({ variables, labels, unary, origins, grid, distance }: Model) {
  const d = distanceFunction(distance)
  let costs = Array.from(unary.values.subarray(0, labels))
  for (let v = 1; v < variables; v++) {
    const shift = origins ? origins[v] - origins[v - 1] : 0
    const step = (from: number, to: number) =>
      grid!.right[v - 1] * Math.min(d(Math.abs(to + shift - from)), grid!.truncation)
    costs = costs.map(
      (_, to, all) => unary.values[v * unary.stride + to] + Math.min(...all.map((cost, from) => cost + step(from, to))),
    )
  }
  return Math.min(...costs)
}

describe.each(Object.entries(DISTANCES))('with the %s distance', (_, distance) => {
  test.each(['grid', 'listed pairs'])('messages solve a chain of many labels, given as %s', (form) =>
    forSeeds(40, (dice) => {
      const labels = 2 + dice.below(40)
      const shape = {
        width: 8,
        height: 1,
        grid: true,
        pairs: 0,
        cliques: 0,
        truncations: [1, 2, 4, 5, 9, 30],
        unary: Uint16Array,
      }
      const chain = randomModel(dice, { ...shape, distance, labels, origins: dice.pick([0, 3, 50]) })
      const first = Int32Array.from({ length: 7 }, (_, v) => v)
      const pairs = {
        first,
        second: first.map((v) => v + 1),
        weight: chain.grid!.right.slice(0, 7),
        truncation: new Float64Array(7).fill(chain.grid!.truncation),
      }
      const { bounds, labeling } = passMessages(form === 'grid' ? chain : { ...chain, grid: undefined, pairs }, 40)
      const optimum = optimumOfChain(chain)
      expect(bounds.at(-1)).toBeLessThanOrEqual(optimum + 1e-9)
      expect(bounds.at(-1)).toBeGreaterThan(0.97 * optimum - 0.5)
      expect(energy(chain, labeling).total).toBeLessThan(1.03 * optimum + 0.5)
    }),
  )

  test.each([1e-7, 0.37, 1, 900, 3e9, 1e18])('no bound exceeds the optimum, with costs of about %d', (scale) =>
    forSeeds(25, (dice) => {
      const unary = scale === 1 || scale === 900 ? Uint16Array : dice.pick([Float32Array, Float64Array])
      const size = dice.pick([
        { labels: 3 },
        { labels: 3, width: 2, height: 3 },
        { labels: 10, width: 3, height: 1 },
        { labels: 5, width: 2 },
      ])
      const model = randomModel(dice, {
        ...size,
        distance,
        scale,
        unary,
        origins: dice.pick([0, 0, 5]),
        offsets: !dice.below(3),
      })
      const { bounds, withCliques } = passMessages(model, 6)
      expect(Math.max(...bounds, withCliques)).toBeLessThanOrEqual(bruteForce(model).total * (1 + 1e-12))
    }),
  )
})

test('no bound exceeds the optimum when weights and unaries are of wildly different sizes', () =>
  forSeeds(150, (dice) => {
    const model = randomModel(dice, { labels: 3, grid: true })
    const spread = (value: number) => value * 10 ** (dice.below(13) - 4)
    for (const values of [model.grid!.right, model.grid!.down, model.pairs!.weight, model.cliques!.weight])
      values.set(values.map(spread))
    model.unary.values.set(Array.from(model.unary.values, (value) => spread(value - 5)))
    const { bounds, withCliques } = passMessages(model, 6)
    const { total } = bruteForce(model)
    expect(Math.max(...bounds, withCliques)).toBeLessThanOrEqual(total + 1e-12 * Math.abs(total))
  }))

test.each([1, 2])('a clique that its members cannot satisfy raises the bound (m = %i)', (m) => {
  const unary = [0, 0, 5, 5].map((own) => [0, 1, 2, 3, 4, 5].map((label) => (label === own ? 0 : 50)))
  const { withCliques } = passMessages(createModel({ unary, cliques: [[0, 1, 2, 3]], weight: 2, truncation: 2, m }), 1)
  // The optimum is 4 m. Outliers are charged as if they came in opposite pairs, which halves the second term's worth.
  expect(withCliques).toBeGreaterThan(3.95)
  expect(withCliques).toBeLessThanOrEqual(4 * m)
})
