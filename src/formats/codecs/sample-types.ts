import { alignedCopy, bytesOf, type Numbers } from './raster'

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

/** To the nearest, and no further than the largest finite one. */
function floatToHalf(value: number): number {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 0x7e00 : value > 0 ? 0x7c00 : 0xfc00
  const size = Math.abs(value)
  const exponent = Math.max(Math.floor(Math.log2(size)), -14)
  return (value < 0 ? 0x8000 : 0) | Math.min(1024 * (exponent + 14) + Math.round(size * 2 ** (10 - exponent)), 0x7bff)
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

/** `type` is NumPy's code, such as `f4`. Booleans come as bytes, 16-bit floats as 32-bit ones, 64-bit integers as doubles. */
export function decodeSamples(bytes: Uint8Array, type: string, bigEndian: boolean): Numbers {
  const buffer = alignedCopy(bytes, Number(type[1]), bigEndian)
  return CONVERTERS[type]?.(buffer) ?? new ARRAYS[type as keyof typeof ARRAYS](buffer)
}

export function sampleType(data: Numbers): string {
  return Object.entries(ARRAYS).find(([, Samples]) => data instanceof Samples)![0]
}

/** The type, if `decodeSamples` gives its numbers in an array of another. */
export function storedTypeOf(type: string): string | undefined {
  return type in CONVERTERS && type !== 'b1' ? type : undefined
}

/** The reverse of `decodeSamples`, little-endian. */
export function encodeSamples(data: Numbers, type: string): Buffer {
  if (!storedTypeOf(type)) return bytesOf(data)
  if (type === 'f2') return bytesOf(Uint16Array.from(data, floatToHalf))
  return Buffer.from(BigInt64Array.from(data, (value) => BigInt(value)).buffer)
}
