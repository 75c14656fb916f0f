// Planes that the scene may have: fitted to the first guess around seeds, grown, and thinned to those that explain most.
import type { Arena, Engine } from '../../../engine/engine'
import { seededRandom } from '../../../solver/random'
import { kernelModule } from '../kernels.generated'
import { blankPoints, fitPlane, refit, type PlaneFit, type Points } from '../model/plane-fit'
import type { Cells } from './cells'

/** In cells. A seed's plane is fitted within the first reach, and again to its inliers within the others. */
const SEED_SPACING = 10
const REACHES = [6, 14, 32]
/** A window is sampled at this many cells to each side of its centre. */
const SAMPLES_A_SIDE = 6
const LEAST_POINTS = 12
const TRIALS = 12
/** In pixels of disparity. */
const TOLERANCE = 0.6
/** Proposals are compared on every third cell of every third row. */
const JUDGING_STEP = 3

function gather({ view: { width, height }, guess }: Cells, x: number, y: number, reach: number, points: Points): void {
  const step = Math.ceil(reach / SAMPLES_A_SIDE)
  points.count = 0
  for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row += step)
    for (let column = Math.max(0, x - reach); column <= Math.min(width - 1, x + reach); column += step) {
      if (Number.isNaN(guess[row * width + column])) continue
      points.x[points.count] = column
      points.y[points.count] = row
      points.z[points.count++] = guess[row * width + column]
    }
}

export function seedPlanes(cells: Cells): PlaneFit[] {
  const { width, height } = cells.view
  const points = blankPoints((2 * SAMPLES_A_SIDE + 1) ** 2)
  const random = seededRandom(1)
  const planes: PlaneFit[] = []
  for (let y = SEED_SPACING >> 1; y < height; y += SEED_SPACING)
    for (let x = SEED_SPACING >> 1; x < width; x += SEED_SPACING) {
      gather(cells, x, y, REACHES[0], points)
      if (points.count < LEAST_POINTS) continue
      let plane = fitPlane(points, TOLERANCE, TRIALS, random)
      planes.push(plane)
      for (const reach of REACHES.slice(1)) {
        gather(cells, x, y, reach, points)
        plane = refit(plane, points, TOLERANCE)
      }
      planes.push(plane)
    }
  return planes
}

/** Greedily, the planes that most lower the cells' misfits from their `tolerances`. Gains only fall, so few are redone. */
export function choosePlanes(
  engine: Engine,
  arena: Arena,
  { packed }: Cells,
  tolerances: Float32Array,
  kept: readonly PlaneFit[],
  offered: readonly PlaneFit[],
  most: number,
): PlaneFit[] {
  const { planeGain } = engine.kernels(kernelModule)
  const best = arena.copy(Float32Array, tolerances)
  const gainOf = ({ level, perX, perY }: PlaneFit, takes: boolean): number =>
    planeGain(packed, level, perX, perY, JUDGING_STEP, best, Number(takes))
  const chosen = [...kept]
  for (const plane of kept) gainOf(plane, true)
  const gains = Float64Array.from(offered, (plane) => gainOf(plane, false))
  const judgedAt = new Int32Array(offered.length).fill(chosen.length)
  while (chosen.length < most && offered.length) {
    let top = 0
    for (let i = 1; i < gains.length; i++) if (gains[i] > gains[top]) top = i
    if (gains[top] <= 0) break
    const isFresh = judgedAt[top] === chosen.length
    gains[top] = gainOf(offered[top], isFresh)
    judgedAt[top] = chosen.length
    if (!isFresh) continue
    chosen.push(offered[top])
    gains[top] = 0
  }
  return chosen
}
