// Settles from the views what a calibration of raw cameras cannot say: whether they are raw still, and whether four
// coefficients are a pinhole's or a fisheye's. Each reading is judged by how well it lines up matched features.
import type { Engine } from '../../../engine/engine'
import type { Calibration, Lens } from '../../geometry/calibration'
import { rectifiedPixelMap } from '../../geometry/rectify'
import { forViews, rectificationOf } from '../../geometry/stereo-camera'
import type { Image } from '../../types'
import { quantile } from './depth-cues'
import { matchFeatures, type Correspondence } from './hand-held/feature-matches'
import { detectFeatures, GLANCE, THOROUGH, type Effort } from './hand-held/features'
import { ILL_FITTING } from './obstacles'

export interface Interpretation {
  /** With the model of its lenses settled. */
  readonly calibration: Calibration
  readonly isRectified?: boolean
  readonly warnings: readonly string[]
}

interface Matches {
  readonly list: readonly Correspondence[]
  /** How far apart the rows of well-rectified matches may still be, in pixels. */
  readonly tolerance: number
}

const LEAST_MATCHES = 20
/** A reading is judged by the difference in rows that this share of the matches stays under. */
const SHARE = 0.75
/** In the pixels of the searched pictures. */
const ROW_NOISE = 0.6
/** One reading beats another if its rows differ this many times less. */
const CLEARLY = 1.5

function matchesOf(engine: Engine, left: Image, right: Image, effort: Effort): Matches {
  const arena = engine.arena()
  try {
    const [own, other] = [left, right].map((view) => detectFeatures(engine, arena, view, effort)(0))
    return { list: matchFeatures(engine, own, other, 0), tolerance: ROW_NOISE * Math.max(own.span, 1) }
  } finally {
    arena.release()
  }
}

function typical(drops: readonly number[]): number {
  return drops.length < LEAST_MATCHES ? NaN : quantile(Float64Array.from(drops, Math.abs).sort(), SHARE)
}

const dropAsGiven = ({ list }: Matches): number => typical(list.map(({ left, right }) => right.y - left.y))

/** In the raw views' pixels, since rectifying stretches a fisheye's rim, and its errors with it. */
function dropUnder(calibration: Calibration, view: Image, matches: readonly Correspondence[]): number {
  const rectification = rectificationOf(calibration, view)
  const [toLeft, toRight] = [rectifiedPixelMap(rectification, 'left'), rectifiedPixelMap(rectification, 'right')]
  return typical(
    matches.flatMap(({ left, right }) => {
      const [own, below, other] = [toLeft(left), toLeft({ x: left.x, y: left.y + 1 }), toRight(right)]
      return own && below && other ? (other.y - own.y) / (below.y - own.y) : []
    }),
  )
}

function withModel(calibration: Calibration, model: Lens['model']): Calibration {
  return { ...calibration, lenses: calibration.lenses!.map((lens) => ({ ...lens, model })) as unknown } as Calibration
}

function settleModel(calibration: Calibration, view: Image, { list }: Matches): Interpretation {
  const readings = [withModel(calibration, undefined), withModel(calibration, 'fisheye')]
  const [pinhole, fisheye] = readings.map((reading) => dropUnder(reading, view, list))
  if (CLEARLY * pinhole < fisheye) return { calibration: readings[0], warnings: [] }
  const unstated = 'The calibration has four distortion coefficients and names no model.'
  const advice = 'State it with "distortion_model: fisheye" or "distortion_model: pinhole".'
  const isFisheye = fisheye < pinhole && (CLEARLY * fisheye < pinhole || !isPinholeLike(calibration))
  const verdict =
    CLEARLY * fisheye < pinhole
      ? "The views fit it as a fisheye's, so it is taken as one."
      : `The views do not tell whether it is a fisheye's, and it is taken as a ${isFisheye ? 'fisheye' : 'pinhole'}'s, so depths may be wrong.`
  return { calibration: readings[Number(isFisheye)], warnings: [`${unstated} ${verdict} ${advice}`] }
}

/** A real pinhole's third and fourth coefficients, which are tangential, stay under this. */
const MOST_TANGENTIAL = 0.01

function isPinholeLike({ lenses }: Calibration): boolean {
  return lenses!.every(({ distortion }) => distortion.slice(2).every((part) => Math.abs(part) < MOST_TANGENTIAL))
}

/** `left` and `right` are the views of the left and the right camera. */
export function interpretCalibration(engine: Engine, given: Calibration, left: Image, right: Image): Interpretation {
  const fitting = forViews(given, left)
  const isUnstated = fitting.lenses!.every(({ model }) => model === 'unstated')
  let matches = matchesOf(engine, left, right, GLANCE)
  // Most raw views are plainly raw at a glance.
  if (isUnstated || !(dropAsGiven(matches) > 2 * matches.tolerance)) matches = matchesOf(engine, left, right, THOROUGH)
  const settled = isUnstated ? settleModel(fitting, left, matches) : { calibration: fitting, warnings: [] }
  const { calibration } = settled
  const { list, tolerance } = matches
  const drop = dropUnder(calibration, left, list)
  const swapped = list.map((match) => ({ left: match.right, right: match.left }))
  const asGiven = dropAsGiven(matches)
  const needed = Math.min(drop, dropUnder(calibration, left, swapped))
  if (asGiven < tolerance && needed > 2 * asGiven + tolerance / 4) {
    const guessed =
      'rig' in calibration
        ? ''
        : ' Depths hold only if they were rectified to the same focal length: add P1 and P2 to be sure.'
    const warning = `The views are rectified already, so the calibration's lenses are not applied to them again.${guessed}`
    return { calibration, isRectified: true, warnings: [warning] }
  }
  return { calibration, warnings: [...settled.warnings, ...(drop > 4 * tolerance ? [ILL_FITTING] : [])] }
}
