// Proposes a dense map from sparse known disparities: each pixel takes the local plane of the geodesically nearest one,
// as in the interpolation of EpicFlow (Revaud, Weinzaepfel, Harchaoui and Schmid, 2015).
import { blankPoints, refit, type PlaneFit } from '../model/plane-fit'
import { heightOf, type PlanePoint } from './best-plane'
import type { Proposal } from './fusion'
import type { GridMap } from './grid-map'
import { influenceOf, type Influence } from './influence'
import { POINT, weightsAt } from './proposals'

/** In pixels of disparity. A known disparity this near to the map's confirms it, and moves only its own pixel. */
const AGREEMENT = 1
/** How much of the way round edges counts towards a pixel's distance from its point. */
const GEODESIC_SHARE = 1 / 8
/** The bands around a point's plane within which its neighbours count, turn by turn. */
const TOLERANCES = [4, 2, 1]

/** For each point that is `wanted`, the points whose regions touch its own. */
function neighboursOf({ nearest }: Influence, width: number, wanted: readonly boolean[]): (Set<number> | undefined)[] {
  const neighbours = wanted.map((isWanted) => (isWanted ? new Set<number>() : undefined))
  const touch = (a: number, b: number): void => {
    if (a === b) return
    neighbours[a]?.add(b)
    neighbours[b]?.add(a)
  }
  for (let i = 0; i < nearest.length; i++) {
    if (i % width) touch(nearest[i], nearest[i - 1])
    if (i >= width) touch(nearest[i], nearest[i - width])
  }
  return neighbours
}

function localPlane(point: PlanePoint, others: readonly PlanePoint[]): PlaneFit {
  const points = blankPoints(others.length + 1)
  for (const { x, y, disparity } of [point, ...others]) {
    points.x[points.count] = x - point.x
    points.y[points.count] = y - point.y
    points.z[points.count++] = disparity - point.disparity
  }
  const { perX, perY } = TOLERANCES.reduce((plane, tolerance) => refit(plane, points, tolerance), {
    level: 0,
    perX: 0,
    perY: 0,
  })
  return { level: point.disparity - perX * point.x - perY * point.y, perX, perY }
}

/** `points` lie on pixels of the grid. */
export function knownProposal(map: GridMap, points: readonly PlanePoint[]): Proposal {
  const { energy, disparities: current } = map
  const { width, height } = energy.grid
  const window = { left: 0, top: 0, width, height }
  const pixels = points.map(({ x, y }) => y * width + x)
  const influence = influenceOf(energy, window, pixels)
  const disputes = points.map(({ disparity }, i) => !(Math.abs(disparity - current[pixels[i]]) <= AGREEMENT))
  const planes = neighboursOf(influence, width, disputes).map(
    (others, i) =>
      others &&
      localPlane(
        points[i],
        Array.from(others, (other) => points[other]),
      ),
  )
  // Texture makes every path long, and must not cut a pixel off from a point right beside it.
  const distance = influence.distance.map((geodesic, p) => {
    const { x, y } = points[influence.nearest[p]]
    return Math.min(
      geodesic,
      Math.abs((p % width) - x) + Math.abs(Math.floor(p / width) - y) + GEODESIC_SHARE * geodesic,
    )
  })
  const weights = weightsAt(map, window, distance, POINT)
  const disparities = current.slice()
  for (let p = 0; p < disparities.length; p++) {
    const plane = planes[influence.nearest[p]]
    if (plane) disparities[p] = heightOf(plane, p % width, Math.floor(p / width))
    else if (weights[p] === Infinity) disparities[p] = points[influence.nearest[p]].disparity
    else weights[p] = 0
  }
  return { ...window, disparities, weights }
}
