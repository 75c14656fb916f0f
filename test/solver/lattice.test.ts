import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { LIMITS } from '../../src/formats/limits'
import { createModel, MOST_VARIABLES } from '../../src/solver/create-model'
import { energy } from '../../src/solver/energy'
import { MOST_LISTED_PAIRS } from '../../src/solver/lattice'
import { seededRandom } from '../../src/solver/random'

const flat = (width: number, height: number, grid = {}) => ({
  labels: 3,
  unary: new Uint16Array(3 * width * height),
  grid: { width, height, ...grid },
})

/** The name of the step to a later voxel, such as backUpLeft. */
function directionOf([z, y, x]: number[]) {
  const name = (z ? 'Back' : '') + ['Up', '', 'Down'][y + 1] + ['Left', '', 'Right'][x + 1]
  return name[0].toLowerCase() + name.slice(1)
}

test('a lattice joins every two neighbours once, with the weights of their direction in either layout', () => {
  const side = fc.integer({ min: 1, max: 4 })
  const property = fc.property(
    side,
    side,
    side,
    fc.constantFrom(4, 8, 6, 18, 26),
    fc.nat(),
    (slices, height, width, neighbours, seed) => {
      const random = seededRandom(seed)
      const depth = neighbours === 4 || neighbours === 8 ? undefined : slices
      const voxels = Array.from({ length: (depth ?? 1) * height * width }, (_, v) => [
        Math.floor(v / width / height),
        Math.floor(v / width) % height,
        v % width,
      ])
      const labeling = voxels.map(() => Math.floor(3 * random()))
      const [perPixel, perPair] = [{}, {}]
      let expected = 0
      for (const [a, from] of voxels.entries())
        for (const [b, to] of voxels.entries()) {
          const step = to.map((place, axis) => place - from[axis])
          const axes = step.filter(Boolean).length
          if (b <= a || step.some((s) => Math.abs(s) > 1) || axes > { 4: 1, 6: 1, 8: 2, 18: 2, 26: 3 }[neighbours])
            continue
          const [direction, weight] = [directionOf(step), Math.floor(9 * random())]
          ;(perPixel[direction] ??= voxels.map(() => 99))[a] = weight
          ;(perPair[direction] ??= []).push(weight)
          expected += weight * Math.abs(labeling[a] - labeling[b])
        }
      for (const weights of [perPixel, perPair]) {
        const grid = { width, height, depth, neighbours, ...weights }
        expect(
          energy(createModel({ labels: 3, unary: new Uint16Array(3 * voxels.length), grid }), labeling).total,
        ).toBe(expected)
      }
    },
  )
  fc.assert(property, { seed: 13, numRuns: 150 })
})

test('diagonals have the weight of the others, unless they are given their own', () => {
  const corner = [1, 0, 0, 0]
  expect(energy(createModel(flat(2, 2, { neighbors: 8, weight: 3 })), corner).total).toBe(9)
  const model = createModel({ ...flat(2, 2, { neighbours: 8, weight: 3, diagonal: 2 }), pairs: [[0, 3]] })
  expect(energy(model, corner).total).toBe(9)
})

test("the costs' shape gives a volume's size", () => {
  const unary = [0, 1].map(() => [[0, 1, 2].map(() => [0, 0])])
  const model = createModel({ unary, grid: { back: [[[1, 2, 4]]] } })
  expect(model.grid).toMatchObject({ width: 3, height: 2 })
  expect(energy(model, [0, 0, 0, 1, 1, 0]).total).toBe(1 + 2 + 1)
})

test('Potts costs the weight for any two labels that differ', () => {
  const input = { ...flat(2, 2, { neighbours: 8, weight: 2 }), cliques: [{ members: [0, 1, 2], weight: 100 }] }
  const model = createModel({ ...input, distance: 'potts', truncation: 5 })
  expect(energy(model, [0, 2, 2, 1])).toMatchObject({ pairs: 5 * 2, cliques: 100 })
})

describe('is refused:', () => {
  const shaped = (...shape: number[]) => ({ shape, data: new Uint8Array(shape.reduce((a, b) => a * b)) })
  test.each([
    [{ neighbours: 6 }, /must be 4 or 8, or 6, 18 or 26 in a grid with a depth/],
    [{ downRight: 2 }, /downRight has no effect, unless the grid has neighbours: 8/],
    [{ diagonal: 2 }, /diagonal has no effect/],
    [{ back: 2 }, /unless the grid has a depth/],
    [{ neighbours: 8, downLeft: -1 }, /grid.downLeft is -1 at variable 1/],
    [{ depth: 2 }, /3 x 3 x 2, but unary has costs for 9/],
    [{ right: shaped(2, 3) }, /grid.right has the shape \(2,3\), but needs \(3,3\) or \(3,2\)/],
  ])('%j', (grid, message) => expect(() => createModel(flat(3, 3, grid))).toThrow(message))

  test('a model past the limits that files have', () => {
    expect([MOST_VARIABLES, MOST_LISTED_PAIRS]).toEqual([LIMITS.pixels, LIMITS.cliques])
    expect(() => createModel({ labels: 1, unary: new Uint8Array(MOST_VARIABLES + 1) })).toThrow(/150000001 variables/)
    expect(() => createModel({ unary: shaped(200, 200, 200, 1), grid: { neighbours: 26 } })).toThrow(/fewer neighbours/)
  })
})
