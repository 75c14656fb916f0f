import { compactPairs } from './compact-pairs'
import { InputError } from '../engine/errors'
import { checkKeys, checkNumbers, flatten, integers, isList, perItem, shapeOf } from './input-values'
import { latticeOf } from './lattice'
import type { Cliques, Model, Pairs, Unary } from './model'
import type { CliqueInput, FlatCliques, FlatPairs, ModelInput, Numbers } from './model-input'
import { checkModel, MOST_LABELS } from './validate'

export const MOST_VARIABLES = 150_000_000

const INPUT_KEYS = {
  model: ['labels', 'unary', 'grid', 'pairs', 'cliques', 'distance', 'weight', 'truncation', 'm', 'origins'],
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
  checkKeys(input, INPUT_KEYS.model, 'a model')
  const defaults = { weight: input.weight ?? 1, truncation: input.truncation ?? Infinity, m: input.m ?? 1 }
  checkNumbers(defaults, '')
  const { unary, pixels } = toUnary(input.unary, input.labels)
  const lattice = input.grid ? latticeOf(input.grid, pixels, defaults) : undefined
  const pairs = joinPairs(input.pairs ? toPairs(input.pairs, defaults) : undefined, lattice?.pairs)
  const model: Model = {
    variables: unary.values.length / unary.stride,
    labels: unary.stride,
    unary,
    distance: input.distance === 'potts' ? 'linear' : (input.distance ?? 'linear'),
    ...(input.origins && { origins: integers(input.origins, 'origins') }),
    ...(lattice && { grid: lattice.grid }),
    ...(pairs && { pairs }),
    ...(input.cliques && { cliques: toCliques(input.cliques, defaults) }),
  }
  // Checked before it is compacted, so that messages count cliques as the caller does.
  checkModel(model)
  return compactPairs(input.distance === 'potts' ? truncatedAtOne(model) : model)
}

/** Between whole numbers, the Potts distance is the linear one truncated at 1. */
function truncatedAtOne({ grid, pairs, cliques, ...rest }: Model): Model {
  const atMostOne = (truncation: number): number => Math.min(truncation, 1)
  return {
    ...rest,
    ...(grid && { grid: { ...grid, truncation: atMostOne(grid.truncation) } }),
    ...(pairs && { pairs: { ...pairs, truncation: pairs.truncation.map(atMostOne) } }),
    ...(cliques && { cliques: { ...cliques, truncation: cliques.truncation.map(atMostOne) } }),
  }
}

/** `pixels` is the shape of the costs without their labels. Sizes are checked before anything is copied. */
function toUnary(costs: ModelInput['unary'], labels?: number): { unary: Unary; pixels: readonly number[] } {
  const shape = shapeOf(costs)
  if (!shape) throw new InputError('unary must be a list of costs, or a list with a row for each variable')
  if (shape[0] === 0) throw new InputError('unary is empty, but a model needs at least one variable')
  if (shape.length < 1 || shape.length > 4)
    throw new InputError(
      `unary has the shape (${shape}), but needs (variables, labels), (height, width, labels) or a depth before those`,
    )
  const isFlat = shape.length === 1
  const stride = labels ?? (isFlat ? undefined : shape.at(-1))
  if (stride === undefined) throw new InputError('labels must be given when unary is a flat list')
  if (!Number.isInteger(stride) || stride < 1 || stride > MOST_LABELS)
    throw new InputError(
      `the number of labels is ${JSON.stringify(stride)}: it must be a whole number from 1 to ${MOST_LABELS}`,
    )
  if (!isFlat && stride !== shape.at(-1))
    throw new InputError(`labels is ${stride}, but unary has the shape (${shape}), with labels last`)
  if (shape[0] % stride !== 0 && isFlat)
    throw new InputError(`unary has ${shape[0]} values, which is not a multiple of the ${stride} labels`)
  const pixels = isFlat ? [shape[0] / stride] : shape.slice(0, -1)
  const variables = pixels.reduce((product, size) => product * size)
  if (variables > MOST_VARIABLES)
    throw new InputError(`there are ${variables} variables, and the limit is ${MOST_VARIABLES}`)
  return { unary: { values: narrowest(flatten(costs, shape, 'unary', 'costs')), stride }, pixels }
}

/** The costs, exactly, in the type that solves fastest. */
function narrowest(costs: Numbers): Unary['values'] {
  if (costs instanceof Uint16Array) return costs
  let whole = 0
  while (whole < costs.length && (costs[whole] & 0xffff) === costs[whole]) whole++
  if (whole === costs.length) return new Uint16Array(costs)
  return costs instanceof Float32Array || costs instanceof Float64Array ? costs : new Float64Array(costs)
}

function joinPairs(given?: Pairs, ofLattice?: Pairs): Pairs | undefined {
  if (!given || !ofLattice) return given ?? ofLattice
  const count = given.first.length + ofLattice.first.length
  const join = <T extends Int32Array | Float64Array>(all: T, key: keyof Pairs): T => {
    all.set(given[key])
    all.set(ofLattice[key], given.first.length)
    return all
  }
  return {
    first: join(new Int32Array(count), 'first'),
    second: join(new Int32Array(count), 'second'),
    weight: join(new Float64Array(count), 'weight'),
    truncation: join(new Float64Array(count), 'truncation'),
  }
}

function toPairs(input: NonNullable<ModelInput['pairs']>, defaults: Defaults): Pairs {
  const pairs = Array.isArray(input) ? flattenPairs(input, defaults) : (input as FlatPairs)
  checkKeys(pairs, INPUT_KEYS.flatPairs, 'pairs')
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
  const { starts, members, weight, truncation } = flattenCliques(list, defaults, 'pairs')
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
  const cliques = Array.isArray(input) ? flattenCliques(input, defaults, 'cliques') : (input as FlatCliques)
  checkKeys(cliques, INPUT_KEYS.flatCliques, 'cliques')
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

function flattenCliques(list: readonly CliqueInput[], defaults: Defaults, name: 'pairs' | 'cliques'): FlatCliques {
  const items = Array.from(list, (item, c) => {
    if (isList(item)) return { members: integers(item, `${name}[${c}]`) }
    if (typeof item !== 'object' || item === null)
      throw new InputError(`${name}[${c}] must be a list of members, or an object with members`)
    checkKeys(item, INPUT_KEYS[name], `${name}[${c}]`)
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
