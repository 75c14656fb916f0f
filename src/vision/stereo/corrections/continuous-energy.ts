import { distanceFunction } from '../../../solver/distance'
import type { Grid, Model } from '../../../solver/model'

/** Typical costs and weights are judged on about this many pixels. */
const SAMPLES = 2000

/** The data and pair terms of a solved stereo model, extended to disparities between its labels. */
export class ContinuousEnergy {
  readonly grid: Grid
  /** By how much a label's cost is above its pixel's lowest, on average. */
  readonly typicalCost: number
  /** The median weight of a pair. */
  readonly typicalWeight: number
  private readonly distance: (difference: number) => number

  /** A position in `model` plus `offset` is a disparity. */
  constructor(
    private readonly model: Model,
    private readonly offset: number,
  ) {
    this.grid = model.grid!
    const whole = distanceFunction(model.distance)
    const isTable = typeof model.distance === 'object' && model.distance.kind === 'table'
    this.distance = isTable ? (x) => whole(Math.floor(x)) * (1 - (x % 1)) + whole(Math.floor(x) + 1) * (x % 1) : whole
    const step = Math.ceil(model.variables / SAMPLES)
    const pixels = Array.from({ length: Math.ceil(model.variables / step) }, (_, i) => i * step)
    const excess = pixels.reduce((sum, p) => sum + this.meanCost(p) - this.lowestCost(p), 0)
    this.typicalCost = excess / pixels.length || 1
    this.typicalWeight = Float64Array.from(pixels, (p) => this.grid.right[p]).sort()[pixels.length >> 1]
  }

  /** On the parabola through the three nearest labels. A disparity that was not tried costs what the others do on average. */
  cost(pixel: number, disparity: number): number {
    const { unary, labels, origins } = this.model
    const position = disparity - this.offset - (origins ? origins[pixel] : 0)
    const label = Math.round(position)
    if (!(label >= 0 && label < labels)) return this.meanCost(pixel)
    const at = pixel * unary.stride + label
    const own = unary.values[at]
    const below = label > 0 ? unary.values[at - 1] : own
    const above = label + 1 < labels ? unary.values[at + 1] : own
    const t = position - label
    const cost = own + (t * (above - below)) / 2 + (t * t * (above + below - 2 * own)) / 2
    // A user's own costs may forbid labels.
    return Number.isFinite(cost) ? cost : Number.isFinite(own) ? own : this.meanCost(pixel) + this.typicalCost
  }

  /** Before its weight. */
  pairCost(a: number, b: number): number {
    return Math.min(this.distance(Math.abs(a - b)), this.grid.truncation)
  }

  lowestCost(pixel: number): number {
    const { unary, labels } = this.model
    let lowest = Infinity
    for (let at = pixel * unary.stride, end = at + labels; at < end; at++) lowest = Math.min(lowest, unary.values[at])
    return lowest
  }

  private meanCost(pixel: number): number {
    const { unary, labels } = this.model
    let sum = 0
    let count = 0
    for (let at = pixel * unary.stride, end = at + labels; at < end; at++) {
      if (unary.values[at] === Infinity) continue
      sum += unary.values[at]
      count++
    }
    return sum / count
  }
}
