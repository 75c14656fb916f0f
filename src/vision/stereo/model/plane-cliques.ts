// The clique that holds each surface to its plane.
import type { Arena } from '../../../engine/engine'
import type { Cliques } from '../../../solver/model'
import type { CheckedCosts } from '../matching/checked-costs'
import type { Surfaces } from './surfaces'

/** Low, so that a segment that spans two objects can still be split. */
const TRUNCATION = 2
/** A less flat surface is not worth the solver's time. */
const LEAST_FLATNESS = 0.05
/** A pixel whose cost on the plane exceeds its guess's by this many clique weights would only loosen the bound. */
const MOST_EXCESS = 2.5

/** With m at half its size, a clique costs about the sum of its members' truncated distances from their plane. */
export function planeCliques(
  arena: Arena,
  parts: readonly Surfaces[],
  { volume: { costs, origins, labels, stride }, guess }: CheckedCosts,
  { cliqueWeight, m }: { cliqueWeight: number; m: number | null },
): Cliques {
  const most = parts.reduce((sum, { members }) => sum + members.length, 0)
  const [members, offsets] = [arena.empty(Int32Array, most), arena.empty(Int32Array, most)]
  const [starts, weights] = [[0], [] as number[]]
  for (const part of parts)
    for (let surface = 0; surface < part.flatness.length; surface++) {
      if (part.flatness[surface] < LEAST_FLATNESS) continue
      let end = starts[weights.length]
      for (let i = part.starts[surface]; i < part.starts[surface + 1]; i++) {
        const p = part.members[i]
        const label = part.offsets[i] - origins[p]
        if (label < 0 || label >= labels) continue
        if (costs[p * stride + label] - costs[p * stride + guess[p]] > MOST_EXCESS * cliqueWeight) continue
        members[end] = p
        offsets[end++] = part.offsets[i]
      }
      if (end - starts[weights.length] < 2) continue
      starts.push(end)
      weights.push(part.flatness[surface] * cliqueWeight)
    }
  return {
    starts: arena.copy(Int32Array, starts),
    members: members.subarray(0, starts[weights.length]),
    offsets: offsets.subarray(0, starts[weights.length]),
    weight: Float64Array.from(weights),
    truncation: Float64Array.from(weights, () => TRUNCATION),
    m: Int32Array.from(weights, (_, c) => m ?? (starts[c + 1] - starts[c]) >> 1),
  }
}
