import type { Arena } from '../../solver/engine/engine'
import type { Cliques } from '../../solver/model'
import { seededRandom } from '../../solver/random'
import { segmentMembers, type Members } from '../segmentation/members'
import type { Segments } from '../types'
import type { Evidence } from './evidence'
import { blankPoints, countInliers, fitPlane } from './plane-fit'

/** The segments, each with the plane that its trusted pixels lie on. */
export interface Surfaces extends Members {
  /** The plane's disparity at each member, rounded. */
  readonly offsets: Int32Array
  /** From 0 to 1: how far each segment can be trusted to be that plane. */
  readonly flatness: Float64Array
}

/** In pixels of disparity. */
const FIT_TOLERANCE = 0.75
const TRIALS = 30
/** A segment with fewer trusted pixels gets no plane, and its clique no weight. */
const LEAST_POINTS = 8
/** Low, so that a segment that spans two objects can still be split. */
const TRUNCATION = 2

export function fitSurfaces(arena: Arena, segments: Segments, { disparities, doubts }: Evidence): Surfaces {
  const { width } = segments
  const { starts, members } = segmentMembers(arena, segments)
  const offsets = arena.zeros(Int32Array, members.length)
  const flatness = new Float64Array(starts.length - 1)
  const points = blankPoints(flatness.reduce((most, _, s) => Math.max(most, starts[s + 1] - starts[s]), 0))
  const random = seededRandom(1)
  for (let segment = 0; segment < flatness.length; segment++) {
    const [start, end] = [starts[segment], starts[segment + 1]]
    points.count = 0
    for (let i = start; i < end; i++) {
      const p = members[i]
      if (doubts[p]) continue
      points.x[points.count] = p % width
      points.y[points.count] = Math.floor(p / width)
      points.z[points.count++] = disparities[p]
    }
    if (points.count < LEAST_POINTS) continue
    const plane = fitPlane(points, FIT_TOLERANCE, TRIALS, random)
    flatness[segment] = (countInliers(plane, points, 1) / points.count) ** 2
    for (let i = start; i < end; i++)
      offsets[i] = Math.round(
        plane.level + plane.perX * (members[i] % width) + plane.perY * Math.floor(members[i] / width),
      )
  }
  return { starts, members, offsets, flatness }
}

/** With m at half its size, a clique costs about the sum of its members' truncated distances from their plane. */
export function planeCliques(
  { starts, members, offsets, flatness }: Surfaces,
  settings: { cliqueWeight: number; m: number | null },
): Cliques {
  return {
    starts,
    members,
    offsets,
    weight: flatness.map((share) => share * settings.cliqueWeight),
    truncation: flatness.map(() => TRUNCATION),
    m: Int32Array.from(flatness, (_, c) => settings.m ?? (starts[c + 1] - starts[c]) >> 1),
  }
}
