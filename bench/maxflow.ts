// Our max-flow against Debian's libmaxflow, on one thread and on the graphs of real moves.
// Usage: maxflow.ts [NAME...]
import { Engine } from '../src/engine/engine'
import { problems, visitMoves } from './maxflow/moves'
import { MOST_SECONDS, compileLibmaxflow, ourSolver, type Timing } from './maxflow/solvers'
import { data, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

const ROUNDING = 1e-9

skipWithoutData('paper')
const names = process.argv.slice(2)
const engine = new Engine()
const solvers = [ourSolver(engine), compileLibmaxflow()]

const sum = (timings: Timing[], part: 'building' | 'cutting'): number =>
  timings.reduce((total, timing) => total + timing[part], 0)
const withBuilding = (timings: Timing[]): number => sum(timings, 'building') + sum(timings, 'cutting')
const ratio = (value: number, timings: Timing[]): string =>
  `${timings.some((timing) => timing.value === undefined) ? '> ' : ''}${value.toFixed(1)}`

const rows = [['Model', 'Graphs of', 'Count', 'Our ms', 'libmaxflow', 'libmaxflow, cut alone']]
let [isFast, isEqual] = [true, true]
for (const problem of await problems(engine, data('paper'))) {
  if (names.length > 0 && !names.includes(problem.name)) continue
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
  for (const [kind, [ours, theirs]] of kinds) {
    const cutAlone = sum(theirs, 'cutting') / sum(ours, 'cutting')
    rows.push([
      problem.name,
      kind,
      `${ours.length}`,
      withBuilding(ours).toFixed(1),
      ratio(withBuilding(theirs) / withBuilding(ours), theirs),
      ratio(cutAlone, theirs),
    ])
    isFast &&= kind === 'default solver' || (cutAlone >= 1 && withBuilding(theirs) >= withBuilding(ours))
  }
}
printTable(
  `Time to build and cut a graph, as a multiple of ours (> where a cut was given up after ${MOST_SECONDS} s)`,
  rows,
  2,
)
printTarget('Every cut has the same capacity', isEqual)
printTarget('At least as fast as libmaxflow at interval lengths 1 and 4, on every model', isFast)
