import type { Distance } from '../../solver/model'
import type { ModelInput } from '../../solver/model-input'
import type { NpyArray } from '../codecs/npy'
import { InputError } from '../errors'
import { isRecord } from '../text/json'
import { matchKeys } from '../text/keys'
import { parseLenientJson } from '../text/lenient-json'
import { LIMITS } from '../limits'

export const MODEL_FORMAT_VERSION = 1

export interface ModelShape {
  readonly width: number
  readonly height: number
}

export interface ParsedModel {
  /** For `createModel`, which checks the values and the lengths. */
  readonly input: ModelInput
  /** Present when the variables are the pixels of a picture, row by row. */
  readonly shape?: ModelShape
}

type LoadArray = (name: string) => Promise<NpyArray>
type Fields = Record<string, unknown>

const KEYS = {
  model: [
    ...['formatVersion', 'labels', 'unary', 'distance', 'weight', 'truncation', 'm'],
    ...['origins', 'grid', 'pairs', 'cliques'],
  ],
  grid: ['width', 'height', 'weight', 'right', 'down', 'truncation'],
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
  const costs = await readUnary(unary, rest.labels, load)
  const input: Fields = { ...rest, unary: costs.values, labels: costs.labels }
  if (distance !== undefined) input.distance = readDistance(distance)
  if (origins !== undefined) input.origins = await readList(origins, load)
  if (pairs !== undefined) input.pairs = await readGroups(pairs, 'pairs', load)
  if (cliques !== undefined) input.cliques = await readGroups(cliques, 'cliques', load)
  if (grid === undefined) return { input: input as unknown as ModelInput, shape: costs.shape }

  if (!isRecord(grid)) throw new InputError('grid must be an object, such as {"width": 4, "height": 3}')
  const lattice = { ...costs.shape, ...(await readLists(fields(grid, KEYS.grid), load)) }
  const { width, height } = lattice
  if (typeof width !== 'number' || typeof height !== 'number')
    throw new InputError('grid needs a width and a height, unless unary has the shape (height, width, labels)')
  if (costs.shape && (costs.shape.width !== width || costs.shape.height !== height))
    throw new InputError(
      `the grid is ${width} wide and ${height} high, but unary has ${costs.shape.height} rows of ${costs.shape.width}`,
    )
  return { input: { ...input, grid: lattice } as unknown as ModelInput, shape: { width, height } }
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

function readTruncation(value: unknown): unknown {
  return value === null || (typeof value === 'string' && /^inf(inity)?$/i.test(value.trim())) ? Infinity : value
}

function readDistance(value: unknown): Distance {
  const word = (name: unknown): unknown => (typeof name === 'string' ? name.trim().toLowerCase() : name)
  const { kind, delta, values } = isRecord(value) ? matchKeys(value, ['kind', 'delta', 'values']) : { kind: value }
  const name = word(kind)
  if (name === 'linear' || name === 'quadratic') return name
  if (name === 'huber' && typeof delta === 'number') return { kind: name, delta }
  if (name === 'table' && Array.isArray(values)) return { kind: name, values }
  throw new InputError(
    'distance must be "linear", "quadratic", {"kind": "huber", "delta": 2} or {"kind": "table", "values": [0, 1, 3]}',
  )
}

async function readUnary(
  unary: unknown,
  labels: unknown,
  load: LoadArray,
): Promise<{ values: unknown; labels: unknown; shape?: ModelShape }> {
  if (unary === undefined) throw new InputError('a model needs the key "unary": its costs, or the name of an NPY file')
  if (typeof unary === 'string') {
    const { shape, data } = await load(unary)
    if (shape.length === 1) return { values: data, labels }
    if (shape.length !== 2 && shape.length !== 3)
      throw new InputError(`unary has the shape (${shape}), but needs (variables, labels) or (height, width, labels)`)
    if (labels !== undefined && labels !== shape.at(-1))
      throw new InputError(`labels is ${JSON.stringify(labels)}, but unary has the shape (${shape}), with labels last`)
    const size = shape.length === 3 ? { width: shape[1], height: shape[0] } : undefined
    return { values: data, labels: shape.at(-1), shape: size }
  }
  if (!Array.isArray(unary) || !Array.isArray(unary[0]) || !Array.isArray(unary[0][0])) return { values: unary, labels }
  const width = unary[0].length
  const odd = unary.findIndex((row) => !Array.isArray(row) || row.length !== width)
  if (odd >= 0) throw new InputError(`unary[${odd}] must be a row of ${width} pixels, as the first is`)
  return { values: unary.flat(), labels, shape: { width, height: unary.length } }
}

async function readList(value: unknown, load: LoadArray): Promise<unknown> {
  if (typeof value === 'string') return (await load(value)).data
  return Array.isArray(value) && Array.isArray(value[0]) ? value.flat() : value
}

async function readLists(record: Fields, load: LoadArray): Promise<Fields> {
  const lists: Fields = {}
  for (const [key, value] of Object.entries(record)) lists[key] = await readList(value, load)
  return lists
}

async function readGroups(groups: unknown, kind: 'pairs' | 'cliques', load: LoadArray): Promise<unknown> {
  if (isRecord(groups)) return readLists(fields(groups, KEYS[kind]), load)
  if (Array.isArray(groups)) return groups.map((item) => (isRecord(item) ? fields(item, KEYS[`${kind}Item`]) : item))
  if (typeof groups !== 'string') throw new InputError(`${kind} must be a list, an object or the name of an NPY file`)
  const { shape, data } = await load(groups)
  if (shape.length !== 2 || shape[1] === 0)
    throw new InputError(`${kind} has the shape (${shape}), but needs a row of members for each`)
  if (shape[0] > LIMITS.cliques)
    throw new InputError(`there are ${shape[0]} ${kind}, and the limit is ${LIMITS.cliques}`)
  return Array.from({ length: shape[0] }, (_, row) => data.subarray(row * shape[1], (row + 1) * shape[1]))
}
