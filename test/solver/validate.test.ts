import { expect, test } from 'vitest'
import { Engine } from '../../src/engine/engine'
import { solve } from '../../src/solver/solve'

const engine = new Engine()
const ints = (...values: number[]) => Int32Array.from(values)
const reals = (...values: number[]) => Float64Array.from(values)
const cliques = { starts: ints(0, 3), members: ints(0, 1, 2), weight: reals(1), truncation: reals(2), m: ints(1) }
const pairs = { first: ints(0), second: ints(1), weight: reals(1), truncation: reals(2) }
const grid = { width: 2, height: 2, right: reals(1, 1, 1, 1), down: reals(1, 1, 1, 1), truncation: 1 }
const good = {
  variables: 4,
  labels: 2,
  unary: { values: new Float64Array(8), stride: 2 },
  distance: 'linear',
  cliques,
  pairs,
  grid,
}
const table = (...values: number[]) => ({ distance: { kind: 'table', values } })

test.each([
  [table(0, 2, 3), /not convex: its slope falls from 2 to 1 at d\(2\)/],
  [table(0, -1, 0), /not convex/],
  [table(1, 2), /d\(0\) must be 0/],
  [table(0, NaN), /d\(1\) is NaN/],
  [{ distance: 'cubic' }, /distance is "cubic"/],
  [{ distance: { kind: 'huber', delta: 0 } }, /delta is 0/],
  [{ cliques: { ...cliques, weight: reals(-1) } }, /weight of clique 0 is -1/],
  [{ cliques: { ...cliques, weight: reals(Infinity) } }, /weight of clique 0 is Infinity/],
  [{ pairs: { ...pairs, weight: reals(NaN) } }, /weight of pair 0 is NaN/],
  [{ grid: { ...grid, down: reals(1, -2, 1, 1) } }, /vertical grid pair 1 is -2/],
  [{ cliques: { ...cliques, members: ints(0, 1, 4) } }, /clique 0 has member 4, which is out of range/],
  [{ cliques: { ...cliques, members: ints(0, 1, 0) } }, /clique 0 has member 0 twice/],
  [{ cliques: { ...cliques, m: ints(0) } }, /m of clique 0 is 0/],
  [{ cliques: { ...cliques, truncation: reals(NaN) } }, /truncation of clique 0 is NaN/],
  [{ cliques: { ...cliques, starts: ints(0, 2) } }, /starts must run from 0 to the number of members/],
  [{ pairs: { ...pairs, second: ints(0) } }, /pair 0 has member 0 twice/],
  [{ pairs: { ...pairs, first: ints(-1) } }, /pair 0 has member -1/],
  [{ grid: { ...grid, width: 3 } }, /3x2 grid does not match 4 variables/],
  [{ unary: { values: new Float64Array(7), stride: 2 } }, /has 7 values, and needs 8/],
  [{ unary: { values: reals(0, 0, 0, NaN, 0, 0, 0, 0), stride: 2 } }, /variable 1 for label 1 is NaN/],
  [{ origins: ints(0, 0, 0, 1e6) }, /origin 3 is 1000000/],
  [{ labels: 0 }, /number of labels is 0/],
])('a wrong model is refused with the cause: %#', async (change, cause) => {
  const refusal = solve(engine, { ...good, ...change })
  await expect(refusal).rejects.toThrow(cause)
  await expect(refusal).rejects.toHaveProperty('name', 'InputError')
})

test.each([
  [{ start: [0, 1, 2, 0] }, /label of variable 2 is 2/],
  [{ start: [0, 0.5, 0, 0] }, /label of variable 1 is 0.5/],
  [{ start: [0] }, /labeling has 1 values, and needs 4/],
  [{ interval: 0 }, /interval is 0/],
  [{ solver: 'alpha-expansion', interval: 2 }, /one label at a time/],
  [{ solver: 'annealing' }, /solver is annealing/],
  [{ timeLimitSeconds: -1 }, /timeLimitSeconds is -1/],
])('wrong options are refused with the cause: %#', (options, cause) =>
  expect(solve(engine, good, options)).rejects.toThrow(cause),
)

test('a decimal table that is convex but for rounding is accepted', async () => {
  expect((await solve(engine, { ...good, ...table(0, 0.1, 0.2, 0.3) })).energy.total).toBe(0)
})
