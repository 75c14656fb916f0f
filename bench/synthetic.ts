// The default solver against native alpha-expansion, on the linear m = 1 models of the synthetic study, with its gaps.
import { syntheticGrid } from '../src/experiments/synthetic-study'
import { Engine } from '../src/engine/engine'
import { solve } from '../src/solver/solve'
import { SYNTHETIC_DEFAULTS, syntheticModel } from '../src/solver/synthetic'
import { formatGap, relativeGap } from '../src/vision/gap'
import { nativeExpansion } from './support/native-expansion'
import { printTable, printTarget } from './support/report'

const LEAST_SPEED_UP = 2
const LARGEST_SHARE_OF_BOUND = 0.05

const runPeer = nativeExpansion()
const energies = ['model', "peer's energy", 'our energy', 'gap above the floor', 'of the whole bound']
const rows = [[...energies, 'peer, s', 'our labeling, s', 'with the bound, s', 'speed-up']]
let [isLow, isFast, isTight] = [true, true, true]
for (const settings of syntheticGrid({ ...SYNTHETIC_DEFAULTS, distances: ['linear'], m: [1] })) {
  const model = syntheticModel(settings)
  const peer = runPeer(model)
  const solution = await solve(new Engine(), model, {})
  const { energy, lowerBound, log } = solution
  // The peer proves no bound, so the race is to the last sweep. The cliques' messages come after it.
  const { seconds } = log.findLast((step) => step.phase !== 'messages' && step.phase !== 'bound')!
  const ofBound = energy.total / lowerBound - 1
  isLow &&= energy.total <= peer.energy
  isFast &&= peer.seconds >= LEAST_SPEED_UP * seconds
  isTight &&= ofBound <= LARGEST_SHARE_OF_BOUND
  rows.push([
    `w = ${settings.weight}, M = ${settings.truncation}`,
    ...[peer.energy, energy.total].map((value) => value.toLocaleString('en')),
    ...[relativeGap(solution) ?? Infinity, ofBound].map(formatGap),
    ...[peer.seconds, seconds, solution.seconds, peer.seconds / seconds].map((value) => value.toFixed(2)),
  ])
}
printTable('Synthetic models (linear, m = 1), each solver on one thread until it converges', rows)
printTarget("An energy no higher than the peer's on each", isLow)
printTarget(`The labeling at least ${LEAST_SPEED_UP} times as soon on each`, isFast)
printTarget(`A gap of at most ${100 * LARGEST_SHARE_OF_BOUND}% of the whole bound on each`, isTight)
