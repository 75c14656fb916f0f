import type { Cliques } from '../model'

/** Cliques as lists of parts. A part is a variable, or ~r for run r, which is (first variable, length) in `runs`. */
export interface CliqueParts {
  readonly starts: ArrayLike<number>
  readonly parts: ArrayLike<number>
  readonly runs: readonly number[]
}

/** A shorter run would need more arcs with a node of its own than without. */
const SHORTEST_RUN = 3

function visitRuns(
  { starts, members, m }: Cliques,
  visit: (clique: number, first: number, length: number) => void,
): void {
  for (let clique = 0; clique < m.length; clique++) {
    const end = starts[clique + 1]
    if (Math.min(m[clique], (end - starts[clique]) >> 1) !== 1) continue
    for (let at = starts[clique], length; at < end; at += length) {
      for (length = 1; at + length < end && members[at + length] === members[at] + length;) length++
      visit(clique, members[at], length)
    }
  }
}

/**
 * Finds the runs of consecutive variables that several one-term cliques have in common, such as the rows of sliding
 * windows. The highest label of a clique is the highest of its parts', so they can share a run's nodes.
 */
export function shareRuns(cliques: Cliques, variables: number): CliqueParts {
  const keyOf = (first: number, length: number): number => length * variables + first
  const uses = new Map<number, number>()
  visitRuns(cliques, (_, first, length) => {
    if (length >= SHORTEST_RUN) uses.set(keyOf(first, length), (uses.get(keyOf(first, length)) ?? 0) + 1)
  })
  const numbers = new Map<number, number>()
  const starts = new Int32Array(cliques.starts.length)
  const parts: number[] = []
  const runs: number[] = []
  visitRuns(cliques, (clique, first, length) => {
    const key = keyOf(first, length)
    if ((uses.get(key) ?? 0) < 2) for (let v = first; v < first + length; v++) parts.push(v)
    else {
      if (!numbers.has(key)) numbers.set(key, runs.push(first, length) / 2 - 1)
      parts.push(~(numbers.get(key) ?? 0))
    }
    starts[clique + 1] = parts.length
  })
  for (let clique = 1; clique < starts.length; clique++) starts[clique] = Math.max(starts[clique], starts[clique - 1])
  return { starts, parts, runs }
}
