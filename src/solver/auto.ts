// The default solver: message passing for a start and a bound, then range expansion (Pansari and Kumar, 2017) on the
// true energy, first where labels are in doubt.
import { solveForest } from './exact/forest'
import { solveByJumps } from './exact/jump-moves'
import { isUntruncated, solveByOneCut } from './exact/one-cut'
import { Mover } from './expansion/mover'
import { truncationReach } from './expansion/range-expansion'
import { sweepFringes, sweepLocally, sweepWhole } from './expansion/sweeps'
import type { Doubt } from './messages/trws'
import { openMessages, passMessages } from './messages/phases'
import type { SolverRun } from './solver-run'
import { offerWindows, rankWindows, type Window } from './starts'

/** Sweeps of one kind stop when they gain less than this share of the energy. */
const LEAST_GAIN = { standard: 2e-4, best: 1e-5 }
/** With more than this share of the energy unproven, messages have missed something: try other starts. */
const WIDE_GAP = 0.25
const WIDE_GAP_OF_FEW_PASSES = 0.9
/** Variables times positions up to which sweeps over whole graphs take no time to speak of, or are still affordable. */
const SMALL_MODEL = 1 << 14
const MEDIUM_MODEL = 1 << 21
/** A run of so few sweeps is in a hurry. Patches are most of the doubt, and a tenth of the gain. */
const BRIEF_SWEEPS = 2
const BRIEF_DOUBT = { belief: 0.1, unary: 0 }
const WIDE_DOUBT = { belief: 0.2, unary: 0.12 }

interface Stage {
  readonly sweep: typeof sweepWhole
  readonly interval: number
}

/** Message passing for a start and a bound. Returns the labels that it leaves in doubt, if moves are to follow. */
async function startFromMessages(run: SolverRun): Promise<Doubt | undefined> {
  const { packed, options } = run
  const trws = await openMessages(run)
  try {
    await passMessages(run, trws, true)
    if (run.termination || run.isOptimal || !packed.hasPairs || options.sweeps === 0) return undefined
    const isBrief = options.effort !== 'best' && (options.sweeps ?? Infinity) <= BRIEF_SWEEPS
    return trws.doubt(run.labeling, isBrief ? BRIEF_DOUBT : WIDE_DOUBT, run.arena)
  } finally {
    trws.release()
  }
}

function movesFringes({ packed, model }: SolverRun): boolean {
  return !packed.hasPairs && !model.cliques?.offsets
}

/** Short intervals first, and local moves before whole ones. */
function planStages(run: SolverRun): Stage[] {
  const { packed, model, options } = run
  const size = model.variables * packed.positions
  const longest = (fallback: number): number => Math.min(options.interval ?? fallback, packed.positions)
  const stages: Stage[] = [{ sweep: movesFringes(run) ? sweepFringes : sweepLocally, interval: 1 }]
  // For the linear distance a move of one label is exact, and a longer one finds next to nothing more.
  const local = longest(model.distance === 'linear' ? 1 : 2)
  if (packed.hasPairs && local > 1) stages.push({ sweep: sweepLocally, interval: local })
  const isUnexplained = !packed.hasPairs || (run.gap > WIDE_GAP && options.sweeps === undefined && size <= MEDIUM_MODEL)
  if (size > SMALL_MODEL && !isUnexplained) return stages
  stages.push({ sweep: sweepWhole, interval: 1 })
  const interval = longest(size <= SMALL_MODEL ? Math.min(truncationReach(packed) + 1, 8) : 1)
  return interval > 1 ? [...stages, { sweep: sweepWhole, interval }] : stages
}

/** Returns the sweeps that are left, or -1 if they ran out first. */
async function expand(run: SolverRun, doubt: Doubt | undefined, sweepsLeft: number): Promise<number> {
  const { packed, options } = run
  const mover = new Mover(packed, run.arena, run.labeling)
  if (doubt) mover.restrictTo(doubt)
  const stages = planStages(run)
  const [first, last] = packed.hasPairs ? [0.75, 1] : [0.05, 0.4]
  let isCutShort = false
  for (const [index, { sweep, interval }] of stages.entries()) {
    if (isCutShort || (await run.isOver())) break
    const fractionAt = (stage: number): number => first + ((last - first) * stage) / stages.length
    const leastGain = LEAST_GAIN[options.effort ?? 'standard'] * run.energy.total
    const fractions = [fractionAt(index), fractionAt(index + 1)] as const
    const { sweeps, isSettled } = await sweep(run, mover, { interval, fractions, mostSweeps: sweepsLeft, leastGain })
    sweepsLeft -= sweeps
    isCutShort = !isSettled
  }
  return isCutShort ? -1 : sweepsLeft
}

/** Messages first, as they give the start and say which labels are in doubt. Returns whether the sweeps sufficed. */
async function solveWithPairs(run: SolverRun, sweeps: number): Promise<boolean> {
  const { model, options } = run
  const doubt = await startFromMessages(run)
  if (sweeps === Infinity && !(await run.isOver())) await solveByOneCut(run)
  if (await run.isOver()) return true
  const wideGap = options.passes === undefined ? WIDE_GAP : WIDE_GAP_OF_FEW_PASSES
  const isRestarted = run.gap > wideGap && !model.origins && offerWindows(run, rankWindows(run))
  if (isRestarted) run.report('start', 0)
  return sweeps > 0 && (await expand(run, isRestarted ? undefined : doubt, sweeps)) >= 0
}

/** Moves first, as they lower the energy far sooner than the cliques' messages do. Returns whether the sweeps sufficed. */
async function solveWithoutPairs(run: SolverRun, windows: readonly Window[], sweeps: number): Promise<boolean> {
  if (sweeps === Infinity) await solveByOneCut(run)
  if (await run.isOver()) return true
  if (sweeps > 0 && movesFringes(run)) await (await import('./multi-start')).tryOtherStarts(run, windows)
  const sweepsLeft = sweeps > 0 ? await expand(run, undefined, sweeps) : -1
  const before = run.energy.total
  if (!(await run.isOver())) await startFromMessages(run)
  return (run.energy.total < before && sweepsLeft > 0 ? await expand(run, undefined, sweepsLeft) : sweepsLeft) >= 0
}

export async function auto(run: SolverRun): Promise<void> {
  const { packed, options } = run
  const { sweeps = Infinity } = options
  run.offer(packed.cheapest)
  const windows = packed.hasPairs ? [] : rankWindows(run)
  offerWindows(run, windows)
  run.report('start', 0)
  // Whoever limits the sweeps wants a time that they can foresee, which exact methods do not have.
  if (sweeps === Infinity && !(await run.isOver())) await solveForest(run)
  if (sweeps === Infinity && !(await run.isOver()) && isUntruncated(packed)) await solveByJumps(run)
  if (await run.isOver()) return
  const isSettled = await (packed.hasPairs ? solveWithPairs(run, sweeps) : solveWithoutPairs(run, windows, sweeps))
  if (!isSettled) run.termination ??= 'step-limit'
}
