import { describe, expect, test } from 'vitest'
import { createModel } from '../../../src/solver/create-model'
import { energy } from '../../../src/solver/energy'
import { Engine } from '../../../src/engine/engine'
import { Mover, type Move } from '../../../src/solver/expansion/mover'
import { shareRuns } from '../../../src/solver/expansion/shared-runs'
import { intervals } from '../../../src/solver/expansion/sweeps'
import type { Model } from '../../../src/solver/model'
import { SolverRun } from '../../../src/solver/solver-run'
import { syntheticModel } from '../../../src/solver/synthetic'
import { DISTANCES, bruteForce, everyList, forSeeds, randomModel } from '../random-models'
import { labelsAfter, overestimate } from './overestimate'

const engine = new Engine()

/** What the cut proposes, and the labeling once the proposal has been judged. */
async function makeMove(model: Model, start: ArrayLike<number>, choose: (run: SolverRun) => Move) {
  const run = new SolverRun(engine, model, { start })
  const mover = new Mover(run.packed, run.arena, run.labeling)
  const move = choose(run)
  await mover.propose([move])
  const proposed = Array.from(start)
  mover.proposal(0).forEach((v, i, changes) => i % 2 === 0 && (proposed[v] = changes[i + 1]))
  mover.commit(0)
  const committed = Array.from(run.labeling)
  run.arena.release()
  return { move, proposed, committed }
}

describe.each(Object.entries(DISTANCES))('with the %s distance', (_, distance) => {
  test.each([1, 2, 3])('a cut minimises the overestimate, which is never below the true energy (m = %i)', (m) =>
    forSeeds(30, async (dice) => {
      const model = randomModel(dice, { distance, m, labels: 5, origins: dice.pick([0, 0, 4]), grid: !dice.below(3) })
      const kept = dice.labeling(model)
      const { move, proposed } = await makeMove(model, kept, ({ packed }) =>
        dice.pick(intervals(packed, 1 + dice.below(3), dice.pick([1, -1]))),
      )
      let [least, ofCut, mostBelow] = [Infinity, Infinity, 0]
      for (const states of everyList(model.variables, move.levels + 1)) {
        const labeling = labelsAfter(model, kept, move, states)
        if (labeling.some((label) => label < 0 || label >= model.labels)) continue
        const estimate = overestimate(model, kept, move, states)
        least = Math.min(least, estimate)
        mostBelow = Math.max(mostBelow, energy(model, labeling).total - estimate)
        if (labeling.every((label, v) => label === proposed[v])) ofCut = Math.min(ofCut, estimate)
      }
      expect(ofCut).toBeCloseTo(least, 8)
      expect(mostBelow).toBeLessThan(1e-9)
      expect(overestimate(model, kept, move, new Uint16Array(model.variables))).toBeCloseTo(
        energy(model, kept).total,
        8,
      )
    }),
  )

  test.each([1, 2, 3])('one move over all labels is optimal when nothing is truncated (m = %i)', (m) =>
    forSeeds(12, async (dice) => {
      const model = randomModel(dice, { distance, m, truncations: [Infinity] })
      const { committed } = await makeMove(
        model,
        dice.labeling(model),
        ({ packed }) => intervals(packed, model.labels, dice.pick([1, -1]))[0],
      )
      expect(energy(model, committed).total).toBeCloseTo(bruteForce(model).total, 8)
    }),
  )
})

test('one more outlier among outliers is charged in full', async () => {
  // With m = 2 and M = 1, moving a 1 of 1 1 1 1 1 2 to 3 costs 1 more. The paper's capacities charge only 0.5.
  const kept = [1, 1, 1, 1, 1, 2]
  for (const [gain, moved] of [
    [0.75, 1],
    [1.25, 3],
  ]) {
    const unary = kept.map((own, v) =>
      [0, 1, 2, 3].map((label) => (label === own ? 0 : v === 0 && label === 3 ? -gain : 9)),
    )
    const model = createModel({ unary, cliques: [[0, 1, 2, 3, 4, 5]], truncation: 1, m: 2 })
    const { proposed } = await makeMove(model, kept, () => ({ first: 3, levels: 1, direction: 1 }))
    expect(proposed).toEqual([moved, 1, 1, 1, 1, 2])
  }
})

