// The built command against native alpha-expansion on the paper's instances, with each one's proven gap and memory.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { measureCommand } from './support/measure'
import { builtCli, data, scratchFolder, shared, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

interface Heat {
  name: string
  energy: number
  peerEnergy: number
  seconds: number
  peerSeconds: number
  speedUp: number
}

interface Summary {
  meanSpeedUp: number
  leastSpeedUp: number
  worstEnergyRatio: number
}

interface RunRecord {
  energy: { total: number }
  lowerBound: number
}

skipWithoutData('paper')
const { paperArguments } = await import(pathToFileURL(shared('judge/paper-model.mjs')).href)
const race = [shared('peers/race.mjs'), builtCli, ...process.argv.slice(2)]
const lines = execFileSync(process.execPath, race, { encoding: 'utf8' }).trim().split('\n')
const summary: Summary = JSON.parse(lines.pop()!)
const scratch = scratchFolder()

const results = lines.map((line) => {
  const heat: Heat = JSON.parse(line)
  const out = join(scratch, heat.name)
  const { peakBytes } = measureCommand([...paperArguments(data('paper', heat.name)), '--out', out])
  const { energy, lowerBound }: RunRecord = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8'))
  return { ...heat, peakBytes, gap: energy.total / lowerBound - 1, agrees: Math.abs(energy.total - heat.energy) < 0.01 }
})

printTable('Against native alpha-expansion', [
  ['instance', 'peer s', 'our s', 'speed-up', 'peer energy', 'our energy', 'proven gap', 'peak MB'],
  ...results.map((row) => [
    row.name,
    row.peerSeconds.toFixed(2),
    row.seconds.toFixed(2),
    row.speedUp.toFixed(1),
    row.peerEnergy.toFixed(0),
    row.energy.toFixed(0),
    `${(100 * row.gap).toFixed(2)}%`,
    (row.peakBytes / 1e6).toFixed(0),
  ]),
])
printTarget(`A geometric mean speed-up of at least 5 (${summary.meanSpeedUp.toFixed(1)})`, summary.meanSpeedUp >= 5)
printTarget('No speed-up under 2', summary.leastSpeedUp >= 2)
printTarget("Energies within 0.05% of the peer's, or lower", summary.worstEnergyRatio <= 1.0005)
printTarget(
  "The reported energies are the judge's",
  results.every(({ agrees }) => agrees),
)
printTarget(
  'Proven gaps of 1% or less',
  results.every(({ gap }) => gap <= 0.01),
)
printTarget(
  'Peak memory under 1 GB',
  results.every(({ peakBytes }) => peakBytes < 1e9),
)
