import type { Arena } from '../../engine/engine'
import type { Cliques } from '../../solver/model'
import { colourChannels, whiteLevel } from '../image/samples'
import { segmentMembers } from '../segmentation/members'
import type { Image, Segments } from '../types'

interface CliqueSettings {
  readonly weight: number
  readonly truncation: number
  readonly m: number
  readonly sigma: number
}

/** A clique for each segment of two pixels or more, weighted by exp(-variance / sigma^2) of its colours. */
export function paperCliques(arena: Arena, image: Image, segments: Segments, settings: CliqueSettings): Cliques {
  const { starts, members } = segmentMembers(arena, segments)
  const count = starts.length - 1
  const sigma = settings.sigma * (whiteLevel(image) / 255)
  const weight = arena.empty(Float64Array, count)
  for (let clique = 0; clique < count; clique++) {
    let variance = 0
    for (let channel = 0; channel < colourChannels(image); channel++)
      variance += sampleVariance(image, channel, members, starts[clique], starts[clique + 1])
    weight[clique] = settings.weight * Math.exp(-variance / sigma ** 2)
  }
  const truncation = arena.empty(Float64Array, count).fill(settings.truncation)
  return { starts, members, weight, truncation, m: arena.empty(Int32Array, count).fill(settings.m) }
}

function sampleVariance(image: Image, channel: number, members: Int32Array, start: number, end: number): number {
  const { data, channels } = image
  const reference = data[members[start] * channels + channel]
  let sum = 0
  let squares = 0
  for (let i = start; i < end; i++) {
    const value = data[members[i] * channels + channel] - reference
    sum += value
    squares += value * value
  }
  return Math.max(0, squares - (sum * sum) / (end - start)) / (end - start - 1)
}
