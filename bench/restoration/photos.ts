import { readdirSync } from 'node:fs'
import { seededRandom } from '../../src/solver/random'
import type { Image } from '../../src/vision/types'
import { data } from '../support/paths'

export const DAMAGES = ['noisy', 'impulse', 'damaged'] as const
export type Damage = (typeof DAMAGES)[number]

/** Each holds `clean.png`, a picture for each damage, and the `mask.png` of `damaged.png`. */
export function photoFolders(): string[] {
  return readdirSync(data('restoration')).map((name) => data('restoration', name))
}

/** An 8-bit image with Gaussian noise of deviation `sigma`, and then the share `impulses` turned black or white. */
export function withNoise(image: Image, sigma: number, impulses = 0): Image {
  const random = seededRandom(1)
  const gaussian = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random())
  const data = new Uint8ClampedArray(image.data).map((value) =>
    random() < impulses ? 255 * Math.round(random()) : value + sigma * gaussian(),
  )
  return { ...image, data: new Uint8Array(data.buffer) }
}
