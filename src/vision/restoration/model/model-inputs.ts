import type { Arena } from '../../../engine/engine'
import type { FirstEstimate } from '../estimate/first-estimate'
import type { Rectangle } from '../tiles/tiles'

/** What a tile's model is made from, laid out as a first estimate is. None of it depends on the smoothness settings. */
export interface ModelInputs {
  readonly tile: Rectangle
  readonly colours: number
  readonly observed: Float32Array
  readonly estimate: Float32Array
  readonly gaps: Uint8Array
  /** There is no noise, so only the pixels with gaps may change. */
  readonly locked: boolean
}

export function copyModelInputs(arena: Arena, first: FirstEstimate): ModelInputs {
  return {
    tile: first.tile,
    colours: first.observation.colours,
    observed: arena.copy(Float32Array, first.observed),
    estimate: arena.copy(Float32Array, first.values),
    gaps: arena.copy(Uint8Array, first.gaps),
    locked: first.noise === 0,
  }
}
