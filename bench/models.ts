// The default solver on kinds of model that no preset makes, built from the paper's pictures.
import { Engine } from '../src/engine/engine'
import { readImage } from '../src/formats/images/image'
import { createModel } from '../src/solver/create-model'
import type { ModelInput } from '../src/solver/model-input'
import { seededRandom } from '../src/solver/random'
import type { Solution } from '../src/solver/solution'
import { solve } from '../src/solver/solve'
import { formatGap, relativeGap } from '../src/vision/gap'
import { data, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

/** The lowest energy of house in the Middlebury MRF benchmark (Szeliski et al., 2008). */
const PUBLISHED_HOUSE = 37_580_724
const CROP = { left: 150, top: 120, width: 96, height: 72, labels: 16 }

skipWithoutData('paper')

async function readGrey(path: string): Promise<{ width: number; height: number; levels: number[] }> {
  const { width, height, channels, data: samples } = await readImage(data('paper', path))
  const luma = (at: number): number => 0.299 * samples[at] + 0.587 * samples[at + 1] + 0.114 * samples[at + 2]
  const level = (p: number): number => (channels < 3 ? samples[p * channels] : Math.round(luma(p * channels)))
  return { width, height, levels: Array.from({ length: width * height }, (_, p) => level(p)) }
}

function costs(variables: number, labels: number, cost: (v: number, label: number) => number): ModelInput {
  return { labels, unary: new Float64Array(variables * labels).map((_, i) => cost(Math.floor(i / labels), i % labels)) }
}

async function house(): Promise<ModelInput> {
  const [{ width, height, levels }, mask] = await Promise.all(['house/input.png', 'house/mask.png'].map(readGrey))
  const unary = costs(levels.length, 256, (p, label) => (mask.levels[p] ? 0 : (levels[p] - label) ** 2))
  return { ...unary, grid: { width, height, weight: 5 }, distance: 'quadratic' }
}

async function binary(): Promise<ModelInput> {
  const { width, height, levels } = await readGrey('teddy/left.png')
  const sorted = levels.toSorted((a, b) => a - b)
  const centres = [0.25, 0.75].map((share) => sorted[Math.floor(share * sorted.length)])
  const weights = (step: number): number[] =>
    levels.map((level, p) => 1 + Math.round(1000 * Math.exp(-((level - (levels[p + step] ?? 0)) ** 2) / 800)))
  const unary = costs(levels.length, 2, (p, label) => Math.abs(levels[p] - centres[label]) >> 2)
  return { ...unary, grid: { width, height, right: weights(1), down: weights(width) } }
}

function star(variables = 3000): ModelInput {
  const random = seededRandom(1)
  const pairs = Array.from({ length: variables - 1 }, (_, leaf) => [0, leaf + 1])
  return { ...costs(variables, 10, () => 1 + Math.floor(100 * random())), pairs, weight: 10, truncation: 4 }
}

/** A crop of tsukuba, with a constant added to its costs, and a share of its pairs tied. */
async function crop(constant: number, tiedShare: number, truncation = 2): Promise<ModelInput> {
  const [left, right] = await Promise.all(['tsukuba/left.png', 'tsukuba/right.png'].map(readGrey))
  const { width, height, labels } = CROP
  const random = seededRandom(1)
  const weights = (): number[] => Array.from({ length: width * height }, () => (random() < tiedShare ? 1e9 : 12))
  const unary = costs(width * height, labels, (v, label) => {
    const p = (CROP.top + Math.floor(v / width)) * left.width + CROP.left + (v % width)
    return constant + Math.min(Math.abs(left.levels[p] - right.levels[p - label]), 20)
  })
  return { ...unary, grid: { width, height, right: weights(), down: weights() }, truncation }
}

const MODELS = {
  house,
  binary,
  star,
  untruncated: () => crop(0, 0, Infinity),
  plain: () => crop(0, 0),
  offset: () => crop(1e9, 0),
  tied: () => crop(0, 0.02),
}
const solved: Record<string, Solution> = {}
for (const [name, make] of Object.entries(MODELS)) solved[name] = await solve(new Engine(), createModel(await make()))

printTable(
  'Models that no preset makes, on one thread',
  [
    ['model', 'ending', 'energy above the floor', 'gap above the floor', 'seconds'],
    ...Object.entries(solved).map(([name, solution]) => [
      name,
      solution.termination,
      (solution.energy.total - solution.floor).toLocaleString('en'),
      formatGap(relativeGap(solution) ?? Infinity),
      solution.seconds.toFixed(2),
    ]),
  ],
  2,
)
const { plain, offset, tied } = solved
printTarget('house no higher than the best published', solved.house.energy.total <= PUBLISHED_HOUSE)
printTarget(
  'house, binary, star and untruncated proven optimal',
  ['house', 'binary', 'star', 'untruncated'].every((name) => solved[name].termination === 'optimal'),
)
printTarget(
  "offset has plain's labels, ending and gap",
  offset.labeling.every((label, v) => label === plain.labeling[v]) &&
    offset.termination === plain.termination &&
    Math.abs(relativeGap(offset)! - relativeGap(plain)!) < 1e-6,
)
printTarget("tied has a bound no lower than plain's", tied.lowerBound >= plain.lowerBound)
