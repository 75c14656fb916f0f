import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { createModel } from '../../src/solver/create-model'
import { energy } from '../../src/solver/energy'
import type { ModelInput } from '../../src/solver/model-input'
import { pnPotts, robustPn, truncatedConvex } from '../../src/solver/special-cases'
import { syntheticModel } from '../../src/solver/synthetic'

const zeros = (variables: number, labels: number) => Array.from({ length: variables }, () => Array(labels).fill(0))
const totalOf = (model: ReturnType<typeof createModel>, labels: number[]) =>
  energy(model, new Uint16Array(labels)).total

function lattice(width: number, height: number) {
  const pairs: number[][] = []
  for (let v = 0; v < width * height; v++) {
    if ((v + 1) % width) pairs.push([v, v + 1])
    if (v + width < width * height) pairs.push([v + width, v])
  }
  return pairs
}

describe('createModel', () => {
  test('takes nested and flat unaries alike', () => {
    const nested = createModel({ unary: [[1, 2, 3], new Float32Array([4, 5, 6])] })
    expect(nested).toEqual(createModel({ labels: 3, unary: [1, 2, 3, 4, 5, 6] }))
    expect(nested).toMatchObject({ variables: 2, labels: 3, unary: { values: new Uint16Array([1, 2, 3, 4, 5, 6]) } })
  })

  test.each([-1, 0.1, 65536, 2 ** 32, 1e18])('keeps the cost %d exactly', (cost) => {
    expect(createModel({ unary: [[0, cost]] }).unary.values[1]).toBe(cost)
  })

  test("gives a clique its own weight, m and M, or else the model's", () => {
    const members = [0, 1, 2, 3]
    const cliques = [members, { members, weight: 10, m: 1, truncation: 8 }, { members, offsets: [0, 1, 5, 9] }]
    const model = createModel({ unary: zeros(4, 10), cliques, weight: 2, m: 2, truncation: 5 })
    expect(totalOf(model, [0, 1, 5, 9])).toBe(2 * (5 + 4) + 10 * 8)
  })

  test('takes flat cliques', () => {
    const common = { unary: zeros(5, 2), weight: 3 }
    expect(createModel({ ...common, cliques: { starts: [0, 3, 5], members: [0, 1, 2, 3, 4] } })).toEqual(
      createModel({ ...common, cliques: [[0, 1, 2]], pairs: [[3, 4]] }),
    )
  })

  test('finds a lattice among the cliques, in any order, and keeps the energy', () => {
    const side = fc.integer({ min: 2, max: 5 })
    const cases = fc.tuple(side, side).chain(([width, height]) => {
      const all = [...lattice(width, height), [0, width + 1], [1, 0], [0, 1, 2]]
      return fc.record({
        size: fc.constant({ width, height }),
        groups: fc.shuffledSubarray(all, { minLength: all.length }),
        labels: fc.array(fc.nat(5), { minLength: width * height, maxLength: width * height }),
      })
    })
    fc.assert(
      fc.property(cases, ({ size, groups, labels }) => {
        const cliques = groups.map((members, i) => ({ members, weight: i }))
        const model = createModel({ unary: zeros(labels.length, 6), cliques, truncation: 3 })
        expect(model.grid).toMatchObject(size)
        expect(model.pairs?.first).toHaveLength(2)
        const spread = (members: number[]) =>
          Math.max(...members.map((v) => labels[v])) - Math.min(...members.map((v) => labels[v]))
        expect(totalOf(model, labels)).toBe(groups.reduce((sum, group, i) => sum + i * Math.min(spread(group), 3), 0))
      }),
      { seed: 1 },
    )
  })

  test('leaves as pairs a lattice with a gap, or with mixed truncations', () => {
    const [first, ...rest] = lattice(3, 3)
    expect(createModel({ unary: zeros(9, 2), pairs: rest }).grid).toBeUndefined()
    expect(
      createModel({ unary: zeros(9, 2), pairs: [...rest, { members: first, truncation: 1 }] }).grid,
    ).toBeUndefined()
  })

  test('keeps a clique of two whose offsets differ', () => {
    const model = createModel({ unary: zeros(2, 4), cliques: [{ members: [0, 1], offsets: [0, 3] }] })
    expect([totalOf(model, [0, 3]), totalOf(model, [0, 0])]).toEqual([0, 3])
  })

  test.each<[object, RegExp]>([
    [{ unary: [] }, /unary is empty/],
    [{ unary: 'costs' }, /unary must be a list/],
    [{ unary: [1, 2] }, /labels must be given/],
    [{ unary: [1, 2, 3], labels: 2 }, /3 values, which is not a multiple of the 2 labels/],
    [{ unary: [[1, 2], [3]] }, /unary\[1\] has 1 costs, but the first has 2/],
    [{ unary: [[1, '2']] }, /unary\[0\]\[1\] is not a number/],
    [{ cliques: [[0, 1.5, 2]] }, /cliques\[0\]\[1\] is 1.5/],
    [{ cliques: [0, 1, 2] }, /cliques\[0\] must be a list of members/],
    [{ cliques: [[0, 1], [1, 9]] }, /clique 1/], // prettier-ignore
    [{ cliques: [{ members: [0, 1, 2], offsets: [1] }] }, /offsets has 1 values, but needs 3/],
    [{ cliques: { starts: [0, 3], members: [0, 1, 2], weight: [1, 2] } }, /cliques.weight has 2 values, but needs 1/],
    [{ pairs: [[0, 1, 2]] }, /pairs\[0\] has 3 members/],
    [{ grid: { width: 3, height: 3 } }, /grid is 3 x 3, but unary has costs for 4 variables/],
    [{ cliques: [[0, 1, 2]], weight: -1 }, /weight/],
    [{ truncaton: 3 }, /no key "truncaton"/],
    [{ cliques: [{ members: [0, 1, 2], M: 3 }] }, /cliques\[0\] has no key "M"/],
  ])('refuses %j', (input, message) => {
    const create = () => createModel({ unary: zeros(4, 2), ...input } as ModelInput)
    expect(create).toThrow(message)
    expect(create).toThrow(expect.objectContaining({ name: 'InputError' }))
  })
})