test('a local move never raises the true energy, and often lowers it', async () => {
  let lowered = 0
  await forSeeds(300, async (dice) => {
    const model = randomModel(dice, { width: 5, height: 4, labels: 6, origins: dice.below(4), offsets: !dice.below(2) })
    const kept = dice.labeling(model)
    const region = { start: dice.below(5), end: 20 - dice.below(5), since: 0 }
    const { committed } = await makeMove(model, kept, ({ packed }) => ({
      ...dice.pick(intervals(packed, 1 + dice.below(3), 1)),
      region,
    }))
    const change = energy(model, committed).total - energy(model, kept).total
    expect(change).toBeLessThanOrEqual(0)
    if (change < 0) lowered++
  })
  expect(lowered).toBeGreaterThan(250)
})

test('a local move takes a whole clique along when no member would go alone', async () => {
  const model = createModel({ unary: Array(4).fill([1, 0]), cliques: [[0, 1, 2, 3]], weight: 10 })
  const { committed } = await makeMove(model, [0, 0, 0, 0], () => ({
    first: 1,
    levels: 1,
    direction: 1,
    region: { start: 0, end: 4, since: 0 },
  }))
  expect(committed).toEqual([1, 1, 1, 1])
})

test('sliding windows share their rows', () => {
  const { cliques, variables } = syntheticModel({ size: 30, window: 10 })
  const { parts, runs } = shareRuns(cliques!, variables)
  // The first and last row of the lattice lie in one window each, and stay as single variables.
  expect(runs.length / 2).toBe(28 * 21)
  expect(parts.length).toBe(21 * 21 * 10 + 2 * 21 * 9)
})

describe('a fringe move', () => {
  const everywhere = (model: Model) => ({ start: 0, end: model.variables, since: 0 })

  test.each([1, -1] as const)('finds the best way to add or drop the outermost label (direction %i)', (direction) =>
    forSeeds(60, async (dice) => {
      // Labels 1 and 2 are anchored in every clique, so that only its outer end can change.
      const outer = direction > 0 ? 3 : 0
      const anchors = [1, 2].map((own) => [0, 1, 2, 3].map((label) => (label === own ? 0 : 1000)))
      const free = Array.from({ length: 6 }, () => [0, 1, 2, 3].map(() => dice.below(30)))
      const cliques = Array.from({ length: 4 }, () => [0, 1, ...[2, 3, 4, 5, 6, 7].filter(() => dice.below(2))])
      const model = createModel({ unary: [...anchors, ...free], cliques, weight: 1 + dice.below(12) })
      const inner = free.map((costs) => (costs[1] <= costs[2] ? 1 : 2))
      const choices = [...everyList(6, 2)].map((picks) => [1, 2, ...inner.map((own, v) => (picks[v] ? outer : own))])
      const move = { first: outer, levels: 1, direction, isFringe: true, region: everywhere(model) }
      const { proposed } = await makeMove(model, dice.pick(choices), () => move)
      const least = Math.min(...choices.map((labeling) => energy(model, labeling).total))
      expect(energy(model, proposed).total).toBeLessThanOrEqual(least)
    }),
  )

  test('never raises the true energy, and often lowers it', async () => {
    let lowered = 0
    await forSeeds(200, async (dice) => {
      const model = randomModel(dice, { width: 5, height: 4, labels: 6, origins: dice.below(4), grid: false, pairs: 0 })
      const kept = dice.labeling(model)
      const { committed } = await makeMove(model, kept, ({ packed }) => ({
        ...dice.pick(intervals(packed, 1, dice.pick([1, -1]))),
        isFringe: true,
        region: everywhere(model),
      }))
      const change = energy(model, committed).total - energy(model, kept).total
      expect(change).toBeLessThanOrEqual(0)
      if (change < 0) lowered++
    })
    expect(lowered).toBeGreaterThan(100)
  })
})

test('a long cut can be given up', async () => {
  const run = new SolverRun(engine, syntheticModel({ weight: 10, truncation: 10, m: 3 }))
  const mover = new Mover(run.packed, run.arena, run.labeling)
  let asked = 0
  expect(await mover.propose([{ first: 0, levels: 4, direction: 1 }], async () => ++asked === 2)).toBe(false)
  expect(asked).toBe(2)
  run.arena.release()
})
