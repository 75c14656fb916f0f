import type { Arena, Engine } from '../../../engine/engine'
import type { Size } from '../../image/samples'
import { boxAround, widen, type Box } from './box'
import { depthsOf, markedPixels, STEP } from './depth'
import { kernelModule } from './kernels.generated'

// These are the kernels' too.
export const [KNOWN, TARGET, ABSENT] = [0, 1, 2]
export const PATCH_RADIUS = 3
/** The numbers in a cell: brightness, two colour differences, four contrasts and the grain. */
export const CELL = 8
const FULL_WEIGHT = 32767

export interface Offset {
  readonly x: number
  readonly y: number
}

/** One level of the pyramid of a hole's surroundings. kernels/level.ts describes its planes. */
export class Level implements Size {
  readonly cells: Int16Array
  readonly kinds: Uint8Array
  readonly sources: Uint8Array
  readonly matches: Int32Array
  readonly trust: Float32Array
  /** What kernels are given. */
  readonly record: Uint32Array
  readonly targets: Int32Array
  /** Around the cells whose patch touches a target. */
  readonly box: Box
  readonly sourceCount: number
  /** The most cells between a target and a known cell. */
  readonly depth: number
  private readonly weights: Int16Array
  private readonly depths: Uint16Array

  /** `draw` sets the cells and their kinds. */
  constructor(
    engine: Engine,
    arena: Arena,
    readonly width: number,
    readonly height: number,
    draw: (level: Pick<Level, 'cells' | 'kinds' | 'record'>) => void,
  ) {
    const size = width * height
    const cells = (this.cells = arena.zeros(Int16Array, CELL * size))
    const kinds = (this.kinds = arena.zeros(Uint8Array, size))
    this.weights = arena.empty(Int16Array, size).fill(FULL_WEIGHT)
    this.sources = arena.zeros(Uint8Array, size)
    this.matches = arena.empty(Int32Array, size)
    this.trust = arena.empty(Float32Array, size)
    const planes = [cells, kinds, this.weights, this.sources, this.matches, this.trust].map((one) => one.byteOffset)
    this.record = arena.copy(Uint32Array, [width, height, ...planes, 0, 0, 0, 0])
    draw(this)
    const unknown = markedPixels({ width, height, data: kinds })
    for (const cell of unknown) this.weights[cell] = 0
    this.targets = unknown.filter((cell) => kinds[cell] === TARGET)
    this.depths = depthsOf(unknown, width, height)
    this.depth = Math.ceil(this.targets.reduce((most, cell) => Math.max(most, this.depths[cell]), 0) / STEP)
    const { left, top, right, bottom } = (this.box = widen(boxAround(this.targets, width), PATCH_RADIUS, this))
    this.record.set([left, top, right, bottom], 2 + planes.length)
    this.sourceCount = engine.kernels(kernelModule).findSources(this.record, arena.zeros(Int32Array, width))
  }

  halved(engine: Engine, arena: Arena): Level {
    const { halveLevel } = engine.kernels(kernelModule)
    return new Level(engine, arena, (this.width + 1) >> 1, (this.height + 1) >> 1, ({ record }) =>
      halveLevel(this.record, record),
    )
  }

  /** From a cell to its match. */
  offsetOf(cell: number): Offset {
    const { width } = this
    const source = this.matches[cell]
    return { x: (source % width) - (cell % width), y: Math.floor(source / width) - Math.floor(cell / width) }
  }

  /** Whether the offset leads from the cell to a source. */
  serves(cell: number, offset: Offset): boolean {
    const x = (cell % this.width) + offset.x
    const y = Math.floor(cell / this.width) + offset.y
    return x >= 0 && y >= 0 && x < this.width && y < this.height && this.sources[y * this.width + x] > 0
  }

  /** Sets how much each target counts, from 0 to 1, by its depth in cells. Known cells count 1. */
  weigh(weightAt: (depth: number) => number): void {
    for (const cell of this.targets) this.weights[cell] = FULL_WEIGHT * weightAt(this.depths[cell] / STEP)
  }
}
