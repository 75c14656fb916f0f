// When to pass messages, when to read a labeling off them, and when to stop.
import type { SolverRun } from '../solver-run'
import type { TrwsState } from './trws'

const MOST_PASSES = 60
/** Passes stop when one raises the bound by less than this share of the energy, or of the gap that is left. */
const LEAST_GAIN_OF_ENERGY = 5e-5
const LEAST_GAIN_OF_GAP = 0.003
/** Cliques that hold less than these shares of the energy are not worth a part in the bound, or passes of their own. */
const BOUND_CLIQUES_ABOVE = 0.002
const PASS_CLIQUES_ABOVE = 0.015
const MOST_LINEARISATIONS = 4
const LEAST_LINEARISATION_GAIN = 5e-4

function excess(run: SolverRun): number {
  return run.energy.total - run.packed.floor
}

/** Reading a labeling off the messages costs a third of a pass, so later passes do it less often. */
function isDecoded(pass: number): boolean {
  return pass <= 2 || pass % 4 === 0
}

/** Passes messages until the bound levels off. With `offers`, their labelings become candidates. */
export async function passMessages(run: SolverRun, trws: TrwsState, offers: boolean): Promise<void> {
  const { passes = MOST_PASSES } = run.options
  const labeling = offers ? run.arena.empty(Uint16Array, run.model.variables) : undefined
  let [previous, isLast] = [-Infinity, false]
  for (let pass = 1; pass <= passes; pass++) {
    isLast ||= pass === passes
    const decoded = isLast || isDecoded(pass) ? labeling : undefined
    const bound = trws.pass(decoded)
    run.raiseBound(bound)
    if (decoded) {
      run.offer(decoded)
      run.report('messages', (0.6 * pass) / (pass + Math.min(passes, 20) / 3))
    }
    if (isLast || run.isOptimal || (await run.mustStop())) break
    const gap = run.energy.total - run.energy.cliques - run.lowerBound
    const least = offers
      ? Math.max(LEAST_GAIN_OF_ENERGY * excess(run), LEAST_GAIN_OF_GAP * gap)
      : LEAST_GAIN_OF_ENERGY * (bound - run.packed.floor)
    isLast = bound - previous <= least
    previous = bound
  }
  if (labeling) run.arena.free(labeling)
}

export function cliquesDeserveBound(run: SolverRun): boolean {
  const { packed, energy, options } = run
  if (run.isOptimal || packed.cliqueCount === 0) return false
  // Without pairs, cliques that cost nothing may still be what keeps the variables from their cheapest labels.
  return packed.hasPairs ? energy.cliques > BOUND_CLIQUES_ABOVE * Math.abs(energy.total) : options.passes !== 0
}

export function cliquesDeservePasses(run: SolverRun): boolean {
  return run.energy.cliques > PASS_CLIQUES_ABOVE * excess(run) && !run.isOptimal
}

/** More passes, with the cliques linearised at the best labeling so far, for as long as that improves it. */
export async function passWithLinearisedCliques(run: SolverRun, trws: TrwsState): Promise<void> {
  const { passes = MOST_PASSES } = run.options
  const labeling = run.arena.empty(Uint16Array, run.model.variables)
  const rounds = Math.min(Math.ceil(passes / 2), MOST_LINEARISATIONS)
  for (let round = 1; round <= rounds && !(await run.mustStop()); round++) {
    const before = run.energy.total
    trws.lineariseCliquesAt(run.labeling)
    if (passes > 1) trws.pass()
    trws.pass(labeling)
    run.offer(labeling)
    run.report('cliques', 0.6 + (0.15 * round) / rounds)
    if (before - run.energy.total <= LEAST_LINEARISATION_GAIN * excess(run)) break
  }
  run.arena.free(labeling)
}
