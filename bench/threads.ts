// Two threads against one on teddy, each timed as a whole process, beside what the machine's second core is worth.
import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { median } from './support/measure'
import { paperArguments } from './support/paper'
import { builtCli, scratchFolder, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

const REPEATS = 5
/** The threads of each process. Two separate runs share nothing, so threads cannot gain more than they do. */
const SETUPS = { 'one thread': [1], 'two threads': [2], 'two separate runs at once': [1, 1] }

skipWithoutData('paper')
const scratch = scratchFolder()
const command: string[] = [builtCli, ...paperArguments('teddy'), '--force']
const folderOf = (threads: number, index = 0): string => join(scratch, `${threads}-${index}`)

async function secondsForEachRun(processes: readonly number[]): Promise<number> {
  const started = performance.now()
  await Promise.all(
    processes.map((threads, index) =>
      promisify(execFile)(process.execPath, [...command, '--threads', `${threads}`, '--out', folderOf(threads, index)]),
    ),
  )
  return (performance.now() - started) / 1000 / processes.length
}

// The setups take turns, so that a drift in the machine's speed touches all alike.
const samples = Object.values(SETUPS).map((): number[] => [])
for (let round = 0; round < REPEATS; round++)
  for (const [index, processes] of Object.values(SETUPS).entries())
    samples[index].push(await secondsForEachRun(processes))
const seconds = samples.map(median)
const [one, two] = [1, 2].map((threads) => readFileSync(join(folderOf(threads), 'labels.png')))

printTable(`Threads on teddy (median of ${REPEATS})`, [
  ['setup', 'seconds for each run', 'speed-up'],
  ...Object.keys(SETUPS).map((name, i) => [name, seconds[i].toFixed(2), (seconds[0] / seconds[i]).toFixed(2)]),
])
printTarget('Two threads at least 1.5 times as fast as one', seconds[0] >= 1.5 * seconds[1])
printTarget('The same labels, byte for byte', one.equals(two))
