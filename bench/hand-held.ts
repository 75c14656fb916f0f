// Pairs with no calibration whose cameras were turned, beside OpenCV's recipe for them. Only the two views are given.
// Usage: hand-held.ts [set | further]    With neither, both tables.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { encodePng } from '../src/formats/codecs/png-encode'
import { readDisparity } from '../src/formats/images/disparity'
import { runGeometry } from '../src/vision/geometry/run-geometry'
import { readTurnedPair, score, turnScene, type HandHeldPair, type Handling, type Score } from './hand-held/pairs'
import { mean, measureCommand } from './support/measure'
import { data, peer, scratchFolder, shared, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

const FURTHER: readonly (readonly [title: string, scene: string, handling: Handling])[] = [
  ['turns of up to 10 degrees', 'stereo/dolls', { degrees: 10 }],
  ['a zoom of 20%', 'stereo/teddy', { degrees: 4, zoom: 1.2 }],
  ['a right view of 70% the size', 'stereo/aloe', { degrees: 4, resize: 0.7 }],
  ['half the exposure', 'stereo/art', { degrees: 4, gain: 0.5 }],
  ['8% barrel distortion', 'stereo/venus', { degrees: 4, distortion: -0.08 }],
  ['a step 12 degrees forwards', 'stereo/tsukuba', { degrees: 3, forwardDegrees: 12 }],
]

skipWithoutData('hand-held', 'stereo')
const scratch = scratchFolder()
const out = join(scratch, 'run')

const ours =
  (preset: string) =>
  (folder: string): void => {
    const views = ['left.png', 'right.png'].map((name) => join(folder, name))
    measureCommand(['stereo', ...views, '--preset', preset, '--out', out, '--force'])
  }

const METHODS: Record<string, (folder: string) => unknown> = {
  OpenCV: (folder) => execFileSync('/usr/bin/python3', ['-B', peer('opencv_hand_held.py'), folder, out]),
  fast: ours('fast'),
  standard: ours('standard'),
}

async function scoreRun(pair: HandHeldPair): Promise<Score> {
  const disparity = await readDisparity(join(out, 'disparity.pfm'))
  const { rectification } = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8'))
  return score(pair, disparity, runGeometry({ ...disparity, settings: {}, rectification }).matchOf)
}

/** The largest difference between our score of the last run and the reference judge's, where there is one. */
function differenceFromJudge(folder: string, { bad, bent }: Score): number {
  if (!existsSync(shared('judge/judge'))) return 0
  const args = [shared('judge/judge'), 'hand-held', folder, out]
  const judged: Score = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }))
  return Math.max(Math.abs(judged.bad - bad), Math.abs(judged.bent - bent))
}

const cell = ({ bad, bent }: Score): string => `${bad.toFixed(1)}, ${bent.toFixed(1)}`

async function measureSet(): Promise<void> {
  const names = readdirSync(data('hand-held'))
  const rows: Score[][] = []
  let difference = 0
  for (const name of names) {
    const [pair, folder] = [await readTurnedPair(name), data('hand-held', name)]
    const row: Score[] = []
    for (const method of Object.values(METHODS)) {
      method(folder)
      row.push(await scoreRun(pair))
    }
    difference = Math.max(difference, differenceFromJudge(folder, row.at(-1)!))
    rows.push(row)
  }
  const means = rows[0].map((_, i) => ({
    bad: mean(rows.map((row) => row[i].bad)),
    bent: mean(rows.map((row) => row[i].bent)),
  }))
  printTable('Hand-held pairs: bad, bent', [
    ['pair', ...Object.keys(METHODS)],
    ...rows.map((row, i) => [names[i], ...row.map(cell)]),
    ['mean', ...means.map(cell)],
  ])
  const [opencv, fast, standard] = means
  printTarget('standard: bad at most 6, and bent at most 5', standard.bad <= 6 && standard.bent <= 5)
  printTarget('fast: better than OpenCV in both', fast.bad < opencv.bad && fast.bent < opencv.bent)
  if (existsSync(shared('judge/judge'))) printTarget('the reference judge gives the same scores', difference < 0.01)
}

async function measureFurther(): Promise<void> {
  const folder = join(scratch, 'pair')
  mkdirSync(folder)
  const rows = [['handling', 'scene', 'fast', 'standard']]
  for (const [seed, [title, scene, handling]] of FURTHER.entries()) {
    const pair = await turnScene(scene, handling, 100 + seed)
    for (const side of ['left', 'right'] as const) writeFileSync(join(folder, `${side}.png`), encodePng(pair[side]))
    const row = [title, scene.split('/')[1]]
    for (const method of [METHODS.fast, METHODS.standard]) {
      method(folder)
      row.push(cell(await scoreRun(pair)))
    }
    rows.push(row)
  }
  printTable('Rougher handling: bad, bent', rows, 2)
}

const [part] = process.argv.slice(2)
if (part !== 'further') await measureSet()
if (part !== 'set') await measureFurther()
