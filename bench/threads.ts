// Two threads against one on teddy, each timed as a whole process.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { measureCommand, median } from './support/measure'
import { scratchFolder, shared, skipWithoutShared } from './support/paths'
import { printTable, printTarget } from './support/report'

const REPEATS = 5
const THREADS = [1, 2]

skipWithoutShared('threads')
const { paperArguments } = await import(pathToFileURL(shared('judge/paper-model.mjs')).href)
const scratch = scratchFolder()
const command: string[] = [...paperArguments(shared('data/paper/teddy')), '--force']
const run = (threads: number): number =>
  measureCommand([...command, '--threads', `${threads}`, '--out', join(scratch, `${threads}`)]).seconds

// The counts take turns, so that a drift in the machine's speed touches both alike.
const rounds = Array.from({ length: REPEATS }, () => THREADS.map(run))
const seconds = THREADS.map((_, column) => median(rounds.map((round) => round[column])))
const [one, two] = THREADS.map((threads) => readFileSync(join(scratch, `${threads}`, 'labels.png')))

printTable(`Threads on teddy (median of ${REPEATS})`, [
  ['threads', 'seconds', 'speed-up'],
  ...THREADS.map((threads, i) => [`${threads}`, seconds[i].toFixed(2), (seconds[0] / seconds[i]).toFixed(2)]),
])
printTarget('Two threads at least 1.5 times as fast as one', seconds[0] >= 1.5 * seconds[1])
printTarget('The same labels, byte for byte', one.equals(two))
