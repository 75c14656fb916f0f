// The cost volume pooled over small square cells, on which whole planes are judged cheaply.
import type { Arena, Engine } from '../../../engine/engine'
import { kernelModule } from '../kernels.generated'
import type { CheckedCosts } from '../matching/checked-costs'
import { strideOf } from '../matching/cost-volume'
import type { Range } from '../range/range'
import type { View } from '../views'

export interface Cells {
  /** The cells' mean colours. Its size is the number of cells. */
  readonly view: View
  /** In pixels. */
  readonly side: number
  /** The first guess's disparity, or NaN where it is in doubt or jumps. */
  readonly guess: Float32Array
  /** The guess's mean cost, which is what noise and the differences between the cameras leave. NaN at gaps. */
  readonly residuals: Float32Array
  /** The mean cost of a match over its mean lead: about 1 for a laboratory's pictures, and 2 for dim or plain ones. */
  readonly noise: number
  /** What the kernels take: see kernels/cells.ts. */
  readonly packed: Uint32Array
}

const LEAST_SIDE = 4
const OUTLIER_COST = 80
/**
 * Shading, vignetting and uneven noise favour broad spans of disparities, and over a wall that bias would outweigh the
 * sharp minima of true texture. So this share of the broad trend is taken off, times the square of the noise.
 */
const TREND_SHARE = 0.22
/** Room for the kernel's margins, and for a vector that starts at the last label. */
const SPARE_LABELS = 24
/** Residual over lead in clean, textured pictures, and the limits of `noise`. */
const CLEAN_RATIO = 4
const [LEAST_NOISE, MOST_NOISE] = [0.75, 2]

function noiseOf(residuals: Float32Array, leads: Float32Array): number {
  let [residual, lead] = [0, 0]
  for (let cell = 0; cell < leads.length; cell++) {
    if (Number.isNaN(residuals[cell])) continue
    residual += residuals[cell]
    lead += leads[cell]
  }
  return lead > 0 ? Math.min(Math.max(residual / lead / CLEAN_RATIO, LEAST_NOISE), MOST_NOISE) : MOST_NOISE
}

export function poolCells(
  engine: Engine,
  arena: Arena,
  image: View,
  range: Range,
  checked: CheckedCosts,
  mostCells: number,
): Cells {
  const { width, height, costs, origins, labels, stride, gaps } = checked.volume
  const side = Math.max(LEAST_SIDE, Math.ceil(Math.sqrt((width * height) / mostCells)))
  const [columns, rows] = [Math.ceil(width / side), Math.ceil(height / side)]
  const pitch = strideOf(range.count + SPARE_LABELS)
  const misfits = arena.empty(Int16Array, columns * rows * pitch)
  const colours = arena.empty(Uint8Array, 4 * columns * rows)
  const [guess, residuals, leads] = [0, 1, 2].map(() => arena.empty(Float32Array, columns * rows))
  const packed = arena.copy(Uint32Array, [
    ...[columns, rows, side, range.lowest, range.count, pitch, OUTLIER_COST],
    ...[misfits, colours, guess, residuals, leads].map(({ byteOffset }) => byteOffset),
  ])
  const volume = [width, height, costs, origins, labels, stride] as const
  const guessed = [checked.guess, checked.disparities, checked.inconsistency] as const
  const silent = gaps?.left.pixels ?? arena.zeros(Uint8Array, width * height)
  const scratch = arena.empty(Int16Array, engine.threads * pitch)
  engine.parallel(kernelModule).poolCells(rows, packed, image.data, ...volume, ...guessed, silent)
  const noise = noiseOf(residuals, leads)
  engine.parallel(kernelModule).sharpenCells(rows, packed, TREND_SHARE * noise ** 2, scratch)
  const view = { width: columns, height: rows, channels: 4 as const, data: colours }
  return { view, side, guess, residuals, noise, packed }
}
