import { describe, expect, test } from 'vitest'
import { cooccurrence } from '../../../src/solver/baselines/cooccurrence'
import { parsimonious } from '../../../src/solver/baselines/parsimonious'
import { createModel } from '../../../src/solver/create-model'
import { energy } from '../../../src/solver/energy'
import { Engine } from '../../../src/engine/engine'
import type { Model } from '../../../src/solver/model'
import type { ModelInput } from '../../../src/solver/model-input'
import { seededRandom } from '../../../src/solver/random'
import { SolverRun } from '../../../src/solver/solver-run'
import type { SolveOptions } from '../../../src/solver/solution'
import { syntheticModel } from '../../../src/solver/synthetic'

const engine = new Engine()
const synthetic = syntheticModel({ size: 16, window: 3, labels: 12, truncation: 6 })

describe.each([cooccurrence, parsimonious].map((solver) => [solver.name, solver] as const))('%s', (name, solver) => {
  async function solved(model: Model, options: SolveOptions = {}) {
    const run = new SolverRun(engine, model, options)
    try {
      await solver(run)
      return run.solution()
    } finally {
      run.arena.release()
    }
  }

  test('recovers two regions from costs that mislead at some pixels', async () => {
    const truth = Array.from({ length: 64 }, (_, v) => (v % 8 < 4 ? 2 : 9))
    const seen = truth.map((label, v) => (v % 11 === 5 ? 11 - label : label))
    const unary = seen.map((at) => Array.from({ length: 12 }, (_, label) => Math.min(Math.abs(label - at), 3)))
    const cliques = [2, 9].map((label) => [...truth.keys()].filter((v) => truth[v] === label))
    const model = createModel({ unary, grid: { width: 8, height: 8 }, cliques, truncation: 2 })
    expect([...(await solved(model)).labeling]).toEqual(truth)
  })

  test('is optimal with two labels, where its move is exact', async () => {
    const random = seededRandom(7)
    for (let trial = 0; trial < 20; trial++) {
      const unary = Array.from({ length: 18 }, () => 10 * random())
      const cliques = ['0134', '1245', '3467', '4578', '08'].map((members) => [...members].map(Number))
      const model = createModel({ labels: 2, unary, cliques, weight: 8 * random() })
      const labelings = Array.from({ length: 512 }, (_, bits) => [...Array(9).keys()].map((v) => (bits >> v) & 1))
      const least = Math.min(...labelings.map((labeling) => energy(model, labeling).total))
      expect((await solved(model)).energy.total).toBeCloseTo(least, 5)
    }
  })

  test('reports the true energy, falling, and the same again', async () => {
    const solution = await solved(synthetic)
    expect(solution.energy).toEqual(energy(synthetic, solution.labeling))
    expect(solution.termination).toBe('converged')
    const totals = solution.log.map((step) => step.energy.total)
    expect(totals).toEqual(totals.toSorted((a, b) => b - a))
    expect(totals.at(-1)).toBeLessThan(totals[0])
    expect((await solved(synthetic)).labeling).toEqual(solution.labeling)
  })

  test('is never worse than its start', async () => {
    const { labeling, energy: first } = await solved(synthetic)
    expect((await solved(synthetic, { start: labeling, seed: 9 })).energy.total).toBeLessThanOrEqual(first.total)
  })

  test('stops when told to, and says why', async () => {
    const controller = new AbortController()
    const cancelled = await solved(synthetic, { signal: controller.signal, onProgress: () => controller.abort() })
    expect(cancelled.termination).toBe('cancelled')
    expect(cancelled.energy).toEqual(energy(synthetic, cancelled.labeling))
    expect((await solved(synthetic, { timeLimitSeconds: 0 })).termination).toBe('time-limit')
    expect((await solved(synthetic, { sweeps: 1 })).termination).toBe('step-limit')
  })

  const unary = Array(4).fill([0, 1, 2])
  test.each<[Partial<ModelInput>, string]>([
    [{ distance: 'quadratic' }, "the linear distance, but this model's is quadratic"],
    [{ distance: { kind: 'huber', delta: 1 } }, "the linear distance, but this model's is huber"],
    [{ m: 2 }, 'm = 1, but clique 0 has m = 2'],
    [{ origins: [0, 0, 1, 0] }, 'the same labels for every variable'],
    [{ cliques: [{ members: [0, 1, 2], offsets: [0, 1, 2] }] }, 'cliques that compare labels directly'],
  ])('refuses %j', async (input, need) => {
    await expect(solved(createModel({ unary, cliques: [[0, 1, 2, 3]], ...input }))).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(`the solver ${name} needs ${need}`),
    })
  })

  test('takes any m on cliques too small for a second term, and a single label', async () => {
    expect((await solved(createModel({ unary, cliques: [[0, 1, 2]], m: 5 }))).energy.total).toBe(0)
    expect((await solved(createModel({ unary: [[1], [2], [3]], cliques: [[0, 1, 2], []] }))).energy.total).toBe(6)
  })
})
