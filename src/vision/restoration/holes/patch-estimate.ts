// A first estimate of a hole in which every patch is like one outside it: search and vote in turn, coarse to fine
// (Wexler, Shechtman and Irani, "Space-time completion of video", 2007).
import type { Arena, Engine } from '../../../engine/engine'
import { sizeOf } from './box'
import type { Effort } from './effort'
import { kernelModule } from './kernels.generated'
import { CELL, PATCH_RADIUS, type Level } from './level'

/** The coarsest level is the first in which the hole is no deeper than this, in cells. */
const COARSEST_DEPTH = 8
const LEAST_SOURCES = 100
/** Each coarser level has this many more rounds. */
const MORE_ROUNDS = 3
/** Of search, before the first vote on cells that have changed much. */
const SETTLING_PASSES = 2
const STRIP_ROWS = 16
/** How much an estimated cell counts beside a known one, at the rim and deep inside. */
const RIM_WEIGHT = 0.2
const DEEP_WEIGHT = 0.02
const WEIGHT_DECAY = 0.75
/** A source this many depths of the hole away counts as twice as different. */
const REACH_DEPTHS = 2.5

export function reachOf(level: Level): number {
  return REACH_DEPTHS * (level.depth + 2)
}

function weightAt(depth: number): number {
  return DEEP_WEIGHT + (RIM_WEIGHT - DEEP_WEIGHT) * WEIGHT_DECAY ** (depth - 1)
}

/** Works on the cells and matches of `finest`, which must have a source. */
export class PatchEstimate {
  /** From the finest to the coarsest. */
  private readonly levels: Level[]
  private seed: number

  constructor(
    private readonly engine: Engine,
    arena: Arena,
    finest: Level,
    private readonly effort: Effort,
    seed: number,
  ) {
    this.seed = Math.imul(seed, 0x9e3779b1)
    this.levels = [finest]
    for (let level = finest; level.depth > COARSEST_DEPTH;) {
      level = level.halved(engine, arena)
      if (level.sourceCount < LEAST_SOURCES) break
      this.levels.push(level)
    }
  }

  /**
   * Leaves the estimate in the finest level. `goesOn` is told of each level that is finished, with how often it was
   * halved and the share of the work done, and can end the work.
   */
  async make(goesOn: (level: Level, halvings: number, share: number) => Promise<boolean>): Promise<void> {
    const { levels } = this
    const { starts } = this.effort
    // One start makes up shapes of its own. Their mean keeps what the surroundings really say, and is sharpened again.
    const meeting = Math.min(1, levels.length - 1)
    const { cells, targets } = levels[meeting]
    const sums = new Float32Array(CELL * targets.length)
    for (let start = 0; start < starts; start++) {
      // A fine pattern is lost on the coarsest level, and a large shape on the next.
      const first = Math.max(meeting, levels.length - 1 - (start % 2))
      for (let index = first; index >= meeting; index--) {
        if (index === first) this.peel(levels[index])
        else this.inherit(index)
        this.refine(index)
        if (!(await goesOn(levels[index], index, start / starts))) return
      }
      for (let i = 0; i < sums.length; i++) sums[i] += cells[CELL * targets[Math.floor(i / CELL)] + (i % CELL)]
    }
    for (let i = 0; i < sums.length; i++) cells[CELL * targets[Math.floor(i / CELL)] + (i % CELL)] = sums[i] / starts
    for (let pass = 0; pass < SETTLING_PASSES; pass++) this.search(levels[meeting])
    for (let index = meeting; index >= 0; index--) {
      if (index < meeting) this.inherit(index)
      this.refine(index)
      if (!(await goesOn(levels[index], index, 1))) return
    }
  }

  /** Fills a level from the rim inwards, a layer at a time. */
  private peel(level: Level): void {
    this.engine.kernels(kernelModule).scatterMatches(level.record, this.seed++)
    const layer = Math.min(PATCH_RADIUS, Math.ceil(level.depth / (4 * COARSEST_DEPTH)))
    for (let filled = 0; filled < level.depth; filled += layer) {
      level.weigh((depth) => (depth <= filled ? weightAt(depth) : 0))
      for (let pass = 0; pass < SETTLING_PASSES; pass++) this.search(level)
      this.vote(level)
    }
  }

  private inherit(index: number): void {
    this.engine.kernels(kernelModule).inheritMatches(this.levels[index].record, this.levels[index + 1].record)
    this.vote(this.levels[index])
  }

  private refine(index: number): void {
    const level = this.levels[index]
    level.weigh(weightAt)
    for (let round = 0; round < this.effort.rounds + MORE_ROUNDS * index; round++) {
      this.search(level)
      this.vote(level)
    }
  }

  private search(level: Level): void {
    const strips = Math.ceil(sizeOf(level.box).height / STRIP_ROWS)
    const radius = Math.max(level.width, level.height) >> 1
    const { searchMatches } = this.engine.parallel(kernelModule)
    for (const phase of [0, 1])
      searchMatches(Math.ceil(strips / 2), level.record, phase, STRIP_ROWS, this.seed, radius, reachOf(level))
    this.seed++
  }

  private vote(level: Level): void {
    this.engine.parallel(kernelModule).vote(sizeOf(level.box).height, level.record)
  }
}
