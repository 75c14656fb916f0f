// Keypoints and descriptors after Lowe's SIFT (2004), with the square roots of Arandjelović and Zisserman (2012). All
// patches of a view are turned by one angle, not each by its own: that tells more of them apart.
import type { Arena, Engine } from '../../../../engine/engine'
import type { Pixel } from '../../../geometry/homography'
import type { Size } from '../../../image/samples'
import type { Image } from '../../../types'
import { kernelModule } from './kernels.generated'

/** The size is the view's, and the points are in its pixels. */
export interface Features extends Size {
  readonly points: readonly Pixel[]
  readonly descriptors: Int16Array
  /** How many of the view's pixels make one of the picture that was searched. */
  readonly span: number
}

export interface Effort {
  /** The view is searched at about this size. */
  readonly pixels: number
  readonly keypoints: number
}

/** A Gaussian of one octave, in floats. */
interface Level {
  readonly data: Float32Array
  readonly pitch: number
  readonly height: number
}

/** In the pixels of its level, each of which is `stride` of the first octave's. */
interface Keypoint extends Pixel {
  readonly level: Level
  readonly stride: number
  readonly sigma: number
  readonly strength: number
}

export const GLANCE: Effort = { pixels: 100_000, keypoints: 600 }
export const THOROUGH: Effort = { pixels: 450_000, keypoints: 3000 }

const DESCRIPTOR_LENGTH = 128
const MOST_ENLARGEMENT = 2
const LEVELS_PER_OCTAVE = 3
/** The blur of each octave's first level, and that which a picture is taken to have, in pixels. */
const FIRST_SIGMA = 1.3
const OWN_SIGMA = 0.5
const SMALLEST_SIDE = 16
/** As a share of the standard deviation of the picture's greys, so that exposure does not matter. */
const LEAST_STRENGTH = 0.006
/** The step between the samples of a patch, in the keypoint's sigmas. */
const SAMPLE_STEP = 0.85
/** Keypoints are shared out among this many cells across and down, since a fit needs them in the corners too. */
const CELLS = 8

function gaussianTaps(sigma: number): number[] {
  const taps = Array.from({ length: Math.ceil(3 * sigma) + 1 }, (_, k) => Math.exp(-(k * k) / (2 * sigma * sigma)))
  const total = 2 * taps.reduce((sum, tap) => sum + tap) - taps[0]
  return taps.map((tap) => tap / total)
}

function deviationOf(values: Float32Array): number {
  let [sum, squares] = [0, 0]
  for (let i = 0; i < values.length; i++) {
    sum += values[i]
    squares += values[i] * values[i]
  }
  return Math.sqrt(Math.max(squares / values.length - (sum / values.length) ** 2, 0))
}

function blankLevel(arena: Arena, width: number, height: number): Level {
  const pitch = 4 * Math.ceil(width / 4)
  return { data: arena.empty(Float32Array, pitch * height), pitch, height }
}

/** `change` takes what the blur adds to each pixel. */
function blurred(
  engine: Engine,
  arena: Arena,
  { data, pitch, height }: Level,
  sigma: number,
  change: Float32Array,
): Level {
  const taps = arena.copy(Float32Array, gaussianTaps(sigma))
  const lines = arena.empty(Float32Array, engine.threads * (pitch + 2 * taps.length))
  const level = blankLevel(arena, pitch, height)
  engine.parallel(kernelModule).blur(height, data, pitch, height, taps, taps.length - 1, lines, level.data, change)
  return level
}

const sigmaAt = (step: number): number => FIRST_SIGMA * 2 ** (step / LEVELS_PER_OCTAVE)

