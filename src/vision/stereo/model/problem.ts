import type { Labeling, Model } from '../../../solver/model'
import type { Segments } from '../../types'
import type { Band } from '../matching/cost-volume'

/** In plain memory, with the problem's own size and pixels. */
export interface Maps {
  readonly disparities: Float32Array
  readonly confidence?: Float32Array
  readonly occlusion?: Uint8Array
  readonly warnings?: readonly string[]
}

/** A model of the pair at one size, and the way back from its labels to maps. */
export interface Problem {
  readonly model: Model
  readonly band: Band
  readonly segments?: Segments
  /** Where to start, when the user gives no labels. */
  readonly guess?: Labeling
  finish(labeling: Labeling): Maps
}

export function wholeDisparities({ origins }: Band, labeling: Labeling): Float32Array {
  const disparities = new Float32Array(labeling.length)
  for (let p = 0; p < labeling.length; p++) disparities[p] = origins[p] + labeling[p]
  return disparities
}
