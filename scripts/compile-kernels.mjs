// @ts-check
// Prints the WebAssembly of each AssemblyScript module as a line of base64. It is plain JavaScript because the compiler
// takes ten times as long to load under tsx.
// Usage: compile-kernels.mjs ENTRY...
import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { main } from 'assemblyscript/asc'

const FLAGS = '-O3 --runtime stub --noAssert --enable simd,threads --importMemory --sharedMemory --use abort='
const MEMORY = '--initialMemory 1 --maximumMemory 65536 --noExportMemory'

for (const entry of process.argv.slice(2)) {
  const { error, stderr } = await main([entry, '-o', 'kernels.wasm', ...`${FLAGS} ${MEMORY}`.split(' ')], {
    // A decorator on a function is not TypeScript, so sources carry it as a comment that the linter can parse.
    readFile: (name, base) => {
      const path = resolve(base, name)
      return existsSync(path) ? readFileSync(path, 'utf8').replace(/^\/\/ @inline\r?$/gm, '@inline') : null
    },
    writeFile: (_, contents) => {
      if (typeof contents !== 'string') console.log(Buffer.from(contents).toString('base64'))
    },
  })
  if (error) {
    console.error(`${entry} does not compile:\n${stderr.toString()}`)
    process.exit(1)
  }
}
