// Sequential tree-reweighted message passing (TRW-S; Kolmogorov, 2006), which gives a labeling and a lower bound.
import type { Arena } from '../../engine/engine'
import { RECORD_BYTES, sum, type PackedModel } from '../packed-model'
import type { Labeling } from '../model'
import { chooseScale } from './scale'

/** The variables in doubt at each position: those of `list` from `starts[position]` up to the next start. */
export interface Doubt {
  readonly starts: Int32Array
  readonly list: Int32Array
}

/** How near the best a label's belief, or a whole patch's unaries, must be: shares of the most that its pairs can gain. */
export interface Tolerance {
  readonly belief: number
  readonly unary: number
}

const FULL = 32767
const EDGE_BYTES = 16
const SUMMARY_BYTES = 16
const LARGEST_FACTOR = 1024
const LINE_WITHOUT_GRID = 1024
const NARROWEST_STRIP = 32
/** A patch has at least this radius, in steps between neighbours, and its doubt reaches this far from its centre. */
const PATCH_RADIUS = 3
const PATCH_REACH = 10

/** A view that begins at d(0). Past the model's own table, the last distance repeats for a vector's length. */
function signedDistances({ distances }: PackedModel, arena: Arena): Float32Array {
  const reach = distances.length + 4
  const table = arena.empty(Float32Array, 2 * reach + 1)
  for (let x = 0; x <= reach; x++)
    table[reach + x] = table[reach - x] = Math.min(distances[Math.min(x, distances.length - 1)], 1e30)
  return table.subarray(reach)
}

/** The messages on a model's pairs, in 16-bit integers. */
export class TrwsState {
  /** Released with the messages. */
  readonly arena: Arena
  readonly record: Uint8Array
  /** Integer units in one unit of energy. */
  readonly scale: number
  private readonly rowLength: number
  private readonly bounds: Float64Array
  /** The unaries in integer units, unless the model's own can be read in place. */
  private readonly costs?: Int16Array
  /** The unaries with what the cliques add to them, or the hubs' shares. */
  private spare?: Int16Array

  constructor(
    readonly packed: PackedModel,
    scale?: number,
  ) {
    const { engine, kernels, parallel, model, variableTasks } = packed
    const { variables, grid } = model
    const arena = (this.arena = engine.arena())
    const record = (this.record = arena.zeros(Uint8Array, RECORD_BYTES))
    this.scale = scale ?? chooseScale(packed, arena)
    this.rowLength = Math.ceil(model.labels / 8) * 8
    try {
      const scratchLength = Math.ceil((10 * (this.rowLength + 8) + 4 * packed.mostNeighbours) / 64) * 64
      const scratch = arena.empty(Int16Array, engine.threads * scratchLength).fill(FULL)
      kernels.setTrwsState(
        record,
        packed.record,
        this.scale,
        packed.cheapest,
        signedDistances(packed, arena),
        scratch,
        2 * scratchLength,
      )

      const edges = (grid ? 2 * variables + 1 + grid.width : 0) + packed.pairCount
      kernels.setEdges(
        record,
        arena.zeros(Uint8Array, edges * EDGE_BYTES),
        arena.empty(Int16Array, edges * this.rowLength),
      )
      parallel.clearMessages(variableTasks, record, edges)
      parallel.quantisePairs(variableTasks, record)

      const lineLength = grid?.width ?? LINE_WITHOUT_GRID
      const lines = Math.ceil(variables / lineLength)
      this.bounds = arena.zeros(Float64Array, lines)
      kernels.setLines(record, lineLength, lines, arena.zeros(Int32Array, 16 * lines), this.bounds)

      if (!(model.unary.values instanceof Uint16Array) || this.scale < 1 || this.scale > LARGEST_FACTOR) {
        this.costs = arena.empty(Int16Array, variables * this.rowLength)
        parallel.quantiseUnaries(variableTasks, record, this.costs)
      }
    } catch (error) {
      arena.release()
      throw error
    }
    this.useUnaries()
  }

  /**
   * Sends messages down the variables and back, and fills in `labeling` if given. Returns a lower bound of the costs in
   * use and the pairs, above the floor.
   */
  pass(labeling?: Labeling): number {
    this.halfPass(1, 0)
    return this.halfPass(-1, labeling ?? 0)
  }

