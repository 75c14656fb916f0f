// Real noise, with no flags: cameras, phones, JPEG and microscopes, each against the mean of many shots.
import { readdirSync } from 'node:fs'
import { createEngine } from '../src/engine/node-engine'
import { readImage } from '../src/formats/images/image'
import { relativeGap } from '../src/vision/gap'
import { runRestoration } from '../src/vision/restoration/run-restoration'
import { scoreImage } from '../src/vision/scores/image-scores'
import { Session } from '../src/vision/session'
import { timesTheRelease } from './restoration/release-time'
import { mean } from './support/measure'
import { data, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

const LEAST_PSNR = { cc15: 37.5, sidd: 34.7, polyu: 38.8, fmd: 35.5 }
const MOST_GAP = 15
const MOST_TIMES = 2

skipWithoutData('camera-noise')
const session = new Session(createEngine())
const foldersOf = (set: string): string[] =>
  readdirSync(data('camera-noise', set))
    .sort()
    .map((name) => data('camera-noise', set, name))

async function measure(folder: string): Promise<Record<'input' | 'psnr' | 'gap', number>> {
  const [image, clean] = await Promise.all(['noisy', 'clean'].map((name) => readImage(`${folder}/${name}.png`)))
  const result = await runRestoration(session, 'denoise', { image })
  const [input, psnr] = [image, result.restored].map((picture) => scoreImage(picture, clean).psnr)
  return { input, psnr, gap: 100 * relativeGap(result)! }
}

const rows = [['set', 'pictures', 'input', '`standard`', 'even ones', 'odd ones', 'gap, %']]
const targets: [string, boolean][] = []
for (const [set, least] of Object.entries(LEAST_PSNR)) {
  const pictures = []
  for (const folder of foldersOf(set)) pictures.push(await measure(folder))
  const scores = pictures.map(({ psnr }) => psnr)
  const halves = [0, 1].map((parity) => mean(scores.filter((_, i) => i % 2 === parity)))
  const gap = mean(pictures.map((picture) => picture.gap))
  const figures = [mean(pictures.map(({ input }) => input)), mean(scores), ...halves]
  rows.push([set, String(pictures.length), ...figures.map((figure) => figure.toFixed(2)), gap.toFixed(1)])
  targets.push([
    `${set}: at least ${least} dB, and a gap of at most ${MOST_GAP}%`,
    mean(scores) >= least && gap <= MOST_GAP,
  ])
}
session.engine.close()
printTable('Mean PSNR in dB, and the mean gap above the floor', rows)
for (const target of targets) printTarget(...target)
const times = timesTheRelease(['cc15', 'sidd', 'fmd'].map((set) => `${foldersOf(set)[0]}/noisy.png`))
printTarget(`${times.toFixed(2)} times the first release's processor time, at most ${MOST_TIMES}`, times <= MOST_TIMES)
