// Solves a weighted Poisson equation on a grid by W-cycles of aggregation multigrid, in a time that follows its area.
import type { Arena, Engine } from '../../../engine/engine'
import { kernelModule } from './kernels.generated'

/** The floats in a value: one for each colour, and one to spare. */
export const LANES = 4
const CYCLES = 5
const SWEEPS = 2

/** kernels/poisson.ts has the equation. `width` and `height` include a border of one cell, which takes no part. */
export class PoissonGrid {
  readonly values: Float32Array
  readonly loads: Float32Array
  readonly right: Float32Array
  readonly down: Float32Array
  readonly anchors: Float32Array
  private readonly record: Uint32Array

  constructor(
    private readonly engine: Engine,
    private readonly arena: Arena,
    readonly width: number,
    readonly height: number,
  ) {
    const planes = [LANES, LANES, 1, 1, 1].map((lanes) => arena.zeros(Float32Array, lanes * width * height))
    ;[this.values, this.loads, this.right, this.down, this.anchors] = planes
    this.record = arena.copy(Uint32Array, [width, height, ...planes.map((plane) => plane.byteOffset)])
  }

  /** Improves `values`. */
  solve(): void {
    const { coarsenGrid, correct, relaxGrid, restrictResidual } = this.engine.kernels(kernelModule)
    const records = [this.record]
    for (let { width, height } = this as PoissonGrid; width > 3 || height > 3;) {
      ;[width, height] = [(width + 3) >> 1, (height + 3) >> 1]
      const { record } = new PoissonGrid(this.engine, this.arena, width, height)
      coarsenGrid(records[records.length - 1], record)
      records.push(record)
    }
    const cycle = (index: number): void => {
      const [fine, coarse] = [records[index], records[index + 1]]
      relaxGrid(fine, SWEEPS)
      if (!coarse) return
      restrictResidual(fine, coarse)
      cycle(index + 1)
      cycle(index + 1)
      correct(fine, coarse)
      relaxGrid(fine, SWEEPS)
    }
    for (let turn = 0; turn < CYCLES; turn++) cycle(0)
  }
}
