// Works out from two pictures alone how to rectify them, or why they cannot be.
import type { Arena, Engine } from '../../../../engine/engine'
import { seededRandom } from '../../../../solver/random'
import { rectifyingMap, type SelfRectification } from '../../../geometry/homography'
import type { Image } from '../../../types'
import { blankPoints, fitPlane, residual } from '../../model/plane-fit'
import { median, quantile, type Match } from '../depth-cues'
import type { Obstacle } from '../obstacles'
import { tolerableDrop } from '../row-alignment'
import { matchFeatures, similarityOf, type Correspondence } from './feature-matches'
import { detectFeatures, THOROUGH, type Features } from './features'
import { INLIER_ERROR, inliersOf, refinePose, searchPose, type Evidence } from './fit-pose'
import { canBeFramed, frame, mapsOf, rectifiedMatches } from './framing'
import type { Pose } from './pose'

export interface Rectifiable {
  readonly verdict: 'rectifiable'
  readonly rectification: SelfRectification
  readonly pose: Pose
  readonly matches: number
  /** The median difference between the matches' rows, in pixels, before and after. */
  readonly dropBefore: number
  readonly dropAfter: number
  /** The matches lie in one plane, or at infinity. */
  readonly isFlat: boolean
}

export type Estimate = Rectifiable | { readonly verdict: Obstacle | 'featureless' | 'lined-up' }

/** Of a keypoint's place, in the pixels of the searched picture, or the given one's if those are larger. */
const KEYPOINT_NOISE = 0.3
/** A descriptor bears about 20 degrees. These rolls are tried in turn, until one gives plenty of matches. */
const ROLLS = [0, 30, -30, 90, -90, 180].map((degrees) => (degrees * Math.PI) / 180)
const PLENTY = 80
const LEAST_MATCHES = 16
/** With fewer keypoints, a lack of matches says nothing about the pair. */
const LEAST_KEYPOINTS = 100
const LEAST_INLIER_SHARE = 0.5
/** A baseline steeper than this, in radians, is called vertical. */
const STEEPEST = Math.PI / 3

interface Found {
  readonly own: Features
  readonly describeOther: (roll: number) => Features
  readonly matches: Correspondence[]
  readonly roll: number
}

/** Matches that assume nothing about the cameras. */
function findMatches(engine: Engine, arena: Arena, left: Image, right: Image): Found {
  const own = detectFeatures(engine, arena, left, THOROUGH)(0)
  const describeOther = detectFeatures(engine, arena, right, THOROUGH)
  let best = { matches: [] as Correspondence[], roll: 0 }
  for (const roll of ROLLS) {
    const matches = matchFeatures(engine, own, describeOther(roll), roll)
    if (matches.length > best.matches.length) best = { matches, roll }
    if (matches.length >= PLENTY) break
  }
  return { own, describeOther, ...best }
}

function isFlat(matches: readonly Match[], noise: number): boolean {
  const points = blankPoints(matches.length)
  for (const { x, y, disparity } of matches) {
    points.x[points.count] = x
    points.y[points.count] = y
    points.z[points.count++] = disparity
  }
  const tolerance = INLIER_ERROR * noise
  const plane = fitPlane(points, tolerance, 30, seededRandom(1))
  return matches.filter((_, i) => Math.abs(residual(plane, points, i)) > 2 * tolerance).length < 0.02 * matches.length
}

/** On a flat scene, every motion fits a sideways step and some turn. The plainest reading of the motion is then taken. */
function obstacleOnFlat({ matches, sizes: { left, right }, similarity }: Evidence): Obstacle | undefined {
  if (left.width !== right.width || left.height !== right.height) return undefined
  const [across, down] = (['x', 'y'] as const).map((axis) =>
    Math.abs(median(matches.map((match) => match.right[axis] - match.left[axis]))),
  )
  if ((Math.abs(Math.log(similarity.zoom)) * left.width) / 4 > Math.max(across, down, 1)) return 'forwards'
  return down > 1 && down > 3 * across ? 'vertical' : undefined
}

function obstacleOf(pose: Pose, { sizes }: Evidence): Obstacle | undefined {
  if (!canBeFramed(pose, sizes)) return 'forwards'
  return Math.abs(pose.climb) > STEEPEST ? 'vertical' : undefined
}

function estimateFrom(engine: Engine, found: Found, right: Image): Estimate {
  const { own, describeOther } = found
  if (found.matches.length < LEAST_MATCHES) {
    const keypoints = Math.min(own.points.length, describeOther(0).points.length)
    return { verdict: keypoints < LEAST_KEYPOINTS ? 'featureless' : 'unrelated' }
  }
  const sizes = { left: own, right }
  const noise = KEYPOINT_NOISE * Math.max(own.span, 1)
  const first = { sizes, noise, matches: found.matches, similarity: similarityOf(found.matches, found.roll) }
  const rough = searchPose(first)
  const agreed = inliersOf(rough, { ...first, noise: 2 * noise }).length
  if (agreed < Math.max(LEAST_MATCHES, LEAST_INLIER_SHARE * first.matches.length)) return { verdict: 'inconsistent' }
  if (!canBeFramed(rough, sizes)) return { verdict: 'forwards' }

  // Along a known row a feature has few rivals, so that repeating patterns match too.
  const maps = mapsOf(rough, sizes)
  const guide = {
    left: rectifyingMap(maps, 'left'),
    right: rectifyingMap(maps, 'right'),
    reach: 5 * INLIER_ERROR * noise,
  }
  const guided = matchFeatures(engine, own, describeOther(rough.roll), rough.roll, guide)
  const evidence = guided.length > first.matches.length ? { ...first, matches: guided } : first
  const { pose, isSlid } = refinePose(rough, evidence)
  const inliers = inliersOf(pose, evidence)
  if (inliers.length < LEAST_MATCHES) return { verdict: 'inconsistent' }

  const rectified = rectifiedMatches(mapsOf(pose, sizes), inliers)
  // Less what is left after rectifying, which is the keypoints' own noise.
  const drops = Float64Array.from(inliers, ({ left, right }, i) =>
    Math.abs(right.y - left.y - rectified[i].drop),
  ).sort()
  const isSameSize = own.width === right.width && own.height === right.height
  if (isSameSize && quantile(drops, 0.95) <= tolerableDrop(own.width)) return { verdict: 'lined-up' }
  const flat = isFlat(rectified, noise)
  const obstacle = obstacleOf(pose, evidence) ?? (flat ? obstacleOnFlat(evidence) : undefined)
  if (obstacle) return { verdict: obstacle }
  return {
    verdict: 'rectifiable',
    rectification: frame(pose, sizes, inliers, isSlid),
    pose,
    matches: inliers.length,
    dropBefore: quantile(drops, 0.5),
    dropAfter: median(rectifiedMatches(mapsOf(pose, sizes), evidence.matches).map(({ drop }) => Math.abs(drop))),
    isFlat: flat,
  }
}

export function estimateRectification(engine: Engine, left: Image, right: Image): Estimate {
  const arena = engine.arena()
  try {
    return estimateFrom(engine, findMatches(engine, arena, left, right), right)
  } finally {
    arena.release()
  }
}
