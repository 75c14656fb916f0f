import { compactPairs } from './compact-pairs'
import { InputError } from '../engine/errors'
import type { Cliques, Grid, Model, Pairs, Unary } from './model'
import type { CliqueInput, FlatCliques, FlatPairs, GridInput, ModelInput, Numbers, PerItem } from './model-input'
import { checkModel } from './validate'

const INPUT_KEYS = {
  model: ['labels', 'unary', 'grid', 'pairs', 'cliques', 'distance', 'weight', 'truncation', 'm', 'origins'],
  grid: ['width', 'height', 'weight', 'right', 'down', 'truncation'],
  pairs: ['members', 'weight', 'truncation'],
  cliques: ['members', 'weight', 'truncation', 'm', 'offsets'],
  flatPairs: ['first', 'second', 'weight', 'truncation'],
  flatCliques: ['starts', 'members', 'weight', 'truncation', 'm', 'offsets'],
} as const

interface Defaults {
  readonly weight: number
  readonly truncation: number
  readonly m: number
}

/**
 * Builds a checked model. Cliques of two become pairs, and pairs that form a whole 4-neighbour lattice become a grid,
 * which solves faster. Typed arrays may be kept without a copy, so do not change them afterwards.
 */
export function createModel(input: ModelInput): Model {
  checkKeys(input, 'model', 'a model')
  const defaults = { weight: input.weight ?? 1, truncation: input.truncation ?? Infinity, m: input.m ?? 1 }
  checkNumbers(defaults, '')
  const unary = toUnary(input.unary, input.labels)
  const model: Model = {
    variables: unary.values.length / unary.stride,
    labels: unary.stride,
    unary,
    distance: input.distance ?? 'linear',
    ...(input.origins && { origins: integers(input.origins, 'origins') }),
    ...(input.grid && { grid: toGrid(input.grid, unary.values.length / unary.stride, defaults) }),
    ...(input.pairs && { pairs: toPairs(input.pairs, defaults) }),
    ...(input.cliques && { cliques: toCliques(input.cliques, defaults) }),
  }
  // Checked before it is compacted, so that messages count cliques as the caller does.
  checkModel(model)
  return compactPairs(model)
}

/** A misspelt key would otherwise give another model, quietly. */
function checkKeys(value: unknown, kind: keyof typeof INPUT_KEYS, name: string): void {
  const keys: readonly string[] = INPUT_KEYS[kind]
  if (typeof value !== 'object' || value === null || isList(value))
    throw new InputError(`${name} must be an object with the keys ${keys.join(', ')}`)
  const unknown = Object.keys(value).find((key) => !keys.includes(key))
  if (unknown !== undefined)
    throw new InputError(`${name} has no key ${JSON.stringify(unknown)}; its keys are ${keys.join(', ')}`)
}

function checkNumbers(values: Record<string, unknown>, prefix: string): void {
  for (const [key, value] of Object.entries(values))
    if (typeof value !== 'number') throw new InputError(`${prefix}${key} must be a number`)
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)
}

function numbers(values: unknown, name: string): Numbers {
  if (!isList(values)) throw new InputError(`${name} must be a list of numbers`)
  if (ArrayBuffer.isView(values) && typeof values[0] !== 'bigint') return values as unknown as Numbers
  for (let i = 0; i < values.length; i++)
    if (typeof values[i] !== 'number') throw new InputError(`${name}[${i}] is not a number`)
  return values as Numbers
}

function integers(values: unknown, name: string): Int32Array {
  if (values instanceof Int32Array) return values
  const list = numbers(values, name)
  for (let i = 0; i < list.length; i++)
    if ((list[i] | 0) !== list[i])
      throw new InputError(`${name}[${i}] is ${list[i]}, but must be a 32-bit whole number`)
  return new Int32Array(list)
}

function perItem(values: PerItem, count: number, name: string): Float64Array {
  if (typeof values === 'number') return new Float64Array(count).fill(values)
  if (!isList(values)) throw new InputError(`${name} must be a number or a list of numbers`)
  if (values.length !== count) throw new InputError(`${name} has ${values.length} values, but needs ${count}`)
  return values instanceof Float64Array ? values : new Float64Array(numbers(values, name))
}

function toUnary(costs: ModelInput['unary'], labels?: number): Unary {
  if (!isList(costs)) throw new InputError('unary must be a list of costs, or a list with a row for each variable')
  if (costs.length === 0) throw new InputError('unary is empty, but a model needs at least one variable')
  const [firstRow] = [costs[0]].filter(isList) as Numbers[]
  const stride = labels ?? firstRow?.length
  if (stride === undefined) throw new InputError('labels must be given when unary is a flat list')
  if (!Number.isInteger(stride) || stride < 1)
    throw new InputError(`labels is ${stride}, but must be a whole number of at least 1`)
  const flat = firstRow ? joinRows(costs, stride) : numbers(costs, 'unary')
  if (flat.length % stride !== 0)
    throw new InputError(`unary has ${flat.length} values, which is not a multiple of the ${stride} labels`)
  return { values: narrowest(flat), stride }
}

