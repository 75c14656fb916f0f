// When to pass messages, when to read a labeling off them, and when to stop.
import { Mover } from '../expansion/mover'
import type { Labeling } from '../model'
import type { SolverRun } from '../solver-run'
import { CliqueMessages } from './clique-messages'
import { coarserScale } from './scale'
import { TrwsState } from './trws'

/** Unless their number is given, passes stop when one raises the bound by less than either of these shares. */
const EFFORTS = {
  standard: { mostPasses: 60, leastGainOfEnergy: 6e-5, leastGainOfGap: 0.003 },
  best: { mostPasses: 400, leastGainOfEnergy: 3e-6, leastGainOfGap: 5e-4 },
}
/** Where variables times labels make passes slow, they stop at this gap, and moves close most of what is left. */
const NEAR_ENOUGH = { size: 1 << 21, gap: 0.008 }
/** Without pairs a pass costs far more, and the bound creeps on for long, so it has to gain this many times as much. */
const WITHOUT_PAIRS = 10
/** Cliques that hold less than this share of the energy send no messages, and only add to the last pass's bound. */
const SEND_ABOVE = 0.03
/** The part of each belief that hubs get. More starves the pairs, which carry evidence further. */
const HUB_SHARE = 0.08
const LAST_HUB_SHARE = 0.25
/** Passes in which cliques are taken as marginal costs, which give better labels than their messages do. */
const LINEARISED_PASSES = 2
/**
 * In a long run, the first passes hand on this much more than each belief. Evidence then crosses flat regions sooner, and
 * the labels are better. The first is plain, so that there is a bound from the start.
 */
const BOOSTS = [0, ...Array<number>(8).fill(0.08), ...Array<number>(9).fill(0.04)]
/** Once the bound is in, a few more break the ties that converged messages leave. */
const CLOSING_BOOST = { passes: 4, boost: 0.1 }
const BOOST_FROM_PASSES = 24
/** Later labelings differ from the best in small regions only, and each of those is taken or left by itself. */
const OFFERS_BEFORE_FUSION = 3
/** Trying a scale takes two passes, which a run of fewer than this cannot spare. */
const PROBE_FROM_PASSES = 20
const MOST_SCALES = 6

/** Reading a labeling off the messages costs a third of a pass, so later passes do it less often. */
function isDecoded(pass: number): boolean {
  return pass <= 2 || pass % 4 === 0
}

class Passes {
  private readonly cliques?: CliqueMessages
  /** The newest labeling, which is not always the best. */
  private readonly labeling: Labeling
  private cliquesSend: boolean
  private fraction = 0
  private offered = 0
  private endsEarly = false
  private mover?: Mover

  constructor(
    private readonly run: SolverRun,
    private readonly trws: TrwsState,
    private readonly offers: boolean,
  ) {
    this.cliques = run.packed.cliqueCount ? new CliqueMessages(trws) : undefined
    this.labeling = trws.arena.copy(Uint16Array, run.labeling)
    this.cliquesSend = this.cliques?.hasCheapMessages ?? false
  }

  async all(): Promise<void> {
    const { run, cliques } = this
    if (!run.packed.hasPairs) this.letCliquesSend()
    // A tangent is only as good as the labeling that it is taken at.
    if (cliques?.hasTangents && this.offers) await this.linearise()
    if (!run.isOptimal && !run.termination) await this.raiseBound()
    if (!this.offers) return
    if (this.cliquesSend && cliques?.hasHubs) await this.linearise()
    if (this.endsEarly) return
    for (let pass = 1; this.boosts && pass <= CLOSING_BOOST.passes && !(await run.isOver()); pass++)
      this.pass(false, pass % 2 === 0, CLOSING_BOOST.boost)
  }

  private get isNearEnough(): boolean {
    const { model, options, gap } = this.run
    return (
      this.boosts &&
      options.effort !== 'best' &&
      model.variables * model.labels > NEAR_ENOUGH.size &&
      gap < NEAR_ENOUGH.gap
    )
  }

  private get boosts(): boolean {
    return (this.run.options.passes ?? Infinity) >= BOOST_FROM_PASSES && !this.cliquesSend && this.trws.canBoost
  }

