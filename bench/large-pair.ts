// A stereo pair of 2964x2000 with 280 disparities, and one with a tenth of its pixels and the same disparities.
import { join } from 'node:path'
import sharp from 'sharp'
import { readDisparity } from '../src/formats/images/disparity'
import { readImage } from '../src/formats/images/image'
import { readNonOccluded } from '../src/formats/images/mask'
import { resizeNearest } from '../src/vision/image/resize'
import { scoreDisparity } from '../src/vision/scores/disparity-scores'
import { runStereo } from '../src/vision/stereo/run-stereo'
import type { FloatMap } from '../src/vision/types'
import { secondsToFirstPicture } from './support/first-picture'
import { measureCommand } from './support/measure'
import { data, scratchFolder, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

const SIZES = [
  [937, 632],
  [2964, 2000],
]
const DISPARITIES = 280
const MOST_GIGABYTES = 2
const MOST_TIMES = 13

skipWithoutData('stereo')
const scene = (name: string): string => data('stereo/pipes', name)
const folder = scratchFolder()
const views = ['left.png', 'right.png'].map((name) => join(folder, name))
const [truth, scored] = [await readDisparity(scene('truth.pfm')), await readNonOccluded(scene('nonocc.png'))]

/** In the pixels of the scene as it was before it was enlarged. */
function bad1(disparity: FloatMap): number {
  const reduced = resizeNearest(disparity, truth.width, truth.height)
  const data = reduced.data.map((value) => (value * truth.width) / disparity.width)
  return scoreDisparity({ ...reduced, data }, truth, scored).nonOccluded.bad1
}

const rows = [['size', 'preset', 'first picture, s', 'whole command, s', 'peak, GB', 'bad-1.0, reduced again']]
const runs = { standard: [] as number[][], fast: [] as number[][] }
for (const [width, height] of SIZES) {
  await sharp(scene('left.png')).resize(width, height, { fit: 'fill' }).toFile(views[0])
  await sharp(scene('right.png')).resize(width, height, { fit: 'fill' }).toFile(views[1])
  const [left, right] = await Promise.all(views.map(readImage))
  for (const preset of ['standard', 'fast'] as const) {
    const flags = ['--preset', preset, '--disparities', String(DISPARITIES), '--out', join(folder, 'run'), '--force']
    const { seconds, peakBytes } = measureCommand(['stereo', ...views, ...flags])
    const figures = [
      await secondsToFirstPicture((session, control) =>
        runStereo(session, { left, right }, { preset, disparities: DISPARITIES }, control),
      ),
      seconds,
      peakBytes / 1e9,
      bad1(await readDisparity(join(folder, 'run/disparity.pfm'))),
    ]
    rows.push([`${width}x${height}`, preset, ...figures.map((figure) => figure.toFixed(2))])
    runs[preset].push([seconds, peakBytes / 1e9])
  }
}
printTable(`The scene pipes, enlarged, with ${DISPARITIES} disparities, on all cores`, rows, 2)
for (const [preset, [[smallSeconds], [seconds, gigabytes]]] of Object.entries(runs)) {
  const times = seconds / smallSeconds
  printTarget(`${preset}: the large pair in under ${MOST_GIGABYTES} GB`, gigabytes < MOST_GIGABYTES)
  printTarget(
    `${preset}: ten times the pixels take ${times.toFixed(1)} times the time, at most ${MOST_TIMES}`,
    times <= MOST_TIMES,
  )
}
