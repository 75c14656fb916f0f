// The energy of a truncated max-of-convex model (Pansari and Kumar, 2017), as plainly as it can be written.
import { distanceFunction } from './distance'
import type { Cliques, Energy, Model } from './model'
import { checkLabeling } from './validate'

/** One of a clique's m terms: its i-th lowest and i-th highest member. */
export interface CliqueTerm {
  readonly lowMember: number
  readonly highMember: number
  /** Positions, less the members' offsets. */
  readonly low: number
  readonly high: number
  /** Weighted. */
  readonly cost: number
  readonly truncated: boolean
}

/** The energy by its definition, in double precision. */
export function energy(model: Model, labeling: ArrayLike<number>): Energy {
  checkLabeling(model, labeling)
  let [data, pairs, cliques] = [0, 0, 0]
  for (let v = 0; v < model.variables; v++) data += model.unary.values[v * model.unary.stride + labeling[v]]
  visitPairs(model, labeling, (_a, _b, cost) => (pairs += cost))
  visitCliques(model, labeling, (_members, cost) => (cliques += cost))
  return { total: data + pairs + cliques, data, pairs, cliques }
}

/** Each variable's unary cost, and an equal share of each pair and clique that it is in. These sum to the energy. */
export function energyPerVariable(model: Model, labeling: ArrayLike<number>): Float64Array {
  checkLabeling(model, labeling)
  const shares = new Float64Array(model.variables)
  for (let v = 0; v < model.variables; v++) shares[v] = model.unary.values[v * model.unary.stride + labeling[v]]
  visitPairs(model, labeling, (a, b, cost) => {
    shares[a] += cost / 2
    shares[b] += cost / 2
  })
  visitCliques(model, labeling, (members, cost) => {
    for (const v of members) shares[v] += cost / members.length
  })
  return shares
}

/** The terms that make up one clique's cost, widest first. */
export function cliqueTerms(model: Model, clique: number, labeling: ArrayLike<number>): CliqueTerm[] {
  if (!model.cliques) return []
  const { starts, members, weight, truncation, m } = model.cliques
  const d = distanceFunction(model.distance)
  const positions = memberPositions(model, model.cliques, clique, labeling)
  const order = Array.from(positions.keys()).sort((a, b) => positions[a] - positions[b])
  return Array.from({ length: Math.min(m[clique], order.length >> 1) }, (_, i) => {
    const [low, high] = [order[i], order[order.length - 1 - i]]
    const distance = d(positions[high] - positions[low])
    return {
      lowMember: members[starts[clique] + low],
      highMember: members[starts[clique] + high],
      low: positions[low],
      high: positions[high],
      cost: weight[clique] * Math.min(distance, truncation[clique]),
      truncated: distance > truncation[clique],
    }
  })
}

function memberPositions(
  { origins }: Model,
  cliques: Cliques,
  clique: number,
  labeling: ArrayLike<number>,
): Int32Array {
  const start = cliques.starts[clique]
  return cliques.members
    .subarray(start, cliques.starts[clique + 1])
    .map((v, i) => labeling[v] + (origins?.[v] ?? 0) - (cliques.offsets?.[start + i] ?? 0))
}

function visitPairs(
  model: Model,
  labeling: ArrayLike<number>,
  visit: (a: number, b: number, cost: number) => void,
): void {
  const { grid, pairs, origins, variables } = model
  const d = distanceFunction(model.distance)
  const pair = (a: number, b: number, weight: number, truncation: number): void => {
    const difference = labeling[a] - labeling[b] + (origins ? origins[a] - origins[b] : 0)
    visit(a, b, weight * Math.min(d(Math.abs(difference)), truncation))
  }
  for (let v = 0; grid && v < variables; v++) {
    if ((v + 1) % grid.width) pair(v, v + 1, grid.right[v], grid.truncation)
    if (v + grid.width < variables) pair(v, v + grid.width, grid.down[v], grid.truncation)
  }
  pairs?.first.forEach((a, i) => pair(a, pairs.second[i], pairs.weight[i], pairs.truncation[i]))
}

function visitCliques(
  model: Model,
  labeling: ArrayLike<number>,
  visit: (members: Int32Array, cost: number) => void,
): void {
  const { cliques } = model
  const d = distanceFunction(model.distance)
  cliques?.weight.forEach((weight, c) => {
    const sorted = memberPositions(model, cliques, c, labeling).sort()
    let sum = 0
    for (let i = 0; i < Math.min(cliques.m[c], sorted.length >> 1); i++)
      sum += Math.min(d(sorted[sorted.length - 1 - i] - sorted[i]), cliques.truncation[c])
    visit(cliques.members.subarray(cliques.starts[c], cliques.starts[c + 1]), weight * sum)
  })
}
