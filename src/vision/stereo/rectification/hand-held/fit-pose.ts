// Fits a pose to matches: random samples with local optimisation (Chum, Matas and Kittler, 2003), each by Levenberg and
// Marquardt's steps on a robust loss. Weak priors settle what the matches leave open, as they do on a flat scene.
import { seededRandom } from '../../../../solver/random'
import { median } from '../depth-cues'
import type { Correspondence, Similarity } from './feature-matches'
import { epipolarErrors, upright, type Pose, type Sizes } from './pose'

type Parameter = keyof Pose

/** What is fitted to. */
export interface Evidence {
  readonly sizes: Sizes
  readonly matches: readonly Correspondence[]
  readonly similarity: Similarity
  /** The scale of a keypoint's error, in the left view's pixels. */
  readonly noise: number
}

export interface Fit {
  readonly pose: Pose
  /** Twice the negative logarithm of the posterior, less a constant. */
  readonly cost: number
}

/** How far each parameter usually is from its resting value. */
const SPREADS: Pose = {
  advance: 0.1,
  climb: 0.15,
  pitch: 0.1,
  yaw: 0.1,
  roll: 0.2,
  focal: 0.3,
  zoom: 0.2,
  shift: 0.01,
  distortion: 0.03,
}
/** The right picture is only moved, turned and magnified in its plane. */
const SLID: readonly Parameter[] = ['roll', 'zoom', 'shift']
const TURNED: readonly Parameter[] = [...SLID, 'advance', 'climb', 'pitch', 'yaw', 'focal']
const DISTORTED: readonly Parameter[] = [...TURNED, 'distortion']
/**
 * What a richer model must save: this much cost, and a share of it besides. Real pairs fit no model exactly, and a
 * distortion that is fitted to what is left bends the depth.
 */
const LEAST_GAIN = 10
const TURNED_GAIN = 0.02
const DISTORTED_GAIN = 0.1
/** Errors of neighbouring matches are alike, so more than this many weigh no more against the priors. */
const INDEPENDENT_MATCHES = 400
/** In units of the noise: where the loss levels off, and beyond which a match is false. */
export const INLIER_ERROR = 3
const TRIALS = 60
const SAMPLE = 8
const JUDGES = 250
const NUDGE = 1e-6
/** Baselines to start from, as advance and climb: sideways, askew, upwards and forwards. */
const BASELINES = [
  [0, 0],
  [0, 0.7],
  [0, -0.7],
  [0.7, 0],
  [-0.7, 0],
  [0, 1.5],
  [1.4, 0],
]

function restingPose({ roll, zoom }: Similarity): Pose {
  return { advance: 0, climb: 0, pitch: 0, yaw: 0, roll, focal: 0, zoom: Math.log(zoom), shift: 0, distortion: 0 }
}

/** In spreads. All but the focal lengths have heavy tails, so that clear evidence of a rare motion wins. */
function surprise(name: Parameter, value: number, rest: Pose): number {
  const spreads = (value - rest[name]) / SPREADS[name]
  return name === 'focal' || name === 'zoom' ? spreads : Math.asinh(spreads)
}

/** Gaussian elimination, in place, of a positive definite system whose rows end in their right-hand side. */
function solveSystem(rows: Float64Array[]): number[] {
  const count = rows.length
  for (let k = 0; k < count; k++)
    for (let i = 0; i < count; i++) {
      const factor = i === k ? 0 : rows[i][k] / rows[k][k]
      for (let j = k; j <= count; j++) rows[i][j] -= factor * rows[k][j]
    }
  return rows.map((row, i) => row[count] / row[i])
}

function errorsOf(pose: Pose, { sizes, similarity, matches }: Evidence): Float64Array {
  return epipolarErrors(pose, sizes, similarity.zoom, matches)
}

function weightOf({ matches, noise }: Evidence): number {
  return Math.min(1, INDEPENDENT_MATCHES / matches.length) / noise ** 2
}

/** Geman and McClure's loss, and the priors. */
function costOf(pose: Pose, evidence: Evidence): number {
  const [rest, limit] = [restingPose(evidence.similarity), (INLIER_ERROR * evidence.noise) ** 2]
  let loss = 0
  for (const error of errorsOf(pose, evidence)) loss += limit - ((limit * limit) / (limit + error * error) || 0)
  const level = upright(pose)
  return DISTORTED.reduce((sum, name) => sum + surprise(name, level[name], rest) ** 2, loss * weightOf(evidence))
}

