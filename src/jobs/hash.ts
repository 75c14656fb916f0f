import { createHash } from 'node:crypto'
import { closeSync, openSync, readSync } from 'node:fs'

const CHUNK_BYTES = 1 << 20

export function hashFile(path: string): string {
  const hash = createHash('sha256')
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES)
  const descriptor = openSync(path, 'r')
  try {
    for (let length; (length = readSync(descriptor, chunk)) > 0;) hash.update(chunk.subarray(0, length))
  } finally {
    closeSync(descriptor)
  }
  return hash.digest('hex')
}

export function hashBytes(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex')
}

/** A hash of plain data and typed arrays, whatever the order of the keys. An undefined value is the same as none. */
export function hashValue(value: unknown): string {
  const canonical = (_: string, part: unknown): unknown => {
    if (ArrayBuffer.isView(part)) return hashBytes(new Uint8Array(part.buffer, part.byteOffset, part.byteLength))
    if (typeof part !== 'object' || part === null || Array.isArray(part)) return part
    return Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
  }
  return hashBytes(Buffer.from(JSON.stringify(value, canonical)))
}
