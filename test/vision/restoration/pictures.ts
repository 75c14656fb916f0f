import { seededRandom } from '../../../src/solver/random'
import type { Image, Mask } from '../../../src/vision/types'

/** A shaded ground, a disc and a patch of stripes, in levels of 255 that are not rounded. */
function sceneLevel(x: number, y: number, channel: number) {
  if (Math.hypot(x - 20, y - 22) < 12) return [200, 170, 90][channel]
  if (x > 38 && y > 26) return 120 + 50 * Math.sin((x + y) / 2) - 15 * channel
  return 70 + 0.5 * x + 0.3 * y + 12 * channel
}

/** The scene, repeated, with Gaussian noise in levels of 255, and the share `impulses` turned black or white. */
export function scene({ width = 64, height = 56, channels = 1, white = 255, sigma = 0, impulses = 0 } = {}): Image {
  const random = seededRandom(1)
  const gaussian = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random())
  const data = new (white > 255 ? Uint16Array : Uint8Array)(width * height * channels).map((_, i) => {
    const [pixel, channel] = [Math.floor(i / channels), i % channels]
    if (channels % 2 === 0 && channel === channels - 1) return (37 * pixel) % (white + 1)
    if (random() < impulses) return white * Math.round(random())
    const level = sceneLevel((pixel % width) % 64, Math.floor(pixel / width) % 56, channel) + sigma * gaussian()
    return Math.round((white / 255) * Math.min(255, Math.max(0, level)))
  })
  return { width, height, channels, data }
}

export function maskOf({ width, height }, marked: (x: number, y: number) => boolean): Mask {
  const data = new Uint8Array(width * height).map((_, p) => (marked(p % width, Math.floor(p / width)) ? 255 : 0))
  return { width, height, data }
}

/** One across the disc and one down through the stripes. */
export const scratches = (size) => maskOf(size, (x, y) => (y >= 20 && y < 23) || (x >= 48 && x < 51))

/** Other colours under the mask. */
export function painted(image: Image, mask: Mask, value: number): Image {
  const { channels } = image
  const isColour = (i) => channels % 2 === 1 || i % channels < channels - 1
  return {
    ...image,
    data: image.data.map((old, i) => (mask.data[Math.floor(i / channels)] && isColour(i) ? value : old)),
  }
}

/** The largest difference between two arrays of one length. */
export function farthest(values: ArrayLike<number>, wanted: ArrayLike<number>) {
  if (values.length !== wanted.length) return Infinity
  return Array.from(values).reduce((most, value, i) => Math.max(most, Math.abs(value - wanted[i])), 0)
}

export const range = (count: number) => [...Array(count).keys()]
export const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0)

export function gaussians(seed: number) {
  const random = seededRandom(seed)
  return () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random())
}

/** The image with noise that was blurred over `span` by `span` pixels, of deviation `sigmaAt(value)` in each channel. */
export function withBlotches(image: Image, span: number, sigmaAt: (value: number) => number): Image {
  const { width, height, channels } = image
  const white = new Float32Array((width + span) * (height + span) * channels).map(gaussians(3))
  const data = new Uint8ClampedArray(image.data).map((value, i) => {
    const first = i + Math.floor(i / channels / width) * span * channels
    let sum = 0
    for (let tap = 0; tap < span * span; tap++)
      sum += white[first + (Math.floor(tap / span) * (width + span) + (tap % span)) * channels]
    return value + (sigmaAt(value) * sum) / span
  })
  return { ...image, data: new Uint8Array(data.buffer) }
}

/** Four flat tones on a slight slope, wide enough to measure blotches in. */
export function panels(channels = 1, width = 128, height = 96): Image {
  const data = new Uint8Array(width * height * channels).map((_, i) => {
    const [x, y] = [Math.floor(i / channels) % width, Math.floor(i / channels / width)]
    return [45, 95, 150, 195][Number(2 * x >= width) + 2 * Number(2 * y >= height)] + x / 16 + 8 * (i % channels)
  })
  return { width, height, channels, data }
}
