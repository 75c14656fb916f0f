import { damaged, InputError, quote, truncated } from '../errors'
import { LIMITS } from '../limits'
import { alignedCopy, bytesOf, type Numbers } from './raster'

/** In C order: the last index runs fastest. */
export interface NpyArray {
  readonly shape: readonly number[]
  readonly data: Numbers
}

const MAGIC = '\x93NUMPY'

const ARRAYS = {
  u1: Uint8Array,
  i1: Int8Array,
  u2: Uint16Array,
  i2: Int16Array,
  u4: Uint32Array,
  i4: Int32Array,
  f4: Float32Array,
  f8: Float64Array,
}

function halfToFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024]
  if (exponent === 31) return fraction ? NaN : sign * Infinity
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14)
}

function widenHalves(buffer: ArrayBuffer): Float32Array {
  const table = Float32Array.from({ length: 65_536 }, (_, bits) => halfToFloat(bits))
  return new Float32Array(new Uint16Array(buffer)).map((bits) => table[bits])
}

function longsToDoubles(buffer: ArrayBuffer, High: typeof Int32Array | typeof Uint32Array): Float64Array {
  const [low, high] = [new Uint32Array(buffer), new High(buffer)]
  return new Float64Array(low.length / 2).map((_, i) => high[2 * i + 1] * 2 ** 32 + low[2 * i])
}

/** Types that JavaScript has no array of numbers for. */
const CONVERTERS: Readonly<Record<string, (buffer: ArrayBuffer) => Numbers>> = {
  b1: (buffer) => new Uint8Array(buffer),
  f2: widenHalves,
  i8: (buffer) => longsToDoubles(buffer, Int32Array),
  u8: (buffer) => longsToDoubles(buffer, Uint32Array),
}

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

function splitHeader(bytes: Buffer): { header: string; body: Buffer } {
  if (bytes.toString('latin1', 0, 2) === 'PK')
    throw new InputError('this is a ZIP or NPZ archive; save the one array with numpy.save')
  if (!isNpy(bytes)) throw new InputError('this is not an NPY file; save the array with numpy.save')
  if (bytes.length < 12) throw truncated('NPY')
  const [start, length] = bytes[6] === 1 ? [10, bytes.readUInt16LE(8)] : [12, bytes.readUInt32LE(8)]
  if (start + length > bytes.length) throw truncated('NPY')
  return {
    header: bytes.toString('latin1', start, start + Math.min(length, 4096)),
    body: bytes.subarray(start + length),
  }
}

/** Booleans come as bytes, 16-bit floats as 32-bit ones, and 64-bit integers as doubles. */
export function decodeNpy(bytes: Buffer): NpyArray {
  const { header, body } = splitHeader(bytes)
  const descr = /['"]descr['"]\s*:\s*(?:['"]([^'"]*)['"]|\[)/.exec(header)
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(header)
  const sizes = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(header)
  if (!descr || !order || !sizes) throw damaged('NPY', 'its header does not give a type, an order and a shape')

  const [, byteOrder, type] = /^([<>|=]?)(b1|[iu][1248]|f[248])$/.exec(descr[1] ?? '') ?? []
  if (!type) throw new InputError(`the array holds ${quote(descr[1] ?? 'records')}, not integers or real numbers`)
  const shape = (sizes[1].match(/\d+/g) ?? []).map(Number)
  const count = shape.reduce((product, size) => product * size, 1)
  if (!(count <= LIMITS.arrayValues))
    throw new InputError(
      `the array is ${shape.join('x')}, over the limit of ${LIMITS.arrayValues / 1e6} million values`,
    )
  const size = Number(type[1])
  if (count * size > body.length) throw truncated('NPY')

  const buffer = alignedCopy(body.subarray(0, count * size), size, byteOrder === '>')
  const data = CONVERTERS[type]?.(buffer) ?? new ARRAYS[type as keyof typeof ARRAYS](buffer)
  return { shape, data: order[1] === 'True' && count > 1 ? fromFortranOrder(data, shape) : data }
}

export function encodeNpy({ shape, data }: NpyArray): Buffer {
  const [type] = Object.entries(ARRAYS).find(([, Samples]) => data instanceof Samples)!
  const descr = (data.BYTES_PER_ELEMENT === 1 ? '|' : '<') + type
  const fields = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape.map((size) => `${size},`).join(' ')})}`
  // NumPy pads the header so that the data starts at a multiple of 64.
  const header = `${fields.padEnd(Math.ceil((fields.length + 11) / 64) * 64 - 11)}\n`
  const start = Buffer.from(`${MAGIC}\x01\x00..${header}`, 'latin1')
  start.writeUInt16LE(header.length, 8)
  return Buffer.concat([start, bytesOf(data)])
}
