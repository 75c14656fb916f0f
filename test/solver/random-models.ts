import fc from 'fast-check'
import { energy } from '../../src/solver/energy'
import type { Distance, Model } from '../../src/solver/model'
import { seededRandom } from '../../src/solver/random'

export const DISTANCES: Record<string, Distance> = {
  linear: 'linear',
  quadratic: 'quadratic',
  huber: { kind: 'huber', delta: 1.5 },
  table: { kind: 'table', values: [0, 0, 1, 2.5, 6] },
}

export class Dice {
  readonly next: () => number
  constructor(seed: number) {
    this.next = seededRandom(seed)
  }
  below = (count: number) => Math.floor(this.next() * count)
  pick = <T>(items: readonly T[]) => items[this.below(items.length)]
  list = <T>(length: number, make: (index: number) => T) => Array.from({ length }, (_, index) => make(index))
  labeling = ({ variables, labels }: Model) => Uint16Array.from(this.list(variables, () => this.below(labels)))
  distinct(count: number, below: number) {
    const picked = new Set<number>()
    while (picked.size < count) picked.add(this.below(below))
    return [...picked]
  }
}

/** Runs a check on many seeded throws. A failure names its seed. */
export function forSeeds(numRuns: number, check: (dice: Dice) => void | Promise<void>) {
  const property = fc.asyncProperty(
    fc.noShrink(fc.noBias(fc.nat())),
    async (seed) => void (await check(new Dice(seed))),
  )
  return fc.assert(property, { seed: 20170721, numRuns })
}

export interface Shape {
  width?: number
  height?: number
  labels?: number
  distance?: Distance
  m?: number
  truncations?: number[]
  /** Multiplies every cost and weight. */
  scale?: number
  grid?: boolean
  pairs?: number
  cliques?: number
  origins?: number
  offsets?: boolean
  unary?: Uint16ArrayConstructor | Float32ArrayConstructor | Float64ArrayConstructor
}

export function randomModel(dice: Dice, shape: Shape = {}): Model {
  const { width = 3, height = 2, labels = 4, scale = 1, truncations = [1, 2, 2.5, 4, Infinity] } = shape
  const variables = width * height
  const weights = (count: number) => Float64Array.from(dice.list(count, () => scale * dice.pick([0, 0.3, 1, 2, 5])))
  const limits = (count: number) => Float64Array.from(dice.list(count, () => dice.pick(truncations)))
  const pairs = dice.list(shape.pairs ?? dice.below(4), () => dice.distinct(2, variables))
  // The fixed lists overlap in a run of three variables, which cliques share nodes for.
  const cliques = dice.list(shape.cliques ?? 1 + dice.below(3), () =>
    variables >= 6 && dice.below(3) === 0
      ? dice.pick([
          [0, 1, 2, 4],
          [0, 1, 2, 5],
          [3, 4, 5, 0, 1, 2],
        ])
      : dice.distinct(1 + dice.below(Math.min(variables, 40)), variables),
  )
  const members = Int32Array.from(cliques.flat())
  let end = 0
  const starts = Int32Array.from([0, ...cliques.map(({ length }) => (end += length))])
  const stride = labels + dice.below(2)
  const values = dice.list(variables * stride, () => scale * 20 * dice.next())
  return {
    variables,
    labels,
    unary: { values: (shape.unary ?? Float64Array).from(values), stride },
    distance: shape.distance ?? dice.pick(Object.values(DISTANCES)),
    origins: shape.origins ? Int32Array.from(dice.list(variables, () => dice.below(shape.origins!) - 1)) : undefined,
    grid:
      (shape.grid ?? dice.below(2))
        ? { width, height, right: weights(variables), down: weights(variables), truncation: dice.pick(truncations) }
        : undefined,
    pairs: {
      first: Int32Array.from(pairs, ([a]) => a),
      second: Int32Array.from(pairs, ([, b]) => b),
      weight: weights(pairs.length),
      truncation: limits(pairs.length),
    },
    cliques: {
      starts,
      members,
      offsets: shape.offsets ? members.map(() => dice.below(4) - 1) : undefined,
      weight: weights(cliques.length),
      truncation: limits(cliques.length),
      m: Int32Array.from(cliques, () => shape.m ?? 1 + dice.below(3)),
    },
  }
}

/** Every list of `length` whole numbers below `count`. The same array is given each time. */
export function* everyList(length: number, count: number) {
  const list = new Uint16Array(length)
  for (let at = 0; at < length;) {
    yield list
    for (at = 0; at < length && ++list[at] === count; at++) list[at] = 0
  }
}

export function bruteForce(model: Model) {
  let best = energy(model, new Uint16Array(model.variables))
  for (const labeling of everyList(model.variables, model.labels)) {
    const found = energy(model, labeling)
    if (found.total < best.total) best = found
  }
  return best
}
