import type { Arena } from '../../engine/engine'
import { InputError } from '../../engine/errors'
import { RECORD_BYTES, type PackedModel } from '../packed-model'
import type { Doubt } from '../messages/trws'
import type { Labeling } from '../model'
import { shareRuns } from './shared-runs'

/** One range expansion, over `levels` positions from `first`, upwards or downwards. */
export interface Move {
  readonly first: number
  readonly levels: number
  readonly direction: 1 | -1
  /** Makes the move local: the variables from `start` up to `end` that are in doubt, and near a change after `since`. */
  readonly region?: { readonly start: number; readonly end: number; readonly since: number }
  /** Makes a local move of one level shift the cliques' outermost position, on the side of `direction`. */
  readonly isFringe?: boolean
}

export const MOST_MOVES_AT_ONCE = 16
const MOVE_BYTES = 128
const SUMMARY_BYTES = 16
const NEIGHBOUR_BYTES = 24
const FIRST_GRAPH_BYTES = 1 << 23
/** Past this for all threads together, graphs are cut one at a time. */
const PARALLEL_GRAPH_BYTES = 1 << 29
const LARGEST_GRAPH_BYTES = 2 ** 31

/** Cuts moves' graphs, and commits them to a labeling. Nothing else may change the labeling meanwhile. */
export class Mover {
  private readonly state: Uint8Array
  private readonly moves: Uint8Array
  private readonly workspaces: Uint8Array
  private readonly claimed: Int32Array
  private readonly others: Uint16Array
  private readonly trials: Uint8Array
  private readonly changes: Int32Array[] = []
  private graphs: Uint8Array[] = []
  private hasParts = false

  /** Its memory comes from `arena`, and goes with it. */
  constructor(
    private readonly packed: PackedModel,
    private readonly arena: Arena,
    labeling: Labeling,
    private readonly threads = packed.engine.threads,
  ) {
    const { kernels, cliqueCount } = packed
    const { variables } = packed.model
    const state = (this.state = arena.zeros(Uint8Array, RECORD_BYTES))
    const bins = kernels.placeHistograms(state, packed.record, arena.empty(Int32Array, cliqueCount))
    const summaries = arena.empty(Uint8Array, cliqueCount * SUMMARY_BYTES)
    const [histograms, counts] = [arena.zeros(Int32Array, bins), arena.zeros(Int32Array, packed.widestClique + 1)]
    const [changedAt, cliqueChangedAt] = [arena.zeros(Int32Array, variables), arena.zeros(Int32Array, cliqueCount)]
    kernels.setState(state, labeling, summaries, histograms, counts, changedAt, cliqueChangedAt)
    this.moves = arena.zeros(Uint8Array, MOST_MOVES_AT_ONCE * MOVE_BYTES)
    this.workspaces = arena.zeros(Uint8Array, threads * MOVE_BYTES)
    this.claimed = arena.zeros(Int32Array, 1)
    this.others = arena.empty(Uint16Array, variables)
    this.trials = arena.empty(Uint8Array, cliqueCount * SUMMARY_BYTES)
    for (let thread = 0; thread < threads; thread++) this.addWorkspace(thread)
    this.growGraphs(FIRST_GRAPH_BYTES)
  }

  /** Advances with every accepted change. */
  get clock(): number {
    return this.packed.kernels.readClock(this.state)
  }

  /** How many whole moves are worth proposing at once. */
  get lanes(): number {
    return Math.min(this.graphs.length, MOST_MOVES_AT_ONCE)
  }

  /** Limits local moves to these variables. */
  restrictTo({ starts, list }: Doubt): void {
    this.packed.kernels.setDoubt(this.state, starts, list)
  }

