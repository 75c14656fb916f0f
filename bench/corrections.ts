// What a few painted strokes mend, and what one costs beside a full run. Both go through the runner that the window's
// worker has, so the times include writing the run folder.
import { readdirSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { encodeCorrections } from '../src/formats/text/corrections-file'
import { readCorrections } from '../src/jobs/inputs/corrections'
import type { InputFiles } from '../src/jobs/job'
import { JobRunner } from '../src/jobs/job-runner'
import type { Correction } from '../src/vision/stereo/corrections/corrections'
import { median } from './support/measure'
import { data, scratchFolder, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

const RECORDED = join(import.meta.dirname, 'corrections')
const REPEATS = 3
/** Half a megapixel. */
const STREET = data('stereo/kitti15-000046')
/** A broad stroke over the road, a smaller one above it, a pin, and a region at a picked depth. */
const ON_STREET: Correction[] = [
  {
    kind: 'surface',
    strokes: [
      {
        path: [
          [300, 340],
          [600, 330],
          [900, 340],
        ],
        radius: 30,
      },
    ],
  },
  {
    kind: 'surface',
    strokes: [
      {
        path: [
          [100, 120],
          [220, 130],
        ],
        radius: 25,
      },
    ],
  },
  { kind: 'pin', at: [700, 200], match: [670, 200] },
  {
    kind: 'depth',
    strokes: [
      {
        path: [
          [500, 40],
          [700, 40],
        ],
        radius: 20,
      },
    ],
    from: [600, 150],
  },
]

skipWithoutData('blank', 'stereo')
const scratch = scratchFolder()
let files = 0

/** A full run, and then one for each further correction. */
async function correctInTurn(
  inputs: InputFiles,
  corrections: readonly Correction[],
): Promise<{ seconds: number; bad: number }[]> {
  const runner = new JobRunner()
  const results = []
  for (let count = 0; count <= corrections.length; count++) {
    const file = join(scratch, `${files++}.json`)
    writeFileSync(file, encodeCorrections(corrections.slice(0, count)))
    const startedAt = performance.now()
    const { scores } = await runner.run({
      kind: 'stereo',
      inputs: { ...inputs, corrections: file },
      settings: {},
      out: `${file}.run`,
    })
    results.push({ seconds: (performance.now() - startedAt) / 1000, bad: scores?.nonOccluded.bad1 ?? NaN })
  }
  runner.close()
  return results
}

const viewsIn = (folder: string): InputFiles => ({ left: join(folder, 'left.png'), right: join(folder, 'right.png') })

const mended = []
for (const file of readdirSync(RECORDED)) {
  const scene = basename(file, '.json')
  const corrections = await readCorrections(join(RECORDED, file))
  const scoring = { truth: data('blank', scene, 'truth.pfm'), nonOccluded: data('blank', scene, 'nonocc.png') }
  const results = await correctInTurn({ ...viewsIn(data('blank', scene)), ...scoring }, corrections)
  const strokes = corrections.reduce((sum, one) => sum + (one.kind === 'pin' ? 1 : one.strokes.length), 0)
  const [before, after] = [results[0].bad, results.at(-1)!.bad]
  mended.push({ scene, strokes, before, after, share: 1 - after / before })
}
printTable('Bad-1.0, before and after the recorded strokes', [
  ['scene', 'strokes', 'before', 'after', 'mended'],
  ...mended.map(({ scene, strokes, before, after, share }) => [
    scene,
    `${strokes}`,
    `${before.toFixed(1)}%`,
    `${after.toFixed(1)}%`,
    `${(100 * share).toFixed(0)}%`,
  ]),
])

const shares: number[][] = []
for (let repeat = 0; repeat < REPEATS; repeat++) {
  const [full, ...corrected] = await correctInTurn(viewsIn(STREET), ON_STREET)
  shares.push(corrected.map(({ seconds }) => seconds / full.seconds))
}
const typical = ON_STREET.map((_, index) => median(shares.map((one) => one[index])))
printTable("A correction's time on KITTI's street, as a share of a full run's", [
  ['correction', 'share'],
  ...ON_STREET.map(({ kind }, index) => [`${index + 1}: ${kind}`, typical[index].toFixed(2)]),
])
printTarget(
  'Five strokes or fewer mend a third of the bad pixels of a scene',
  mended.some(({ strokes, share }) => strokes <= 5 && share >= 1 / 3),
)
printTarget("Each correction takes at most a quarter of a full run's time", Math.max(...typical) <= 0.25)
