// Message passing with the cliques in it. The kernels' clique-messages.ts has the method.
import type { Labeling } from '../model'
import { RECORD_BYTES, sum } from '../packed-model'
import type { TrwsState } from './trws'

/** As in the kernels. */
const MOST_SPANS = 64
const VECTOR_BYTES = 16
/** Interval hubs keep a row for each member. Past this they send nothing, and only add to the bound. */
const MOST_INTERVAL_BYTES = 2 ** 29
/** In their running means, the first tangent and the even tilt count as this many later ones. Less oscillates. */
const TANGENT_INERTIA = 10
const TILT_INERTIA = 1

export class CliqueMessages {
  private readonly record: Uint8Array
  private readonly sums: Float64Array
  readonly hasTangents: boolean
  private readonly medians?: Uint8Array
  private readonly intervalBytes: number
  private intervals?: Uint8Array
  /** The mean tangent plane where every label is 0, in integer units. */
  private height = 0
  private tangentsTaken = 0
  private tiltsTaken = 0

  /** Its memory goes with that of `trws`. */
  constructor(private readonly trws: TrwsState) {
    const { arena, packed } = trws
    const { engine, kernels, cliqueCount, widestClique } = packed
    const { variables, cliques } = packed.model
    const record = (this.record = arena.zeros(Uint8Array, RECORD_BYTES))
    const totals = arena.zeros(Float64Array, 4)
    const [kinds, places] = [arena.empty(Uint8Array, cliqueCount), arena.empty(Int32Array, cliqueCount)]
    kernels.classifyCliques(record, trws.record, kinds, places, totals)
    const [, tangents, medianVectors, intervalVectors] = totals
    this.hasTangents = tangents > 0
    this.intervalBytes = intervalVectors * VECTOR_BYTES
    this.sums = arena.zeros(Float64Array, Math.max(packed.cliqueTasks, packed.variableTasks))

    const scratchBytes = (intervalVectors ? 3 * MOST_SPANS + 4 : 6) * (Math.ceil(widestClique / 32) + 1) * 64
    const counts = arena.zeros(Int32Array, engine.threads * (widestClique + 16))
    kernels.setCliqueScratch(record, counts, arena.zeros(Uint8Array, engine.threads * scratchBytes), scratchBytes)
    if (tangents) kernels.setSlopes(record, arena.zeros(Float64Array, variables), arena.zeros(Float64Array, variables))
    if (medianVectors) this.medians = arena.zeros(Uint8Array, medianVectors * VECTOR_BYTES)
    kernels.setHubMemory(record, this.medians ?? 0, 0)
    if (!this.hasHubs) return
    const cursors = arena.zeros(Int32Array, variables)
    const entries = arena.empty(Int32Array, cliques?.members.length ?? 0)
    kernels.indexHubs(record, entries, arena.zeros(Int32Array, variables), cursors)
    arena.free(cursors)
  }

  get hasHubs(): boolean {
    return this.medians !== undefined || this.intervalBytes > 0
  }

  /** Whether any clique's messages are cheap enough to be sent whatever it costs. */
  get hasCheapMessages(): boolean {
    return this.hasTangents || this.medians !== undefined
  }

  /** Lets interval hubs send messages from now on, if there is room. */
  startIntervalHubs(): void {
    if (this.intervals || this.intervalBytes === 0 || this.intervalBytes > MOST_INTERVAL_BYTES) return
    this.intervals = this.trws.arena.zeros(Uint8Array, this.intervalBytes)
    this.trws.packed.kernels.setHubMemory(this.record, this.medians ?? 0, this.intervals)
  }

  /**
   * A pass with the cliques' messages, and their tangents at `labeling`, which it then fills in anew. Returns a lower
   * bound of the energy above the floor. Hubs get the part `share` of the beliefs, and answer unless the pass is the last.
   */
  pass(labeling: Labeling, share: number, isLast: boolean): number {
    const { trws, record } = this
    const { parallel, cliqueTasks, variableTasks } = trws.packed
    const step = this.hasTangents ? this.takeTangents(labeling) : 0
    let units = this.height
    if (this.hasCheapMessages || this.intervals) {
      trws.replaceCosts((volume) => parallel.addCliqueMessages(variableTasks, record, step, volume, this.sums))
      units += sum(this.sums.subarray(0, variableTasks))
    } else trws.useUnaries()
    if (!this.hasHubs) return trws.pass(labeling) + units / trws.scale
    const ofPairs = trws.passAndShare(labeling, share)
    const tiltStep = 1 / (TILT_INERTIA + ++this.tiltsTaken)
    parallel.updateHubs(cliqueTasks, record, labeling, tiltStep, Number(!isLast), this.sums)
    trws.useUnaries()
    return ofPairs + (units + sum(this.sums.subarray(0, cliqueTasks))) / trws.scale
  }

  /** Returns their weight in the running mean. */
  private takeTangents(labeling: Labeling): number {
    const { parallel, cliqueTasks } = this.trws.packed
    const step = this.tangentsTaken++ ? 1 / (TANGENT_INERTIA + this.tangentsTaken) : 1
    parallel.takeTangents(cliqueTasks, this.record, labeling, this.sums)
    this.height += step * (sum(this.sums.subarray(0, cliqueTasks)) - this.height)
    return step
  }
}
