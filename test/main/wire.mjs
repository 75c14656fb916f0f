// V8's own serialiser, as Electron uses between processes. Unlike Node's, it refuses a view of shared memory, such as
// the solver's, and turns a Buffer into a plain Uint8Array.
import { Deserializer, Serializer } from 'node:v8'

export function pack(message) {
  const serializer = new Serializer()
  serializer.writeHeader()
  serializer.writeValue(message)
  return serializer.releaseBuffer()
}

export function unpack(bytes) {
  const deserializer = new Deserializer(bytes)
  deserializer.readHeader()
  return deserializer.readValue()
}
