// What each part of the preset standard adds, on the Middlebury scenes, scored by the reference judge.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { encodePfm } from '../src/formats/codecs/pfm'
import { readImage } from '../src/formats/images/image'
import { Session } from '../src/vision/session'
import { runStereo } from '../src/vision/stereo/run-stereo'
import type { StereoOptions } from '../src/vision/stereo/settings'
import { createEngine } from '../src/engine/node-engine'
import { judgeBad, readScenes } from './stereo/scenes'
import { mean } from './support/measure'
import { scratchFolder, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

const LEAST_CUT = 0.05
/** Pairs alone are tuned again, around their best. They get the passes that cliques would add. */
const PAIRS: StereoOptions[] = [
  ...[6, 9, 14].flatMap((weight) => [3, 6].map((truncation) => ({ weight, truncation }))),
  { weight: 14, truncation: 4, edgeThreshold: 3 },
  { weight: 14, truncation: 4, edgeThreshold: 8, edgeBoost: 8 },
].map((pairs) => ({ ...pairs, segmentation: 'none', passes: 4 }))
const DATA: StereoOptions = { weight: 0, segmentation: 'none' }
const WIDEST: StereoOptions = { m: 1 }
const SHIPPED: StereoOptions = {}

skipWithoutData('stereo')
const file = join(scratchFolder(), 'disparity.pfm')
const engine = createEngine()
const session = new Session(engine)
const errors = new Map([DATA, ...PAIRS, WIDEST, SHIPPED].map((variant) => [variant, [] as number[][]]))
for (const scene of readScenes().filter(({ isKitti }) => !isKitti)) {
  const [left, right] = await Promise.all(scene.views.map(readImage))
  for (const [variant, byScene] of errors) {
    const settings = { ...variant, disparities: scene.disparities }
    const { labels, disparity } = await runStereo(session, { left, right }, settings)
    const maps = [{ ...labels, data: Float32Array.from(labels.data) }, disparity]
    byScene.push(
      maps.map((map) => {
        writeFileSync(file, encodePfm(map))
        return judgeBad(scene, file, 1)
      }),
    )
  }
}
engine.close()

const means = (variant: StereoOptions): number[] => [0, 1].map((i) => mean(errors.get(variant)!.map((bad) => bad[i])))
const row = (name: string, variant: StereoOptions): string[] => [name, ...means(variant).map((bad) => bad.toFixed(2))]
const describe = (variant: StereoOptions): string => Object.entries(variant).flat().join(' ')
printTable('Mean bad-1.0 on the ten scenes, in percent', [
  ['energy', 'labels', 'refined'],
  row('data alone', DATA),
  ...PAIRS.map((pairs) => row(`pairs: ${describe(pairs)}`, pairs)),
  row('cliques at m = 1', WIDEST),
  row('cliques as shipped', SHIPPED),
])
for (const [i, stage] of ['labels', 'refined maps'].entries()) {
  const cut = 1 - means(SHIPPED)[i] / Math.min(...PAIRS.map((pairs) => means(pairs)[i]))
  printTarget(`cliques cut the best pairs' error by ${(100 * cut).toFixed(1)}% in the ${stage}`, cut >= LEAST_CUT)
}
