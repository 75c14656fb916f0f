import type { Direction, ModelInput } from '../../solver/model-input'
import type { NpyArray } from '../codecs/npy'
import { InputError } from '../errors'
import { isRecord } from '../text/json'
import { matchKeys } from '../text/keys'
import { parseLenientJson } from '../text/lenient-json'
import { checkCosts, checkGroupCount, type ShapeCheck } from './array-limits'

export const MODEL_FORMAT_VERSION = 1

export interface ModelShape {
  readonly width: number
  readonly height: number
}

export interface ParsedModel {
  /** For `createModel`, which checks the values and the lengths. */
  readonly input: ModelInput
  /** Present when the variables are the pixels of a picture, row by row. A volume's slices lie below one another. */
  readonly shape?: ModelShape
}

/** `check` is given the shape before the numbers are read. */
type LoadArray = (name: string, check?: ShapeCheck) => Promise<NpyArray>
type Fields = Record<string, unknown>

const DIRECTIONS: readonly Direction[] = [
  ...(['right', 'down', 'downRight', 'downLeft', 'back', 'backRight', 'backLeft', 'backDown', 'backUp'] as const),
  ...(['backDownRight', 'backDownLeft', 'backUpRight', 'backUpLeft'] as const),
]

const KEYS = {
  model: [
    ...['formatVersion', 'labels', 'unary', 'distance', 'weight', 'truncation', 'm'],
    ...['origins', 'grid', 'pairs', 'cliques'],
  ],
  grid: ['width', 'height', 'depth', 'neighbours', 'neighbors', 'weight', 'diagonal', 'truncation', ...DIRECTIONS],
  pairs: ['first', 'second', 'weight', 'truncation'],
  cliques: ['starts', 'members', 'weight', 'truncation', 'm', 'offsets'],
  pairsItem: ['members', 'weight', 'truncation'],
  cliquesItem: ['members', 'weight', 'truncation', 'm', 'offsets'],
}

/** Our JSON format: the input of `createModel`, in which the name of an NPY file may stand for a long list. */
export async function parseModelJson(text: string, load: LoadArray): Promise<ParsedModel> {
  const json = parseLenientJson(text)
  if (!isRecord(json)) throw new InputError('a model is a JSON object with the key "unary"')
  // Before the keys, as a later version may have others.
  checkVersion(json.formatVersion)
  const { formatVersion, unary, distance, origins, grid, pairs, cliques, ...rest } = fields(json, KEYS.model)
  checkVersion(formatVersion)
  const input: Fields = { ...rest, unary: await readUnary(unary, rest.labels, load) }
  if (distance !== undefined) input.distance = readDistance(distance)
  if (origins !== undefined) input.origins = await readList(origins, load)
  if (pairs !== undefined) input.pairs = await readGroups(pairs, 'pairs', load)
  if (cliques !== undefined) input.cliques = await readGroups(cliques, 'cliques', load)
  if (grid !== undefined) input.grid = await readGrid(grid, load)
  return { input: input as unknown as ModelInput, shape: pictureShape(input) }
}

function pictureShape({ unary, grid = {} }: Fields): ModelShape | undefined {
  const sizes = isRecord(unary) && Array.isArray(unary.shape) ? [...unary.shape] : []
  for (let inner = unary; Array.isArray(inner); inner = inner[0]) sizes.push(inner.length)
  const { width = sizes.at(-2), height = sizes.at(-3), depth = sizes.at(-4) ?? 1 } = grid as Fields
  const isKnown = typeof width === 'number' && typeof height === 'number' && typeof depth === 'number'
  return isKnown ? { width, height: depth * height } : undefined
}

function checkVersion(version: unknown): void {
  if ((version ?? MODEL_FORMAT_VERSION) === MODEL_FORMAT_VERSION) return
  const given = typeof version === 'number' ? version : 'not a number'
  throw new InputError(`formatVersion is ${given}, but this program reads version ${MODEL_FORMAT_VERSION}`)
}

