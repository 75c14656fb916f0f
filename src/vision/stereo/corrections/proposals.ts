// What each kind of correction proposes. It binds the pixels that it marks, and draws those around them less and less, as
// ground control points do in Wang and Yang (2011).
import { seededRandom } from '../../../solver/random'
import type { PlaneFit } from '../model/plane-fit'
import { bestPlane, heightOf, type PlanePoint, type PlaneSample } from './best-plane'
import type { ContinuousEnergy } from './continuous-energy'
import type { Stroke } from './corrections'
import type { Proposal } from './fusion'
import { influenceOf } from './influence'
import { paintedPixels, windowAround, type Window } from './window'

/** The map so far, on the model's grid. */
export interface GridMap {
  readonly energy: ContinuousEnergy
  readonly disparities: Float32Array
  readonly confidence: Float32Array
}

/** Of the typical cost: how strongly the pixels next to a correction are drawn to it. */
const PULL_SHARE = 0.3
/** Of the grid's diagonal: the distance at which that has fallen to 1/e, around a stroke and around a point. */
const STROKE_FALLOFF = 0.012
export const POINT_FALLOFF = 0.03
/** A correction changes nothing beyond this many times its falloff. */
const REACH = 3
const SAMPLES = 800

export function falloffOf({ grid }: ContinuousEnergy, share: number): number {
  return Math.max(2, share * Math.hypot(grid.width, grid.height))
}

/** The weights of a proposal, from each pixel's distance to what is marked. One that matched well is drawn less. */
export function weightsAt(
  { energy, confidence }: GridMap,
  window: Window,
  distance: Float32Array,
  falloff: number,
): Float32Array {
  const weights = new Float32Array(distance.length)
  const strongest = PULL_SHARE * energy.typicalCost
  for (let y = 0, i = 0; y < window.height; y++)
    for (let x = 0, p = (window.top + y) * energy.grid.width + window.left; x < window.width; x++, i++, p++)
      if (distance[i] === 0) weights[i] = Infinity
      else if (distance[i] <= REACH * falloff)
        weights[i] = strongest * (1 - confidence[p]) ** 2 * Math.exp(-distance[i] / falloff)
  return weights
}

function samplesOf(
  { energy, disparities, confidence }: GridMap,
  window: Window,
  pixels: readonly number[],
): PlaneSample[] {
  const random = seededRandom(1)
  return Array.from({ length: SAMPLES }, () => {
    const i = pixels[Math.floor(random() * pixels.length)]
    const [x, y] = [window.left + (i % window.width), window.top + Math.floor(i / window.width)]
    const p = y * energy.grid.width + x
    return { x, y, disparity: disparities[p], confidence: confidence[p] }
  })
}

type PlaneChoice = (samples: (within: number) => PlaneSample[]) => PlaneFit

function planeProposal(
  map: GridMap,
  strokes: readonly Stroke[],
  falloff: number,
  choose: PlaneChoice,
): Proposal | undefined {
  const window = windowAround(
    strokes.flatMap(({ path }) => path),
    Math.max(...strokes.map(({ radius }) => radius)) + REACH * falloff,
    map.energy.grid,
  )
  const painted = paintedPixels(strokes, window)
  if (!painted.length) return undefined
  const { distance } = influenceOf(map.energy, window, painted)
  const plane = choose((within) => {
    const near: number[] = []
    for (let i = 0; i < distance.length; i++) if (distance[i] <= within) near.push(i)
    return samplesOf(map, window, near)
  })
  const disparities = new Float32Array(distance.length)
  for (let y = 0, i = 0; y < window.height; y++)
    for (let x = 0; x < window.width; x++) disparities[i++] = heightOf(plane, window.left + x, window.top + y)
  return { ...window, disparities, weights: weightsAt(map, window, distance, falloff) }
}

/** A blank surface has its evidence at its rim, so the pixels just around the stroke have a say in its plane. */
export function surfaceProposal(
  map: GridMap,
  strokes: readonly Stroke[],
  pins: readonly PlanePoint[],
): Proposal | undefined {
  const falloff = falloffOf(map.energy, STROKE_FALLOFF)
  return planeProposal(map, strokes, falloff, (samples) => bestPlane(map.energy, samples(falloff), pins))
}

export function depthProposal(map: GridMap, strokes: readonly Stroke[], disparity: number): Proposal | undefined {
  return planeProposal(map, strokes, falloffOf(map.energy, STROKE_FALLOFF), () => ({
    level: disparity,
    perX: 0,
    perY: 0,
  }))
}

export function pinProposal(map: GridMap, pin: PlanePoint): Proposal | undefined {
  const falloff = falloffOf(map.energy, POINT_FALLOFF)
  const dot = { path: [[pin.x, pin.y] as const], radius: 1 }
  return planeProposal(map, [dot], falloff, (samples) => bestPlane(map.energy, samples(REACH * falloff), [pin]))
}
