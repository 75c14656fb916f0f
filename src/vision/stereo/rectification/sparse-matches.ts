// Fits the offset between the views' rows (by random sampling, after Fischler and Bolles, 1981) and the difference in
// their tones to matched corners.
import type { Engine } from '../../../engine/engine'
import { seededRandom } from '../../../solver/random'
import { matchCorners } from './corner-matches'
import { depthCues, median, type DepthCues, type Match } from './depth-cues'
import { LUMA, reducePair, type Pair, type Tone, type TonedView } from '../matching/features'
import { blankPoints, fitPlane, refit, residual, type PlaneFit } from '../model/plane-fit'

export { quantile } from './depth-cues'

/** What a few hundred matched corners tell about a pair. */
export interface SparseMatches {
  /** The corners' disparities, in rising order. */
  readonly disparities: Float64Array
  readonly cues: DepthCues
  /**
   * How many corners miss the rows that `drop` gives by a few pixels, for each one that is on them. False matches land
   * anywhere, so these are true ones that `drop` cannot explain.
   */
  readonly nearMisses: number
  /** How much lower a point lies in the right view, by its place there, measured from the centre. */
  readonly drop: PlaneFit
  /** Makes the right view's colours like the left's. */
  readonly tone: Tone
}

/** Larger views are reduced first. */
const MOST_PIXELS = 600_000
const LEAST_MATCHES = 16
/** In pixels of the reduced views. */
const ROW_TOLERANCE = 0.5
const NEAR_MISS = { from: 1, to: 5 }
const TRIALS = 100
const PATCH_RADIUS = 2

function patchColour({ width, data, tone }: TonedView, x: number, y: number): number[] {
  const colour = [0, 0, 0]
  for (let row = y - PATCH_RADIUS; row <= y + PATCH_RADIUS; row++)
    for (let p = row * width + x - PATCH_RADIUS; p <= row * width + x + PATCH_RADIUS; p++)
      for (let k = 0; k < 3; k++) colour[k] += data[4 * p + k] / (2 * PATCH_RADIUS + 1) ** 2
  return tone.grey ? colour.fill(LUMA.reduce((sum, share, k) => sum + share * colour[k], 0)) : colour
}

/** For each channel, Tukey's resistant line: through the medians of the darkest and the brightest third. */
function fitTone({ left, right }: Pair, matches: readonly Match[]): Tone {
  const colours = matches.map(({ x, y, disparity, drop }) => ({
    to: patchColour(left, x, y),
    from: patchColour(right, Math.round(x - disparity), Math.round(y + drop)),
  }))
  const third = Math.floor(colours.length / 3)
  const gains = [0, 1, 2].map((k) => {
    const sorted = colours.toSorted((a, b) => a.from[k] + a.to[k] - b.from[k] - b.to[k])
    const rise = (side: 'from' | 'to'): number =>
      median(sorted.slice(-third).map((pair) => pair[side][k])) -
      median(sorted.slice(0, third).map((pair) => pair[side][k]))
    // The 1 keeps the gain near 1 when all patches are alike.
    return (Math.max(rise('to'), 0) + 1) / (Math.max(rise('from'), 0) + 1)
  })
  const offsets = gains.map((gain, k) => median(colours.map(({ from, to }) => to[k] - gain * from[k])))
  return { grey: right.tone.grey, gains, offsets }
}

/** Undefined if too few corners match, or they disagree about the rows. */
export function matchSparsely(engine: Engine, pair: Pair): SparseMatches | undefined {
  const { width, height } = pair.left
  const factor = Math.ceil(Math.sqrt((width * height) / MOST_PIXELS))
  const arena = engine.arena()
  try {
    const { left, right } = reducePair(engine, arena, pair, factor)
    const matches = matchCorners(engine, { left, right })
    if (matches.length < LEAST_MATCHES) return undefined
    const points = blankPoints(matches.length)
    for (const { x, y, disparity, drop } of matches) {
      points.x[points.count] = factor * (x - disparity + 0.5) - width / 2
      points.y[points.count] = factor * (y + 0.5) - height / 2
      points.z[points.count++] = factor * drop
    }
    const tolerance = factor * ROW_TOLERANCE
    const drop = refit(fitPlane(points, tolerance, TRIALS, seededRandom(1)), points, tolerance / 2)
    const agreed = matches.filter((_, i) => Math.abs(residual(drop, points, i)) <= tolerance)
    if (agreed.length < Math.max(LEAST_MATCHES, matches.length / 4)) return undefined
    const disparities = Float64Array.from(agreed, ({ disparity }) => factor * disparity).sort()
    const cues = depthCues(agreed.map(({ y, disparity }) => ({ y, disparity: factor * disparity })))
    const misses = matches.map((_, i) => Math.abs(residual(drop, points, i)) / factor)
    const nearMisses = misses.filter((miss) => miss > NEAR_MISS.from && miss < NEAR_MISS.to).length / agreed.length
    return { disparities, cues, nearMisses, drop, tone: fitTone({ left, right }, agreed) }
  } finally {
    arena.release()
  }
}
