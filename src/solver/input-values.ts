// Checks the shapes and types of what a caller gives for a model. validate.ts checks the values.
import { InputError } from '../engine/errors'
import type { Numbers, PerItem } from './model-input'

/** A misspelt key would otherwise give another model, quietly. */
export function checkKeys(value: unknown, keys: readonly string[], name: string): void {
  if (typeof value !== 'object' || value === null || isList(value))
    throw new InputError(`${name} must be an object with the keys ${keys.join(', ')}`)
  const unknown = Object.keys(value).find((key) => !keys.includes(key))
  if (unknown !== undefined)
    throw new InputError(`${name} has no key ${JSON.stringify(unknown)}; its keys are ${keys.join(', ')}`)
}

export function checkNumbers(values: Record<string, unknown>, prefix: string): void {
  for (const [key, value] of Object.entries(values))
    if (typeof value !== 'number') throw new InputError(`${prefix}${key} must be a number`)
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)
}

export function numbers(values: unknown, name: string): Numbers {
  if (!isList(values)) throw new InputError(`${name} must be a list of numbers`)
  if (ArrayBuffer.isView(values) && typeof values[0] !== 'bigint') return values as unknown as Numbers
  for (let i = 0; i < values.length; i++)
    if (typeof values[i] !== 'number') {
      const advice = values[i] === null ? '; JSON.stringify and MATLAB write Infinity as null, so write "infinity"' : ''
      const text =
        typeof values[i] === 'string' ? `, but the text ${JSON.stringify(String(values[i]).slice(0, 20))}` : ''
      throw new InputError(`${name}[${i}] is not a number${text}${advice}`)
    }
  return values as Numbers
}

export function integers(values: unknown, name: string): Int32Array {
  if (values instanceof Int32Array) return values
  const list = numbers(values, name)
  for (let i = 0; i < list.length; i++)
    if ((list[i] | 0) !== list[i])
      throw new InputError(`${name}[${i}] is ${list[i]}, but must be a 32-bit whole number`)
  return new Int32Array(list)
}

export function perItem(values: PerItem, count: number, name: string): Float64Array {
  if (typeof values === 'number') return new Float64Array(count).fill(values)
  if (!isList(values)) throw new InputError(`${name} must be a number or a list of numbers`)
  if (values.length !== count) throw new InputError(`${name} has ${values.length} values, but needs ${count}`)
  return values instanceof Float64Array ? values : new Float64Array(numbers(values, name))
}

/** Numbers in C order: the last index runs fastest. */
export interface Shaped {
  readonly shape: readonly number[]
  readonly data: Numbers
}

const MOST_AXES = 4

function isShaped(value: unknown): value is Shaped {
  const { shape, data } = (value ?? {}) as Partial<Shaped>
  return Array.isArray(shape) && isList(data)
}

/** Of a list, lists within lists, or an array with a shape. Undefined for anything else. */
export function shapeOf(value: unknown): readonly number[] | undefined {
  if (isShaped(value)) return value.shape
  const shape: number[] = []
  for (let inner = value; isList(inner) && shape.length <= MOST_AXES; inner = inner[0]) shape.push(inner.length)
  return shape.length > 0 ? shape : undefined
}

/** The numbers of something that has this shape, as `shapeOf` gave it. `last` is the word for those of the last axis. */
export function flatten(value: unknown, shape: readonly number[], name: string, last = 'values'): Numbers {
  if (isShaped(value)) {
    if (value.data.length !== shape.reduce((product, size) => product * size, 1) || !shape.every((size) => size >= 0))
      throw new InputError(`${name} has ${value.data.length} values, which do not fill the shape (${shape})`)
    return numbers(value.data, name)
  }
  if (shape.length === 1) return numbers(value, name)
  const rows: Numbers[] = []
  const collect = (list: unknown, axis: number, place: string): void => {
    const isRow = axis === shape.length - 1
    if (!isList(list)) throw new InputError(`${place} must be a list, as the first is`)
    if (list.length !== shape[axis])
      throw new InputError(`${place} has ${list.length} ${isRow ? last : 'entries'}, but the first has ${shape[axis]}`)
    if (isRow) rows.push(numbers(list, place))
    else for (let i = 0; i < list.length; i++) collect(list[i], axis + 1, `${place}[${i}]`)
  }
  collect(value, 0, name)
  const flat = new Float64Array(rows.length * shape.at(-1)!)
  rows.forEach((row, i) => flat.set(row, i * row.length))
  return flat
}
