import { Mover } from './expansion/mover'
import { truncationReach } from './expansion/range-expansion'
import { sweepFringes, sweepLocally, sweepWhole } from './expansion/sweeps'
import { Network, type Doubt } from './messages/network'
import { cliquesDeserveBound, cliquesDeservePulls, passMessages, pullWithCliques } from './messages/phases'
import type { Search } from './search'
import { offerWindows, rankWindows } from './starts'

/** Sweeps of one kind stop when they gain less than this share of the energy. */
const LEAST_GAIN = 3e-4
/** With more than this share of the energy unproven, messages have missed something: try other starts. */
const WIDE_GAP = 0.25
const WIDE_GAP_OF_FEW_PASSES = 0.9
/** Variables times positions up to which sweeps over whole graphs take no time to speak of, or are still affordable. */
const SMALL_MODEL = 1 << 14
const MEDIUM_MODEL = 1 << 21

interface Stage {
  readonly sweep: typeof sweepWhole
  readonly interval: number
}

/** Message passing for a start and a bound. Returns the labels that it leaves in doubt, if moves are to follow. */
async function startFromMessages(search: Search): Promise<Doubt | undefined> {
  const { field, options } = search
  const network = new Network(field)
  try {
    if (field.hasPairs) await passMessages(search, network, true)
    if (search.termination) return undefined
    const pulls = field.hasPairs && cliquesDeservePulls(search)
    const findDoubt = (): Doubt | undefined =>
      field.hasPairs && options.sweeps !== 0 && !search.isOptimal
        ? network.doubt(search.labeling, search.arena)
        : undefined
    // The cliques' bound disturbs the beliefs, so read them first unless more passes follow.
    const doubt = pulls ? undefined : findDoubt()
    if (cliquesDeserveBound(search)) search.raiseBound(network.boundWithCliques())
    if (!pulls) return doubt
    await pullWithCliques(search, network)
    return findDoubt()
  } finally {
    network.release()
  }
}

function movesFringes({ field, model }: Search): boolean {
  return !field.hasPairs && !model.cliques?.offsets
}

/** Short intervals first, and local moves before whole ones. */
function planStages(search: Search): Stage[] {
  const { field, model, options } = search
  const size = model.variables * field.positions
  const longest = (fallback: number): number => Math.min(options.interval ?? fallback, field.positions)
  const stages: Stage[] = [{ sweep: movesFringes(search) ? sweepFringes : sweepLocally, interval: 1 }]
  // For the linear distance a move of one label is exact, and a longer one finds next to nothing more.
  const local = longest(model.distance === 'linear' ? 1 : 2)
  if (field.hasPairs && local > 1) stages.push({ sweep: sweepLocally, interval: local })
  const isUnexplained =
    !field.hasPairs || (search.gap > WIDE_GAP && options.sweeps === undefined && size <= MEDIUM_MODEL)
  if (size > SMALL_MODEL && !isUnexplained) return stages
  stages.push({ sweep: sweepWhole, interval: 1 })
  const interval = longest(size <= SMALL_MODEL ? Math.min(truncationReach(field) + 1, 8) : 1)
  return interval > 1 ? [...stages, { sweep: sweepWhole, interval }] : stages
}

/** The default solver: the best of several starts, finished by range expansion on the true energy. */
export async function auto(search: Search): Promise<void> {
  const { field, model, options } = search
  search.offer(field.cheapest)
  const windows = field.hasPairs ? [] : rankWindows(search)
  offerWindows(search, windows)
  search.report('start', 0)
  if (search.isOptimal || (await search.mustStop())) return
  const doubt = await startFromMessages(search)
  if (search.isOptimal || (await search.mustStop())) return
  const wideGap = options.passes === undefined ? WIDE_GAP : WIDE_GAP_OF_FEW_PASSES
  const triesWindows = field.hasPairs && search.gap > wideGap && !model.origins
  const isRestarted = triesWindows && offerWindows(search, rankWindows(search))
  if (isRestarted) search.report('start', 0)
  let sweepsLeft = options.sweeps ?? Infinity
  if (sweepsLeft === 0) return void (search.termination = 'step-limit')

  if (movesFringes(search)) await (await import('./rivals')).tryRivalWindows(search, windows)
  const mover = new Mover(field, search.arena, search.labeling)
  if (doubt && !isRestarted) mover.restrictTo(doubt)
  const stages = planStages(search)
  const first = field.hasPairs ? 0.75 : 0.05
  for (const [index, { sweep, interval }] of stages.entries()) {
    if (search.isOptimal || search.termination) return
    const fractionAt = (stage: number): number => first + ((1 - first) * stage) / stages.length
    const leastGain = LEAST_GAIN * (search.energy.total - field.leastData)
    const fractions = [fractionAt(index), fractionAt(index + 1)] as const
    const { sweeps, isSettled } = await sweep(search, mover, { interval, fractions, mostSweeps: sweepsLeft, leastGain })
    sweepsLeft -= sweeps
    if (!isSettled) search.termination ??= 'step-limit'
  }
}
