// The stereo presets, given only the two views, beside the first release and OpenCV's tuned SGBM, which is given the range.
// `best` is left to stereo-best.ts.
import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { runCommand, type Result } from './stereo/command'
import { readSets, type Measure, type Scene, type SceneSet } from './stereo/scenes'
import { mean } from './support/measure'
import { builtCli, peer, releaseCli, scratchFolder, shared } from './support/paths'
import { printTable, printTarget } from './support/report'

const CLASSIC = ['tsukuba', 'venus', 'teddy', 'cones']
const MEASURES: Record<Measure, string> = { bad05: 'bad0.5', bad1: 'bad1.0', bad2: 'bad2.0' }
type Method = 'release, fast' | 'fast' | 'release' | 'standard'

const sets = readSets()
const scenes = Object.values(sets).flatMap((set) => set.scenes)
const out = scratchFolder()

/** The two versions take turns, so that a change in the machine's load falls on both. */
const results = new Map<Scene, Record<Method, Result>>()
for (const scene of scenes)
  results.set(scene, {
    'release, fast': await runCommand(releaseCli(), scene, 'fast', out),
    fast: await runCommand(builtCli, scene, 'fast', out),
    release: await runCommand(releaseCli(), scene, 'standard', out),
    standard: await runCommand(builtCli, scene, 'standard', out),
  })

const peerArgs = ['-B', peer('opencv_stereo.py'), ...scenes.map(({ folder }) => folder)]
const peers: Record<string, { scenes: Record<string, Record<string, number>> }> = JSON.parse(
  execFileSync('/usr/bin/python3', peerArgs, { encoding: 'utf8' }),
)

const ours = (method: Method, chosen: readonly Scene[], key: keyof Result): number =>
  mean(chosen.map((scene) => results.get(scene)![method][key]))
const theirs = (method: string, chosen: readonly Scene[], key: string): number =>
  mean(chosen.map(({ name }) => peers[method].scenes[name][key]))
const error = (method: Method, { scenes, measure }: SceneSet): number => ours(method, scenes, measure)
const peerErrors = ({ scenes, measure }: SceneSet): number[] =>
  ['sgbm', 'sgbm_wls'].map((method) => theirs(method, scenes, MEASURES[measure]))

const classic: SceneSet = {
  title: CLASSIC.join(', '),
  measure: 'bad1',
  scenes: sets.ten.scenes.filter(({ name }) => CLASSIC.includes(name)),
}
const lines = [
  classic,
  sets.ten,
  { ...sets.ten, measure: 'bad05' as const },
  sets.blank,
  sets.eth3d,
  sets.boards,
  sets.kitti,
]
printTable(
  'Percent of non-occluded pixels that are wrong',
  [
    ['scenes', 'measure', 'SGBM', 'SGBM, WLS', 'first release', 'fast', 'standard'],
    ...lines.map((set) => [
      set.title,
      MEASURES[set.measure].replace('bad', 'bad-'),
      ...[...peerErrors(set), error('release', set), error('fast', set), error('standard', set)].map((bad) =>
        bad.toFixed(2),
      ),
    ]),
  ],
  2,
)

const seconds = (method: Method): number => ours(method, scenes, 'commandSeconds')
const ofRelease = {
  fast: seconds('fast') / seconds('release, fast'),
  standard: seconds('standard') / seconds('release'),
}
const [quickest, tuned] = ['sgbm_fast', 'sgbm'].map((method) => theirs(method, scenes, 'seconds'))
printTable(`Means over the ${scenes.length} pairs, on one thread`, [
  [
    'preset',
    'whole command, s',
    "times the first release's",
    'without start-up and files, s',
    "times SGBM's quickest mode",
    'times SGBM as tuned',
    'gap, %',
  ],
  ...(['fast', 'standard'] as const).map((preset) => {
    const solving = ours(preset, scenes, 'seconds')
    const figures = [seconds(preset), ofRelease[preset], solving, solving / quickest, solving / tuned]
    return [preset, ...figures.map((figure) => figure.toFixed(2)), ours(preset, scenes, 'gap').toFixed(1)]
  }),
])

for (const [set, most] of [
  [classic, 1.92],
  [sets.ten, 3.5],
  [sets.blank, 15],
  [sets.eth3d, 6.5],
  [sets.boards, 15],
] as const)
  printTarget(`standard: at most ${most}% on ${set.title}`, error('standard', set) <= most)
printTarget(
  'fast: better than both peers on each line',
  lines.every((set) => error('fast', set) < Math.min(...peerErrors(set))),
)
printTarget('standard: a mean gap of at most 20%', ours('standard', scenes, 'gap') <= 20)
printTarget("fast: at most 0.8 of the first release's time", ofRelease.fast <= 0.8)
printTarget("standard: at most 1.25 times the first release's time", ofRelease.standard <= 1.25)

if (existsSync(shared('judge/judge'))) {
  const last = scenes.at(-1)!
  const args = [shared('judge/judge'), 'bad', last.folder, join(out, 'disparity.pfm'), '1']
  const judged = Number(execFileSync(process.execPath, args, { encoding: 'utf8' }))
  printTarget(`the reference judge agrees on ${last.name}`, Math.abs(judged - ours('standard', [last], 'bad1')) < 0.01)
}
