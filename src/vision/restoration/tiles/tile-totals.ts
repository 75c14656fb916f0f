import type { Energy } from '../../../solver/model'
import type { Solution, Step, Termination } from '../../../solver/solution'

/** From the best reason for stopping to the worst. */
const TERMINATIONS: readonly Termination[] = ['optimal', 'converged', 'step-limit', 'time-limit', 'cancelled']

/** The tiles' energies are independent of each other, so they and their bounds add up. */
export function sumSolutions(
  solutions: readonly Omit<Solution, 'labeling'>[],
  seconds: number,
): Pick<Solution, 'energy' | 'lowerBound' | 'floor' | 'termination' | 'log' | 'guaranteeFactor'> {
  if (solutions.length === 1) {
    const [{ energy, lowerBound, floor, termination, log, guaranteeFactor }] = solutions
    return { energy, lowerBound, floor, termination, log, guaranteeFactor }
  }
  const sum = (part: (solution: Omit<Solution, 'labeling'>) => number): number =>
    solutions.reduce((total, one) => total + part(one), 0)
  const [total, data, pairs, cliques] = (['total', 'data', 'pairs', 'cliques'] as const).map((part) =>
    sum(({ energy }) => energy[part]),
  )
  const energy: Energy = { total, data, pairs, cliques }
  const lowerBound = sum((one) => one.lowerBound)
  const worst = Math.max(0, ...solutions.map(({ termination }) => TERMINATIONS.indexOf(termination)))
  const last: Step = { seconds, phase: 'tiles', interval: 0, energy, lowerBound }
  return { energy, lowerBound, floor: sum((one) => one.floor), termination: TERMINATIONS[worst], log: [last] }
}
