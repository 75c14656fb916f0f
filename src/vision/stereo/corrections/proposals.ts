// What each kind of correction proposes. It binds the pixels that it marks, and draws those around them less and less, as
// ground control points do in Wang and Yang (2011).
import type { PlaneFit } from '../model/plane-fit'
import { bestPlane, heightOf, type PlanePoint, type PlaneSample } from './best-plane'
import type { Stroke } from './corrections'
import type { Proposal } from './fusion'
import type { GridMap } from './grid-map'
import { influenceOf } from './influence'
import { samplesOf } from './plane-samples'
import { paintedPixels, windowAround, type Window } from './window'

/** How a correction draws the pixels around it. */
export interface Attraction {
  /** Of the grid's diagonal: the distance at which it has fallen to 1/e. */
  readonly falloffShare: number
  /** How far around the marks the pixels have a say in the plane. A blank surface has its evidence around it. */
  readonly sampledFalloffs: number
  /** In typical costs for each unit of slope: where the costs cannot tell, the less steep plane wins. */
  readonly steepnessCost: number
  /** In typical costs, for a pixel at this distance, in pixels and in falloffs, and with this confidence. */
  strength(distance: number, falloffs: number, confidence: number): number
}

/** A stroke marks what it means, so around it a pixel that matched well is drawn less. */
const STROKE: Attraction = {
  falloffShare: 0.012,
  sampledFalloffs: 8,
  steepnessCost: 0.02,
  strength: (_, falloffs, confidence) => 0.3 * (1 - confidence) ** 2 * Math.exp(-falloffs),
}
/** A point shows that the match there was wrong, however sure. Its nearest pixels follow it against any costs. */
export const POINT: Attraction = {
  falloffShare: 0.03,
  sampledFalloffs: 3,
  steepnessCost: 0.2,
  strength: (distance, falloffs) => 0.3 * Math.exp(-falloffs) + 24 / distance ** 2,
}
/** A correction changes nothing beyond this many falloffs. */
const REACH = 3

function falloffOf({ energy: { grid } }: GridMap, { falloffShare }: Attraction): number {
  return Math.max(2, falloffShare * Math.hypot(grid.width, grid.height))
}

/** The weights of a proposal, from each pixel's distance to what is marked. */
export function weightsAt(map: GridMap, window: Window, distance: Float32Array, attraction: Attraction): Float32Array {
  const { energy, confidence } = map
  const falloff = falloffOf(map, attraction)
  const weights = new Float32Array(distance.length)
  for (let y = 0, i = 0; y < window.height; y++)
    for (let x = 0, p = (window.top + y) * energy.grid.width + window.left; x < window.width; x++, i++, p++)
      if (distance[i] === 0) weights[i] = Infinity
      else if (distance[i] <= REACH * falloff)
        weights[i] = energy.typicalCost * attraction.strength(distance[i], distance[i] / falloff, confidence[p])
  return weights
}

type PlaneChoice = (samples: PlaneSample[]) => PlaneFit

function planeProposal(
  map: GridMap,
  strokes: readonly Stroke[],
  attraction: Attraction,
  choose: PlaneChoice,
): Proposal | undefined {
  const falloff = falloffOf(map, attraction)
  const window = windowAround(
    strokes.flatMap(({ path }) => path),
    Math.max(...strokes.map(({ radius }) => radius)) + Math.max(REACH, attraction.sampledFalloffs) * falloff,
    map.energy.grid,
  )
  const painted = paintedPixels(strokes, window)
  if (!painted.length) return undefined
  const { distance } = influenceOf(map.energy, window, painted)
  const near: number[] = []
  for (let i = 0; i < distance.length; i++)
    if (distance[i] > 0 && distance[i] <= falloff * attraction.sampledFalloffs) near.push(i)
  const plane = choose(samplesOf(map, window, painted, near))
  const disparities = new Float32Array(distance.length)
  for (let y = 0, i = 0; y < window.height; y++)
    for (let x = 0; x < window.width; x++) disparities[i++] = heightOf(plane, window.left + x, window.top + y)
  return { ...window, disparities, weights: weightsAt(map, window, distance, attraction) }
}

export function surfaceProposal(
  map: GridMap,
  strokes: readonly Stroke[],
  pins: readonly PlanePoint[],
): Proposal | undefined {
  return planeProposal(map, strokes, STROKE, (samples) => bestPlane(map.energy, samples, pins, STROKE.steepnessCost))
}

export function depthProposal(map: GridMap, strokes: readonly Stroke[], disparity: number): Proposal | undefined {
  return planeProposal(map, strokes, STROKE, () => ({ level: disparity, perX: 0, perY: 0 }))
}

export function pinProposal(map: GridMap, pin: PlanePoint): Proposal | undefined {
  const dot = { path: [[pin.x, pin.y] as const], radius: 1 }
  return planeProposal(map, [dot], POINT, (samples) => bestPlane(map.energy, samples, [pin], POINT.steepnessCost))
}