describe('the special cases', () => {
  const input = { unary: zeros(6, 9), cliques: [[0, 1, 2, 3, 4, 5]], weight: 7 }

  test('truncated convex pairs', () => {
    const model = truncatedConvex({ unary: zeros(3, 9), pairs: lattice(3, 1), distance: 'quadratic', truncation: 10 })
    expect(totalOf(model, [0, 2, 8])).toBe(4 + 10)
    expect(() => truncatedConvex(input)).toThrow(/no cliques/)
  })

  test('P^n Potts costs the weight for any disagreement', () => {
    const costs = ['333333', '333334', '018345'].map((labels) => totalOf(pnPotts(input), [...labels].map(Number)))
    expect(costs).toEqual([0, 7, 7])
    expect(() => pnPotts({ ...input, cliques: [{ members: [0, 1, 2], truncation: 2 }] })).toThrow(/truncation of 1/)
    expect(() => pnPotts({ ...input, cliques: [{ members: [0, 1, 2], m: 2 }] })).toThrow(/m = 1/)
  })

  test('robust P^n costs the weight for each dissenter, up to m', () => {
    const model = robustPn({ ...input, m: 2 })
    const costs = ['333333', '333338', '333388', '333888'].map((labels) => totalOf(model, [...labels].map(Number)))
    expect(costs).toEqual([0, 7, 14, 14])
  })
})

describe('syntheticModel', () => {
  test("is the paper's by default", () => {
    const { variables, labels, unary, cliques, grid, pairs } = syntheticModel()
    expect([variables, labels, cliques?.weight.length, grid, pairs]).toEqual([10000, 20, 8281, undefined, undefined])
    expect([...cliques!.members.subarray(108, 112)]).toEqual([9, 10, 101, 102])
    const counts = Array(101).fill(0)
    unary.values.forEach((cost) => counts[cost]++)
    expect(counts.filter((count) => Math.abs(count - 2000) < 200)).toHaveLength(100)
    expect([counts[0], counts.length]).toEqual([0, 101])
  })

  test('has costs that depend on the seed, and not on the smoothness', () => {
    const costs = (settings: object) => syntheticModel({ size: 12, ...settings }).unary.values
    expect(costs({ weight: 9, m: 3 })).toEqual(costs({}))
    expect(costs({ seed: 2 })).not.toEqual(costs({}))
  })

  test('refuses a lattice that cannot be made', () => {
    expect(() => syntheticModel({ size: 5 })).toThrow(/window is 10/)
    expect(() => syntheticModel({ size: 2000, window: 100 })).toThrow(/limit/)
  })
})
