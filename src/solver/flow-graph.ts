import type { Arena, Engine } from '../engine/engine'
import { kernelModule, type Kernels } from './kernels.generated'

const NO_AXIS = -1
/** A pair of arcs is listed as its two nodes, its axis and its two capacities. */
const RECORD = 5
const LEAST_LENGTH = 256
const SLICE = 1 << 22

/**
 * A minimum cut problem, built from TypeScript and solved by the kernels. One object serves graph after graph in the
 * same memory, until `release`.
 */
export class FlowGraph {
  private readonly arena: Arena
  private readonly kernels: Kernels
  private memory: Uint8Array
  private terminals: Float64Array
  private arcs: Float64Array
  private sides: Uint8Array
  private variables = 0
  private levels = 1
  private nodes = 0
  private pairs = 0

  constructor(engine: Engine) {
    this.arena = engine.arena()
    this.kernels = engine.kernels(kernelModule)
    this.memory = this.arena.empty(Uint8Array, LEAST_LENGTH)
    this.terminals = this.arena.empty(Float64Array, LEAST_LENGTH)
    this.arcs = this.arena.empty(Float64Array, LEAST_LENGTH)
    this.sides = this.arena.empty(Uint8Array, LEAST_LENGTH)
  }

  /** Starts a new graph. Node `variable * levels + level` has an infinite arc to the level below it. */
  open(variables: number, levels = 1): void {
    this.variables = variables
    this.levels = levels
    this.nodes = variables * levels
    this.pairs = 0
    if (this.nodes > this.terminals.length) this.terminals = this.enlarged(this.terminals, this.nodes)
    this.terminals.fill(0, 0, this.nodes)
  }

  addNode(): number {
    if (this.nodes === this.terminals.length) this.terminals = this.enlarged(this.terminals, this.nodes)
    this.terminals[this.nodes] = 0
    return this.nodes++
  }

  /** Adds a finite capacity: from the source if it is positive, to the sink if it is negative. */
  addTerminal(node: number, capacity: number): void {
    this.terminals[node] += capacity
  }

  /** `forward` is paid when a is on the source side and b is not, `backward` in the opposite case. Either may be Infinity. */
  addArcs(a: number, b: number, forward: number, backward: number): void {
    this.list(a, b, NO_AXIS, forward, backward)
  }

  /** Faster arcs for chain nodes of one level, b to the right of a (axis 0) or below it (axis 1), once for each pair. */
  addGridArcs(a: number, b: number, axis: 0 | 1, forward: number, backward: number): void {
    this.list(a, b, axis, forward, backward)
  }

  /** A minimum cut with the smallest source side: 1 for each node on it. The array is valid until the next cut. */
  cut(): Uint8Array {
    const graph = this.start()
    while (!this.kernels.continueFlow(graph, SLICE));
    return this.sidesOf(graph)
  }

  /** The same, or undefined if `mustStop` ends it. */
  async cutUnless(mustStop: () => Promise<boolean>): Promise<Uint8Array | undefined> {
    const graph = this.start()
    while (!this.kernels.continueFlow(graph, SLICE)) if (await mustStop()) return undefined
    return this.sidesOf(graph)
  }

  release(): void {
    this.arena.release()
  }

  private start(): number {
    const { arena, kernels, variables, levels, nodes, terminals, pairs, arcs } = this
    for (;;) {
      const graph = kernels.loadGraph(this.memory, this.memory.length, variables, levels, nodes, terminals, pairs, arcs)
      if (kernels.startFlow(graph)) return graph
      const needed = kernels.bytesNeeded(graph)
      arena.free(this.memory)
      this.memory = arena.empty(Uint8Array, Math.ceil(needed * 1.25))
    }
  }

  private sidesOf(graph: number): Uint8Array {
    if (this.nodes > this.sides.length) {
      this.arena.free(this.sides)
      this.sides = this.arena.empty(Uint8Array, this.terminals.length)
    }
    this.kernels.listSides(graph, this.sides)
    return this.sides.subarray(0, this.nodes)
  }

  private list(a: number, b: number, axis: number, forward: number, backward: number): void {
    const at = RECORD * this.pairs++
    if (at + RECORD > this.arcs.length) this.arcs = this.enlarged(this.arcs, at)
    const { arcs } = this
    arcs[at] = a
    arcs[at + 1] = b
    arcs[at + 2] = axis
    arcs[at + 3] = forward
    arcs[at + 4] = backward
  }

  private enlarged(array: Float64Array, length: number): Float64Array {
    const larger = this.arena.empty(Float64Array, 2 * length)
    larger.set(array)
    this.arena.free(array)
    return larger
  }
}
