import { damaged, InputError, quote, truncated } from '../errors'
import { LIMITS } from '../limits'
import { bytesOf, type Numbers } from './raster'
import { decodeSamples, sampleType, storedTypeOf } from './sample-types'

/** In C order: the last index runs fastest. */
export interface NpyArray {
  readonly shape: readonly number[]
  readonly data: Numbers
  /** NumPy's code for the file's numbers, where JavaScript has no such array. */
  readonly storedType?: string
}

const MAGIC = '\x93NUMPY'

/** Reverses the order in which the axes are stored: from the first index running fastest to the last. */
function fromFortranOrder(source: Numbers, shape: readonly number[]): Numbers {
  const target = source.slice()
  let next = 0
  const copy = (axis: number, start: number, stride: number): void => {
    const end = start + shape[axis] * stride
    if (axis === shape.length - 1) for (let i = start; i < end; i += stride) target[next++] = source[i]
    else for (let i = start; i < end; i += stride) copy(axis + 1, i, stride * shape[axis])
  }
  copy(0, 0, 1)
  return target
}

export function isNpy(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, MAGIC.length) === MAGIC
}

export function refuseArchive(bytes: Buffer): void {
  if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04')
    throw new InputError('this is a ZIP or NPZ archive; unpack it, or save the one array with numpy.save')
}

function splitHeader(bytes: Buffer): { header: string; body: Buffer } {
  refuseArchive(bytes)
  if (!isNpy(bytes)) throw new InputError('this is not an NPY file; save the array with numpy.save')
  if (bytes.length < 12) throw truncated('NPY')
  const [start, length] = bytes[6] === 1 ? [10, bytes.readUInt16LE(8)] : [12, bytes.readUInt32LE(8)]
  if (start + length > bytes.length) throw truncated('NPY')
  return {
    header: bytes.toString('latin1', start, start + Math.min(length, 4096)),
    body: bytes.subarray(start + length),
  }
}

function shapeIn(header: string): number[] | undefined {
  const sizes = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(header)
  return sizes ? (sizes[1].match(/\d+/g) ?? []).map(Number) : undefined
}

/** From the start of the file alone. Undefined if the header gives none. */
export function npyShape(start: Buffer): number[] | undefined {
  return shapeIn(splitHeader(start).header)
}

export function decodeNpy(bytes: Buffer): NpyArray {
  const { header, body } = splitHeader(bytes)
  const descr = /['"]descr['"]\s*:\s*(?:['"]([^'"]*)['"]|\[)/.exec(header)
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(header)
  const shape = shapeIn(header)
  if (!descr || !order || !shape) throw damaged('NPY', 'its header does not give a type, an order and a shape')

  const [, byteOrder, type] = /^([<>|=]?)(b1|[iu][1248]|f[248])$/.exec(descr[1] ?? '') ?? []
  if (!type) throw new InputError(`the array holds ${quote(descr[1] ?? 'records')}, not integers or real numbers`)
  const count = shape.reduce((product, size) => product * size, 1)
  if (!(count <= LIMITS.arrayValues))
    throw new InputError(
      `the array is ${shape.join('x')}, over the limit of ${LIMITS.arrayValues / 1e6} million values`,
    )
  const size = Number(type[1])
  if (count * size > body.length) throw truncated('NPY')

  const data = decodeSamples(body.subarray(0, count * size), type, byteOrder === '>')
  return {
    shape,
    data: order[1] === 'True' && count > 1 ? fromFortranOrder(data, shape) : data,
    storedType: storedTypeOf(type),
  }
}

export function encodeNpy({ shape, data }: NpyArray): Buffer {
  const descr = (data.BYTES_PER_ELEMENT === 1 ? '|' : '<') + sampleType(data)
  const fields = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape.map((size) => `${size},`).join(' ')})}`
  // NumPy pads the header so that the data starts at a multiple of 64.
  const header = `${fields.padEnd(Math.ceil((fields.length + 11) / 64) * 64 - 11)}\n`
  const start = Buffer.from(`${MAGIC}\x01\x00..${header}`, 'latin1')
  start.writeUInt16LE(header.length, 8)
  return Buffer.concat([start, bytesOf(data)])
}
