import type { Arena } from '../../../engine/engine'
import { InputError } from '../../../engine/errors'
import type { CostVolume } from '../../types'
import { blankVolume, type Band, type Volume } from './cost-volume'

/** By how much our own costs are above a pixel's lowest, on average. The presets' weights are tuned to that. */
const MEAN_EXCESS = 400
const HIGHEST_COST = 8000

/** The user's costs, less each pixel's lowest, and scaled to the size of ours. Infinity marks a label as the worst. */
export function scaleCosts(arena: Arena, { width, labels, data }: CostVolume, band: Band): Volume {
  const volume = blankVolume(arena, band)
  const lowest = new Float64Array(data.length / labels).fill(Infinity)
  let [excess, count] = [0, 0]
  for (let p = 0; p < lowest.length; p++) {
    for (let i = p * labels; i < (p + 1) * labels; i++) {
      if (!(data[i] > -Infinity))
        throw new InputError(
          `the cost volume has ${data[i]} at column ${p % width}, row ${Math.floor(p / width)}, label ${i % labels}`,
        )
      lowest[p] = Math.min(lowest[p], data[i])
    }
    for (let i = p * labels; i < (p + 1) * labels; i++) {
      if (data[i] === Infinity) continue
      excess += data[i] - lowest[p]
      count++
    }
  }
  const scale = excess ? (MEAN_EXCESS * count) / excess : 1
  for (let p = 0; p < lowest.length; p++)
    for (let label = 0; label < labels; label++) {
      const cost = data[p * labels + label]
      volume.costs[p * volume.stride + label] =
        cost === lowest[p] ? 0 : Math.min(Math.round((cost - lowest[p]) * scale), HIGHEST_COST)
    }
  return volume
}
