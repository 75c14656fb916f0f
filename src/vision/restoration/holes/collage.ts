import type { Labeling } from '../../../solver/model'
import { colourChannels } from '../../image/samples'
import { sizeOf } from './box'
import type { Offset } from './level'
import { variableOf } from './offset-model'
import type { Site, Surroundings } from './surroundings'
import type { Hole } from './wide-holes'

/** Of a cell that copies nothing. */
const NONE = -1
/** The most pixels on which an offset is aligned. */
const MOST_PROBES = 4000

/** A labeling of a hole's cells, as the place that each of its pixels is copied from. */
export class Collage {
  /** For each label, in pixels counted row by row. */
  private readonly shifts: Int32Array
  /** The labels of the cells in the level's box. */
  private readonly labels: Int16Array
  private readonly columns: number
  private readonly rows: number
  private readonly side: number
  /** Of the first cell, in pixels. */
  private readonly left: number
  private readonly top: number

  constructor(
    private readonly site: Site,
    { box, level, cellSide }: Surroundings,
    offsets: readonly Offset[],
    labeling: Labeling,
  ) {
    this.side = cellSide
    this.columns = sizeOf(level.box).width
    this.rows = sizeOf(level.box).height
    this.left = box.left + cellSide * level.box.left
    this.top = box.top + cellSide * level.box.top
    this.shifts = Int32Array.from(offsets, ({ x, y }) => cellSide * (y * site.image.width + x))
    this.labels = new Int16Array(labeling.length).fill(NONE)
    for (const cell of level.targets) {
      const variable = variableOf(level, cell)
      const offset = offsets[labeling[variable]]
      // A solver that was stopped may have left a label that leads nowhere.
      if (offset && level.serves(cell, offset)) this.labels[variable] = labeling[variable]
    }
  }

  /** Counted from 1. It is 0 where nothing is copied. */
  labelOf(pixel: number): number {
    const { width } = this.site.image
    const [column, row] = [
      ((pixel % width) - this.left) / this.side,
      (Math.floor(pixel / width) - this.top) / this.side,
    ]
    return 1 + this.labelAt(Math.floor(column), Math.floor(row))
  }

  /**
   * Calls `visit` with each shift that applies at a point and its share, and returns the shares' sum. Neighbouring cells
   * fade into each other, which hides their corners.
   */
  mix(x: number, y: number, visit: (shift: number, share: number) => void): number {
    const u = (x + 0.5 - this.left) / this.side - 0.5
    const v = (y + 0.5 - this.top) / this.side - 0.5
    const column = Math.floor(u)
    const row = Math.floor(v)
    let sum = 0
    for (let corner = 0; corner < 4; corner++) {
      const label = this.labelAt(column + (corner & 1), row + (corner >> 1))
      const share = (corner & 1 ? u - column : 1 - u + column) * (corner >> 1 ? v - row : 1 - v + row)
      if (label === NONE || share === 0) continue
      visit(this.shifts[label], share)
      sum += share
    }
    return sum
  }

  /**
   * Offsets are whole cells, so an edge may arrive half a cell off. This moves each by single pixels until it best
   * continues the known pixels and the parts that were moved before it.
   */
  align(hole: Hole): void {
    if (this.side === 1) return
    const { width, height } = this.site.image
    const { unknown } = this.site
    const borders = Array.from(this.shifts, () => ({ known: [] as number[], others: [] as number[] }))
    for (const pixel of hole.pixels) {
      const label = this.labelOf(pixel) - 1
      const x = pixel % width
      if (label === NONE || x === 0 || x === width - 1 || pixel < width || pixel >= width * (height - 1)) continue
      for (const other of [pixel - 1, pixel + 1, pixel - width, pixel + width])
        if (!unknown[other]) borders[label].known.push(other)
        else if (this.labelOf(other) - 1 !== label) borders[label].others.push(other)
    }
    const settled = new Set<number>()
    const order = [...borders.keys()].sort((a, b) => borders[b].known.length - borders[a].known.length)
    for (const label of order) {
      const probes = borders[label].known.map((pixel) => ({ pixel, wanted: pixel }))
      for (const pixel of borders[label].others) {
        const other = this.labelOf(pixel) - 1
        if (settled.has(other)) probes.push({ pixel, wanted: pixel + this.shifts[other] })
      }
      const skip = Math.ceil(probes.length / MOST_PROBES)
      this.shifts[label] = this.bestShift(
        this.shifts[label],
        probes.filter((_, i) => i % skip === 0),
      )
      settled.add(label)
    }
  }

  /** It moves by less than a cell, so it stays within the known patch around each source. */
  private bestShift(shift: number, probes: readonly { pixel: number; wanted: number }[]): number {
    const { image } = this.site
    const { width, channels, data } = image
    const colours = colourChannels(image)
    const misfit = (tried: number): number => {
      let sum = 0
      for (const { pixel, wanted } of probes)
        for (let colour = 0; colour < colours; colour++)
          sum += (data[(pixel + tried) * channels + colour] - data[wanted * channels + colour]) ** 2
      return sum
    }
    let [best, least] = [shift, misfit(shift)]
    for (let step = this.side >> 1; step > 0; step >>= 1) {
      const centre = best
      for (const dy of [-step, 0, step])
        for (const dx of [-step, 0, step]) {
          const cost = misfit(centre + dy * width + dx)
          if (cost < least) [best, least] = [centre + dy * width + dx, cost]
        }
    }
    return best
  }

  private labelAt(column: number, row: number): number {
    const isInside = column >= 0 && row >= 0 && column < this.columns && row < this.rows
    return isInside ? this.labels[row * this.columns + column] : NONE
  }
}