  /**
   * Cuts the moves' graphs, all against the labeling as it is now: local moves, or at most `lanes` whole ones. Returns
   * false if `mustStop` ended a cut, after which the mover is of no more use.
   */
  async propose(moves: readonly Move[], mustStop?: () => Promise<boolean>): Promise<boolean> {
    const { kernels, parallel } = this.packed
    for (;;) {
      moves.forEach((move, index) => this.describe(move, index))
      this.claimed[0] = 0
      for (const lanes = Math.min(this.graphs.length, moves.length); ;) {
        parallel.advanceMoves(lanes, this.state, this.moves, moves.length, this.claimed, this.workspaces)
        if (kernels.areDone(this.moves, moves.length)) break
        if (await mustStop?.()) return false
      }
      const needed = Math.max(...moves.map((_, index) => kernels.missingBytes(this.moves, index)))
      if (needed === 0) return true
      if (await mustStop?.()) return false
      if (needed > LARGEST_GRAPH_BYTES)
        throw new InputError(
          `a move over ${moves[0].levels} labels needs a graph of ${(needed / 2 ** 30).toFixed(1)} GB, and the limit is 2 GB: use a shorter interval`,
        )
      this.growGraphs(Math.min(Math.ceil(needed * 1.25), LARGEST_GRAPH_BYTES))
    }
  }

  /** The variables that a proposed move would change, each followed by its new label. */
  proposal(index: number): Int32Array {
    return this.changes[index].subarray(0, 2 * this.packed.kernels.changeCount(this.moves, index))
  }

  /** Applies a proposed move as far as it lowers the true energy, and returns whether it did. */
  commit(index: number): boolean {
    return this.packed.kernels.commit(this.state, this.moves, index, this.workspaces, this.others, this.trials) !== 0
  }

  /** Takes each connected region in which `other` differs, if that lowers the energy. */
  fuse(other: Labeling): void {
    const { kernels, model } = this.packed
    this.describe({ first: 0, levels: 1, direction: 1, region: { start: 0, end: model.variables, since: 0 } }, 0)
    kernels.proposeLabeling(this.state, this.moves, other)
    this.commit(0)
  }

  /** The address of a move's graph before any flow. The move must have been proposed, so that there is room for it. */
  graphOf(move: Move): number {
    this.describe(move, 0)
    return this.packed.kernels.graphOfMove(this.state, this.moves, this.workspaces)
  }

  private describe({ first, levels, direction, region, isFringe }: Move, index: number): void {
    const { kernels, model } = this.packed
    const length = 2 * (region ? region.end - region.start : model.variables)
    if (!(this.changes[index]?.length >= length)) {
      if (this.changes[index]) this.arena.free(this.changes[index])
      this.changes[index] = this.arena.empty(Int32Array, length)
    }
    kernels.setMove(this.moves, index, first, levels, direction, this.changes[index])
    if (region) kernels.setRegion(this.moves, index, region.start, region.end, region.since, Number(isFringe ?? false))
    else this.prepareCliques()
  }

  private prepareCliques(): void {
    const { arena, packed } = this
    const { cliques, origins, variables } = packed.model
    if (!cliques || this.hasParts) return
    this.hasParts = true
    // With origins, part of a run may lie outside a move's interval.
    const { starts, parts, runs } = origins
      ? { starts: cliques.starts, parts: cliques.members, runs: [] }
      : shareRuns(cliques, variables)
    const copy = (values: ArrayLike<number>): Int32Array => arena.copy(Int32Array, values)
    packed.kernels.setRuns(this.state, copy(starts), copy(parts), copy(runs), runs.length / 2)
  }

  private addWorkspace(thread: number): void {
    const { arena, packed } = this
    const { variables } = packed.model
    packed.kernels.setWorkspace(
      this.workspaces,
      thread,
      arena.zeros(Int32Array, variables),
      arena.empty(Int32Array, variables),
      arena.zeros(Int32Array, packed.cliqueCount),
      arena.empty(Int32Array, packed.cliqueCount),
      arena.empty(Uint8Array, packed.mostNeighbours * NEIGHBOUR_BYTES),
      arena.empty(Float64Array, packed.positions + 1),
    )
  }

  private growGraphs(bytes: number): void {
    const { arena, packed } = this
    for (const graph of this.graphs) arena.free(graph)
    const count = bytes * this.threads > PARALLEL_GRAPH_BYTES ? 1 : this.threads
    this.graphs = Array.from({ length: count }, () => arena.empty(Uint8Array, bytes))
    this.graphs.forEach((graph, thread) => packed.kernels.setGraphMemory(this.workspaces, thread, graph, bytes))
  }
}
