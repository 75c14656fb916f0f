import { createRequire } from 'node:module'
import type SharpModule from 'sharp'

type Sharp = typeof SharpModule

let loaded: Sharp | undefined

/**
 * Native sharp brings its own glib, which can crash beside the one that Electron loads on Linux (Electron issue 46323).
 * sharp has no switch for its WebAssembly build, so that build takes the binding's place in the module cache.
 */
function bindWebAssembly(require: NodeJS.Require): void {
  const binding = createRequire(require.resolve('sharp')).resolve('./sharp.cjs')
  const webAssembly = require.resolve('@img/sharp-wasm32/sharp.node')
  require(webAssembly)
  require.cache[binding] = require.cache[webAssembly]
}

/** Loading takes longer than a small run does, so it waits for the first file that needs it. */
export function loadSharp(): Sharp {
  if (loaded) return loaded
  const require = createRequire(import.meta.url)
  if (process.versions.electron && process.platform === 'linux') bindWebAssembly(require)
  loaded = require('sharp') as Sharp
  loaded.cache(false)
  return loaded
}
