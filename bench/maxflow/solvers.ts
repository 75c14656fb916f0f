import { execFileSync, spawnSync } from 'node:child_process'
import { join } from 'node:path'
import type { Engine } from '../../src/engine/engine'
import { kernelModule } from '../../src/solver/kernels.generated'
import { scratchFolder } from '../support/paths'

/** A native cut is given up after this long. */
export const MOST_SECONDS = 5
const COMPILER_FLAGS = ['-std=c++17', '-O3', '-march=native', '-DNDEBUG', '-I/usr/include/maxflow-3.0']
const SLICE = 1 << 22

export interface Timing {
  /** Milliseconds of the processor. */
  readonly building: number
  readonly cutting: number
  /** The capacity of the cut, or nothing if it was given up. */
  readonly value?: number
}

/** Cuts a graph in the form that the kernel `listGraph` writes. */
export type Solver = (list: Float64Array) => Timing

export function compileLibmaxflow(): Solver {
  const program = join(scratchFolder(), 'native')
  execFileSync('g++', [...COMPILER_FLAGS, join(import.meta.dirname, 'native.cpp'), '-lmaxflow', '-o', program])
  return (list) => {
    const input = new Uint8Array(list.buffer, list.byteOffset, list.byteLength)
    const child = spawnSync(program, [`${MOST_SECONDS}`], { input, encoding: 'utf8' })
    if (child.signal === 'SIGPROF') return { building: 0, cutting: 1000 * MOST_SECONDS }
    if (child.status !== 0) throw new Error(`libmaxflow failed: ${child.signal ?? child.stderr}`)
    const [value, building, cutting] = child.stdout.split(' ').map(Number)
    return { value, building, cutting }
  }
}

function processorMs(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

function cutValue(
  [variables, levels]: Float64Array,
  terminals: Float64Array,
  arcs: Float64Array,
  sides: Uint8Array,
): number {
  let value = 0
  for (let node = 0; node < terminals.length; node++) {
    if (node < variables * levels && node % levels > 0 && sides[node] > sides[node - 1]) return Infinity
    value += Math.max(0, sides[node] ? -terminals[node] : terminals[node])
  }
  for (let at = 0; at < arcs.length; at += 5)
    if (sides[arcs[at]] !== sides[arcs[at + 1]]) value += arcs[at + (sides[arcs[at]] ? 3 : 4)]
  return value
}

/** Our kernels. The list must be in the engine's memory. */
export function ourSolver(engine: Engine): Solver {
  const kernels = engine.kernels(kernelModule)
  return (list) => {
    const [variables, levels, nodes, pairs] = list
    const [terminals, arcs] = [list.subarray(4, 4 + nodes), list.subarray(4 + nodes)]
    const load = (memory: Uint8Array): number =>
      kernels.loadGraph(memory, memory.length, variables, levels, nodes, terminals, pairs, arcs)
    const arena = engine.arena()
    const memory = arena.empty(Uint8Array, kernels.bytesNeeded(load(arena.empty(Uint8Array, 256)))).fill(0)
    const sides = arena.empty(Uint8Array, nodes)
    // As for libmaxflow, the graph has been built once already.
    load(memory)
    const started = processorMs()
    const graph = load(memory)
    const built = processorMs()
    kernels.startFlow(graph)
    while (!kernels.continueFlow(graph, SLICE));
    const cutting = processorMs() - built
    kernels.listSides(graph, sides)
    const value = cutValue(list, terminals, arcs, sides)
    arena.release()
    return { building: built - started, cutting, value }
  }
}
