import { groupBy } from '../../formats/group-by'
import { methodName, type Method, type Problem } from '../study'
import type { FinishedTrial } from '../trial-store'

export type Curve = readonly (readonly [seconds: number, energy: number])[]

/** A method's means over the instances of one problem. */
export interface MethodSummary {
  readonly method: Method
  readonly energy: number
  /** Above the lowest mean of any method, as a share of it. */
  readonly excess: number
  readonly seconds: number
  readonly curve: Curve
  /** How many of its runs the time limit stopped. */
  readonly limited: number
  readonly runs: readonly FinishedTrial[]
}

export interface ProblemSummary {
  readonly problem: Problem
  readonly methods: readonly MethodSummary[]
  /** The mean, over the instances, of the best bound that any method proved. */
  readonly lowerBound: number
  /** The mean floor, unless an instance has only runs that were stored without one. */
  readonly floor?: number
}

const CURVE_POINTS = 80
/** Energies this close differ by rounding alone. */
const TIE = 1e-9

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length
}

/** The mean energy at equal shares of each run's time, against the mean time: it ends at the two means. */
export function meanCurve(curves: readonly Curve[]): Curve {
  const ends = curves.map((curve) => curve.at(-1)![0])
  const shares = curves.flatMap((curve, i) => curve.map(([seconds]) => (ends[i] > 0 ? seconds / ends[i] : 1)))
  const energyAt = (curve: Curve, end: number, share: number): number =>
    (curve.findLast(([seconds]) => !(seconds / end > share)) ?? curve[0])[1]
  const distinct = [...new Set(shares)].sort((a, b) => a - b)
  const stride = Math.ceil(distinct.length / CURVE_POINTS)
  return distinct
    .filter((_, i) => i % stride === 0 || i === distinct.length - 1)
    .map((share) => [share * mean(ends), mean(curves.map((curve, i) => energyAt(curve, ends[i], share)))])
}

function summariseProblem(problem: Problem, finished: readonly FinishedTrial[]): ProblemSummary {
  // Means are comparable only over the same instances, so one that a stopped study left half done is left out.
  const instances = [...groupBy(finished, ({ trial }) => trial.seed).values()]
  const most = Math.max(...instances.map((runs) => runs.length))
  const whole = instances.filter((runs) => runs.length === most)
  const byMethod = [...groupBy(whole.flat(), ({ trial }) => methodName(trial.method)).values()]
  const energies = byMethod.map((runs) => mean(runs.map((run) => run.energy.total)))
  const least = Math.min(...energies)
  const methods = byMethod.map((runs, i) => ({
    method: runs[0].trial.method,
    energy: energies[i],
    excess: energies[i] - least <= TIE * Math.abs(least) ? 0 : (energies[i] - least) / Math.abs(least),
    seconds: mean(runs.map((run) => run.seconds)),
    curve: meanCurve(runs.map((run) => run.curve)),
    limited: runs.filter((run) => run.termination === 'time-limit').length,
    runs,
  }))
  const bounds = whole.map((runs) => Math.max(...runs.map((run) => run.lowerBound ?? -Infinity)))
  const floor = mean(whole.map((runs) => runs.find((run) => run.floor !== undefined)?.floor ?? NaN))
  return { problem, methods, lowerBound: mean(bounds), floor: Number.isNaN(floor) ? undefined : floor }
}

export function summarise(finished: readonly FinishedTrial[]): ProblemSummary[] {
  return [...groupBy(finished, ({ trial }) => trial.problem)].map(([problem, runs]) => summariseProblem(problem, runs))
}

/** A method over all the problems that it ran on. */
export interface Standing {
  readonly method: Method
  readonly problems: number
  /** On how many of them no method was lower. */
  readonly lowest: number
  readonly meanExcess: number
  readonly worstExcess: number
  readonly meanSeconds: number
  readonly runs: number
  readonly limited: number
}

export function standings(problems: readonly ProblemSummary[]): Standing[] {
  const all = problems.flatMap(({ methods }) => methods)
  const solvers = all.map(({ method }) => method.solver)
  return [...groupBy(all, ({ method }) => methodName(method)).values()]
    .map((own) => ({
      method: own[0].method,
      problems: own.length,
      lowest: own.filter(({ excess }) => excess === 0).length,
      meanExcess: mean(own.map(({ excess }) => excess)),
      worstExcess: Math.max(...own.map(({ excess }) => excess)),
      meanSeconds: mean(own.map(({ seconds }) => seconds)),
      runs: own.reduce((sum, { runs }) => sum + runs.length, 0),
      limited: own.reduce((sum, { limited }) => sum + limited, 0),
    }))
    .sort(
      ({ method: a }, { method: b }) =>
        solvers.indexOf(a.solver) - solvers.indexOf(b.solver) || (a.interval ?? 0) - (b.interval ?? 0),
    )
}
