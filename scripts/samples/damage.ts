import type { Image, Mask } from '../../src/vision/types'
import { TAU, fractal, hash, randomSequence } from './noise'

const [COLUMNS, ROWS] = [4, 3]
const SPECKS = 40
const BARE_PAPER = [250, 245, 232]

export function withNoise(image: Image, sigma: number): Image {
  const gaussian = (i: number): number => Math.sqrt(-2 * Math.log(1 - hash(i, 1))) * Math.cos(TAU * hash(i, 2))
  const noisy = Uint8ClampedArray.from(image.data, (value, i) => value + sigma * gaussian(i))
  return { ...image, data: new Uint8Array(noisy.buffer) }
}

/** Wandering scratches and specks of dust, as on an old print. */
export function scratches(width: number, height: number): Mask {
  const data = new Uint8Array(width * height)
  const dab = (centreX: number, centreY: number, radius: number): void => {
    for (let y = Math.max(0, Math.ceil(centreY - radius)); y <= Math.min(height - 1, centreY + radius); y++)
      for (let x = Math.max(0, Math.ceil(centreX - radius)); x <= Math.min(width - 1, centreX + radius); x++)
        if (Math.hypot(x - centreX, y - centreY) <= radius) data[y * width + x] = 255
  }
  const random = randomSequence(12)
  for (let scratch = 0; scratch < COLUMNS * ROWS; scratch++) {
    const [heading, length, radius] = [TAU * random(), 70 + 170 * random(), 0.5 + 1.2 * random()]
    // Each is centred on a cell of its own, so that they spread over the picture.
    let x = (width * ((scratch % COLUMNS) + 0.5)) / COLUMNS - (length / 2) * Math.cos(heading)
    let y = (height * (Math.floor(scratch / COLUMNS) + 0.5)) / ROWS - (length / 2) * Math.sin(heading)
    for (let travelled = 0; travelled < length; travelled += 0.5) {
      const angle = heading + 0.7 * fractal(travelled / 110, scratch, 0.5, 4, 0.5)
      x += 0.5 * Math.cos(angle)
      y += 0.5 * Math.sin(angle)
      dab(x, y, 0.5 + radius * Math.sin((Math.PI * travelled) / length) * (1 + fractal(travelled / 9, scratch, 7.5, 2)))
    }
  }
  for (let speck = 0; speck < SPECKS; speck++) dab(width * random(), height * random(), 1 + 2.2 * random() ** 2)
  return { width, height, data }
}

export function scratched(image: Image, mask: Mask): Image {
  return { ...image, data: image.data.map((value, i) => (mask.data[Math.floor(i / 3)] ? BARE_PAPER[i % 3] : value)) }
}
