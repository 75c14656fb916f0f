// What the preset best gains over standard, given only the two views.
import { compare } from './stereo/in-process'
import { readSets } from './stereo/scenes'
import { mean } from './support/measure'
import { printTable, printTarget } from './support/report'

const { ten, blank, eth3d, boards } = readSets()
const sets = [ten, blank, eth3d, boards]
const presets = ['standard', 'best'] as const
const figures = await compare(
  sets,
  presets.map((preset) => ({ preset })),
  { reusing: false },
)
const [standard, best] = figures
printTable('Percent of non-occluded pixels that are wrong: bad-1.0, and bad-2.0 on the chessboards', [
  ['preset', ...sets.map(({ title }) => title), 'gap, %', 'time'],
  ...figures.map(({ errors, gap, seconds }, i) => [
    presets[i],
    ...errors.map((error) => error.toFixed(2)),
    gap.toFixed(1),
    (seconds / standard.seconds).toFixed(1),
  ]),
])
printTarget('best: a mean gap of at most 10%', best.gap <= 10)
printTarget('best: a lower mean error than standard', mean(best.errors) < mean(standard.errors))
