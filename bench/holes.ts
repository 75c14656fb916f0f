// Wide holes: the likeness of their fill to the truth beside OpenCV's, and what a hole costs in a large photograph.
import { spawnSync } from 'node:child_process'
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Engine } from '../src/engine/engine'
import { encodePng } from '../src/formats/codecs/png-encode'
import { readImage } from '../src/formats/images/image'
import { readMask } from '../src/formats/images/mask'
import { runRestoration } from '../src/vision/restoration/run-restoration'
import type { InpaintOptions } from '../src/vision/restoration/settings'
import { Session } from '../src/vision/session'
import type { Image, Mask } from '../src/vision/types'
import { damage, discMask, middleOf } from './holes/cases'
import { scoreHole, type HoleScore } from './holes/score'
import { mean, median } from './support/measure'
import { data, peer, scratchFolder, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

const LEAST = { texture: 0.8, psnr: 19.3 }
const MOST_TIMES = 3
/** None of these had a part in choosing the constants. */
const KEPT_ASIDE = [
  ...['adirondack', 'art', 'dolls', 'piano', 'pipes', 'teddy', 'venus'].map((name) => `stereo/${name}`),
  ...['delivery_area_2l', 'playground_2s', 'terrains_1s'].map((name) => `eth3d/${name}`),
]
const METHODS: Record<string, InpaintOptions> = {
  '`--fill smooth`': { fill: 'smooth' },
  '`fast`': { preset: 'fast' },
  '`standard`': {},
  '`best`': { preset: 'best' },
}

interface Case {
  readonly clean: Image
  readonly mask: Mask
}

const engine = new Engine()

/** The seconds are the processor's, on one thread. */
async function fill({ clean, mask }: Case, options: InpaintOptions): Promise<{ restored: Image; seconds: number }> {
  const [session, image] = [new Session(engine), damage(clean, mask)]
  const before = process.cpuUsage()
  const { restored } = await runRestoration(session, 'inpaint', { image, mask }, options)
  const { user, system } = process.cpuUsage(before)
  session.close()
  return { restored, seconds: (user + system) / 1e6 }
}

/** Undefined without OpenCV for Python. */
function shiftMap(cases: readonly Case[]): HoleScore | undefined {
  const root = scratchFolder()
  const folders = cases.map(({ clean, mask }, index) => {
    const folder = join(root, String(index))
    mkdirSync(folder)
    for (const [name, picture] of Object.entries({ clean, mask, damaged: damage(clean, mask) }))
      writeFileSync(join(folder, `${name}.png`), encodePng(picture))
    return folder
  })
  const args = ['-B', peer('holes.py'), ...folders, '--peers', 'shift-map']
  const { status, stdout } = spawnSync('/usr/bin/python3', args, { encoding: 'utf8' })
  return status === 0 ? (JSON.parse(stdout) as Record<string, { mean: HoleScore }>)['shift-map'].mean : undefined
}

skipWithoutData('holes', 'stereo', 'eth3d')
const sets: Case[][] = [[], []]
for (const name of readdirSync(data('holes')))
  sets[0].push({
    clean: await readImage(data('holes', name, 'clean.png')),
    mask: await readMask(data('holes', name, 'mask.png')),
  })
for (const name of KEPT_ASIDE) {
  const clean = middleOf(await readImage(data(name, 'left.png')), 320, 320)
  sets[1].push({ clean, mask: discMask(clean, 70) })
}

const cells = (score?: HoleScore): string[] => (score ? [score.texture.toFixed(3), score.psnr.toFixed(2)] : ['', ''])
const rows = [["OpenCV's shift-map", ...sets.flatMap((cases) => cells(shiftMap(cases))), '']]
const reached: Record<string, HoleScore> = {}
for (const [method, options] of Object.entries(METHODS)) {
  const [means, times]: [HoleScore[], number[]] = [[], []]
  for (const cases of sets) {
    const scores: HoleScore[] = []
    for (const one of cases) {
      const { restored, seconds } = await fill(one, options)
      scores.push(scoreHole(restored, one.clean, one.mask))
      times.push(seconds)
    }
    means.push({ texture: mean(scores.map(({ texture }) => texture)), psnr: mean(scores.map(({ psnr }) => psnr)) })
  }
  reached[method] = means[0]
  rows.push([method, ...means.flatMap(cells), median(times).toFixed(2)])
}
printTable('Wide holes', [['method', 'texture', 'PSNR', 'texture, kept aside', 'PSNR, kept aside', 'seconds'], ...rows])

const photos = [middleOf(sets[0][0].clean, 1000, 1000), middleOf(sets[0][0].clean, 4000, 3000)]
const timings: number[][] = []
for (const across of [10, 100, 600]) {
  const seconds: number[] = []
  for (const clean of photos) seconds.push((await fill({ clean, mask: discMask(clean, across) }, {})).seconds)
  timings.push([across, ...seconds])
}
printTable('Seconds for one round hole', [
  ['pixels across', 'in 1 megapixel', 'in 12 megapixels'],
  ...timings.map(([across, ...seconds]) => [String(across), ...seconds.map((one) => one.toFixed(2))]),
])

const { texture, psnr } = reached['`standard`']
printTarget(`texture at least ${LEAST.texture}, and PSNR ${LEAST.psnr}`, texture >= LEAST.texture && psnr >= LEAST.psnr)
const times = timings[1][2] / timings[1][1]
printTarget(
  `a hole takes ${times.toFixed(1)} times as long in 12 megapixels, at most ${MOST_TIMES}`,
  times <= MOST_TIMES,
)
