// Matches features by Lowe's ratio test, and keeps those whose neighbours move with them, in the spirit of Bian and
// others' motion statistics (2017).
import type { Engine } from '../../../../engine/engine'
import type { Pixel, PixelMap, Side } from '../../../geometry/homography'
import { median } from '../depth-cues'
import type { Features } from './features'
import { kernelModule } from './kernels.generated'

export type Correspondence = Readonly<Record<Side, Pixel>>

/** How the right view is turned, clockwise in radians, and magnified against the left. */
export interface Similarity {
  readonly roll: number
  readonly zoom: number
}

/** Only features whose rectified rows are within `reach` pixels are compared. */
export interface RowGuide extends Readonly<Record<Side, PixelMap>> {
  readonly reach: number
}

/** Of the distances to the nearest descriptor and the next. */
const MOST_RATIO = 0.8
/** Between descriptors of length 1. */
const MOST_DISTANCE = 0.55
const NEIGHBOURS = 8
const LEAST_SUPPORT = 3
/** A neighbour supports a match if their motions differ by less than this share of their distance, plus a few pixels. */
const SHEAR = 0.25
const SLACK_PIXELS = 2
const SIMILARITY_SAMPLES = 200

function distinctMatches(engine: Engine, left: Features, right: Features, guide?: RowGuide): Correspondence[] {
  const arena = engine.arena()
  try {
    const [own, others] = [left, right].map(({ descriptors }) => arena.share(descriptors))
    const rowsOf = ({ points }: Features, rectify?: PixelMap): Float32Array =>
      arena.copy(
        Float32Array,
        points.map((point) => rectify?.(point).y ?? 0),
      )
    const [ownRows, otherRows] = [rowsOf(left, guide?.left), rowsOf(right, guide?.right)]
    const nearest = arena.empty(Float32Array, 3 * ownRows.length)
    const { nearestTwo } = engine.parallel(kernelModule)
    nearestTwo(ownRows.length, own, ownRows, others, otherRows, otherRows.length, guide?.reach ?? 0, nearest)
    // Of several that choose one feature, the nearest has it.
    const chosenBy = new Map<number, number>()
    for (let i = 0; i < ownRows.length; i++) {
      const [other, distance, next] = nearest.subarray(3 * i, 3 * i + 3)
      if (other < 0 || distance > MOST_DISTANCE || distance >= MOST_RATIO * next) continue
      const rival = chosenBy.get(other)
      if (rival === undefined || distance < nearest[3 * rival + 1]) chosenBy.set(other, i)
    }
    return [...chosenBy].map(([other, i]) => ({ left: left.points[i], right: right.points[other] }))
  } finally {
    arena.release()
  }
}

/** The median over the lines between pairs of matches. `about` is a guess at the roll. */
export function similarityOf(matches: readonly Correspondence[], about: number): Similarity {
  const some = matches.slice(0, SIMILARITY_SAMPLES)
  const [rolls, zooms]: number[][] = [[], []]
  some.forEach((a, i) => {
    for (const b of some.slice(i + 1, i + 9)) {
      const [x, y, u, v] = [b.left.x - a.left.x, b.left.y - a.left.y, b.right.x - a.right.x, b.right.y - a.right.y]
      if (!(x || y) || !(u || v)) continue
      const turn = Math.atan2(x * v - y * u, x * u + y * v) - about
      rolls.push(Math.atan2(Math.sin(turn), Math.cos(turn)))
      zooms.push(Math.hypot(u, v) / Math.hypot(x, y))
    }
  })
  return rolls.length ? { roll: about + median(rolls), zoom: median(zooms) } : { roll: about, zoom: 1 }
}

function supported(matches: readonly Correspondence[], { roll, zoom }: Similarity, span: number): Correspondence[] {
  const [cos, sin] = [Math.cos(roll) / zoom, Math.sin(roll) / zoom]
  const slack = SLACK_PIXELS * span
  const [xs, ys] = [Float64Array.from(matches, ({ left }) => left.x), Float64Array.from(matches, ({ left }) => left.y)]
  const [squares, nearest] = [new Float64Array(NEIGHBOURS), new Int32Array(NEIGHBOURS)]
  return matches.filter(({ left, right }) => {
    squares.fill(Infinity)
    for (let other = 0; other < xs.length; other++) {
      const square = (xs[other] - left.x) ** 2 + (ys[other] - left.y) ** 2
      // One place found at two scales is no second witness.
      if (square >= squares[NEIGHBOURS - 1] || square <= slack * slack) continue
      let at = NEIGHBOURS - 1
      for (; at > 0 && squares[at - 1] > square; at--) {
        squares[at] = squares[at - 1]
        nearest[at] = nearest[at - 1]
      }
      squares[at] = square
      nearest[at] = other
    }
    let support = 0
    for (let k = 0; k < NEIGHBOURS && squares[k] < Infinity; k++) {
      const other = matches[nearest[k]]
      const [u, v] = [other.right.x - right.x, other.right.y - right.y]
      const apart = Math.hypot(cos * u + sin * v - other.left.x + left.x, cos * v - sin * u - other.left.y + left.y)
      if (apart < slack + SHEAR * Math.sqrt(squares[k])) support++
    }
    return support >= LEAST_SUPPORT
  })
}

/** `roll` is the angle that the right view's features were described for. */
export function matchFeatures(
  engine: Engine,
  left: Features,
  right: Features,
  roll: number,
  guide?: RowGuide,
): Correspondence[] {
  const matches = distinctMatches(engine, left, right, guide)
  return supported(matches, similarityOf(matches, roll), left.span)
}
