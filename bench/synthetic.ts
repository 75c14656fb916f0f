// The default solver against native alpha-expansion, on the linear m = 1 models of the synthetic study.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { syntheticGrid } from '../src/experiments/synthetic-study'
import { encodeModelText } from '../src/formats/models/model-text'
import { Engine } from '../src/engine/engine'
import { solve } from '../src/solver/solve'
import { SYNTHETIC_DEFAULTS, syntheticModel } from '../src/solver/synthetic'
import { peer, scratchFolder } from './support/paths'
import { printTable, printTarget } from './support/report'

const COMPILER_FLAGS = ['-O3', '-march=native', '-DNDEBUG', '-I/usr/include/maxflow-3.0']
const LEAST_SPEED_UP = 2

const folder = scratchFolder()
const [program, modelPath] = ['expansion', 'model.txt'].map((name) => join(folder, name))
execFileSync('g++', [...COMPILER_FLAGS, peer('expansion.cpp'), '-lmaxflow', '-o', program])

const rows = [['Model', "Peer's energy", 'Our energy', "Peer's seconds", 'Our seconds', 'Speed-up']]
let [isLow, isFast] = [true, true]
for (const settings of syntheticGrid({ ...SYNTHETIC_DEFAULTS, distances: ['linear'], m: [1] })) {
  const model = syntheticModel(settings)
  writeFileSync(modelPath, encodeModelText(model))
  const sweeps = execFileSync(program, [modelPath], { encoding: 'utf8' }).trim().split('\n')
  const [peerEnergy, peerSeconds] = sweeps.at(-1)!.split(' ').map(Number)
  const started = performance.now()
  const { energy } = await solve(new Engine(), model, {})
  const seconds = (performance.now() - started) / 1000
  isLow &&= energy.total <= peerEnergy
  isFast &&= peerSeconds >= LEAST_SPEED_UP * seconds
  const times = [peerSeconds, seconds, peerSeconds / seconds].map((value) => value.toFixed(2))
  rows.push([`w = ${settings.weight}, M = ${settings.truncation}`, `${peerEnergy}`, `${energy.total}`, ...times])
}
printTable('Synthetic models (linear, m = 1), each solver on one thread until it converges', rows)
printTarget("An energy no higher than the peer's on each", isLow)
printTarget(`At least ${LEAST_SPEED_UP} times as fast on each`, isFast)
