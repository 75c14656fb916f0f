// MATLAB's Level 5 MAT-file, as `save` and scipy.io.savemat write it: a header, then tagged elements.
import { inflateSync } from 'node:zlib'
import { damaged, InputError, truncated } from '../errors'
import type { NpyArray } from './npy'
import { decodeSamples } from './sample-types'

const HEADER_BYTES = 128
const [MATRIX, COMPRESSED] = [14, 15]
/** By an element's type. */
const SAMPLE_TYPES = ['', 'i1', 'u1', 'i2', 'u2', 'i4', 'u4', 'f4', '', 'f8', '', '', 'i8', 'u8']
/** The classes of arrays from double to uint64. The others are text, cells, structs and objects. */
const [FIRST_NUMERIC, LAST_NUMERIC] = [6, 15]
const MOST_ELEMENTS = 1000

interface Element {
  readonly type: number
  readonly body: Buffer
}

function elementsOf(bytes: Buffer): Element[] {
  const elements: Element[] = []
  for (let at = 0; at + 8 <= bytes.length && elements.length < MOST_ELEMENTS;) {
    const type = bytes.readUInt16LE(at)
    // Up to four bytes are kept within the tag.
    const small = bytes.readUInt16LE(at + 2)
    const [start, length] = small ? [at + 4, Math.min(small, 4)] : [at + 8, bytes.readUInt32LE(at + 4)]
    if (start + length > bytes.length) throw truncated('MATLAB')
    elements.push({ type, body: bytes.subarray(start, start + length) })
    at += small ? 8 : 8 + (type === COMPRESSED ? length : 8 * Math.ceil(length / 8))
  }
  return elements
}

function inflated({ type, body }: Element, mostBytes: number): Element | undefined {
  if (type !== COMPRESSED) return body.length <= mostBytes ? { type, body } : undefined
  let bytes: Buffer
  try {
    bytes = inflateSync(body, { maxOutputLength: mostBytes })
  } catch (error) {
    if (error instanceof RangeError) return undefined
    throw damaged('MATLAB', 'a variable cannot be decompressed')
  }
  return elementsOf(bytes)[0]
}

function matrixOf(body: Buffer): [string, NpyArray] | undefined {
  const kind = body[8]
  if (!(kind >= FIRST_NUMERIC && kind <= LAST_NUMERIC)) return undefined
  const [, sizes, name, values] = elementsOf(body)
  const type = SAMPLE_TYPES[values?.type]
  if (!type) throw damaged('MATLAB', 'a matrix has no values')
  if (sizes.body.length !== 8) return undefined
  const [rows, columns] = [sizes.body.readUInt32LE(0), sizes.body.readUInt32LE(4)]
  if (rows * columns * Number(type[1]) !== values.body.length) throw damaged('MATLAB', 'a matrix has the wrong size')
  const byColumn = decodeSamples(values.body, type, false)
  const data = Float64Array.from(byColumn, (_, i) => byColumn[(i % columns) * rows + Math.floor(i / columns)])
  return [name.body.toString('latin1'), { shape: [rows, columns], data }]
}

/** The file's numeric matrices by name, row by row. Those over `mostBytes` are passed over. */
export function decodeMat(bytes: Buffer, mostBytes: number): Map<string, NpyArray> {
  if (bytes.length < HEADER_BYTES) throw truncated('MATLAB')
  if (bytes.toString('latin1', HEADER_BYTES - 4, HEADER_BYTES) !== '\0\x01IM')
    throw new InputError("this MATLAB file is not of version 5 to 7; save it with save(..., '-v7')")
  const matrices = elementsOf(bytes.subarray(HEADER_BYTES)).map((stored) => {
    const element = inflated(stored, mostBytes)
    return element?.type === MATRIX ? matrixOf(element.body) : undefined
  })
  return new Map(matrices.filter((matrix) => matrix !== undefined))
}
