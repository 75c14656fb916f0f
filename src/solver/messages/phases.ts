import type { Search } from '../search'
import type { Network } from './network'

const MOST_PASSES = 60
/** Passes stop when one raises the bound by less than this share of the energy, or of the gap that is left. */
const LEAST_GAIN_OF_ENERGY = 5e-5
const LEAST_GAIN_OF_GAP = 0.003
/** Cliques that hold less than these shares of the energy are not worth a part in the bound, or passes of their own. */
const BOUND_CLIQUES_ABOVE = 0.002
const PULL_CLIQUES_ABOVE = 0.015
const MOST_PULL_ROUNDS = 4
const LEAST_PULL_GAIN = 5e-4

function excess(search: Search): number {
  return search.energy.total - search.field.leastData
}

/** Reading a labeling off the messages costs a third of a pass, so later passes do it less often. */
function isDecoded(pass: number): boolean {
  return pass <= 2 || pass % 4 === 0
}

/** Passes messages until the bound levels off. With `offers`, their labelings become candidates. */
export async function passMessages(search: Search, network: Network, offers: boolean): Promise<void> {
  const { passes = MOST_PASSES } = search.options
  const labeling = offers ? search.arena.empty(Uint16Array, search.model.variables) : undefined
  let [previous, isLast] = [-Infinity, false]
  for (let pass = 1; pass <= passes; pass++) {
    isLast ||= pass === passes
    const decoded = isLast || isDecoded(pass) ? labeling : undefined
    const bound = network.pass(decoded)
    search.raiseBound(bound)
    if (decoded) {
      search.offer(decoded)
      search.report('messages', (0.6 * pass) / (pass + Math.min(passes, 20) / 3))
    }
    if (isLast || search.isOptimal || (await search.mustStop())) break
    const gap = search.energy.total - search.energy.cliques - search.lowerBound
    const least = offers
      ? Math.max(LEAST_GAIN_OF_ENERGY * excess(search), LEAST_GAIN_OF_GAP * gap)
      : LEAST_GAIN_OF_ENERGY * (bound - search.field.leastData)
    isLast = bound - previous <= least
    previous = bound
  }
  if (labeling) search.arena.free(labeling)
}

export function cliquesDeserveBound(search: Search): boolean {
  const { field, energy, options } = search
  if (search.isOptimal || field.cliqueCount === 0) return false
  // Without pairs, cliques that cost nothing may still be what keeps the variables from their cheapest labels.
  return field.hasPairs ? energy.cliques > BOUND_CLIQUES_ABOVE * Math.abs(energy.total) : options.passes !== 0
}

export function cliquesDeservePulls(search: Search): boolean {
  return search.energy.cliques > PULL_CLIQUES_ABOVE * excess(search) && !search.isOptimal
}

/** More passes, in which the cliques pull towards the best labeling so far, for as long as that improves it. */
export async function pullWithCliques(search: Search, network: Network): Promise<void> {
  const { passes = MOST_PASSES } = search.options
  const labeling = search.arena.empty(Uint16Array, search.model.variables)
  const rounds = Math.min(Math.ceil(passes / 2), MOST_PULL_ROUNDS)
  for (let round = 1; round <= rounds && !(await search.mustStop()); round++) {
    const before = search.energy.total
    network.pullTowards(search.labeling)
    if (passes > 1) network.pass()
    network.pass(labeling)
    search.offer(labeling)
    search.report('cliques', 0.6 + (0.15 * round) / rounds)
    if (before - search.energy.total <= LEAST_PULL_GAIN * excess(search)) break
  }
  search.arena.free(labeling)
}
