import { InputError } from '../engine/errors'
import type { Cliques, Distance, Grid, Model, Pairs } from './model'
import { EFFORTS, SOLVERS, type SolveOptions } from './solution'

/** Message passing holds differences of labels in 16 bits. */
export const MOST_LABELS = 16384
/** Of an origin or an offset, either side of 0. */
export const LARGEST_SHIFT = 65536
/** Of a cost, a weight or a distance. Sums of their products then stay finite. */
export const LARGEST_COST = 1e100

function fail(cause: string): never {
  throw new InputError(cause)
}

function checkWhole(name: string, value: number, least: number, most = Infinity): void {
  if (Number.isInteger(value) && value >= least && value <= most) return
  fail(
    `${name} is ${value}: it must be a whole number ${most < Infinity ? `from ${least} to ${most}` : `of ${least} or more`}`,
  )
}

function checkLength(name: string, array: ArrayLike<number>, length: number): void {
  if (array.length !== length) fail(`${name} has ${array.length} values, and needs ${length}`)
}

function checkWeights(owner: string, weights: Float64Array, length: number): void {
  checkLength(`the list of ${owner} weights`, weights, length)
  for (let i = 0; i < length; i++)
    if (!(weights[i] >= 0 && weights[i] <= LARGEST_COST))
      fail(`the weight of ${owner} ${i} is ${weights[i]}: it must be a finite number from 0 to ${LARGEST_COST}`)
}

function checkTruncations(owner: string, truncations: Float64Array, length: number): void {
  checkLength(`the list of ${owner} truncations`, truncations, length)
  for (let i = 0; i < length; i++)
    if (!(truncations[i] >= 0)) fail(`the truncation of ${owner} ${i} is ${truncations[i]}: it must be 0 or more`)
}

function checkShifts(name: string, shifts: Int32Array, length: number): void {
  checkLength(`the list of ${name}s`, shifts, length)
  for (let i = 0; i < length; i++)
    if (Math.abs(shifts[i]) > LARGEST_SHIFT) checkWhole(`${name} ${i}`, shifts[i], -LARGEST_SHIFT, LARGEST_SHIFT)
}

export function checkDistance(distance: Distance): void {
  if (distance === 'linear' || distance === 'quadratic') return
  if (distance?.kind === 'huber') {
    if (distance.delta > 0 && distance.delta < Infinity) return
    fail(`Huber's delta is ${distance.delta}: it must be a finite number above 0`)
  }
  if (distance?.kind !== 'table')
    fail(
      `the distance is ${JSON.stringify(distance)}: it must be linear, quadratic, potts, a Huber distance or a table`,
    )
  const { values } = distance
  if (!(values?.length >= 2)) fail('a distance table needs at least d(0) and d(1)')
  if (values[0] !== 0) fail(`the distance table starts with ${values[0]}: d(0) must be 0`)
  for (let x = 1, slope = 0; x < values.length; x++) {
    if (!(Math.abs(values[x]) <= LARGEST_COST)) fail(`d(${x}) is ${values[x]}: it must be a finite number`)
    const next = values[x] - values[x - 1]
    // Decimal tables such as 0, 0.1, 0.2, 0.3 are convex only to within rounding.
    if (next < slope - 1e-12 * Math.abs(values[x]))
      fail(`the distance table is not convex: its slope falls from ${slope} to ${next} at d(${x}) = ${values[x]}`)
    slope = next
  }
}

function checkUnary({ variables, labels, unary: { values, stride } }: Model): void {
  checkWhole('the stride of the unaries', stride, labels)
  checkLength(`the unary table (${variables} variables by ${stride} labels)`, values, variables * stride)
  if (values instanceof Uint16Array) return
  for (let v = 0; v < variables; v++)
    for (let label = 0, forbidden = 0; label < labels; label++) {
      const cost = values[v * stride + label]
      if (Math.abs(cost) <= LARGEST_COST) continue
      if (cost !== Infinity)
        fail(
          `the unary cost of variable ${v} for label ${label} is ${cost}: it must be a finite number within ±${LARGEST_COST}, or Infinity to forbid the label`,
        )
      if (++forbidden === labels) fail(`variable ${v} has no label left: all its unary costs are Infinity`)
    }
}

