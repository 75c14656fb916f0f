/**
 * Messages for the WebSocket: the length of a JSON text, that text, then the bytes of its typed arrays. It carries
 * what Electron's IPC does and JSON does not: typed arrays, infinities, NaN and `undefined` arguments.
 */

const ARRAYS = { Uint8Array, Uint16Array, Int32Array, Float32Array, Float64Array }
const LENGTH_BYTES = 4

type ArrayName = keyof typeof ARRAYS
type Tagged =
  | ['list', unknown[]]
  | ['number', string]
  | ['undefined']
  | ['array', name: ArrayName, offset: number, byteLength: number]

export function encode(message: unknown): Uint8Array<ArrayBuffer> {
  const arrays: Uint8Array[] = []
  let arrayBytes = 0

  // Every JSON array in the text is a tagged value, so no user's data can be taken for one.
  function tag(value: unknown): unknown {
    if (value === undefined) return ['undefined']
    if (typeof value === 'number' && !Number.isFinite(value)) return ['number', String(value)]
    if (value === null || typeof value !== 'object') return value
    if (Array.isArray(value)) return ['list', value.map(tag)]
    if (!ArrayBuffer.isView(value)) return mapValues(value, tag)
    const name = (Object.keys(ARRAYS) as ArrayName[]).find((key) => value instanceof ARRAYS[key])
    if (!name) throw new TypeError(`A ${value.constructor.name} cannot be sent.`)
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength))
    arrayBytes += value.byteLength
    return ['array', name, arrayBytes - value.byteLength, value.byteLength]
  }

  const text = new TextEncoder().encode(JSON.stringify(tag(message)))
  const bytes = new Uint8Array(LENGTH_BYTES + text.length + arrayBytes)
  new DataView(bytes.buffer).setUint32(0, text.length)
  let offset = LENGTH_BYTES
  for (const part of [text, ...arrays]) {
    bytes.set(part, offset)
    offset += part.length
  }
  return bytes
}

/** Each typed array gets a buffer of its own, which is added to `buffers`. */
export function decode(bytes: Uint8Array, buffers: ArrayBuffer[] = []): unknown {
  const arraysStart = LENGTH_BYTES + new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength).getUint32(0)
  let next = arraysStart

  function untag(value: unknown): unknown {
    if (value === null || typeof value !== 'object') return value
    if (!Array.isArray(value)) return mapValues(value, untag)
    const tagged = value as Tagged
    if (tagged[0] === 'undefined') return undefined
    if (tagged[0] === 'number') return Number(tagged[1])
    if (tagged[0] === 'list') return tagged[1].map(untag)
    const [, name, offset, byteLength] = tagged
    // Arrays lie one after another, so a short message cannot name the same bytes many times over.
    const inPlace = arraysStart + offset === next && byteLength >= 0 && next + byteLength <= bytes.length
    if (!Object.hasOwn(ARRAYS, name) || !inPlace) throw new RangeError('The message is damaged.')
    const copy = new Uint8Array(bytes.subarray(next, (next += byteLength)))
    buffers.push(copy.buffer)
    return new ARRAYS[name](copy.buffer)
  }

  return untag(JSON.parse(new TextDecoder().decode(bytes.subarray(LENGTH_BYTES, arraysStart))))
}

function mapValues(object: object, change: (value: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]))
}
