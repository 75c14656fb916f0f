import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { encodePfm } from '../../src/formats/codecs/pfm'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { seededRandom } from '../../src/solver/random'

export function write(path: string, contents) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, contents)
  return path
}

export function greyImage(width: number, height: number, level) {
  const data = Uint8Array.from({ length: width * height }, (_, p) => level(p % width, Math.floor(p / width)))
  return { width, height, channels: 1, data }
}

/** A random texture seen at one disparity in the upper half, and at another in the lower. */
export function stepPair({ width = 64, height = 40, upper = 2, lower = 5, seed = 1 } = {}) {
  const random = seededRandom(seed)
  const margin = Math.max(Math.abs(upper), Math.abs(lower))
  const texture = greyImage(width + 2 * margin, height, () => 256 * random())
  const at = (x, y) => texture.data[y * texture.width + margin + x]
  const disparity = (y) => (y < height / 2 ? upper : lower)
  return {
    left: greyImage(width, height, at),
    right: greyImage(width, height, (x, y) => at(x + disparity(y), y)),
    truth: { width, height, data: Float32Array.from({ length: width * height }, (_, p) => disparity(p / width)) },
  }
}

export function writePair(folder: string, options = {}, names = ['left.png', 'right.png', 'truth.pfm']) {
  const { left, right, truth } = stepPair(options)
  return {
    left: write(join(folder, names[0]), encodePng(left)),
    right: write(join(folder, names[1]), encodePng(right)),
    truth: write(join(folder, names[2]), encodePfm(truth)),
  }
}

/** Two flat halves, with uniform noise, and a mask with one bar in each half. */
export function twoTonePicture({ width = 48, height = 32, seed = 1 } = {}) {
  const random = seededRandom(seed)
  const level = (x) => (x < width / 2 ? 70 : 180)
  return {
    clean: greyImage(width, height, level),
    noisy: greyImage(width, height, (x) => level(x) + 50 * (random() - 0.5)),
    mask: greyImage(width, height, (x, y) => (y >> 1 === 5 && x % (width / 2) > 6 && x % (width / 2) < 18 ? 255 : 0)),
  }
}

export function writePicture(folder: string, options = {}) {
  const images = Object.entries(twoTonePicture(options))
  return Object.fromEntries(images.map(([name, image]) => [name, write(join(folder, `${name}.png`), encodePng(image))]))
}