function findKeypoints(engine: Engine, arena: Arena, grey: Level, fullWidth: number): Keypoint[] {
  const { findExtrema, halve } = engine.parallel(kernelModule)
  const leastStrength = LEAST_STRENGTH * Math.max(deviationOf(grey.data), 1)
  const differences = arena.empty(Float32Array, (LEVELS_PER_OCTAVE + 2) * grey.data.length)
  const slots = (grey.pitch >> 3) + 2
  const found = arena.empty(Float32Array, 4 * slots * grey.height)
  const keypoints: Keypoint[] = []
  let first = blurred(engine, arena, grey, Math.sqrt(FIRST_SIGMA ** 2 - OWN_SIGMA ** 2), differences)
  for (let stride = 1; Math.min(fullWidth / stride, first.height) >= SMALLEST_SIDE; stride *= 2) {
    const { pitch, height } = first
    const [size, width] = [pitch * height, Math.ceil(fullWidth / stride)]
    const levels = [first]
    for (let step = 0; step < LEVELS_PER_OCTAVE + 2; step++) {
      const sigma = Math.sqrt(sigmaAt(step + 1) ** 2 - sigmaAt(step) ** 2)
      levels.push(blurred(engine, arena, levels[step], sigma, differences.subarray(step * size)))
    }
    for (let step = 1; step <= LEVELS_PER_OCTAVE; step++) {
      findExtrema(height, differences.subarray(step * size), size, pitch, width, height, leastStrength, slots, found)
      for (let row = 0; row < height; row++)
        for (let at = 4 * row * slots; found[at + 3]; at += 4) {
          const sigma = sigmaAt(step + found[at + 2])
          keypoints.push({
            x: found[at],
            y: found[at + 1],
            level: levels[step],
            stride,
            sigma,
            strength: found[at + 3],
          })
        }
    }
    first = blankLevel(arena, Math.ceil(width / 2), Math.ceil(height / 2))
    halve(first.height, levels[LEVELS_PER_OCTAVE].data, pitch, first.pitch, first.data)
  }
  return keypoints
}

/** The strongest of each cell first, then the second strongest of each, and so on. */
function spread(keypoints: Keypoint[], { width, height }: Size, count: number): Keypoint[] {
  const taken = new Int32Array(CELLS * CELLS)
  const cellOf = ({ x, y, stride }: Keypoint): number =>
    Math.floor((CELLS * y * stride) / height) * CELLS + Math.floor((CELLS * x * stride) / width)
  return keypoints
    .sort((a, b) => b.strength - a.strength)
    .map((keypoint) => ({ keypoint, rank: taken[cellOf(keypoint)]++ }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, count)
    .map(({ keypoint }) => keypoint)
}

/** Finds a view's keypoints. The result describes them for a view turned clockwise by `roll`, while the arena lasts. */
export function detectFeatures(engine: Engine, arena: Arena, image: Image, effort: Effort): (roll: number) => Features {
  const { width, height, channels, data } = image
  const kernels = engine.parallel(kernelModule)
  const span = Math.max(Math.sqrt((width * height) / effort.pixels), 1 / MOST_ENLARGEMENT)
  const size = { width: Math.ceil(width / span), height: Math.ceil(height / span) }
  const grey = blankLevel(arena, size.width, size.height)
  const wide = data.BYTES_PER_ELEMENT - 1
  kernels.greyRows(size.height, arena.share(data), wide, channels, width, height, span, grey.pitch, grey.data)
  const keypoints = spread(findKeypoints(engine, arena, grey, size.width), size, effort.keypoints)

  const points = keypoints.map(({ x, y, stride }) => ({
    x: (x * stride + 0.5) * span - 0.5,
    y: (y * stride + 0.5) * span - 0.5,
  }))
  const places = arena.copy(
    Float32Array,
    keypoints.flatMap(({ x, y, sigma }) => [x, y, SAMPLE_STEP * sigma]),
  )
  const planes = arena.copy(
    Uint32Array,
    keypoints.flatMap(({ level }) => [level.data.byteOffset, level.pitch, level.height]),
  )
  const scratch = arena.empty(Uint8Array, engine.threads * engine.kernels(kernelModule).descriptorScratchBytes())
  return (roll) => {
    const descriptors = arena.empty(Int16Array, DESCRIPTOR_LENGTH * points.length)
    kernels.describe(points.length, places, planes, Math.cos(roll), Math.sin(roll), scratch, descriptors)
    return { width, height, points, descriptors, span }
  }
}
