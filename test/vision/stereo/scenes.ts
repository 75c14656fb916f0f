import { Engine } from '../../../src/engine/engine'
import { seededRandom } from '../../../src/solver/random'
import { Session } from '../../../src/vision/session'
import { runStereo } from '../../../src/vision/stereo/run-stereo'

/** A continuous colour texture with detail at two sizes, so that it can be seen at any fraction of a pixel. */
export function texture(seed, tint = [0, 0, 0]) {
  const random = seededRandom(seed)
  const lattice = Float64Array.from({ length: 1 << 16 }, () => random() - 0.5)
  const at = (x, y, layer) =>
    lattice[(Math.imul(x, 40503) + Math.imul(y, 12347) + Math.imul(x * y, 31) + 977 * layer) & 0xffff]
  const noise = (x, y, layer) => {
    const [column, row] = [Math.floor(x), Math.floor(y)]
    const [u, v] = [x - column, y - row].map((t) => t * t * (3 - 2 * t))
    const along = (line) => (1 - u) * at(column, line, layer) + u * at(column + 1, line, layer)
    return (1 - v) * along(row) + v * along(row + 1)
  }
  return (x, y) => {
    const detail = 80 * noise(x / 2.3, y / 2.3, 3)
    return tint.map((offset, k) => 120 + offset + detail + 60 * noise(x / 9, y / 9, k))
  }
}

export function paint(width, height, colourAt, { channels = 3, Samples = Uint8Array } = {}) {
  const data = new Samples(width * height * channels)
  for (let p = 0; p < width * height; p++)
    data.set(colourAt(p % width, Math.floor(p / width)).map(Math.round), p * channels)
  return { width, height, channels, data }
}

/** The same picture with each pixel's samples changed. */
export function recolour(image, change, options = {}) {
  const { width, height, channels, data } = image
  const samples = (x, y) => [...data.subarray((y * width + x) * channels, (y * width + x + 1) * channels)]
  return paint(width, height, (x, y) => change(samples(x, y), x, y), options)
}

/**
 * A wall, whose disparity may grow down the rows, and optionally a box in front of it. The right camera may sit `drop`
 * pixels too high and be turned by `degrees`.
 */
export function scene({ width = 128, height = 80, wall = 4, slope = 0, box = undefined, drop = 0, degrees = 0 } = {}) {
  const [back, front] = [texture(1), texture(2, [50, -40, -40])]
  const inBox = (x, y) =>
    box !== undefined && Math.abs(x - 0.55 * width) < width / 6 && Math.abs(y - height / 2) < height / 4
  const wallAt = (y) => wall + slope * y
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180))
  const seenFromRight = (column, row) => {
    const [u, v] = [column - (width - 1) / 2, row - (height - 1) / 2 - drop]
    const [x, y] = [(width - 1) / 2 + cos * u + sin * v, (height - 1) / 2 - sin * u + cos * v]
    return inBox(x + box, y) ? front(x + box, y) : back(x + wallAt(y), y)
  }
  const each = (value) => Array.from({ length: width * height }, (_, p) => value(p % width, Math.floor(p / width)))
  return {
    left: paint(width, height, (x, y) => (inBox(x, y) ? front : back)(x, y)),
    right: paint(width, height, seenFromRight),
    truth: each((x, y) => (inBox(x, y) ? box : wallAt(y))),
    hidden: each((x, y) => !inBox(x, y) && inBox(x - wallAt(y) + box, y)),
  }
}

/** The share of the chosen pixels that are more than `threshold` off. */
export function badShare(disparity, truth, threshold = 1, chosen: (p: number) => unknown = () => true) {
  const pixels = truth.map((_, p) => p).filter(chosen)
  return pixels.filter((p) => !(Math.abs(disparity.data[p] - truth[p]) <= threshold)).length / pixels.length
}

export const engine = new Engine()
const session = new Session(engine)

/** A run that reuses nothing. */
export function stereo(inputs, options = {}, control = {}) {
  session.close()
  return runStereo(session, inputs, options, control)
}
