// Our max-flow against Debian's libmaxflow, on one thread and on the graphs of real moves.
// Usage: maxflow.ts [--algorithms] [NAME...]    --algorithms adds native push-relabel and pseudoflow.
import { parseArgs } from 'node:util'
import { Engine } from '../src/solver/engine/engine'
import { problems, visitMoves } from './maxflow/moves'
import { MOST_SECONDS, compileNative, ourSolver, type Timing } from './maxflow/solvers'
import { shared, skipWithoutShared } from './support/paths'
import { printTable, printTarget } from './support/report'

const ROUNDING = 1e-9

skipWithoutShared('max-flow')
const { values, positionals } = parseArgs({ options: { algorithms: { type: 'boolean' } }, allowPositionals: true })
const rivals = ['libmaxflow', ...(values.algorithms ? ['push-relabel', 'pseudoflow'] : [])]
const engine = new Engine()
const solvers = [ourSolver(engine), ...rivals.map(compileNative())]

const sum = (timings: Timing[], part: 'building' | 'cutting'): number =>
  timings.reduce((total, timing) => total + timing[part], 0)
const withBuilding = (timings: Timing[]): number => sum(timings, 'building') + sum(timings, 'cutting')
const ratio = (value: number, timings: Timing[]): string =>
  `${timings.some((timing) => timing.value === undefined) ? '> ' : ''}${value.toFixed(1)}`

const rows = [['Model', 'Graphs of', 'Count', 'Our ms', ...rivals, 'libmaxflow, cut alone']]
let [isFast, isEqual] = [true, true]
for (const problem of await problems(engine, shared('data/paper'))) {
  if (positionals.length > 0 && !positionals.includes(problem.name)) continue
  const kinds = new Map<string, Timing[][]>()
  await visitMoves(engine, problem, (kind, list) => {
    const timings = solvers.map((solver) => solver(list))
    const ours = timings[0].value!
    isEqual &&= timings.every(({ value = ours }) => Math.abs(value - ours) <= ROUNDING * (1 + value))
    kinds.set(
      kind,
      timings.map((timing, solver) => [...(kinds.get(kind)?.[solver] ?? []), timing]),
    )
  })
  for (const [kind, [ours, ...others]] of kinds) {
    const ratios = others.map((timings) => ratio(withBuilding(timings) / withBuilding(ours), timings))
    const cutAlone = sum(others[0], 'cutting') / sum(ours, 'cutting')
    rows.push([
      problem.name,
      kind,
      `${ours.length}`,
      withBuilding(ours).toFixed(1),
      ...ratios,
      ratio(cutAlone, others[0]),
    ])
    isFast &&= kind === 'default solver' || (cutAlone >= 1 && withBuilding(others[0]) >= withBuilding(ours))
  }
}
printTable(
  `Time to build and cut a graph, as a multiple of ours (> where a cut was given up after ${MOST_SECONDS} s)`,
  rows,
  2,
)
printTarget('Every cut has the same capacity', isEqual)
printTarget('At least as fast as libmaxflow at interval lengths 1 and 4, on every model', isFast)
