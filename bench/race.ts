// The built command on the paper's instances, against native alpha-expansion and against the first release.
// Usage: race.ts [--no-peer] [NAME...]
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { readLabeling } from '../src/formats/models/model-labeling'
import { JobRunner } from '../src/jobs/job-runner'
import { RUN_FILES } from '../src/jobs/run-folder/files'
import { relativeGap } from '../src/vision/gap'
import { measureCommand, median, type Measured } from './support/measure'
import { nativeExpansion } from './support/native-expansion'
import { PAPER_INSTANCES, paperArguments, recordIn } from './support/paper'
import { builtCli, data, releaseCli, scratchFolder, shared, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

const REPEATS = 3
const MOST_OF_RELEASE = 0.75
const LARGEST_GAP = 0.005

skipWithoutData('paper')
const chosen = process.argv.slice(2).filter((word) => word !== '--no-peer')
const runPeer = process.argv.includes('--no-peer') ? undefined : nativeExpansion()
const judgePath = shared('judge/paper-model.mjs')
const judge = existsSync(judgePath) ? await import(pathToFileURL(judgePath).href) : undefined
const scratch = scratchFolder()
const [ourFolder, releaseFolder] = ['ours', 'release'].map((name) => join(scratch, name))

interface Result {
  readonly name: string
  readonly peer: { energy: number; seconds: number }
  readonly seconds: number
  readonly ofRelease: number
  readonly energy: number
  readonly releaseEnergy: number
  readonly judgedEnergy: number
  readonly gap: number
  readonly peakBytes: number
}

async function race(name: string): Promise<Result> {
  const run = (cli: string, out: string): Measured =>
    measureCommand([...paperArguments(name), '--force', '--out', out], cli)
  // The two take turns, so that a drift in the machine's speed touches both alike.
  const heats = Array.from({ length: REPEATS }, () => [run(builtCli, ourFolder), run(releaseCli(), releaseFolder)])
  const [seconds, releaseSeconds] = [0, 1].map((side) => median(heats.map((heat) => heat[side].seconds)))
  const record = recordIn(ourFolder)
  const runner = new JobRunner()
  const peer = runPeer?.((await runner.modelOf(ourFolder))!.model) ?? { energy: NaN, seconds: NaN }
  runner.close()
  const labels = await readLabeling(join(ourFolder, RUN_FILES.labels))
  return {
    name,
    peer,
    seconds,
    ofRelease: seconds / releaseSeconds,
    energy: record.energy.total,
    releaseEnergy: recordIn(releaseFolder).energy.total,
    judgedEnergy: judge?.energy(judge.paperModel(data('paper', name)), labels),
    gap: relativeGap(record) ?? Infinity,
    peakBytes: heats[0][0].peakBytes,
  }
}

const results: Result[] = []
for (const name of chosen.length ? chosen : PAPER_INSTANCES) results.push(await race(name))

const whole = (value: number): string => Math.round(value).toLocaleString('en')
const speedUp = ({ peer, seconds }: Result): number => peer.seconds / seconds
const geometricMean = (of: (result: Result) => number): number =>
  results.reduce((product, result) => product * of(result), 1) ** (1 / results.length)
const columns: [title: string, cell: (result: Result) => string][] = [
  ['instance', (row) => row.name],
  ['peer, s', (row) => row.peer.seconds.toFixed(2)],
  ['ours, s', (row) => row.seconds.toFixed(2)],
  ['speed-up', (row) => speedUp(row).toFixed(1)],
  ["of 0.1's time", (row) => row.ofRelease.toFixed(2)],
  ["peer's energy", (row) => whole(row.peer.energy)],
  ["0.1's energy", (row) => whole(row.releaseEnergy)],
  ['our energy', (row) => whole(row.energy)],
  ['gap above the floor', (row) => `${(100 * row.gap).toFixed(2)}%`],
  ['peak MB', (row) => (row.peakBytes / 1e6).toFixed(0)],
]
const shown = columns.filter(([title]) => runPeer || !/peer|speed-up/.test(title))
printTable(`Against native alpha-expansion and version 0.1 (median of ${REPEATS})`, [
  shown.map(([title]) => title),
  ...results.map((row) => shown.map(([, cell]) => cell(row))),
])

const onEach = (target: string, isMet: (result: Result) => boolean): void => printTarget(target, results.every(isMet))
if (runPeer) {
  printTarget(
    `A geometric mean speed-up of at least 5 (${geometricMean(speedUp).toFixed(1)})`,
    geometricMean(speedUp) >= 5,
  )
  onEach('No speed-up under 2', (row) => speedUp(row) >= 2)
  onEach("Energies within 0.05% of the peer's, or lower", (row) => row.energy <= 1.0005 * row.peer.energy)
}
const ofRelease = geometricMean((row) => row.ofRelease)
printTarget(`At most ${MOST_OF_RELEASE} of version 0.1's time (${ofRelease.toFixed(2)})`, ofRelease <= MOST_OF_RELEASE)
onEach("Energies no higher than version 0.1's", (row) => row.energy <= row.releaseEnergy + 0.01)
onEach(`Gaps above the floor of ${100 * LARGEST_GAP}% or less`, (row) => row.gap <= LARGEST_GAP)
onEach('Peak memory under 1 GB', (row) => row.peakBytes < 1e9)
if (judge) onEach("The reported energies are the judge's", (row) => Math.abs(row.energy - row.judgedEnergy) < 0.01)
