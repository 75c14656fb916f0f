// A plane for each segment, passed on to neighbours that it suits.
import type { Arena, Engine } from '../../../engine/engine'
import { seededRandom } from '../../../solver/random'
import { segmentMembers, type Members } from '../../segmentation/members'
import type { Segments } from '../../types'
import type { PlanarCosts } from '../planes/planar-costs'
import { kernelModule } from '../kernels.generated'
import { blankPoints, fitPlane } from './plane-fit'

/** The segments, each with the plane that matches it best. */
export interface Surfaces extends Members {
  /** The plane's disparity at each member, rounded. */
  readonly offsets: Int32Array
  /** From 0 to 1: how far each segment can be trusted to be that plane. */
  readonly flatness: Float64Array
}

/** In the layout of kernels/planes.ts. */
const PLANE_FLOATS = 4
const MISFIT = 3
/** In pixels of disparity. */
const FIT_TOLERANCE = 0.75
const TRIALS = 30
/** A segment with fewer trusted pixels has no plane of its own. */
const LEAST_POINTS = 8
const MOST_POINTS = 1024
/** How often planes are offered to the neighbours. */
const ROUNDS = 2
/** The misfit at which a segment's flatness has fallen to 1/e. */
const MISFIT_FALLOFF = 12
/** How far a neighbour's plane is trusted where a segment has none of its own. */
const BORROWED_TRUST = 0.3
/** The flatness of a large plane, where the noise is 1. */
const REGION_TRUST = 0.1

/** Each segment's plane through the trusted pixels of the first guess. */
function fitPlanes({ starts, members }: Members, checked: PlanarCosts): Float32Array {
  const { volume, disparities, inconsistency } = checked
  const planar = checked.planes?.disparities
  const planes = new Float32Array(PLANE_FLOATS * (starts.length - 1))
  const points = blankPoints(MOST_POINTS)
  const random = seededRandom(1)
  for (let segment = 0; segment < starts.length - 1; segment++) {
    const [start, end] = [starts[segment], starts[segment + 1]]
    points.count = 0
    for (let i = start, step = Math.ceil((end - start) / MOST_POINTS); i < end; i += step) {
      const p = members[i]
      const onPlane = planar !== undefined && !Number.isNaN(planar[p])
      if (inconsistency[p] && !onPlane) continue
      points.x[points.count] = p % volume.width
      points.y[points.count] = Math.floor(p / volume.width)
      points.z[points.count++] = onPlane ? planar[p] : disparities[p]
    }
    if (points.count < LEAST_POINTS) planes[PLANE_FLOATS * segment + MISFIT] = Infinity
    else {
      const { level, perX, perY } = fitPlane(points, FIT_TOLERANCE, TRIALS, random)
      planes.set([level, perX, perY], PLANE_FLOATS * segment)
    }
  }
  return planes
}

/** A guess that was smoothed by pairs is too level where texture is weak, so the costs themselves have the last word. */
function improvePlanes(
  engine: Engine,
  arena: Arena,
  { starts, members }: Members,
  { volume, guess }: PlanarCosts,
  fitted: Float32Array,
): Float32Array {
  const { width, costs, origins, labels, stride } = volume
  const count = starts.length - 1
  const owners = arena.empty(Int32Array, guess.length).fill(-1)
  for (let segment = 0; segment < count; segment++)
    for (let i = starts[segment]; i < starts[segment + 1]; i++) owners[members[i]] = segment
  const scratch = arena.empty(Uint8Array, engine.threads * engine.kernels(kernelModule).planeScratchBytes())
  const scene = [starts, members, owners, width, guess.length, costs, origins, labels, stride, guess] as const
  let [planes, next]: Float32Array[] = [arena.share(fitted), arena.empty(Float32Array, fitted.length)]
  for (let round = 0; round < ROUNDS; round++) {
    engine.parallel(kernelModule).improvePlane(count, ...scene, planes, scratch, next)
    ;[planes, next] = [next, planes]
  }
  return planes
}

function segmentSurfaces(engine: Engine, arena: Arena, segments: Segments, checked: PlanarCosts): Surfaces {
  const { starts, members } = segmentMembers(arena, segments)
  const offsets = arena.empty(Int32Array, members.length)
  const fitted = fitPlanes({ starts, members }, checked)
  const planes = improvePlanes(engine, arena, { starts, members }, checked, fitted)
  engine.parallel(kernelModule).planeOffsets(starts.length - 1, starts, members, segments.width, planes, offsets)
  const flatness = Float64Array.from({ length: starts.length - 1 }, (_, segment) => {
    const at = PLANE_FLOATS * segment + MISFIT
    return (fitted[at] === Infinity ? BORROWED_TRUST : 1) * Math.exp(-Math.max(0, planes[at]) / MISFIT_FALLOFF)
  })
  return { starts, members, offsets, flatness }
}

/** The scene's large planes. One may cover many segments, and ties them together. */
function regionSurfaces(arena: Arena, { planes, noise }: PlanarCosts): Surfaces | undefined {
  if (!planes) return undefined
  const { starts, members } = segmentMembers(arena, planes.regions)
  const offsets = arena.empty(Int32Array, members.length)
  for (let i = 0; i < members.length; i++) offsets[i] = Math.round(planes.disparities[members[i]])
  return { starts, members, offsets, flatness: new Float64Array(starts.length - 1).fill(REGION_TRUST * noise ** 2) }
}

/** The segments' surfaces and, `withRegions`, those of the scene's planes, which overlap them. */
export function fitSurfaces(
  engine: Engine,
  arena: Arena,
  segments: Segments,
  checked: PlanarCosts,
  withRegions: boolean,
): Surfaces[] {
  const regions = withRegions ? regionSurfaces(arena, checked) : undefined
  return [segmentSurfaces(engine, arena, segments, checked), ...(regions ? [regions] : [])]
}
