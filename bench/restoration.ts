// Denoising and inpainting beside OpenCV and scikit-image at their best settings, scored by the reference judge.
import { execFile, execFileSync } from 'node:child_process'
import { basename, join } from 'node:path'
import { promisify } from 'node:util'
import { readRun } from '../src/jobs/run-folder/read'
import { DAMAGES, photoFolders, type Damage } from './restoration/photos'
import { mean, measureCommand } from './support/measure'
import { peer, scratchFolder, shared, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

const LEAST_PSNR = { noisy: 29.1, impulse: 30.9, damaged: 33.5 }
const MOST_TIMES = 20
const TIMED_PEER = 'skimage nl_means'

interface Score {
  readonly psnr: number
  readonly seconds: number
}
interface Scores {
  readonly mean: Score
  readonly images: Record<string, Score>
}

skipWithoutData('restoration')
const folders = photoFolders()
const out = scratchFolder()

async function score(preset: string, damage: Damage): Promise<Scores> {
  const images: Record<string, Score> = {}
  for (const folder of folders) {
    const task = damage === 'damaged' ? ['inpaint', '--mask', join(folder, 'mask.png')] : ['denoise']
    const flags = ['--preset', preset, '--threads', '1', '--out', out, '--force']
    measureCommand([...task, join(folder, `${damage}.png`), ...flags])
    const judged = [shared('judge/judge'), 'psnr', join(folder, 'clean.png'), join(out, 'restored.png')]
    const psnr = Number(execFileSync(process.execPath, judged, { encoding: 'utf8' }))
    images[basename(folder)] = { psnr, seconds: (await readRun(out)).seconds }
  }
  const over = (key: keyof Score): number => mean(Object.values(images).map((image) => image[key]))
  return { images, mean: { psnr: over('psnr'), seconds: over('seconds') } }
}

// The peers search their settings on one core while we work on another.
const search = promisify(execFile)('/usr/bin/python3', ['-B', peer('restore.py'), ...folders])
const ours: { damage: Damage; standard: Scores; fast: Scores }[] = []
for (const damage of DAMAGES)
  ours.push({ damage, standard: await score('standard', damage), fast: await score('fast', damage) })
const peers: Record<Damage, Record<string, Scores>> = JSON.parse((await search).stdout)

const names = folders.map((folder) => basename(folder))
const row = (damage: Damage, method: string, { mean, images }: Scores): string[] => [
  damage,
  method,
  ...[...names.map((name) => images[name].psnr), mean.psnr, mean.seconds].map((value) => value.toFixed(2)),
]
const rows = ours.flatMap(({ damage, standard, fast }) => {
  const [best] = Object.entries(peers[damage]).sort(([, a], [, b]) => b.mean.psnr - a.mean.psnr)
  return [row(damage, ...best), row(damage, 'fast', fast), row(damage, 'standard', standard)]
})
const head = ['input', 'method', ...names, 'mean', 'seconds']
printTable('PSNR in dB, and the mean time of solving on one thread, beside the best peer', [head, ...rows], 2)

for (const { damage, standard } of ours)
  printTarget(`${damage}: at least ${LEAST_PSNR[damage]} dB`, standard.mean.psnr >= LEAST_PSNR[damage])
for (const { damage, standard } of ours.filter(({ damage }) => damage !== 'damaged')) {
  const times = standard.mean.seconds / peers.noisy[TIMED_PEER].mean.seconds
  printTarget(
    `${damage}: ${times.toFixed(1)} times the time of non-local means, at most ${MOST_TIMES}`,
    times <= MOST_TIMES,
  )
}