function joinRows(rows: ArrayLike<unknown>, labels: number): Float64Array {
  const checked = Array.from(rows, (values, v) => {
    const row = numbers(values, `unary[${v}]`)
    if (row.length !== labels)
      throw new InputError(`unary[${v}] has ${row.length} costs, but there are ${labels} labels`)
    return row
  })
  const flat = new Float64Array(rows.length * labels)
  checked.forEach((row, v) => flat.set(row, v * labels))
  return flat
}

/** The costs, exactly, in the type that solves fastest. */
function narrowest(costs: Numbers): Unary['values'] {
  if (costs instanceof Uint16Array) return costs
  let whole = 0
  while (whole < costs.length && (costs[whole] & 0xffff) === costs[whole]) whole++
  if (whole === costs.length) return new Uint16Array(costs)
  return costs instanceof Float32Array || costs instanceof Float64Array ? costs : new Float64Array(costs)
}

function toGrid(grid: GridInput, variables: number, defaults: Defaults): Grid {
  checkKeys(grid, 'grid', 'grid')
  const { width, height, weight = defaults.weight, truncation = defaults.truncation } = grid
  checkNumbers({ width, height, weight, truncation }, 'grid.')
  if (width * height !== variables)
    throw new InputError(`the grid is ${width} x ${height}, but unary has costs for ${variables} variables`)
  const right = perItem(grid.right ?? weight, variables, 'grid.right')
  return { width, height, right, down: perItem(grid.down ?? weight, variables, 'grid.down'), truncation }
}

function toPairs(input: NonNullable<ModelInput['pairs']>, defaults: Defaults): Pairs {
  const pairs = Array.isArray(input) ? flattenPairs(input, defaults) : (input as FlatPairs)
  checkKeys(pairs, 'flatPairs', 'pairs')
  const [first, second] = [integers(pairs.first, 'pairs.first'), integers(pairs.second, 'pairs.second')]
  if (first.length !== second.length)
    throw new InputError(`pairs.first has ${first.length} values, but pairs.second has ${second.length}`)
  return {
    first,
    second,
    weight: perItem(pairs.weight ?? defaults.weight, first.length, 'pairs.weight'),
    truncation: perItem(pairs.truncation ?? defaults.truncation, first.length, 'pairs.truncation'),
  }
}

function flattenPairs(list: readonly CliqueInput[], defaults: Defaults): FlatPairs {
  const { starts, members, weight, truncation } = flatten(list, defaults, 'pairs')
  const odd = list.findIndex((_, i) => starts[i + 1] - starts[i] !== 2)
  if (odd >= 0) throw new InputError(`pairs[${odd}] has ${starts[odd + 1] - starts[odd]} members, but a pair has 2`)
  return {
    first: list.map((_, i) => members[2 * i]),
    second: list.map((_, i) => members[2 * i + 1]),
    weight,
    truncation,
  }
}

function toCliques(input: NonNullable<ModelInput['cliques']>, defaults: Defaults): Cliques {
  const cliques = Array.isArray(input) ? flatten(input, defaults, 'cliques') : (input as FlatCliques)
  checkKeys(cliques, 'flatCliques', 'cliques')
  const starts = integers(cliques.starts, 'cliques.starts')
  if (starts.length === 0) throw new InputError('cliques.starts is empty, but must begin with 0')
  const count = starts.length - 1
  return {
    starts,
    members: integers(cliques.members, 'cliques.members'),
    ...(cliques.offsets && { offsets: integers(cliques.offsets, 'cliques.offsets') }),
    weight: perItem(cliques.weight ?? defaults.weight, count, 'cliques.weight'),
    truncation: perItem(cliques.truncation ?? defaults.truncation, count, 'cliques.truncation'),
    m: integers(perItem(cliques.m ?? defaults.m, count, 'cliques.m'), 'cliques.m'),
  }
}

function flatten(list: readonly CliqueInput[], defaults: Defaults, name: 'pairs' | 'cliques'): FlatCliques {
  const items = Array.from(list, (item, c) => {
    if (isList(item)) return { members: integers(item, `${name}[${c}]`) }
    if (typeof item !== 'object' || item === null)
      throw new InputError(`${name}[${c}] must be a list of members, or an object with members`)
    checkKeys(item, name, `${name}[${c}]`)
    return { ...item, members: integers(item.members, `${name}[${c}].members`) }
  }) as Exclude<CliqueInput, Numbers>[]
  const starts = new Int32Array(items.length + 1)
  items.forEach((item, c) => (starts[c + 1] = starts[c] + item.members.length))
  const members = new Int32Array(starts[items.length])
  const offsets = items.some((item) => item.offsets) ? new Int32Array(members.length) : undefined
  items.forEach((item, c) => {
    members.set(item.members, starts[c])
    if (!item.offsets) return
    const where = `${name}[${c}].offsets`
    offsets?.set(integers(perItem(item.offsets, item.members.length, where), where), starts[c])
  })
  const column = (key: keyof Defaults): number[] => items.map((item) => item[key] ?? defaults[key])
  return { starts, members, offsets, weight: column('weight'), truncation: column('truncation'), m: column('m') }
}
