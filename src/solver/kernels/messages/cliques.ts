// The cliques' turn between two passes. See clique-messages.ts.
import { int, setReal, taskStart } from '../model/arrays'
import { threadCounts } from '../model/clique'
import { firstMembership } from '../model/packed-model'
import { addRow, fillRow } from '../model/lanes'
import { CliqueMessages, INTERVAL_HUB, MEDIAN_HUB, TANGENT, kindOf } from './clique-messages'
import { intervalMessage, updateInterval } from './interval-hub'
import { addMedianMessage, updateMedian } from './median-hub'
import { addSlope, addTangent } from './tangents'
import { readCosts } from './trws'

// @inline
function threadScratch(messages: CliqueMessages, thread: i32): usize {
  return messages.scratch + usize(thread) * messages.scratchBytes
}

/** Takes the tangents at `labeling`. `sums` gets their heights. */
export function takeTangents(task: i32, thread: i32, messages: CliqueMessages, labeling: usize, sums: usize): void {
  const packed = messages.trws.packed
  const counts = threadCounts(packed, messages.counts, thread)
  const totals = threadScratch(messages, thread)
  const end = taskStart(task + 1, packed.cliqueTasks, packed.cliqueCount)
  fillRow(totals, i16x8.splat(0), usize(packed.widestClique) << 3)
  let height: f64 = 0
  for (let clique = taskStart(task, packed.cliqueTasks, packed.cliqueCount); clique < end; clique++)
    if (kindOf(messages, clique) == TANGENT) height += addTangent(messages, clique, labeling, counts, totals)
  setReal(sums, task, height)
}

/** Gives the hubs the shares of the last pass. `sums` gets their part of the bound. */
export function updateHubs(
  task: i32,
  thread: i32,
  messages: CliqueMessages,
  labeling: usize,
  step: f64,
  sends: bool,
  sums: usize,
): void {
  const packed = messages.trws.packed
  const counts = threadCounts(packed, messages.counts, thread)
  const scratch = threadScratch(messages, thread)
  const end = taskStart(task + 1, packed.cliqueTasks, packed.cliqueCount)
  let bound: f64 = 0
  for (let clique = taskStart(task, packed.cliqueTasks, packed.cliqueCount); clique < end; clique++) {
    const kind = kindOf(messages, clique)
    if (kind == MEDIAN_HUB) bound += updateMedian(messages, clique, labeling, step, counts, scratch)
    else if (kind == INTERVAL_HUB)
      bound += updateInterval(messages, clique, labeling, sends && messages.intervals != 0, counts, scratch)
  }
  setReal(sums, task, bound)
}

/** Writes the costs with all the cliques' messages added. `sums` gets what the slopes' rows leave out. */
export function addCliqueMessages(
  task: i32,
  _thread: i32,
  messages: CliqueMessages,
  step: f64,
  volume: usize,
  sums: usize,
): void {
  const trws = messages.trws
  const packed = trws.packed
  const end = taskStart(task + 1, packed.variableTasks, packed.variables)
  let leftOut: f64 = 0
  for (let v = taskStart(task, packed.variableTasks, packed.variables); v < end; v++) {
    const row = volume + usize(v) * trws.rowBytes
    readCosts(trws, v, row)
    if (messages.slopes) leftOut += addSlope(messages, v, step, row)
    if (!messages.entries) continue
    for (let i = firstMembership(packed, v), last = firstMembership(packed, v + 1); i < last; i++) {
      const clique = int(packed.memberships, 2 * i)
      const entry = int(messages.entries, i)
      const kind = kindOf(messages, clique)
      if (kind == MEDIAN_HUB) addMedianMessage(messages, clique, entry, int(packed.memberships, 2 * i + 1), row)
      else if (kind == INTERVAL_HUB && messages.intervals)
        addRow(row, intervalMessage(messages, clique, entry), trws.rowBytes)
    }
  }
  setReal(sums, task, leftOut)
}
