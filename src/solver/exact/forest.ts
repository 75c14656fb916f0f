// The optimum of a model whose pairs form no cycle, by dynamic programming from the leaves.
import type { Pairs } from '../model'
import type { SolverRun } from '../solver-run'
import { listPairs } from './pairs'

/** Variables times labels, each of which takes ten bytes. */
const LARGEST_TABLE = 2 ** 26
const LABELS_BETWEEN_CHECKS = 1 << 16

/** (variable, pair) in an order in which each variable has only that pair left. Undefined if there is a cycle. */
function peelLeaves(variables: number, { first, second }: Pairs): [number, number][] | undefined {
  // A leaf's one pair is what is left of the exclusive or of all its pairs.
  const [degrees, pairsLeft] = [new Int32Array(variables), new Int32Array(variables)]
  const count = (pair: number, change: number): void => {
    for (const v of [first[pair], second[pair]]) {
      degrees[v] += change
      pairsLeft[v] ^= pair
    }
  }
  first.forEach((_, pair) => count(pair, 1))
  const order: [number, number][] = []
  for (let start = 0; start < variables; start++)
    for (let leaf = start; degrees[leaf] === 1;) {
      const pair = pairsLeft[leaf]
      order.push([leaf, pair])
      count(pair, -1)
      leaf = first[pair] + second[pair] - leaf
    }
  return order.length === first.length ? order : undefined
}

/** For each label of the parent, the child's best without truncation. For a convex distance these never fall. */
function chooseUntruncated(
  own: Float64Array,
  pairCost: (child: number, parent: number) => number,
  best: Uint16Array,
): void {
  const choose = (from: number, to: number, low: number, high: number): void => {
    if (from > to) return
    const parent = (from + to) >> 1
    let [choice, least] = [low, Infinity]
    for (let child = low; child <= high; child++) {
      const cost = own[child] + pairCost(child, parent)
      if (cost < least) [choice, least] = [child, cost]
    }
    best[parent] = choice
    choose(from, parent - 1, low, choice)
    choose(parent + 1, to, choice, high)
  }
  choose(0, own.length - 1, 0, own.length - 1)
}

function cheapestOf(costs: Float64Array): number {
  return costs.reduce((best, cost, label) => (cost < costs[best] ? label : best), 0)
}

/** Ends at the optimum if the model is a forest, and else does nothing. */
export async function solveForest(run: SolverRun): Promise<void> {
  const { packed, model } = run
  const { variables, labels, origins, unary } = model
  if (packed.cliqueCount || variables * labels > LARGEST_TABLE) return
  const pairs = listPairs(model, variables - 1)
  const order = pairs && peelLeaves(variables, pairs)
  if (!order) return
  const costs = new Float64Array(variables * labels)
  const choices = new Uint16Array(variables * labels)
  const rowOf = (v: number): Float64Array => costs.subarray(v * labels, (v + 1) * labels)
  for (let v = 0; v < variables; v++) {
    const least = unary.values[v * unary.stride + packed.cheapest[v]]
    for (let label = 0; label < labels; label++)
      costs[v * labels + label] = unary.values[v * unary.stride + label] - least
  }
  for (const [index, [leaf, pair]] of order.entries()) {
    if (index % Math.ceil(LABELS_BETWEEN_CHECKS / labels) === 0 && (await run.mustStop())) return
    const parent = pairs.first[pair] + pairs.second[pair] - leaf
    const shift = origins ? origins[leaf] - origins[parent] : 0
    const pairCost = (a: number, b: number): number => pairs.weight[pair] * packed.distances[Math.abs(a + shift - b)]
    const [own, best] = [rowOf(leaf), choices.subarray(leaf * labels, (leaf + 1) * labels)]
    chooseUntruncated(own, pairCost, best)
    const cheapest = cheapestOf(own)
    const truncated = own[cheapest] + pairs.weight[pair] * pairs.truncation[pair]
    for (let label = 0; label < labels; label++) {
      const cost = own[best[label]] + pairCost(best[label], label)
      if (truncated < cost) best[label] = cheapest
      costs[parent * labels + label] += Math.min(cost, truncated)
    }
  }
  const labeling = Uint16Array.from({ length: variables }, (_, v) => cheapestOf(rowOf(v)))
  for (const [leaf, pair] of order.reverse())
    labeling[leaf] = choices[leaf * labels + labeling[pairs.first[pair] + pairs.second[pair] - leaf]]
  run.offer(labeling)
  run.proveOptimal('tree')
}
