import { InputError } from '../../engine/errors'
import type { Model } from '../model'

/** Both baselines need a clique's cost to depend only on the set of labels in it, through a metric. */
export function requireMaxOfLinear(model: Model, solver: string): void {
  const reason = obstacle(model)
  if (reason) throw new InputError(`the solver ${solver} needs ${reason}; auto and range-expansion take any model`)
}

export function isMaxOfLinear(model: Model): boolean {
  return obstacle(model) === undefined
}

function obstacle({ distance, origins, cliques }: Model): string | undefined {
  if (distance !== 'linear')
    return `the linear distance, but this model's is ${typeof distance === 'string' ? distance : distance.kind}`
  if (origins?.some((origin) => origin !== origins[0]))
    return 'the same labels for every variable, but this model gives each a band of its own'
  if (!cliques) return
  const { starts, m, weight, offsets } = cliques
  if (offsets?.some((offset) => offset !== offsets[0]))
    return 'cliques that compare labels directly, but this model measures them against offsets, such as a fitted plane'
  // Up to three members have one term whatever m is.
  const robust = m.findIndex((terms, c) => terms > 1 && starts[c + 1] - starts[c] > 3 && weight[c] > 0)
  if (robust >= 0) return `m = 1, but clique ${robust} has m = ${m[robust]}`
}