  private async raiseBound(): Promise<void> {
    const { run } = this
    const { passes, effort = 'standard' } = run.options
    const { mostPasses, leastGainOfEnergy, leastGainOfGap } = EFFORTS[effort]
    const most = passes ?? mostPasses
    const bounds: number[] = []
    for (let pass = 1, isLast = false; pass <= most; pass++) {
      isLast ||= pass === most
      this.fraction = (0.7 * pass) / (pass + Math.min(most, 20) / 3)
      const boost = this.boosts ? BOOSTS[pass - 1] : undefined
      const bound = this.pass(isLast, isDecoded(pass), boost)
      if (isLast || (await run.isOver())) return
      if (pass === 1 && run.energy.cliques > SEND_ABOVE * run.energy.total) this.letCliquesSend()
      if (bound === undefined) continue
      // With the cliques' messages the bound can fall for a pass.
      const window = this.cliquesSend ? 3 : 1
      bounds.push(Math.max(bound, bounds.at(-1) ?? -Infinity))
      if (passes !== undefined) continue
      isLast = this.endsEarly = this.isNearEnough
      if (isLast || bounds.length <= window) continue
      const gap = run.energy.total - run.bound - (this.cliquesSend ? 0 : run.energy.cliques)
      const ofGap = run.packed.hasPairs ? Number(this.offers) : WITHOUT_PAIRS
      const least = Math.max(leastGainOfEnergy * run.bound, ofGap * leastGainOfGap * gap)
      isLast = bounds[bounds.length - 1] - bounds[bounds.length - 1 - window] <= window * least
    }
  }

  private offer(): void {
    const { run, labeling } = this
    if (++this.offered <= OFFERS_BEFORE_FUSION || this.cliquesSend) return void run.offer(labeling)
    this.mover ??= new Mover(run.packed, this.trws.arena, run.labeling, 1)
    this.mover.fuse(labeling)
    run.energy = run.packed.energy(run.labeling)
  }

  private letCliquesSend(): void {
    this.cliques?.startIntervalHubs()
    this.cliquesSend = true
  }

  /** Returns the pass's bound, if it has one. */
  private pass(isLast: boolean, decodes: boolean, boost?: number): number | undefined {
    const { run, trws, cliques, labeling } = this
    const withCliques = this.cliquesSend || isLast ? cliques : undefined
    const decoded = withCliques || (this.offers && (decodes || isLast)) ? labeling : undefined
    const share = this.cliquesSend ? HUB_SHARE : LAST_HUB_SHARE
    let bound: number | undefined
    if (boost) trws.passBoosted(boost, decoded)
    else bound = withCliques ? withCliques.pass(labeling, share, isLast) : trws.pass(decoded)
    run.raiseBound(bound ?? 0)
    if (decoded && this.offers) {
      this.offer()
      run.report('messages', this.fraction)
    }
    return bound
  }

  private async linearise(): Promise<void> {
    const { run, trws, labeling } = this
    for (let pass = 0; pass < LINEARISED_PASSES && !(await run.isOver()); pass++) {
      trws.lineariseCliquesAt(labeling)
      trws.pass(labeling)
      this.offer()
      run.report('cliques', this.fraction)
    }
  }
}

/** Messages at a scale that suits the model. Where the distance grows fast, only a labeling can tell which does. */
export async function openMessages(run: SolverRun): Promise<TrwsState> {
  const { packed, model, options } = run
  let trws = new TrwsState(packed)
  if (model.distance === 'linear' || !packed.hasPairs || (options.passes ?? Infinity) < PROBE_FROM_PASSES) return trws
  for (let trial = 0; trial < MOST_SCALES && !(await run.mustStop()); trial++) {
    const labeling = trws.arena.empty(Uint16Array, model.variables)
    trws.pass()
    run.raiseBound(trws.pass(labeling))
    const scale = coarserScale(packed, trws.scale, labeling)
    if (scale === undefined) break
    trws.release()
    trws = new TrwsState(packed, scale)
  }
  return trws
}

/** Passes messages until the bound levels off. With `offers`, their labelings become candidates. */
export async function passMessages(run: SolverRun, trws: TrwsState, offers: boolean): Promise<void> {
  if (run.options.passes !== 0) await new Passes(run, trws, offers).all()
}
