// Renders the sample scenes and the icon into resources/, the same every time. The stereo pair takes a few minutes.
// Usage: npm run samples -- [still-life] [picture] [icon]    With no name, all of them.
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import sharp from 'sharp'
import { encodePfm } from '../../src/formats/codecs/pfm'
import type { Image, Mask } from '../../src/vision/types'
import { renderBalloons } from './balloons'
import { scratched, scratches, withNoise } from './damage'
import { calibrationText, renderTruth, renderView } from './stereo-rig'
import { stillLife, windowLight } from './still-life'
import { Tracer } from './tracer'

const SAMPLES_PER_PIXEL = 40
const NOISE_SIGMA = 20
/** These files ship with the product, so they get the slow, tight compression that run outputs do without. */
const SMALLEST_PNG = { compressionLevel: 9, adaptiveFiltering: true }

function save(name: string, contents: Uint8Array | string): void {
  const path = join(import.meta.dirname, '../../resources', name)
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, contents)
  console.log(`resources/${name}`)
}

async function savePng(name: string, picture: Image | Mask): Promise<void> {
  const { width, height, data } = picture
  const channels = 'channels' in picture ? 3 : 1
  const pixels = sharp(data, { raw: { width, height, channels } }).toColourspace(channels === 3 ? 'srgb' : 'b-w')
  save(`samples/${name}.png`, await pixels.png(SMALLEST_PNG).toBuffer())
}

const RENDERERS: Record<string, () => Promise<void>> = {
  async icon() {
    save(
      'icon.png',
      await sharp(join(import.meta.dirname, 'icon.svg'))
        .png(SMALLEST_PNG)
        .toBuffer(),
    )
  },
  async picture() {
    const clean = renderBalloons(SAMPLES_PER_PIXEL)
    const noisy = withNoise(clean, NOISE_SIGMA)
    const mask = scratches(clean.width, clean.height)
    const pictures = { clean, noisy, mask, damaged: scratched(clean, mask), 'noisy-scratched': scratched(noisy, mask) }
    for (const [name, picture] of Object.entries(pictures)) await savePng(`picture/${name}`, picture)
  },
  async 'still-life'() {
    const tracer = new Tracer(stillLife(), windowLight)
    const { truth, visible } = renderTruth(tracer)
    save('samples/still-life/calib.txt', calibrationText())
    save('samples/still-life/truth.pfm', encodePfm(truth))
    await savePng('still-life/nonocc', visible)
    await savePng('still-life/left', renderView(tracer, 0, SAMPLES_PER_PIXEL))
    await savePng('still-life/right', renderView(tracer, 1, SAMPLES_PER_PIXEL))
  },
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RENDERERS)
for (const name of chosen) {
  if (!Object.hasOwn(RENDERERS, name)) throw new Error(`"${name}" is not one of ${Object.keys(RENDERERS).join(', ')}`)
  await RENDERERS[name]()
}
