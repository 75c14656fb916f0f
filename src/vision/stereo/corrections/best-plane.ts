// The plane that a region matches best. The map there is what a person has called wrong, so it only suggests planes, by
// random sampling (Fischler and Bolles, 1981). The matching costs and the map around the region choose among
// them, and a pattern search ends it.
import { seededRandom } from '../../../solver/random'
import type { PlaneFit } from '../model/plane-fit'
import type { ContinuousEnergy } from './continuous-energy'

export interface PlanePoint {
  readonly x: number
  readonly y: number
  readonly disparity: number
}

export interface PlaneSample extends PlanePoint {
  readonly confidence: number
  /** Its say, from 0 to 1. */
  readonly weight: number
  /** In typical costs: what a plane pays for missing its disparity by a pixel or more. */
  readonly trust: number
}

const TRIALS = 400
/** Trial planes are judged on this many of the samples, and the best few of them refined on all. */
const JUDGES = 200
const FINALISTS = 3
/** Of the typical cost: the most that one sample's cost counts. */
const OUTLIER_SHARE = 0.5
/** In pixels of disparity, at one standard deviation from the samples' centre. */
const FIRST_STEP = 1
const LAST_STEP = 1 / 16
const MOST_STEPS = 40

export function heightOf({ level, perX, perY }: PlaneFit, x: number, y: number): number {
  return level + perX * x + perY * y
}

function planeAt({ x, y, disparity }: PlanePoint, perX: number, perY: number): PlaneFit {
  return { level: disparity - perX * x - perY * y, perX, perY }
}

function planeThrough(a: PlanePoint, b: PlanePoint, c: PlanePoint): PlaneFit {
  const [[ux, uy, uz], [vx, vy, vz]] = [b, c].map((to) => [to.x - a.x, to.y - a.y, to.disparity - a.disparity])
  const area = ux * vy - vx * uy
  return Math.abs(area) < 1 ? planeAt(a, 0, 0) : planeAt(a, (uz * vy - vz * uy) / area, (ux * vz - vx * uz) / area)
}

/** `samples` are in random order. The plane goes through the last of `pins`, and as near to the others as it can. */
export function bestPlane(
  energy: ContinuousEnergy,
  samples: readonly PlaneSample[],
  pins: readonly PlanePoint[],
  steepnessCost: number,
): PlaneFit {
  const { typicalCost, grid } = energy
  const lowest = samples.map(({ x, y }) => energy.lowestCost(y * grid.width + x))
  const misfit = (plane: PlaneFit, count: number): number => {
    let sum = 0
    for (let i = 0; i < count; i++) {
      const { x, y, disparity, weight, trust } = samples[i]
      const height = heightOf(plane, x, y)
      const cost = Math.min((energy.cost(y * grid.width + x, height) - lowest[i]) / typicalCost, OUTLIER_SHARE)
      sum += weight * (cost + trust * Math.min((height - disparity) ** 2, 1))
    }
    const offPins = pins.reduce((total, { x, y, disparity }) => total + (heightOf(plane, x, y) - disparity) ** 2, 0)
    return sum / count + offPins + steepnessCost * Math.hypot(plane.perX, plane.perY)
  }

  const random = seededRandom(1)
  const anyOf = <T>(list: readonly T[]): T => list[Math.floor(random() * list.length)]
  const confident = (): PlaneSample => [anyOf(samples), anyOf(samples)].sort((a, b) => b.confidence - a.confidence)[0]
  const pin = pins.at(-1)
  const trials = Array.from({ length: TRIALS }, (_, trial) => {
    const [first, second, third] = [0, 1, 2].map((corner) => pins.at(-1 - corner) ?? confident())
    const plane = trial ? planeThrough(first, second, third) : planeAt(first, 0, 0)
    return { plane, misfit: misfit(plane, Math.min(JUDGES, samples.length)) }
  })

  const mean = (of: (sample: PlaneSample) => number): number =>
    samples.reduce((sum, one) => sum + of(one), 0) / samples.length
  const { x, y } = pin ?? { x: mean((one) => one.x), y: mean((one) => one.y) }
  const [spreadX, spreadY] = [mean((one) => (one.x - x) ** 2), mean((one) => (one.y - y) ** 2)].map((v) =>
    Math.sqrt(v + 1),
  )
  const directions = [[0, 1 / spreadX, 0], [0, 0, 1 / spreadY], ...(pin ? [] : [[1, 0, 0]])]
  function refined(plane: PlaneFit): { plane: PlaneFit; misfit: number } {
    let best = { plane, misfit: misfit(plane, samples.length) }
    for (let step = FIRST_STEP, turn = 0; step >= LAST_STEP && turn < MOST_STEPS; turn++) {
      const before = best
      for (const [rise, perX, perY] of directions)
        for (const by of [step, -step]) {
          const centre = { x, y, disparity: heightOf(best.plane, x, y) + by * rise }
          const next = planeAt(centre, best.plane.perX + by * perX, best.plane.perY + by * perY)
          const nextMisfit = misfit(next, samples.length)
          if (nextMisfit < best.misfit) best = { plane: next, misfit: nextMisfit }
        }
      if (best === before) step /= 2
    }
    return best
  }
  const finalists = trials.sort((a, b) => a.misfit - b.misfit).slice(0, FINALISTS)
  return finalists.map(({ plane }) => refined(plane)).sort((a, b) => a.misfit - b.misfit)[0].plane
}
