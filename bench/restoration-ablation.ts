// What each part of the default restoration adds, and how one setting fares on other noise and in colour.
import { join } from 'node:path'
import { readImage } from '../src/formats/images/image'
import { readMask } from '../src/formats/images/mask'
import { relativeGap } from '../src/vision/gap'
import { runRestoration } from '../src/vision/restoration/run-restoration'
import type { DenoiseOptions } from '../src/vision/restoration/settings'
import { scoreImage } from '../src/vision/scores/image-scores'
import { Session } from '../src/vision/session'
import type { Image } from '../src/vision/types'
import type { RestorationInputs } from '../src/vision/restoration/types'
import { createEngine } from '../src/engine/node-engine'
import { DAMAGES, photoFolders, withNoise } from './restoration/photos'
import { mean } from './support/measure'
import { data, skipWithoutData } from './support/paths'
import { printTable } from './support/report'

/** Inpainting has no cliques, so the steps that only change those are left out of it. */
const STEPS: [string, DenoiseOptions][] = [
  ['the data term alone', { weight: 0 }],
  ['with pairs', { cliqueWeight: 0 }],
  ['with pairs, 1.25 times as heavy', { cliqueWeight: 0, weight: 20 }],
  ['with cliques at m = 1', { m: 1 }],
]
const COLOUR_SCENES = ['tsukuba', 'venus', 'cones']
const OTHER_NOISE = [
  { colour: false, sigma: 5, impulses: 0 },
  { colour: false, sigma: 50, impulses: 0 },
  { colour: false, sigma: 0, impulses: 0.3 },
  { colour: true, sigma: 10, impulses: 0 },
  { colour: true, sigma: 35, impulses: 0 },
  { colour: true, sigma: 10, impulses: 0.2 },
]

skipWithoutData('restoration')
const session = new Session(createEngine())

/** Each measure's value for one photograph. */
type Measures = Record<string, number>

async function restore(inputs: RestorationInputs, clean: Image, options: DenoiseOptions = {}): Promise<Measures> {
  let first = inputs.image
  const result = await runRestoration(session, inputs.mask ? 'inpaint' : 'denoise', inputs, options, {
    onProgress: ({ stage, picture }) => void (stage === 'first estimate' && (first = picture!() as Image)),
  })
  const [input, estimate, restored] = [inputs.image, first, result.restored].map(
    (image) => scoreImage(image, clean).psnr,
  )
  const noise = ('noise' in result.settings && result.settings.noise) || 0
  return { input, estimate, restored, noise, gap: 100 * relativeGap(result)! }
}

async function ablate(folder: string, damage: string): Promise<Measures> {
  const [image, clean] = await Promise.all([damage, 'clean'].map((name) => readImage(join(folder, `${name}.png`))))
  const inputs = { image, mask: damage === 'damaged' ? await readMask(join(folder, 'mask.png')) : undefined }
  const measures = await restore(inputs, clean)
  for (const [name, options] of inputs.mask ? STEPS.slice(0, 1) : STEPS)
    measures[name] = (await restore(inputs, clean, options)).restored
  return measures
}

function meanOf(photos: readonly Measures[], key: string): string {
  return key in photos[0] ? mean(photos.map((photo) => photo[key])).toFixed(2) : ''
}

const columns: Measures[][] = []
for (const damage of DAMAGES) {
  columns.push([])
  for (const folder of photoFolders()) columns.at(-1)!.push(await ablate(folder, damage))
}
const line = (name: string, key = name): string[] => [name, ...columns.map((photos) => meanOf(photos, key))]
printTable('Mean PSNR in dB', [
  ['', ...DAMAGES],
  line('the input', 'input'),
  line('the first estimate alone', 'estimate'),
  ...STEPS.map(([name]) => line(name)),
  line('as shipped', 'restored'),
  line('proven gap as shipped, %', 'gap'),
])

const rows = [['photographs', 'sigma', 'impulses', 'estimated sigma', 'input', 'first estimate', 'result']]
for (const { colour, sigma, impulses } of OTHER_NOISE) {
  const paths = colour
    ? COLOUR_SCENES.map((name) => data('stereo', name, 'left.png'))
    : photoFolders().map((folder) => join(folder, 'clean.png'))
  const photos: Measures[] = []
  for (const clean of await Promise.all(paths.map(readImage)))
    photos.push(await restore({ image: withNoise(clean, sigma, impulses) }, clean))
  const means = ['noise', 'input', 'estimate', 'restored'].map((key) => meanOf(photos, key))
  rows.push([colour ? 'colour' : 'grey', String(sigma), `${100 * impulses}%`, ...means])
}
printTable('Other noise, with nothing given: mean PSNR in dB', rows)
session.engine.close()
