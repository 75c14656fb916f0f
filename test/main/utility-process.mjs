// Makes a child process look like Electron's utility process, and runs in it the script that it is given.
import { pathToFileURL } from 'node:url'
import { pack, unpack } from './wire.mjs'

const send = process.send.bind(process)
process.send = undefined
process.on('disconnect', () => process.exit())
// On Linux, this makes the product load sharp's WebAssembly build.
Object.defineProperty(process.versions, 'electron', { value: 'stand-in', enumerable: true })
process.parentPort = {
  postMessage: (message) => send(pack(message)),
  on: (name, listener) => process.on(name, (bytes) => listener({ data: unpack(bytes), ports: [] })),
}
await import(pathToFileURL(process.argv[2]).href)
