import type { ContinuousEnergy } from './continuous-energy'

/** The map so far, on the model's grid. */
export interface GridMap {
  readonly energy: ContinuousEnergy
  readonly disparities: Float32Array
  readonly confidence: Float32Array
  /** The view's samples at a pixel, in levels of 255. */
  colourAt(pixel: number): number[]
}
