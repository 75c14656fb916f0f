// The models that one move of range expansion solves. Over all labels it is exact wherever nothing is truncated, as in
// Ishikawa (2003). With two labels, a move from the first to the second is exact at any truncation.
import { Mover } from '../expansion/mover'
import type { PackedModel } from '../packed-model'
import type { SolverRun } from '../solver-run'

const LARGEST_GRAPH_BYTES = 1.5 * 2 ** 30
const NODE_BYTES = 96
const ARC_BYTES = 56

export function isUntruncated({ model: { grid, pairs, cliques }, distances, positions }: PackedModel): boolean {
  const isBeyond = (truncation: number): boolean => truncation >= distances[positions - 1]
  return (
    isBeyond(grid?.truncation ?? Infinity) &&
    (pairs?.truncation.every(isBeyond) ?? true) &&
    (cliques?.truncation.every(isBeyond) ?? true)
  )
}

/** An overestimate. Each difference at which the distance bends takes arcs at every level. */
function graphBytes({ model, distances, positions, pairCount, cliqueCount }: PackedModel): number {
  let bends = 0
  for (let x = 1; x < positions - 1; x++)
    if (distances[x + 1] - distances[x] > (1 + 1e-13) * (distances[x] - distances[x - 1])) bends += 1 - x / positions
  const gridPairs = model.grid ? 2 * model.variables : 0
  const arcs = pairCount + 2 * bends * (gridPairs + pairCount) + 2 * (1 + bends) * (model.cliques?.members.length ?? 0)
  return positions * (NODE_BYTES * (model.variables + 2 * (1 + bends) * cliqueCount) + ARC_BYTES * arcs)
}

/** Ends at the optimum if one cut that fits in memory gives it, and else does nothing. */
export async function solveByOneCut(run: SolverRun): Promise<void> {
  const { packed, model } = run
  const { positions, lowestPosition } = packed
  const isBinary = positions === 2 && model.labels === 2
  if (model.cliques?.offsets || !(isBinary || isUntruncated(packed)) || graphBytes(packed) > LARGEST_GRAPH_BYTES) return
  const arena = run.engine.arena()
  try {
    const labeling = isBinary ? arena.zeros(Uint16Array, model.variables) : arena.copy(Uint16Array, run.labeling)
    const mover = new Mover(packed, arena, labeling, 1)
    const levels = isBinary ? 1 : positions
    const move = { first: lowestPosition + positions - levels, levels, direction: 1 } as const
    if (!(await mover.propose([move], () => run.mustStop()))) return
    mover.commit(0)
    run.offer(labeling)
    run.proveOptimal('expansion', levels)
  } finally {
    arena.release()
  }
}
