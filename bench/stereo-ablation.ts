// What each part of the preset standard adds, given only the two views.
import type { StereoOptions } from '../src/vision/stereo/settings'
import { compare } from './stereo/in-process'
import { readSets } from './stereo/scenes'
import { printTable, printTarget } from './support/report'

const NO_CLIQUES: StereoOptions = { segmentation: 'none' }
const VARIANTS: [string, StereoOptions][] = [
  ['matching costs alone', { ...NO_CLIQUES, planes: false, weight: 0, passes: 0, sweeps: 0 }],
  ['pairs', { ...NO_CLIQUES, planes: false }],
  ['pairs and cliques', { planes: false }],
  ['pairs and planes', NO_CLIQUES],
  ['pairs, planes, and cliques at m = 1', { m: 1, passes: 2, sweeps: 0 }],
  ['pairs, planes and cliques, as shipped', {}],
]

const { ten, blank, eth3d, boards } = readSets()
const sets = [ten, blank, eth3d, boards]
const figures = await compare(
  sets,
  VARIANTS.map(([, options]) => options),
  { reusing: true },
)
printTable('Percent of non-occluded pixels that are wrong: bad-1.0, and bad-2.0 on the chessboards', [
  ['energy', ...sets.map(({ title }) => title)],
  ...VARIANTS.map(([name], i) => [name, ...figures[i].errors.map((error) => error.toFixed(2))]),
])
const [without, shipped] = [NO_CLIQUES, VARIANTS.at(-1)![1]].map(
  (variant) => figures[VARIANTS.findIndex(([, options]) => options === variant)].errors[0],
)
const cut = 1 - shipped / without
printTarget(`cliques cut the error on the ten by ${(100 * cut).toFixed(1)}%, at least 5%`, cut >= 0.05)