function checkGrid({ width, height, right, down, truncation }: Grid, variables: number): void {
  checkWhole("the grid's width", width, 1)
  checkWhole("the grid's height", height, 1)
  if (width * height !== variables) fail(`a ${width}x${height} grid does not match ${variables} variables`)
  checkWeights('horizontal grid pair', right, variables)
  checkWeights('vertical grid pair', down, variables)
  if (!(truncation >= 0)) fail(`the grid's truncation is ${truncation}: it must be 0 or more`)
}

function failMember(owner: string, member: number, variables: number): never {
  fail(`${owner} has member ${member}, which is out of range: variables go from 0 to ${variables - 1}`)
}

function checkPairs({ first, second, weight, truncation }: Pairs, variables: number): void {
  checkLength("the list of pairs' second members", second, first.length)
  checkWeights('pair', weight, first.length)
  checkTruncations('pair', truncation, first.length)
  for (let i = 0; i < first.length; i++) {
    if (first[i] < 0 || first[i] >= variables) failMember(`pair ${i}`, first[i], variables)
    if (second[i] < 0 || second[i] >= variables) failMember(`pair ${i}`, second[i], variables)
    if (first[i] === second[i]) fail(`pair ${i} has member ${first[i]} twice`)
  }
}

function checkCliques({ starts, members, offsets, weight, truncation, m }: Cliques, variables: number): void {
  const count = starts.length - 1
  if (starts[0] !== 0 || starts[count] !== members.length)
    fail(`the cliques' starts must run from 0 to the number of members, ${members.length}`)
  checkWeights('clique', weight, count)
  checkTruncations('clique', truncation, count)
  checkLength("the list of cliques' m", m, count)
  if (offsets) checkShifts('offset', offsets, members.length)
  const lastClique = new Int32Array(variables).fill(-1)
  for (let c = 0; c < count; c++) {
    if (m[c] < 1) checkWhole(`m of clique ${c}`, m[c], 1)
    if (starts[c + 1] < starts[c] || starts[c + 1] > members.length)
      fail(`the cliques' starts are out of order at clique ${c}`)
    for (let i = starts[c], end = starts[c + 1]; i < end; i++) {
      const v = members[i]
      if (v < 0 || v >= variables) failMember(`clique ${c}`, v, variables)
      if (lastClique[v] === c) fail(`clique ${c} has member ${v} twice`)
      lastClique[v] = c
    }
  }
}

/** Throws an InputError that names the first thing wrong. */
export function checkModel(model: Model): void {
  checkWhole('the number of variables', model.variables, 1)
  checkWhole('the number of labels', model.labels, 1, MOST_LABELS)
  checkDistance(model.distance)
  checkUnary(model)
  if (model.origins) checkShifts('origin', model.origins, model.variables)
  if (model.grid) checkGrid(model.grid, model.variables)
  if (model.pairs) checkPairs(model.pairs, model.variables)
  if (model.cliques) checkCliques(model.cliques, model.variables)
}

export function checkLabeling({ variables, labels }: Model, labeling: ArrayLike<number>): void {
  checkLength('the labeling', labeling, variables)
  for (let v = 0; v < variables; v++) {
    const label = labeling[v]
    if (label !== (label & 0xffff) || label >= labels) checkWhole(`the label of variable ${v}`, label, 0, labels - 1)
  }
}

export function checkOptions(model: Model, options: SolveOptions): void {
  const { solver, effort, interval, passes, sweeps, start, timeLimitSeconds } = options
  if (solver !== undefined && !SOLVERS.includes(solver))
    fail(`solver is ${solver}: it must be one of ${SOLVERS.join(', ')}`)
  if (effort !== undefined && !EFFORTS.includes(effort))
    fail(`effort is ${effort}: it must be one of ${EFFORTS.join(', ')}`)
  if (interval !== undefined) checkWhole('interval', interval, 1)
  if (solver === 'alpha-expansion' && (interval ?? 1) > 1)
    fail(`interval is ${interval}: alpha-expansion moves one label at a time; use range-expansion for longer intervals`)
  if (passes !== undefined) checkWhole('passes', passes, 0)
  if (sweeps !== undefined) checkWhole('sweeps', sweeps, 0)
  if (timeLimitSeconds !== undefined && !(timeLimitSeconds >= 0))
    fail(`timeLimitSeconds is ${timeLimitSeconds}: it must be 0 or more`)
  if (start) checkLabeling(model, start)
}
