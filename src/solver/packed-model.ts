import { distanceFunction } from './distance'
import type { Arena, Engine, ParallelKernels } from '../engine/engine'
import { kernelModule, type Kernels } from './kernels.generated'
import type { Cliques, Energy, Labeling, Model, Pairs } from './model'

/** Room for any of the kernels' records. */
export const RECORD_BYTES = 512
const VARIABLES_PER_TASK = 8192
const MEMBERS_PER_TASK = 32768

export function sum(values: Float64Array): number {
  let total = 0
  for (const value of values) total += value
  return total
}

/** A model laid out in the engine's memory, with the indices that the kernels need. */
export class PackedModel {
  readonly kernels: Kernels
  readonly parallel: ParallelKernels<Kernels>
  /** The kernels' record of the model. */
  readonly record: Uint8Array
  /** Each variable's cheapest label. */
  readonly cheapest: Labeling
  /** The sum of each variable's cheapest cost, which is a lower bound. */
  readonly floor: number
  /** Positions run from `lowestPosition`, and there are `positions` of them. */
  readonly lowestPosition: number
  readonly positions: number
  /** d(0), d(1), ... for every difference that can arise. */
  readonly distances: Float64Array
  readonly pairCount: number
  readonly cliqueCount: number
  /** No variable is in more pairs, those of the grid included. */
  readonly mostNeighbours: number = 4
  /** The most positions that the members of one clique can take. */
  readonly widestClique: number = 0
  /** Tasks that cover the variables, and the cliques, for kernels that run on all threads. */
  readonly variableTasks: number
  readonly cliqueTasks: number
  private readonly sums: Float64Array
  private readonly counts: Int32Array

  constructor(
    readonly engine: Engine,
    private readonly arena: Arena,
    readonly model: Model,
  ) {
    const { variables, labels, unary, grid, pairs, cliques } = model
    const kernels = (this.kernels = engine.kernels(kernelModule))
    this.parallel = engine.parallel(kernelModule)
    const record = (this.record = arena.zeros(Uint8Array, RECORD_BYTES))
    const origins = model.origins ? arena.share(model.origins) : arena.zeros(Int32Array, variables)
    const values = arena.share(unary.values)
    kernels.setVariables(record, variables, labels, values, values.BYTES_PER_ELEMENT, unary.stride, origins)
    this.lowestPosition = kernels.lowestPosition(record)
    this.positions = kernels.positionCount(record)
    if (grid) kernels.setGrid(record, grid.width, arena.share(grid.right), arena.share(grid.down), grid.truncation)
    this.pairCount = pairs?.first.length ?? 0
    this.cliqueCount = cliques?.weight.length ?? 0
    if (pairs && this.pairCount) this.mostNeighbours += this.addPairs(pairs)
    if (cliques && this.cliqueCount) this.widestClique = this.addCliques(cliques)

    const d = distanceFunction(model.distance)
    this.distances = arena.empty(Float64Array, Math.max(this.positions, this.widestClique) + 2)
    for (let x = 0; x < this.distances.length; x++) this.distances[x] = d(x)
    kernels.setDistance(record, this.distances, this.distances.length, Number(model.distance === 'linear'))

    this.variableTasks = Math.ceil(variables / VARIABLES_PER_TASK)
    this.cliqueTasks = Math.min(this.cliqueCount, Math.ceil((cliques?.members.length ?? 0) / MEMBERS_PER_TASK))
    kernels.setTasks(record, this.variableTasks, this.cliqueTasks)
    this.sums = arena.zeros(Float64Array, 2 * this.variableTasks + this.cliqueTasks)
    this.counts = arena.zeros(Int32Array, engine.threads * (this.widestClique + 16))
    this.cheapest = arena.empty(Uint16Array, variables)
    this.parallel.findCheapest(this.variableTasks, record, this.cheapest, this.sums)
    this.floor = sum(this.sums.subarray(0, this.variableTasks))
  }

  get hasPairs(): boolean {
    return this.pairCount > 0 || (this.model.grid !== undefined && this.model.variables > 1)
  }

  /** The true energy. Partial sums are taken in a fixed order, so it does not depend on the number of threads. */
  energy(labeling: Labeling): Energy {
    const { sums, variableTasks, cliqueTasks } = this
    const shared = this.arena.share(labeling)
    this.parallel.sumEnergy(variableTasks + cliqueTasks, this.record, shared, this.counts, sums)
    if (shared !== labeling) this.arena.free(shared)
    const data = sum(sums.subarray(0, variableTasks))
    const pairs = sum(sums.subarray(variableTasks, 2 * variableTasks))
    const cliques = sum(sums.subarray(2 * variableTasks))
    return { total: data + pairs + cliques, data, pairs, cliques }
  }

  private addPairs({ first, second, weight, truncation }: Pairs): number {
    const { arena, kernels, record } = this
    kernels.setPairs(
      record,
      first.length,
      arena.share(first),
      arena.share(second),
      arena.share(weight),
      arena.share(truncation),
    )
    return kernels.indexPairs(
      record,
      arena.zeros(Int32Array, this.model.variables + 2),
      arena.empty(Int32Array, 4 * first.length),
    )
  }

  private addCliques({ starts, members, offsets, weight, truncation, m }: Cliques): number {
    const { arena, kernels, record } = this
    kernels.setCliqueMembers(
      record,
      weight.length,
      arena.share(starts),
      arena.share(members),
      offsets ? arena.share(offsets) : 0,
    )
    kernels.setCliqueCosts(record, arena.share(weight), arena.share(truncation), arena.share(m))
    const memberships = arena.empty(Int32Array, 2 * members.length)
    const ranges = arena.empty(Int32Array, 2 * weight.length)
    return kernels.indexCliques(record, arena.zeros(Int32Array, this.model.variables + 2), memberships, ranges)
  }
}
