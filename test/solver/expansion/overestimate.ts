// The energy that a whole move's cut minimises, written from its formulas with no graph.
import { distanceFunction } from '../../../src/solver/distance'
import type { Move } from '../../../src/solver/expansion/mover'
import type { Model } from '../../../src/solver/model'

type States = ArrayLike<number>

export function labelsAfter({ origins }: Model, kept: States, { first, direction }: Move, states: States) {
  return Array.from(kept, (label, v) => (states[v] ? first + direction * (states[v] - 1) - (origins?.[v] ?? 0) : label))
}

export function overestimate(model: Model, kept: States, move: Move, states: States) {
  const { grid, pairs, cliques, origins, unary, variables } = model
  const distance = distanceFunction(model.distance)
  const d = (difference: number) => distance(Math.abs(difference))
  const position = (v: number) => kept[v] + (origins?.[v] ?? 0)
  const target = (state: number) => move.first + move.direction * (state - 1)
  const moved = (v: number) => (states[v] ? target(states[v]) : position(v))
  /** A variable whose band misses the interval is left out of the graph, so its pairs are exact. */
  const isHeld = (v: number) => {
    const ends = [target(1), target(move.levels)].map((end) => end - (origins?.[v] ?? 0))
    return Math.max(...ends) < 0 || Math.min(...ends) >= model.labels
  }

  function pair(a: number, b: number, truncation: number) {
    const charge = (v: number) =>
      Math.max(
        ...Array.from(
          { length: move.levels },
          (_, step) => Math.min(d(position(v) - move.first - move.direction * step), truncation) - d(step),
        ),
      )
    const current = Math.min(d(position(a) - position(b)), truncation)
    if (isHeld(a) || isHeld(b)) return Math.min(d(moved(a) - moved(b)), truncation)
    if (states[a] && states[b]) return d(states[a] - states[b])
    if (!states[a] && !states[b]) return current
    const shortfall = Math.max(0, current - charge(a) - charge(b))
    return charge(states[a] ? b : a) + shortfall / 2 + d(states[a] + states[b] - 1)
  }

  function clique(members: number[], truncation: number, most: number) {
    const m = Math.min(most, members.length >> 1)
    if (m === 0) return 0
    const bands = members.map((v) => origins?.[v] ?? 0)
    const M = Math.min(truncation, d(Math.max(...bands) - Math.min(...bands) + model.labels - 1))
    const terms = (values: number[]) => {
      const sorted = values.toSorted((a, b) => a - b)
      return sorted.slice(0, m).map((low, i) => d(sorted[sorted.length - 1 - i] - low))
    }
    const current = terms(members.map(position)).map((term) => Math.min(term, M))
    const room = m * M - current.reduce((a, b) => a + b)
    const movers = members.filter((v) => states[v]).length
    const convex = terms(members.map((v) => Math.max(states[v], 1))).reduce((a, b) => a + b)
    return convex + M * Math.min(members.length - movers, m) + Math.min((M - current[m - 1]) * movers, room) - room
  }

  let total = labelsAfter(model, kept, move, states).reduce(
    (sum, label, v) => sum + unary.values[v * unary.stride + label],
    0,
  )
  for (let v = 0; grid && v < variables; v++) {
    if ((v + 1) % grid.width) total += grid.right[v] * pair(v, v + 1, grid.truncation)
    if (v + grid.width < variables) total += grid.down[v] * pair(v, v + grid.width, grid.truncation)
  }
  pairs?.weight.forEach((weight, i) => (total += weight * pair(pairs.first[i], pairs.second[i], pairs.truncation[i])))
  cliques?.weight.forEach((weight, c) => {
    total +=
      weight *
      clique(
        [...cliques.members.subarray(cliques.starts[c], cliques.starts[c + 1])],
        cliques.truncation[c],
        cliques.m[c],
      )
  })
  return total
}
