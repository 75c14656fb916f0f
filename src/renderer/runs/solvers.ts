import { SOLVERS, type SolverName } from '../../solver/solution'

export const SOLVER_NOTES: Record<SolverName, string> = {
  auto: 'Message passing, then range expansion',
  'range-expansion': 'The method of the paper, alone',
  'alpha-expansion': 'Moves of one label at a time',
  parsimonious: 'Dokania and Kumar; linear, m = 1',
  cooccurrence: 'Ladicky and others; linear, m = 1',
}

/** The solvers that can be expected to take a model. The two baselines of the paper need a linear one with m = 1. */
export function fittingSolvers(distance: unknown, m: unknown): SolverName[] {
  const simple = distance === 'linear' && m === 1
  return SOLVERS.filter((solver) => simple || (solver !== 'parsimonious' && solver !== 'cooccurrence'))
}
