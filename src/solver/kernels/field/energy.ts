import { int, real, setReal, taskStart, word } from './arrays'
import { Summary, summarise, threadCounts } from './clique'
import { Field, positionOf, truncated, unaryCost } from './field'

function gridEnergy(field: Field, labeling: usize, first: i32, end: i32): f64 {
  const width = field.width
  const truncation = field.gridTruncation
  const lastRow = field.variables - width
  let total: f64 = 0
  for (let v = first, x = first % width; v < end; v++) {
    const here = positionOf(field, labeling, v)
    let cost: f64 = 0
    if (++x == width) x = 0
    else cost = real(field.right, v) * truncated(field, here - positionOf(field, labeling, v + 1), truncation)
    if (v < lastRow)
      cost += real(field.down, v) * truncated(field, here - positionOf(field, labeling, v + width), truncation)
    total += cost
  }
  return total
}

function pairEnergy(field: Field, labeling: usize, first: i32, end: i32): f64 {
  let total: f64 = 0
  for (let pair = first; pair < end; pair++) {
    const a = positionOf(field, labeling, int(field.pairFirst, pair))
    const b = positionOf(field, labeling, int(field.pairSecond, pair))
    total += real(field.pairWeight, pair) * truncated(field, a - b, real(field.pairTruncation, pair))
  }
  return total
}

function cliqueEnergy(field: Field, labeling: usize, task: i32, counts: usize): f64 {
  const summary = changetype<Summary>(counts + (usize(field.widestClique) << 2))
  const end = taskStart(task + 1, field.cliqueTasks, field.cliqueCount)
  let total: f64 = 0
  for (let clique = taskStart(task, field.cliqueTasks, field.cliqueCount); clique < end; clique++) {
    summarise(field, clique, labeling, counts, summary)
    total += real(field.cliqueWeight, clique) * summary.cost
  }
  return total
}

/** The variable tasks come first, then the clique tasks. `sums` gets their data, then pair, then clique parts. */
export function sumEnergy(task: i32, thread: i32, field: Field, labeling: usize, counts: usize, sums: usize): void {
  const tasks = field.variableTasks
  if (task >= tasks) {
    setReal(sums, tasks + task, cliqueEnergy(field, labeling, task - tasks, threadCounts(field, counts, thread)))
    return
  }
  const first = taskStart(task, tasks, field.variables)
  const end = taskStart(task + 1, tasks, field.variables)
  let data: f64 = 0
  for (let v = first; v < end; v++) data += unaryCost(field, v, word(labeling, v))
  setReal(sums, task, data)
  const pairs = pairEnergy(
    field,
    labeling,
    taskStart(task, tasks, field.pairCount),
    taskStart(task + 1, tasks, field.pairCount),
  )
  setReal(sums, tasks + task, pairs + (field.width ? gridEnergy(field, labeling, first, end) : 0))
}
