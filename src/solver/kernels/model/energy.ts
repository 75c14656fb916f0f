import { int, real, setReal, taskStart, word } from './arrays'
import { Summary, summarise, threadCounts } from './clique'
import { PackedModel, positionOf, truncated, unaryCost } from './packed-model'

function gridEnergy(packed: PackedModel, labeling: usize, first: i32, end: i32): f64 {
  const width = packed.width
  const truncation = packed.gridTruncation
  const lastRow = packed.variables - width
  let total: f64 = 0
  for (let v = first, x = first % width; v < end; v++) {
    const here = positionOf(packed, labeling, v)
    let cost: f64 = 0
    if (++x == width) x = 0
    else cost = real(packed.right, v) * truncated(packed, here - positionOf(packed, labeling, v + 1), truncation)
    if (v < lastRow)
      cost += real(packed.down, v) * truncated(packed, here - positionOf(packed, labeling, v + width), truncation)
    total += cost
  }
  return total
}

function pairEnergy(packed: PackedModel, labeling: usize, first: i32, end: i32): f64 {
  let total: f64 = 0
  for (let pair = first; pair < end; pair++) {
    const a = positionOf(packed, labeling, int(packed.pairFirst, pair))
    const b = positionOf(packed, labeling, int(packed.pairSecond, pair))
    total += real(packed.pairWeight, pair) * truncated(packed, a - b, real(packed.pairTruncation, pair))
  }
  return total
}

function cliqueEnergy(packed: PackedModel, labeling: usize, task: i32, counts: usize): f64 {
  const summary = changetype<Summary>(counts + (usize(packed.widestClique) << 2))
  const end = taskStart(task + 1, packed.cliqueTasks, packed.cliqueCount)
  let total: f64 = 0
  for (let clique = taskStart(task, packed.cliqueTasks, packed.cliqueCount); clique < end; clique++) {
    summarise(packed, clique, labeling, counts, summary)
    total += real(packed.cliqueWeight, clique) * summary.cost
  }
  return total
}

/** The variable tasks come first, then the clique tasks. `sums` gets their data, then pair, then clique parts. */
export function sumEnergy(
  task: i32,
  thread: i32,
  packed: PackedModel,
  labeling: usize,
  counts: usize,
  sums: usize,
): void {
  const tasks = packed.variableTasks
  if (task >= tasks) {
    setReal(sums, tasks + task, cliqueEnergy(packed, labeling, task - tasks, threadCounts(packed, counts, thread)))
    return
  }
  const first = taskStart(task, tasks, packed.variables)
  const end = taskStart(task + 1, tasks, packed.variables)
  let data: f64 = 0
  for (let v = first; v < end; v++) data += unaryCost(packed, v, word(labeling, v))
  setReal(sums, task, data)
  const pairs = pairEnergy(
    packed,
    labeling,
    taskStart(task, tasks, packed.pairCount),
    taskStart(task + 1, tasks, packed.pairCount),
  )
  setReal(sums, tasks + task, pairs + (packed.width ? gridEnergy(packed, labeling, first, end) : 0))
}
