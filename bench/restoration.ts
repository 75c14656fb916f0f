// Synthetic noise, impulses and scratches on grey photographs. With TMCM_PEERS set, OpenCV and scikit-image search for
// their best settings too, which takes minutes.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { createEngine } from '../src/engine/node-engine'
import { readImage } from '../src/formats/images/image'
import { readMask } from '../src/formats/images/mask'
import { relativeGap } from '../src/vision/gap'
import { runRestoration } from '../src/vision/restoration/run-restoration'
import { scoreImage } from '../src/vision/scores/image-scores'
import { Session } from '../src/vision/session'
import { DAMAGES, photoFolders, type Damage } from './restoration/photos'
import { timesTheRelease } from './restoration/release-time'
import { mean } from './support/measure'
import { peer, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

const LEAST_PSNR = { noisy: 30, impulse: 32.22, damaged: 34.73 }
const LEAST_CLEAN_PSNR = 38
const MOST_GAP = 15
const MOST_TIMES = 1.25

interface Score {
  readonly psnr: number
  readonly gap: number
}

skipWithoutData('restoration')
const folders = photoFolders()
const session = new Session(createEngine())

async function score(preset: string, damage: Damage | 'clean'): Promise<Score[]> {
  const scores: Score[] = []
  for (const folder of folders) {
    const [image, clean] = await Promise.all([damage, 'clean'].map((name) => readImage(join(folder, `${name}.png`))))
    const mask = damage === 'damaged' ? await readMask(join(folder, 'mask.png')) : undefined
    const result = await runRestoration(session, mask ? 'inpaint' : 'denoise', { image, mask }, { preset })
    scores.push({ psnr: scoreImage(result.restored, clean).psnr, gap: 100 * relativeGap(result)! })
  }
  return scores
}

function peerRow(): string[] {
  const json = execFileSync('/usr/bin/python3', ['-B', peer('restore.py'), ...folders], { encoding: 'utf8' })
  const peers: Record<Damage, Record<string, { mean: { psnr: number } }>> = JSON.parse(json)
  const bestOf = (damage: Damage): number => Math.max(...Object.values(peers[damage]).map(({ mean }) => mean.psnr))
  return ['the best of OpenCV and scikit-image', ...DAMAGES.map((damage) => bestOf(damage).toFixed(2)), '']
}

const rows = [['method', ...DAMAGES, 'gap on noisy, %'], ...(process.env.TMCM_PEERS ? [peerRow()] : [])]
const targets: [string, boolean][] = []
for (const preset of ['fast', 'standard', 'best']) {
  const sets: Score[][] = []
  for (const damage of DAMAGES) sets.push(await score(preset, damage))
  const means = sets.map((scores) => mean(scores.map(({ psnr }) => psnr)))
  const gap = mean(sets[0].map((one) => one.gap))
  rows.push([`\`${preset}\``, ...means.map((psnr) => psnr.toFixed(2)), gap.toFixed(1)])
  if (preset !== 'standard') continue
  for (const [i, damage] of DAMAGES.entries())
    targets.push([`${damage}: at least ${LEAST_PSNR[damage]} dB`, means[i] >= LEAST_PSNR[damage]])
  targets.push([`a mean gap of at most ${MOST_GAP}%`, gap <= MOST_GAP])
}
const untouched = Math.min(...(await score('standard', 'clean')).map(({ psnr }) => psnr))
session.engine.close()

printTable('Mean PSNR in dB, and the mean gap above the floor', rows)
for (const target of targets) printTarget(...target)
printTarget(
  `clean photographs keep ${untouched.toFixed(1)} dB or more, above ${LEAST_CLEAN_PSNR}`,
  untouched > LEAST_CLEAN_PSNR,
)
const times = timesTheRelease(folders.map((folder) => join(folder, 'noisy.png')))
printTarget(`${times.toFixed(2)} times the first release's processor time, at most ${MOST_TIMES}`, times <= MOST_TIMES)
