// How far a correction speaks for the pixels around it: by geodesic distance, found in raster sweeps (Toivanen, 1996),
// along paths that are long wherever the model's pairs are weak, as they are across edges.
import type { ContinuousEnergy } from './continuous-energy'
import type { Window } from './window'

/** The pixels that a step is longer by when its pair is e times weaker than is typical. */
const EDGE_LENGTH = 8
const WEAKEST_PAIR = 0.01
const SWEEPS = 2

export interface Influence {
  /** For each pixel of the window, the index of the nearest seed, and how far that is. */
  readonly nearest: Int32Array
  readonly distance: Float32Array
}

function stepLengths({ grid, typicalWeight }: ContinuousEnergy, weights: Float64Array, window: Window): Float32Array {
  const { left, top, width, height } = window
  const lengths = new Float32Array(width * height).fill(1)
  for (let y = 0, i = 0; y < height; y++)
    for (let x = 0, p = (top + y) * grid.width + left; x < width; x++, p++, i++)
      if (weights[p] < typicalWeight)
        lengths[i] -= EDGE_LENGTH * Math.log(Math.max(weights[p] / typicalWeight, WEAKEST_PAIR))
  return lengths
}

/** `seeds` are pixels of the window. */
export function influenceOf(energy: ContinuousEnergy, window: Window, seeds: readonly number[]): Influence {
  const { width, height } = window
  const right = stepLengths(energy, energy.grid.right, window)
  const down = stepLengths(energy, energy.grid.down, window)
  const nearest = new Int32Array(width * height)
  const distance = new Float32Array(width * height).fill(Infinity)
  for (let seed = 0; seed < seeds.length; seed++) {
    nearest[seeds[seed]] = seed
    distance[seeds[seed]] = 0
  }
  const relax = (to: number, from: number, length: number): void => {
    if (distance[from] + length >= distance[to]) return
    distance[to] = distance[from] + length
    nearest[to] = nearest[from]
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let y = 0, i = 0; y < height; y++)
      for (let x = 0; x < width; x++, i++) {
        if (x > 0) relax(i, i - 1, right[i - 1])
        if (y > 0) relax(i, i - width, down[i - width])
      }
    for (let y = height - 1, i = width * height - 1; y >= 0; y--)
      for (let x = width - 1; x >= 0; x--, i--) {
        if (x < width - 1) relax(i, i + 1, right[i])
        if (y < height - 1) relax(i, i + width, down[i])
      }
  }
  return { nearest, distance }
}
