import { createModel } from './create-model'
import { InputError } from '../engine/errors'
import type { Model } from './model'
import type { ModelInput } from './model-input'

export type TruncatedConvexInput = Omit<ModelInput, 'cliques' | 'm'>
export type PnPottsInput = Omit<ModelInput, 'distance' | 'truncation' | 'm'>
export type RobustPnInput = PnPottsInput & { readonly m: number }

/** Pairs alone: each costs `weight * min(d(a - b), truncation)`. */
export function truncatedConvex(input: TruncatedConvexInput): Model {
  if ((input as ModelInput).cliques)
    throw new InputError('a truncated convex model has pairs or a grid, but no cliques')
  return createModel(input)
}

/** A clique costs its weight unless all its members agree: m = 1 and M = 1. */
export function pnPotts(input: PnPottsInput): Model {
  const model = potts(input, 1, 'P^n Potts')
  if (model.cliques?.m.some((m) => m !== 1)) throw new InputError('P^n Potts has m = 1: use robustPn for another')
  return model
}

/**
 * A clique costs its weight for each of its m outermost pairs that disagree, in the order of their labels: M = 1.
 * With two labels in the clique, that is its weight for each member in the minority, up to m of them.
 */
export function robustPn(input: RobustPnInput): Model {
  if (input.m === undefined) throw new InputError('robust P^n needs m, the most members that a clique pays for')
  return potts(input, input.m, 'robust P^n')
}

function potts(input: PnPottsInput, m: number, name: string): Model {
  const model = createModel({ ...input, distance: 'linear', truncation: 1, m })
  const truncations = [[model.grid?.truncation ?? 1], model.pairs?.truncation ?? [], model.cliques?.truncation ?? []]
  if (truncations.some((list) => list.some((truncation) => truncation !== 1)))
    throw new InputError(`${name} has a truncation of 1 everywhere: use createModel for another`)
  return model
}
