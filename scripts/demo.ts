// Solves the sample scenes with the built command, and leaves the runs in a folder.
// Usage: demo.ts [FOLDER]
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'

const SCENE = 'resources/samples/still-life'
const PICTURE = 'resources/samples/picture'
const DEMOS = [
  `stereo ${SCENE}/left.png ${SCENE}/right.png --calibration ${SCENE}/calib.txt --truth ${SCENE}/truth.pfm`,
  `denoise ${PICTURE}/noisy.png --truth ${PICTURE}/clean.png`,
  `inpaint ${PICTURE}/damaged.png --mask ${PICTURE}/mask.png --truth ${PICTURE}/clean.png`,
]

const folder = process.argv[2] ?? 'demo'
const cli = join(process.env.TMCM_BUILD_DIR ?? 'out', 'main/cli.js')
for (const demo of DEMOS) {
  const words = demo.split(' ')
  const args = [...words, '--out', join(folder, words[0]), '--force']
  console.log(`\n$ tmcm ${args.join(' ')}`)
  const { status } = spawnSync(process.execPath, [cli, ...args], { stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}
