// The default solver: message passing for a start and a bound, then range expansion (Pansari and Kumar, 2017) on the
// true energy, first where labels are in doubt.
import { Mover } from './expansion/mover'
import { truncationReach } from './expansion/range-expansion'
import { sweepFringes, sweepLocally, sweepWhole } from './expansion/sweeps'
import { TrwsState, type Doubt } from './messages/trws'
import { passMessages } from './messages/phases'
import type { SolverRun } from './solver-run'
import { offerWindows, rankWindows } from './starts'

/** Sweeps of one kind stop when they gain less than this share of the energy. */
const LEAST_GAIN = { standard: 3e-4, best: 1e-5 }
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
  const trws = new TrwsState(packed)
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

export async function auto(run: SolverRun): Promise<void> {
  const { packed, model, options } = run
  run.offer(packed.cheapest)
  const windows = packed.hasPairs ? [] : rankWindows(run)
  offerWindows(run, windows)
  run.report('start', 0)
  if (run.isOptimal || (await run.mustStop())) return
  const doubt = await startFromMessages(run)
  if (run.isOptimal || (await run.mustStop())) return
  const wideGap = options.passes === undefined ? WIDE_GAP : WIDE_GAP_OF_FEW_PASSES
  const triesWindows = packed.hasPairs && run.gap > wideGap && !model.origins
  const isRestarted = triesWindows && offerWindows(run, rankWindows(run))
  if (isRestarted) run.report('start', 0)
  let sweepsLeft = options.sweeps ?? Infinity
  if (sweepsLeft === 0) return void (run.termination = 'step-limit')

  if (movesFringes(run)) await (await import('./multi-start')).tryOtherStarts(run, windows)
  const mover = new Mover(packed, run.arena, run.labeling)
  if (doubt && !isRestarted) mover.restrictTo(doubt)
  const stages = planStages(run)
  const first = packed.hasPairs ? 0.75 : 0.05
  for (const [index, { sweep, interval }] of stages.entries()) {
    if (run.isOptimal || run.termination) return
    const fractionAt = (stage: number): number => first + ((1 - first) * stage) / stages.length
    const leastGain = LEAST_GAIN[options.effort ?? 'standard'] * run.energy.total
    const fractions = [fractionAt(index), fractionAt(index + 1)] as const
    const { sweeps, isSettled } = await sweep(run, mover, { interval, fractions, mostSweeps: sweepsLeft, leastGain })
    sweepsLeft -= sweeps
    if (!isSettled) run.termination ??= 'step-limit'
  }
}
