import fc from 'fast-check'
import { afterAll, describe, expect, test } from 'vitest'
import { cooccurrenceMove } from '../../../src/solver/baselines/cooccurrence-move'
import { fusionMove } from '../../../src/solver/baselines/fusion-move'
import { randomLabelTree, type LabelTree } from '../../../src/solver/baselines/label-tree'
import { createModel } from '../../../src/solver/create-model'
import { Engine } from '../../../src/engine/engine'
import { FlowGraph } from '../../../src/solver/flow-graph'
import { seededRandom } from '../../../src/solver/random'

const [WIDTH, HEIGHT, LABELS] = [4, 2, 7]
const VARIABLES = WIDTH * HEIGHT
const graph = new FlowGraph(new Engine())
afterAll(() => graph.release())

const several = <T>(item: fc.Arbitrary<T>, length: number) => fc.array(item, { minLength: length, maxLength: length })
const label = fc.nat(LABELS - 1)
const labeling = fc
  .oneof(
    several(label, VARIABLES),
    several(label, 2).chain((two) => several(fc.constantFrom(...two), VARIABLES)),
  )
  .map((labels) => new Uint16Array(labels))
const truncation = fc.constantFrom(1, 2, 2.5, 4, Infinity)
const weight = fc.constantFrom(0, 0.75, 1, 3, 8)
const variables = Array.from({ length: VARIABLES }, (_, v) => v)
// Windows share runs of variables, and so take the path with shared nodes.
const members = fc.oneof(
  fc.shuffledSubarray(variables, { minLength: 1 }),
  fc.constantFrom([0, 1, 4, 5], [0, 1, 6, 7], [4, 5, 7], [0, 1, 2, 4, 5], [0, 1, 2, 6, 7]),
)
const problem = fc.record({
  unary: several(several(fc.nat(20), LABELS), VARIABLES),
  cliques: fc.array(fc.record({ members, weight, truncation }), { maxLength: 6 }),
  grid: fc.record({ width: fc.constant(WIDTH), height: fc.constant(HEIGHT), weight, truncation }),
})
type Problem = typeof problem extends fc.Arbitrary<infer T> ? T : never
type Group = Problem['cliques'][number]

const cost = ({ weight, truncation }: Group, labels: number[]) =>
  weight * Math.min(Math.max(...labels) - Math.min(...labels), truncation)
const labelsOf = ({ members }: Group, x: Uint16Array) => members.map((v) => x[v])

function total({ unary, cliques, grid }: Problem, x: Uint16Array, charge: (group: Group) => number) {
  const neighbours = variables.flatMap((v) => [
    ...((v + 1) % WIDTH ? [[v, v + 1]] : []),
    ...(v + WIDTH < VARIABLES ? [[v, v + WIDTH]] : []),
  ])
  const groups = [...cliques, ...neighbours.map((members) => ({ ...grid, members }))]
  return unary.reduce((sum, row, v) => sum + row[x[v]], 0) + groups.reduce((sum, group) => sum + charge(group), 0)
}
const trueEnergy = (given: Problem, x: Uint16Array) => total(given, x, (group) => cost(group, labelsOf(group, x)))

/** Checks against every outcome that the cut minimises the move energy, which never underestimates and starts exact. */
function checkMove(
  given: Problem,
  kept: Uint16Array,
  offered: Uint16Array,
  result: Uint16Array,
  charge: (group: Group, x: Uint16Array) => number,
) {
  const moveEnergy = (x: Uint16Array) => total(given, x, (group) => charge(group, x))
  const outcomes = Array.from({ length: 1 << VARIABLES }, (_, bits) =>
    kept.map((own, v) => ((bits >> v) & 1 ? offered[v] : own)),
  )
  const energies = outcomes.map(moveEnergy)
  expect(outcomes.filter((x, i) => energies[i] < trueEnergy(given, x))).toEqual([])
  expect(energies[0]).toBe(trueEnergy(given, kept))
  expect(result.every((chosen, v) => chosen === kept[v] || chosen === offered[v])).toBe(true)
  expect(moveEnergy(result)).toBe(Math.min(...energies))
}

test('a co-occurrence cut minimises the energy with a cost for each label', () => {
  fc.assert(
    fc.property(problem, labeling, label, (given, kept, alpha) => {
      const result = cooccurrenceMove(graph, createModel(given))(kept, alpha) ?? kept
      checkMove(
        given,
        kept,
        kept.map(() => alpha),
        result,
        (group, x) => {
          const [before, after] = [labelsOf(group, kept), labelsOf(group, x)]
          if (before.length <= 2) return cost(group, after)
          const withAlpha = cost(group, [...before, alpha])
          const gone = [...new Set(before)].filter((l) => !after.includes(l))
          const refunds = gone.map((l) => withAlpha - cost(group, [...before.filter((other) => other !== l), alpha]))
          return (after.includes(alpha) ? withAlpha : cost(group, before)) - refunds.reduce((a, b) => a + b, 0)
        },
      )
    }),
    { seed: 1, numRuns: 200 },
  )
})

test('a fusion cut minimises the P^n Potts energy of the choice between two labelings', () => {
  fc.assert(
    fc.property(problem, labeling, labeling, (given, kept, offered) => {
      const result = fusionMove(graph, createModel(given))(kept, offered) ?? kept
      checkMove(given, kept, offered, result, (group, x) => {
        const [before, other, after] = [kept, offered, x].map((labels) => labelsOf(group, labels))
        if (`${after}` === `${before}` || `${after}` === `${other}` || after.length < 2) return cost(group, after)
        if (after.length > 2) return cost(group, [...before, ...other])
        const mixed = cost(group, [before[0], other[1]]) + cost(group, [other[0], before[1]])
        return cost(group, after) + Math.max(0, cost(group, before) + cost(group, other) - mixed) / 2
      })
    }),
    { seed: 2, numRuns: 200 },
  )
})

describe('a random label tree', () => {
  const leaves = (tree: LabelTree): number[] => (typeof tree === 'number' ? [tree] : tree.flatMap(leaves))
  /** The diameter of the smallest subtree that holds both labels. */
  const treeDistance = (tree: LabelTree, a: number, b: number): number => {
    const child = (tree as LabelTree[]).find((subtree) => [a, b].every((l) => leaves(subtree).includes(l)))
    return child === undefined ? leaves(tree).length - 1 : treeDistance(child, a, b)
  }

  test('has every label once, in order', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 300 }),
        fc.oneof(fc.constant(0), truncation),
        fc.nat(),
        (labels, M, seed) => {
          expect(leaves(randomLabelTree(labels, M, seededRandom(seed)))).toEqual([...Array(labels).keys()])
        },
      ),
      { seed: 3 },
    )
  })

  test('is flat for a Potts metric', () => {
    expect(randomLabelTree(5, 1, seededRandom(4))).toEqual([0, 1, 2, 3, 4])
  })

  test('stretches every distance by no more than a logarithm, on average', () => {
    const random = seededRandom(5)
    const trees = Array.from({ length: 300 }, () => randomLabelTree(64, 32, random))
    for (const a of [0, 15, 31, 62]) {
      const mean = trees.reduce((sum, tree) => sum + Math.min(treeDistance(tree, a, a + 1), 32), 0) / trees.length
      expect(mean).toBeLessThan(2 * Math.log2(32))
    }
  })
})
