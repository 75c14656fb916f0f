// Blotches wider than a patch are removed at coarser scales, whose low frequencies then replace the finer estimate's
// (Facciolo, Pierazzo and Morel, "Conservative scale recomposition for multiscale denoising", 2017).
import type { Arena, Engine } from '../../../engine/engine'
import type { Grain } from '../noise/removal'
import type { Observation } from '../observation'
import type { Rectangle } from '../tiles/tiles'
import { FirstEstimate, type Round } from './first-estimate'

export interface Scale {
  readonly observation: Observation
  readonly grain: Grain
  readonly rounds: readonly Round[]
}

/** Around a tile, in pixels of the coarser scale. */
const MARGIN = 8

/** The finished estimate of a tile at half its size. `scales` begin with that one. Undefined if there are none. */
export function coarseEstimate(
  engine: Engine,
  arena: Arena,
  scales: readonly Scale[],
  tile: Rectangle,
): FirstEstimate | undefined {
  if (!scales.length) return undefined
  const [{ observation, grain, rounds }, ...coarser] = scales
  const [left, top] = [tile.left, tile.top].map((start) => Math.max(0, (start >> 1) - MARGIN) & ~1)
  const width = Math.min(observation.width, ((tile.left + tile.width) >> 1) + MARGIN) - left
  const height = Math.min(observation.height, ((tile.top + tile.height) >> 1) + MARGIN) - top
  const part = { left, top, width, height }
  const below = coarseEstimate(engine, arena, coarser, part)
  const estimate = new FirstEstimate(engine, arena, observation, part, grain)
  for (const round of rounds) estimate.improve(round, below)
  return estimate
}