/** The weighted normal equations for a step in the free parameters. */
function normalEquations(pose: Pose, free: readonly Parameter[], evidence: Evidence): Float64Array[] {
  const [rest, limit] = [restingPose(evidence.similarity), (INLIER_ERROR * evidence.noise) ** 2]
  const errors = errorsOf(pose, evidence)
  const weight = weightOf(evidence)
  const weights = errors.map((error) => weight * (limit / (limit + error * error)) ** 2)
  const slopes = free.map((name) => {
    const moved = errorsOf({ ...pose, [name]: pose[name] + NUDGE }, evidence)
    for (let m = 0; m < moved.length; m++) moved[m] = (moved[m] - errors[m]) / NUDGE
    return moved
  })
  return free.map((name, i) => {
    const row = new Float64Array(free.length + 1)
    ;[...slopes, errors].forEach((other, j) => {
      let sum = 0
      for (let m = 0; m < other.length; m++) sum += weights[m] * slopes[i][m] * other[m]
      row[j] = sum
    })
    const prior = surprise(name, pose[name], rest)
    const slope = (surprise(name, pose[name] + NUDGE, rest) - prior) / NUDGE
    row[i] += slope * slope
    row[free.length] += slope * prior
    return row
  })
}

function descend(start: Pose, free: readonly Parameter[], evidence: Evidence, steps: number): Fit {
  let best = { pose: start, cost: costOf(start, evidence) }
  for (let step = 0, damping = 1e-6; step < steps; step++) {
    const { pose, cost } = best
    const equations = normalEquations(pose, free, evidence)
    for (; best.pose === pose && damping < 10; damping *= 10) {
      const change = solveSystem(equations.map((row, i) => row.map((sum, j) => (i === j ? sum * (1 + damping) : sum))))
      const next = upright({ ...pose, ...Object.fromEntries(free.map((name, i) => [name, pose[name] - change[i]])) })
      const nextCost = costOf(next, evidence)
      if (nextCost < cost) best = { pose: next, cost: nextCost }
    }
    if (cost - best.cost < 0.01) break
    damping /= 100
  }
  return best
}

/** Descends with ever less tolerance, from `times` the noise. */
function anneal(start: Pose, free: readonly Parameter[], evidence: Evidence, times: number): Fit {
  let pose = start
  for (; times > 1; times /= 4) pose = descend(pose, free, { ...evidence, noise: times * evidence.noise }, 4).pose
  return descend(pose, free, evidence, 12)
}

const cheapest = (fits: Fit[]): Fit => fits.reduce((best, fit) => (fit.cost < best.cost ? fit : best))

/** The likeliest pose for any motion of the camera, roughly. */
export function searchPose(evidence: Evidence): Pose {
  const { matches, noise } = evidence
  const every = Math.ceil(matches.length / JUDGES)
  const judges = { ...evidence, matches: matches.filter((_, i) => i % every === 0) }
  const starts = BASELINES.map(([advance, climb]) => ({ ...restingPose(evidence.similarity), advance, climb }))
  const random = seededRandom(1)
  const trials = Array.from({ length: TRIALS }, (_, trial) => {
    const sample = Array.from({ length: SAMPLE }, () => matches[Math.floor(random() * matches.length)])
    let pose = starts[trial % 2 ? 0 : (trial >> 1) % starts.length]
    for (const times of [64, 4])
      pose = descend(pose, TURNED, { ...evidence, matches: sample, noise: times * noise }, 3).pose
    return { pose, cost: costOf(pose, { ...judges, noise: 3 * noise }) }
  })
  const promising = trials.sort((a, b) => a.cost - b.cost).slice(0, 4)
  return cheapest([
    ...starts.map((pose) => anneal(pose, TURNED, judges, 64)),
    ...promising.map(({ pose }) => anneal(pose, TURNED, judges, 4)),
    anneal(starts[0], DISTORTED, judges, 64),
  ]).pose
}

export function inliersOf(pose: Pose, evidence: Evidence): Correspondence[] {
  const errors = errorsOf(pose, evidence)
  return evidence.matches.filter((_, i) => Math.abs(errors[i]) <= INLIER_ERROR * evidence.noise)
}

/** Polishes a pose, and gives the simplest model that explains the matches as well. */
export function refinePose(rough: Pose, evidence: Evidence): { pose: Pose; isSlid: boolean } {
  const turned = anneal({ ...rough, distortion: 0 }, TURNED, evidence, 4)
  const distorted = cheapest([rough, turned.pose].map((pose) => anneal(pose, DISTORTED, evidence, 4)))
  const rest = restingPose(evidence.similarity)
  const drop = median(errorsOf(rest, evidence))
  const slid = anneal({ ...rest, shift: drop / evidence.sizes.left.height }, SLID, evidence, 16)
  const gains = (richer: Fit, plainer: Fit, share: number): boolean =>
    richer.cost < (1 - share) * plainer.cost - LEAST_GAIN
  const plain = gains(turned, slid, TURNED_GAIN) ? turned : slid
  const best = gains(distorted, plain, DISTORTED_GAIN) ? distorted : plain
  return { pose: best.pose, isSlid: best === slid }
}
