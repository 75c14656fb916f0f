// The order of range expansion's moves: over the whole model, over regions in doubt, or over the cliques' fringes.
import type { PackedModel } from '../packed-model'
import type { SolverRun } from '../solver-run'
import { MOST_MOVES_AT_ONCE, type Move, type Mover } from './mover'

/** Local moves work on regions of at most this many variables, which bounds their graphs. Regions overlap. */
const REGION_VARIABLES = 1 << 18
const REGION_STEP = (REGION_VARIABLES * 7) / 8
const REPORT_EVERY_SECONDS = 0.1

export interface SweepPlan {
  readonly interval: number
  /** The shares of the whole run at which these sweeps start and end. */
  readonly fractions: readonly [number, number]
  readonly mostSweeps: number
  /** Stop after a sweep that gains no more than this. Without it, go on until no interval helps. */
  readonly leastGain?: number
}

export interface SweepOutcome {
  readonly sweeps: number
  readonly isSettled: boolean
}

/** Every interval of a length, `step` apart. Those clipped at the low end come last, so that the first is whole. */
export function intervals(
  { lowestPosition, positions }: PackedModel,
  length: number,
  direction: 1 | -1,
  step = 1,
): Move[] {
  const starts: number[] = []
  for (let start = 0; start < positions; start += step) starts.push(start)
  for (let start = -step; start + length > 0; start -= step) starts.push(start)
  return starts.map((start) => {
    const [low, end] = [Math.max(start, 0), Math.min(start + length, positions)]
    return { first: lowestPosition + (direction > 0 ? low : end - 1), levels: end - low, direction }
  })
}

/** Chains run from the interval's top end on alternate sweeps, as the overestimate is tightest at their start. */
function directionOf(sweep: number): 1 | -1 {
  return sweep % 2 ? -1 : 1
}

/** Keeps a run's energy, log and progress up with the moves that change its labeling. */
class SweepReporter {
  private reportedAt: number
  private clock: number

  constructor(
    private readonly run: SolverRun,
    private readonly mover: Mover,
    private readonly plan: SweepPlan,
  ) {
    this.reportedAt = run.seconds
    this.clock = mover.clock
  }

  /** `sweeps` counts those done, with a fraction. */
  report(sweeps: number, isDue = this.run.seconds - this.reportedAt > REPORT_EVERY_SECONDS): void {
    const { run, mover, plan } = this
    if (!isDue) return
    if (mover.clock !== this.clock) run.energy = run.packed.energy(run.labeling)
    const [start, end] = plan.fractions
    run.report('expansion', start + (end - start) * (1 - 0.5 ** sweeps), plan.interval)
    this.reportedAt = run.seconds
    this.clock = mover.clock
  }
}

/**
 * The paper's method: one cut over all variables for each interval in turn. Spare threads cut the next intervals
 * meanwhile, and their work is dropped if the labeling changes first, so the result is that of one thread.
 */
export async function sweepWhole(run: SolverRun, mover: Mover, plan: SweepPlan): Promise<SweepOutcome> {
  const reporter = new SweepReporter(run, mover, plan)
  let [sweeps, failures, isSettled] = [0, 0, false]
  while (sweeps < plan.mostSweeps && !isSettled && !run.termination) {
    const moves = intervals(run.packed, plan.interval, directionOf(sweeps))
    const before = run.energy.total
    for (let next = 0; next < moves.length && failures < moves.length && !(await run.mustStop());) {
      const batch = moves.slice(next, next + Math.min(mover.lanes, moves.length - failures))
      if (!(await mover.propose(batch, () => run.mustStop()))) break
      const accepted = batch.findIndex((_, index) => mover.commit(index))
      failures = accepted < 0 ? failures + batch.length : 0
      next += accepted < 0 ? batch.length : accepted + 1
      reporter.report(sweeps + next / moves.length)
    }
    reporter.report(++sweeps, true)
    const gain = before - run.energy.total
    isSettled = failures >= moves.length || (!run.termination && gain <= (plan.leastGain ?? -Infinity))
  }
  return { sweeps, isSettled }
}

/** Deals local moves into batches. A batch takes moves that are far apart, which seldom want the same variables. */
function inBatches({ model }: SolverRun, moves: readonly Move[]): Move[][] {
  const regions = Math.max(1, Math.ceil((model.variables - REGION_VARIABLES) / REGION_STEP) + 1)
  const tasks = moves.length * regions
  const count = Math.max(Math.ceil(tasks / MOST_MOVES_AT_ONCE), Math.min(tasks, 4))
  const batches = Array.from({ length: count }, (): Move[] => [])
  for (let task = 0; task < tasks; task++) {
    const start = Math.floor(task / moves.length) * REGION_STEP
    const region = { start, end: Math.min(start + REGION_VARIABLES, model.variables), since: 0 }
    batches[task % count].push({ ...moves[task % moves.length], region })
  }
  return batches
}

/** A batch is cut against one labeling and then committed in order, so the result does not depend on the threads. */
async function sweepBatches(
  run: SolverRun,
  mover: Mover,
  plan: SweepPlan,
  batchesOf: (sweep: number) => Move[][],
): Promise<SweepOutcome> {
  const reporter = new SweepReporter(run, mover, plan)
  const triedAt: number[] = []
  let [sweeps, isSettled] = [0, false]
  while (sweeps < plan.mostSweeps && !isSettled && !run.termination) {
    const [batches, before] = [batchesOf(sweeps), run.energy.total]
    for (const [index, batch] of batches.entries()) {
      if (await run.mustStop()) break
      const since = triedAt[index] ?? 0
      triedAt[index] = mover.clock
      const moves = batch.map((move) => ({ ...move, region: move.region && { ...move.region, since } }))
      if (!(await mover.propose(moves, () => run.mustStop()))) break
      batch.forEach((_, move) => mover.commit(move))
      reporter.report(sweeps + (index + 1) / batches.length)
    }
    reporter.report(++sweeps, true)
    isSettled = !run.termination && before - run.energy.total <= (plan.leastGain ?? 0)
  }
  return { sweeps, isSettled }
}

/** Range expansion over the variables in doubt. */
export function sweepLocally(run: SolverRun, mover: Mover, plan: SweepPlan): Promise<SweepOutcome> {
  return sweepBatches(run, mover, plan, (sweep) =>
    inBatches(run, intervals(run.packed, plan.interval, directionOf(sweep), Math.ceil(plan.interval / 2))),
  )
}

/** Moves of the cliques' highest positions, and then of their lowest, from `low` to `high`. They do not see pairs. */
export function fringeBatches(run: SolverRun, low = -Infinity, high = Infinity): Move[][] {
  return ([1, -1] as const).flatMap((direction) => {
    const moves = intervals(run.packed, 1, direction).filter(({ first }) => first >= low && first <= high)
    return inBatches(
      run,
      moves.map((move) => ({ ...move, isFringe: true })),
    )
  })
}

export function sweepFringes(run: SolverRun, mover: Mover, plan: SweepPlan): Promise<SweepOutcome> {
  return sweepBatches(run, mover, plan, () => fringeBatches(run))
}
