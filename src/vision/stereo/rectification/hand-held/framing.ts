// From a pose to homographies: the rectified views' scale and size, and where disparity 0 lies.
import { rectifyingMap, type Pixel, type SelfRectification, type Side } from '../../../geometry/homography'
import { multiply } from '../../../geometry/rotation'
import type { Size } from '../../../image/samples'
import { depthCues, type Match } from '../depth-cues'
import type { Correspondence } from './feature-matches'
import { camerasOf, focalLengthOf, type Pose, type Sizes } from './pose'

export type Maps = Pick<SelfRectification, Side | 'distortion'>

/** The least ratio of the magnifications at two ends of a view. It falls to 0 as the epipole comes into the picture. */
const LEAST_EVENNESS = 0.45
/** The share of the disparities' spread that is kept above 0, for what lies beyond the farthest match. */
const FAR_MARGIN = 0.15

/** Corners, and the middles of the sides, which distortion may push further out. */
function outline({ width, height }: Size): Pixel[] {
  return [0, 0.5, 1].flatMap((down) =>
    [0, 0.5, 1].map((across) => ({ x: across * (width - 1), y: down * (height - 1) })),
  )
}

/** False if rectifying would stretch a view out of all shape. */
export function canBeFramed(pose: Pose, sizes: Sizes): boolean {
  const cameras = camerasOf(pose, sizes)
  return (['left', 'right'] as const).every((side) => {
    const [x, y, one] = cameras[side].toRay.slice(6)
    const depths = outline(sizes[side]).map((pixel) => x * pixel.x + y * pixel.y + one)
    return Math.min(...depths) > LEAST_EVENNESS * Math.max(...depths)
  })
}

/** The middle of the left view keeps its area, and infinity has disparity 0. */
export function mapsOf(pose: Pose, sizes: Sizes): Maps {
  const { left, right } = camerasOf(pose, sizes)
  const focal = focalLengthOf(pose, sizes) * Math.cos(pose.advance) ** 1.5
  const project = [focal, 0, left.lens.centreX, 0, focal, left.lens.centreY, 0, 0, 1]
  return {
    left: [...multiply(project, left.toRay)],
    right: [...multiply(project, right.toRay)],
    ...(pose.distortion !== 0 && { distortion: { left: left.lens, right: right.lens } }),
  }
}

export function rectifiedMatches(maps: Maps, matches: readonly Correspondence[]): Match[] {
  const [left, right] = [rectifyingMap(maps, 'left'), rectifyingMap(maps, 'right')]
  return matches.map((match) => {
    const [own, other] = [left(match.left), right(match.right)]
    return { ...own, disparity: own.x - other.x, drop: other.y - own.y }
  })
}

/**
 * What to add to all disparities. A turn towards the other camera looks much like a change in all of them, so their zero
 * is uncertain. It is moved until their sign agrees with the other cue to which view is the left: the floor.
 */
function disparityOffset(matches: readonly Match[]): number {
  const { low, middle, high, floor } = depthCues(matches)
  const margin = 1 + FAR_MARGIN * (high - low)
  const isSwapped = (high < 0 && floor !== 'nearer') || (middle < 0 && floor === 'farther')
  return isSwapped ? Math.min(0, -margin - high) : Math.max(0, margin - low)
}

/** The rectified views hold all of the left view, and what it can match of the right. `isSlid` keeps the disparities. */
export function frame(
  pose: Pose,
  sizes: Sizes,
  inliers: readonly Correspondence[],
  isSlid: boolean,
): SelfRectification {
  const maps = mapsOf(pose, sizes)
  const matches = rectifiedMatches(maps, inliers)
  const offset = isSlid ? 0 : Math.round(disparityOffset(matches))
  const [own, other] = (['left', 'right'] as const).map((side) => outline(sizes[side]).map(rectifyingMap(maps, side)))
  const extent = (values: number[]): number[] => [Math.min(...values), Math.max(...values)]
  const [[first, last], [top, bottom]] = [extent(own.map(({ x }) => x)), extent(own.map(({ y }) => y))]
  const [otherFirst, otherLast] = extent(other.map(({ x }) => x - offset))
  const [least, most] = extent(matches.map(({ disparity }) => disparity + offset))
  const from = Math.round(Math.min(first, Math.max(otherFirst, first - most)))
  const to = Math.round(Math.max(last, Math.min(otherLast, last - least)))
  const moved = (side: Side, by: number): number[] => [
    ...multiply([1, 0, -by, 0, 1, -Math.round(top), 0, 0, 1], maps[side]),
  ]
  return {
    ...maps,
    left: moved('left', from),
    right: moved('right', from + offset),
    width: to - from + 1,
    height: Math.round(bottom) - Math.round(top) + 1,
    focalLength: focalLengthOf(pose, sizes),
  }
}
