#!/usr/bin/env node
// Loads the command's bundled files with the bytecode that the build saved: compiling them takes longer than a small
// run does, and Node 20 has no cache of its own for that.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { Script } from 'node:vm'

/** Bytecode suits only the Node that made it. Any other compiles the source. */
const BYTECODE = join(__dirname, 'bytecode', `${process.version}-${process.platform}-${process.arch}`)

const loaded = new Map<string, { readonly script: Script; readonly exports: object }>()

function load(path: string): object {
  const known = loaded.get(path)
  if (known) return known.exports
  const saved = join(BYTECODE, `${basename(path)}.bin`)
  const script = new Script(`(function (exports, require, __filename, __dirname) {${readFileSync(path, 'utf8')}\n})`, {
    filename: path,
    cachedData: existsSync(saved) ? readFileSync(saved) : undefined,
  })
  const exports = {}
  loaded.set(path, { script, exports })
  const find = (name: string): unknown =>
    name.startsWith('.') ? load(join(dirname(path), name)) : module.require(name)
  script.runInThisContext()(exports, find, path, dirname(path))
  return exports
}

/** For the build. It saves the functions that have run so far, in this process or in those that saved before. */
export function saveBytecode(): void {
  mkdirSync(BYTECODE, { recursive: true })
  for (const [path, { script }] of loaded)
    writeFileSync(join(BYTECODE, `${basename(path)}.bin`), script.createCachedData())
}

load(join(__dirname, 'command.js'))
