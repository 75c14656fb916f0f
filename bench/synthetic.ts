// The default solver against native alpha-expansion, on the linear m = 1 models of the synthetic study.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { tabulate } from '../src/cli/output'
import { syntheticGrid } from '../src/experiments/synthetic-study'
import { encodeModelText } from '../src/formats/model-text'
import { Engine } from '../src/solver/engine/engine'
import { solve } from '../src/solver/solve'
import { SYNTHETIC_DEFAULTS, syntheticModel } from '../src/solver/synthetic'

const PEER_SOURCE = join(import.meta.dirname, '../../shared/peers/expansion.cpp')
const LEAST_SPEED_UP = 2

if (!existsSync(PEER_SOURCE)) {
  console.log('Skipped the synthetic benchmark: there is no native peer in ../shared.')
  process.exit(0)
}

const folder = mkdtempSync(join(tmpdir(), 'tmcm-synthetic-'))
const [peer, modelPath] = ['expansion', 'model.txt'].map((name) => join(folder, name))
const rows = [['model', 'peer energy', 'our energy', 'peer s', 'our s', 'speed-up']]
let met = true
try {
  execFileSync('g++', [
    '-O3',
    '-march=native',
    '-DNDEBUG',
    '-I/usr/include/maxflow-3.0',
    PEER_SOURCE,
    '-lmaxflow',
    '-o',
    peer,
  ])
  for (const settings of syntheticGrid({ ...SYNTHETIC_DEFAULTS, distances: ['linear'], m: [1] })) {
    const model = syntheticModel(settings)
    writeFileSync(modelPath, encodeModelText(model))
    const sweeps = execFileSync(peer, [modelPath], { encoding: 'utf8' }).trim().split('\n')
    const [peerEnergy, peerSeconds] = sweeps.at(-1)!.split(' ').map(Number)
    const started = performance.now()
    const { energy } = await solve(new Engine(), model, {})
    const seconds = (performance.now() - started) / 1000
    met &&= energy.total <= peerEnergy && peerSeconds >= LEAST_SPEED_UP * seconds
    const times = [peerSeconds, seconds, peerSeconds / seconds].map((value) => value.toFixed(2))
    rows.push([`w = ${settings.weight}, M = ${settings.truncation}`, `${peerEnergy}`, `${energy.total}`, ...times])
  }
} finally {
  rmSync(folder, { recursive: true })
}
console.log('Synthetic models (linear, m = 1), each solver on one thread until it converges')
console.log(tabulate(rows).join('\n'))
console.log(`At least ${LEAST_SPEED_UP} times as fast, at an energy no higher, on each: ${met ? 'yes' : 'NO'}`)
