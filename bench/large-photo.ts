// Denoising a 12-megapixel colour photograph, and one with a tenth of its pixels.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { encodePng } from '../src/formats/codecs/png-encode'
import { readImage } from '../src/formats/images/image'
import { runRestoration } from '../src/vision/restoration/run-restoration'
import { scoreImage } from '../src/vision/scores/image-scores'
import type { Image } from '../src/vision/types'
import { withNoise } from './restoration/photos'
import { secondsToFirstPicture } from './support/first-picture'
import { measureCommand } from './support/measure'
import { data, scratchFolder, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

const SIZES = [
  [1265, 949],
  [4000, 3000],
]
const MOST_GIGABYTES = 2
const MOST_TIMES = 13

/** The image mirrored again and again, so that every size has the same amount of detail for each pixel. */
function repeated(image: Image, width: number, height: number): Image {
  const fold = (at: number, side: number): number => Math.min(at % (2 * side), 2 * side - 1 - (at % (2 * side)))
  const data = new Uint8Array(3 * width * height).map((_, i) => {
    const pixel = Math.floor(i / 3)
    const from = fold(Math.floor(pixel / width), image.height) * image.width + fold(pixel % width, image.width)
    return image.data[image.channels * from + (i % 3)]
  })
  return { width, height, channels: 3, data }
}

skipWithoutData('stereo')
const folder = scratchFolder()
const photo = await readImage(data('stereo/cones/left.png'))
const rows = [['size', 'first picture, s', 'whole command, s', 'peak, GB', 'PSNR before', 'PSNR after']]
const runs = []
for (const [width, height] of SIZES) {
  const clean = repeated(photo, width, height)
  const noisy = withNoise(clean, 25)
  writeFileSync(join(folder, 'noisy.png'), encodePng(noisy))
  const run = measureCommand(['denoise', join(folder, 'noisy.png'), '--out', join(folder, 'run'), '--force'])
  const restored = await readImage(join(folder, 'run/restored.png'))
  const scores = [noisy, restored].map((image) => scoreImage(image, clean).psnr)
  const first = await secondsToFirstPicture((session, control) =>
    runRestoration(session, 'denoise', { image: noisy }, {}, control),
  )
  const figures = [first, run.seconds, run.peakBytes / 1e9, ...scores]
  rows.push([`${width}x${height}`, ...figures.map((figure) => figure.toFixed(2))])
  runs.push(run)
}
printTable('Denoising in colour with the default settings, on all cores', rows)
const [small, large] = runs
const times = large.seconds / small.seconds
printTarget(`12 megapixels in under ${MOST_GIGABYTES} GB`, large.peakBytes < MOST_GIGABYTES * 1e9)
printTarget(`ten times the pixels take ${times.toFixed(1)} times the time, at most ${MOST_TIMES}`, times <= MOST_TIMES)
