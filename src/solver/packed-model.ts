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

/** Neumaier's sum, whose error does not grow with the number of values. */
function compensatedSum(values: Float64Array): number {
  let [total, lost] = [0, 0]
  for (let i = 0; i < values.length; i++) {
    const next = total + values[i]
    lost += Math.abs(total) >= Math.abs(values[i]) ? total - next + values[i] : values[i] - next + total
    total = next
  }
  return total + lost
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
  /** The part of the floor that is in the kernels' sums of costs: all of it for whole costs, and none for floats. */
  readonly wholeFloor: number
  private readonly floors?: Float64Array
  private forbiddenCost = 0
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
    const floors = (this.floors = values instanceof Uint16Array ? undefined : arena.empty(Float64Array, variables))
    if (floors) kernels.setFloors(record, floors, 0)
    this.parallel.findCheapest(this.variableTasks, record, this.cheapest, this.sums)
    this.floor = floors ? compensatedSum(floors) : sum(this.sums.subarray(0, this.variableTasks))
    this.wholeFloor = floors ? 0 : this.floor
  }

  get hasPairs(): boolean {
    return this.pairCount > 0 || (this.model.grid !== undefined && this.model.variables > 1)
  }

  /**
   * Replaces the forbidden labels of the labeling that a solver starts from. From then on one costs more than all of
   * that labeling, so that nothing which lowers the energy takes one.
   */
  allow(start: Labeling): void {
    if (!this.floors) return
    this.kernels.allowLabels(this.record, start, this.cheapest)
    this.forbiddenCost = 2 * this.energy(start).total + Number.MIN_VALUE
    this.kernels.setFloors(this.record, this.floors, this.forbiddenCost)
  }

  /** The model with the finite cost of a forbidden label in place of Infinity, for moves built outside the kernels. */
  finiteModel(): Model {
    const { model, floors, forbiddenCost } = this
    const { values, stride } = model.unary
    if (!floors || !values.includes(Infinity)) return model
    const finite = Float64Array.from(values, (cost, i) =>
      cost === Infinity ? forbiddenCost : cost - floors[Math.floor(i / stride)],
    )
    return { ...model, unary: { values: finite, stride } }
  }

  /** The true energy above the floor. Partial sums are taken in a fixed order, so it does not depend on the number of threads. */
  energy(labeling: Labeling): Energy {
    const { sums, variableTasks, cliqueTasks } = this
    const shared = this.arena.share(labeling)
    this.parallel.sumEnergy(variableTasks + cliqueTasks, this.record, shared, this.counts, sums)
    if (shared !== labeling) this.arena.free(shared)
    const data = sum(sums.subarray(0, variableTasks)) - this.wholeFloor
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
