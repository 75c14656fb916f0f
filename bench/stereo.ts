// The stereo presets beside OpenCV's tuned SGBM, scored by the reference judge.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { readRun } from '../src/jobs/run-folder/read'
import { judgeBad, readScenes, type Scene } from './stereo/scenes'
import { mean, measureCommand } from './support/measure'
import { peer, scratchFolder, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

const CLASSIC = ['tsukuba', 'venus', 'teddy', 'cones']

/** By scene, as the peer prints them. */
type Scores = Record<string, Record<string, number>>

skipWithoutData('stereo')
const scenes = readScenes()
const out = scratchFolder()

async function score(flags: (scene: Scene) => string[]): Promise<Scores> {
  const scores: Scores = {}
  for (const scene of scenes) {
    measureCommand(['stereo', ...scene.views, ...flags(scene), '--out', out, '--force'])
    scores[scene.name] = { seconds: (await readRun(out)).seconds }
    for (const threshold of scene.isKitti ? [3] : [0.5, 1])
      scores[scene.name][`bad${threshold.toFixed(1)}`] = judgeBad(scene, join(out, 'disparity.pfm'), threshold)
  }
  return scores
}

const peerArgs = ['-B', peer('opencv_stereo.py'), ...scenes.map(({ folder }) => folder)]
const peers = JSON.parse(execFileSync('/usr/bin/python3', peerArgs, { encoding: 'utf8' }))
const [sgbm, filtered]: Scores[] = [peers.sgbm.scenes, peers.sgbm_wls.scenes]
const given = ({ disparities }: Scene): string[] => ['--disparities', String(disparities), '--threads', '1']
const fast = await score((scene) => [...given(scene), '--preset', 'fast'])
const standard = await score(given)
const fastUnranged = await score(() => ['--preset', 'fast'])
const standardUnranged = await score(() => [])

const ten = scenes.filter(({ isKitti }) => !isKitti).map(({ name }) => name)
const kitti = scenes.filter(({ isKitti }) => isKitti).map(({ name }) => name)
const over = (scores: Scores, names: string[], key = 'bad1.0'): number => mean(names.map((name) => scores[name][key]))
const methods = {
  SGBM: sgbm,
  'SGBM, WLS': filtered,
  fast,
  standard,
  'fast, no range': fastUnranged,
  'standard, no range': standardUnranged,
}
const row = (title: string, names: string[], key: string): string[] => [
  title,
  ...Object.values(methods).map((scores) => over(scores, names, key).toFixed(2)),
]
printTable('Percent of non-occluded pixels that are wrong', [
  ['scenes, measure', ...Object.keys(methods)],
  ...ten.map((name) => row(`${name}, bad-1.0`, [name], 'bad1.0')),
  row(`${CLASSIC.join(', ')}, bad-1.0`, CLASSIC, 'bad1.0'),
  row('all ten, bad-1.0', ten, 'bad1.0'),
  row('all ten, bad-0.5', ten, 'bad0.5'),
  row('KITTI, bad-3.0', kitti, 'bad3.0'),
])

const times = (scores: Scores): number => over(scores, ten, 'seconds') / over(sgbm, ten, 'seconds')
printTable('Solving one of the ten scenes on one thread, ours in a new process each time', [
  ['method', 'mean seconds', 'times SGBM'],
  ...Object.entries({ SGBM: sgbm, fast, standard }).map(([name, scores]) => [
    name,
    over(scores, ten, 'seconds').toFixed(3),
    times(scores).toFixed(2),
  ]),
])

const bestPeer = (names: string[], key?: string): number => Math.min(over(sgbm, names, key), over(filtered, names, key))
printTarget('standard: bad-1.0 at most 2.4% on the four', over(standard, CLASSIC) <= 2.4)
printTarget('standard: bad-1.0 at most 4.8% on the ten', over(standard, ten) <= 4.8)
printTarget(
  'standard: better than both peers on each',
  ten.every((name) => over(standard, [name]) < bestPeer([name])),
)
printTarget('standard: bad-0.5 at most 11% on the ten', over(standard, ten, 'bad0.5') <= 11)
printTarget('standard: better than both peers on KITTI', over(standard, kitti, 'bad3.0') < bestPeer(kitti, 'bad3.0'))
printTarget('fast: better than both peers on the ten', over(fast, ten) < bestPeer(ten))
printTarget(
  'estimating the range costs under 0.3 points',
  Math.max(over(standardUnranged, ten) - over(standard, ten), over(fastUnranged, ten) - over(fast, ten)) < 0.3,
)
printTarget("fast: at most twice SGBM's time", times(fast) <= 2)
printTarget("standard: at most 15 times SGBM's time", times(standard) <= 15)