/** Under their known keys. Null means "not given", except for a truncation, where it means "none". */
function fields(record: Fields, keys: readonly string[]): Fields {
  const entries = Object.entries(matchKeys(record, keys)).map(([key, value]) => {
    if (key !== 'truncation') return [key, value]
    return [key, Array.isArray(value) ? value.map(readTruncation) : readTruncation(value)]
  })
  return Object.fromEntries(entries.filter(([, value]) => value !== null))
}

function isInfinity(value: unknown): boolean {
  return typeof value === 'string' && /^\+?inf(inity)?$/i.test(value.trim())
}

function readTruncation(value: unknown): unknown {
  return value === null || isInfinity(value) ? Infinity : value
}

function readDistance(value: unknown): ModelInput['distance'] {
  const word = (name: unknown): unknown => (typeof name === 'string' ? name.trim().toLowerCase() : name)
  const { kind, delta, values } = isRecord(value) ? matchKeys(value, ['kind', 'delta', 'values']) : { kind: value }
  const name = word(kind)
  if (name === 'linear' || name === 'quadratic' || name === 'potts') return name
  if (name === 'huber' && typeof delta === 'number') return { kind: name, delta }
  if (name === 'table' && Array.isArray(values)) return { kind: name, values }
  throw new InputError(
    'distance must be "linear", "quadratic", "potts", {"kind": "huber", "delta": 2} or {"kind": "table", "values": [0, 1, 3]}',
  )
}

/** Strict JSON can give Infinity only as text. Lists any deeper than a volume's are refused later. */
function readInfinities(costs: unknown, axesLeft = 4): void {
  if (!Array.isArray(costs) || axesLeft === 0) return
  for (let i = 0; i < costs.length; i++)
    if (isInfinity(costs[i])) costs[i] = Infinity
    else readInfinities(costs[i], axesLeft - 1)
}

async function readUnary(unary: unknown, labels: unknown, load: LoadArray): Promise<unknown> {
  if (unary === undefined) throw new InputError('a model needs the key "unary": its costs, or the name of an NPY file')
  if (typeof unary === 'string') return load(unary, (shape) => checkCosts(shape, labels))
  readInfinities(unary)
  return unary
}

/** The weights keep their shapes, by which `createModel` knows how they are laid out. */
async function readGrid(grid: unknown, load: LoadArray): Promise<Fields> {
  if (!isRecord(grid)) throw new InputError('grid must be an object, such as {"width": 4, "height": 3}')
  const given = fields(grid, KEYS.grid)
  for (const key of DIRECTIONS) if (typeof given[key] === 'string') given[key] = await load(given[key])
  return given
}

async function readList(value: unknown, load: LoadArray, check?: ShapeCheck): Promise<unknown> {
  if (typeof value === 'string') return (await load(value, check)).data
  return Array.isArray(value) && Array.isArray(value[0]) ? value.flat() : value
}

async function readGroups(groups: unknown, kind: 'pairs' | 'cliques', load: LoadArray): Promise<unknown> {
  if (Array.isArray(groups)) return groups.map((item) => (isRecord(item) ? fields(item, KEYS[`${kind}Item`]) : item))
  if (isRecord(groups)) {
    const lists = fields(groups, KEYS[kind])
    for (const [key, value] of Object.entries(lists)) {
      const isPerGroup = key !== 'members' && key !== 'offsets'
      const check: ShapeCheck = (shape) => checkGroupCount(key === 'starts' ? [shape[0] - 1] : shape, kind)
      lists[key] = await readList(value, load, isPerGroup ? check : undefined)
    }
    return lists
  }
  if (typeof groups !== 'string') throw new InputError(`${kind} must be a list, an object or the name of an NPY file`)
  const { shape, data } = await load(groups, (shape) => checkGroupCount(shape.slice(0, 1), kind))
  if (shape.length !== 2 || shape[1] === 0)
    throw new InputError(`${kind} has the shape (${shape}), but needs a row of members for each`)
  return Array.from({ length: shape[0] }, (_, row) => data.subarray(row * shape[1], (row + 1) * shape[1]))
}
