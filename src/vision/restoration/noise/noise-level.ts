import type { Observation } from '../observation'

const BLOCK = 16
const MOST_BLOCKS = 6000
/** The level is measured on this share of the blocks, the flattest ones, or on enough for a steady figure. */
const FLAT_SHARE = 0.1
const ENOUGH_SQUARES = 2500
const MIDDLE_SHARE = 0.3
const SAFE_DEVIATIONS = 2.3
/** The median of |x| for a standard normal x. */
const MEDIAN_DEVIATION = 0.6745
/** A block that clipping left less of the noise's variance in may as well be a clean black or white area. */
const LEAST_VARIANCE_LEFT = 0.3
/** The channels' mean has 0.58 of their noise if that is independent. Fine texture adds a little, as they share it. */
const LEAST_SHARED = 0.9

/** NaN where the sample is missing. */
type SampleAt = (index: number) => number

interface Block {
  /** The diagonal difference of each 2x2 square: in a flat place, noise alone. */
  readonly diagonals: number[]
  /** The mean power of the other differences, whose noise is independent of that, so choosing by it adds no bias. */
  readonly texture: number
  /** How far the squares are from black or white, on average. */
  readonly headroom: number
}

/** The standard deviation of the Gaussian noise on the trusted samples, in the image's own levels. */
export function estimateNoiseLevel(observation: Observation): number {
  const { colours, planes, missing } = observation
  return levelOf(observation, colours, (i) => (missing[i] ? NaN : planes[i]))
}

/**
 * How many times stronger the noise is in brightness than its `level` in each channel: 1 where the channels' noise is independent,
 * and the root of 3 where they share it, as in a grey picture saved in colour, or a JPEG.
 */
export function estimateLightGain(observation: Observation, level: number): number {
  const { width, height, colours, planes, missing } = observation
  if (colours === 1) return 1
  const [green, blue] = [width * height, 2 * width * height]
  const meanAt = (i: number): number =>
    missing[i] | missing[green + i] | missing[blue + i] ? NaN : (planes[i] + planes[green + i] + planes[blue + i]) / 3
  return levelOf(observation, 1, meanAt) > LEAST_SHARED * level ? Math.sqrt(3) : 1
}

function levelOf(observation: Observation, colours: number, sampleAt: SampleAt): number {
  const { width, height } = observation
  const [columns, rows] = [width, height].map((side) => Math.max(1, Math.floor(side / BLOCK)))
  const count = columns * rows * colours
  const blocks: Block[] = []
  for (let turn = 0; turn < Math.min(count, MOST_BLOCKS); turn++) {
    const index = Math.floor(turn * Math.max(1, count / MOST_BLOCKS))
    const row = Math.floor(index / columns)
    const block = measure(
      observation,
      sampleAt,
      Math.floor(row / rows),
      (index % columns) * BLOCK,
      (row % rows) * BLOCK,
    )
    // A block of one value is a frame or a burnt-out sky, and says nothing of the rest.
    if (block.texture > 0) blocks.push(block)
  }
  // Clipping at black and white hides noise. The middle tones tell roughly how far from those a block has to be.
  const headrooms = Float64Array.from(blocks, ({ headroom }) => headroom).sort()
  const middleTones = headrooms[Math.floor((1 - MIDDLE_SHARE) * blocks.length)]
  const within = (least: number): number => levelOfFlattest(blocks.filter(({ headroom }) => headroom >= least))
  return within(Math.min(middleTones, SAFE_DEVIATIONS * within(middleTones)))
}

function levelOfFlattest(blocks: Block[]): number {
  const diagonals: number[] = []
  const headrooms: number[] = []
  for (const [rank, block] of blocks.sort((a, b) => a.texture - b.texture).entries()) {
    if (rank >= FLAT_SHARE * blocks.length && (diagonals.length >= ENOUGH_SQUARES || rank >= blocks.length / 3)) break
    diagonals.push(...block.diagonals)
    headrooms.push(block.headroom)
  }
  const seen = robustDeviation(new Float64Array(diagonals).map(Math.abs).sort())
  let level = seen
  // How much was clipped depends on the level itself. A few turns settle both.
  for (let turn = 0; turn < 5 && level > 0; turn++) {
    const left = headrooms.reduce((sum, room) => sum + varianceLeft(room / level), 0)
    level = seen / Math.sqrt(Math.max(LEAST_VARIANCE_LEFT, left / headrooms.length))
  }
  return level
}

/** Of a normal variable clipped on one side, whose mean then lies `room` deviations inside. A fit, good to 0.01. */
function varianceLeft(room: number): number {
  return 1 - Math.exp(-room * (0.88 + 0.35 * room))
}

function measure(
  { width, height, white, isClipped }: Observation,
  sampleAt: SampleAt,
  colour: number,
  left: number,
  top: number,
): Block {
  const diagonals: number[] = []
  let texture = 0
  let headroom = 0
  for (let y = top; y + 1 < Math.min(top + BLOCK, height); y += 2) {
    let previous = NaN
    for (let x = left; x + 1 < Math.min(left + BLOCK, width); x += 2) {
      const i = (colour * height + y) * width + x
      const a = sampleAt(i)
      const b = sampleAt(i + 1)
      const c = sampleAt(i + width)
      const d = sampleAt(i + width + 1)
      const sum = a + b + c + d
      if (Number.isNaN(sum)) continue
      diagonals.push((a - b - c + d) / 2)
      texture += (a - b + c - d) ** 2 + (a + b - c - d) ** 2 + ((sum - previous) ** 2 / 8 || 0)
      previous = sum
      headroom += isClipped ? Math.min(sum / 4, white - sum / 4) : 10 * white
    }
  }
  return { diagonals, texture: texture / diagonals.length, headroom: headroom / diagonals.length }
}

/** The root mean square without outliers. The median alone moves in steps, as the values are whole or half numbers. */
function robustDeviation(sorted: Float64Array): number {
  const limit = (4 * sorted[sorted.length >> 1]) / MEDIAN_DEVIATION
  const kept = sorted.filter((value) => value <= limit)
  return kept.length ? Math.sqrt(kept.reduce((sum, value) => sum + value * value, 0) / kept.length) : 0
}
