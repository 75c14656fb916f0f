import type { Arena } from '../../engine/engine'
import type { Grid } from '../../solver/model'
import { colourChannels, whiteLevel } from '../image/samples'
import type { Image } from '../types'

export interface GridSettings {
  readonly weight: number
  readonly truncation: number
  readonly edgeThreshold: number
  readonly edgeBoost: number
}

/** Neighbours whose squared colour distance is at most 3 edgeThreshold^2 have their weight multiplied by edgeBoost. */
export function paperGrid(arena: Arena, image: Image, settings: GridSettings): Grid {
  const { weight, truncation, edgeThreshold, edgeBoost } = settings
  const { width, height, channels, data } = image
  const uniform = (): Float64Array => arena.empty(Float64Array, width * height).fill(weight)
  if (edgeBoost === 1) {
    const weights = uniform()
    return { width, height, right: weights, down: weights, truncation }
  }
  const colours = colourChannels(image)
  const similar = 3 * (edgeThreshold * (whiteLevel(image) / 255)) ** 2
  const weightsTowards = (step: number): Float64Array => {
    const weights = uniform()
    for (let p = 0; p + step < weights.length; p++) {
      let distance = 0
      for (let i = p * channels; i < p * channels + colours; i++) distance += (data[i] - data[i + step * channels]) ** 2
      if (distance <= similar) weights[p] = weight * edgeBoost
    }
    return weights
  }
  return { width, height, right: weightsTowards(1), down: weightsTowards(width), truncation }
}