  get canBoost(): boolean {
    return this.packed.model.grid !== undefined && this.packed.pairCount === 0
  }

  /** A pass that hands on 1 + `boost` times each belief, a step towards belief propagation. It proves nothing. */
  passBoosted(boost: number, labeling?: Labeling): void {
    this.packed.kernels.setBoost(this.record, boost)
    this.pass(labeling)
    this.packed.kernels.setBoost(this.record, 0)
  }

  /** A pass that on its way back leaves the part `share` of each belief to the hubs, in place of the volume of costs. */
  passAndShare(labeling: Labeling, share: number): number {
    const { kernels } = this.packed
    this.halfPass(1, 0)
    kernels.setShares(this.record, this.volume, share)
    return this.halfPass(-1, labeling)
  }

  /** From now on, passes use the costs that `write` makes of the unaries. */
  replaceCosts(write: (volume: Int16Array) => void): void {
    this.useUnaries()
    write(this.volume)
    this.packed.kernels.useCosts(this.record, this.volume)
  }

  /** Ends the use of the shares, and of any costs but the unaries. */
  useUnaries(): void {
    this.packed.kernels.setShares(this.record, 0, 0)
    this.packed.kernels.useCosts(this.record, this.costs ?? 0)
  }

  /** From now on, each clique draws its members towards where most of them are in `labeling`. */
  lineariseCliquesAt(labeling: Labeling): void {
    const { engine, parallel, cliqueCount, cliqueTasks, variableTasks, widestClique } = this.packed
    const arena = engine.arena()
    const counts = arena.zeros(Int32Array, engine.threads * (widestClique + 16))
    const summaries = arena.empty(Uint8Array, cliqueCount * SUMMARY_BYTES)
    const edges = arena.empty(Uint8Array, cliqueCount * EDGE_BYTES)
    parallel.describeMarginalCosts(cliqueTasks, this.record, labeling, counts, summaries, edges)
    this.replaceCosts((volume) => parallel.addMarginalCosts(variableTasks, this.record, summaries, edges, volume))
    arena.release()
  }

  /**
   * The labels that moves should still try, in memory from `target`: those with a belief near the best, and those that
   * a whole patch could take for almost nothing. Messages cross such patches slowly, and are too sure of them.
   */
  doubt(labeling: Labeling, tolerance: Tolerance, target: Arena): Doubt {
    const { engine, kernels, parallel, model, positions, variableTasks } = this.packed
    const arena = engine.arena()
    const marks = (): Uint8Array => arena.empty(Uint8Array, (model.variables * this.rowLength) / 8)
    const close = marks()
    let [cheap, next] = [marks(), marks()]
    parallel.markDoubt(variableTasks, this.record, labeling, tolerance.belief, tolerance.unary, close, cheap)
    if (tolerance.unary === 0) cheap = close
    for (let step = 0; cheap !== close && step < PATCH_RADIUS + PATCH_REACH; step++) {
      parallel.spreadMarks(variableTasks, this.record, Number(step < PATCH_RADIUS), cheap, next)
      ;[cheap, next] = [next, cheap]
    }
    const cursors = arena.zeros(Int32Array, variableTasks * positions)
    parallel.listDoubt(variableTasks, this.record, labeling, close, cheap, cursors, 0)
    const starts = target.empty(Int32Array, positions + 1)
    const list = target.empty(Int32Array, kernels.placeDoubt(this.record, cursors, starts))
    parallel.listDoubt(variableTasks, this.record, labeling, close, cheap, cursors, list)
    arena.release()
    return { starts, list }
  }

  release(): void {
    this.arena.release()
  }

  private halfPass(direction: number, labeling: Labeling | 0): number {
    const { engine, kernels, parallel, model, pairCount } = this.packed
    const lines = this.bounds.length
    kernels.resetProgress(this.record)
    if (model.grid && pairCount === 0) {
      const strips = Math.min(engine.threads, lines, Math.ceil(model.grid.width / NARROWEST_STRIP))
      parallel.passGridStrip(strips, this.record, strips, direction, labeling)
    } else parallel.passLine(lines, this.record, direction, labeling)
    return sum(this.bounds) / this.scale
  }

  private get volume(): Int16Array {
    return (this.spare ??= this.arena.empty(Int16Array, this.packed.model.variables * this.rowLength))
  }
}
