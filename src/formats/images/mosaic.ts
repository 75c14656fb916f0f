// Notices a sensor's colour mosaic (Bayer's pattern) in a grey image: it alternates from each pixel to the next in step
// over whole blocks, which scenes and noise do not.
import type { Raster } from '../codecs/raster'

const SIDE = 8
const BLOCKS_EACH_WAY = 8
const FEWEST_BLOCKS = 9
/** How many times stronger the alternation must be than one that changes step in the middle of a block. */
const LEAST_RATIO = 3

/** For the pattern (-1)^(x across + y down): its size in a block, and that of its twin whose quarters change sign. */
function alternation(phases: Float64Array, across: number, down: number): [inStep: number, outOfStep: number] {
  let [inStep, outOfStep] = [0, 0]
  for (let i = 0; i < phases.length; i++) {
    const term = ((i & across) ^ ((i >> 1) & down) ? -1 : 1) * phases[i]
    inStep += term
    outOfStep += (across && i & 4 ? -1 : 1) * (down && i & 8 ? -1 : 1) * term
  }
  return [Math.abs(inStep), Math.abs(outOfStep)]
}

/** Positive if a sample is nearer to the one two steps back than to its neighbour. */
function turnAt(data: Raster['data'], at: number, step: number): number {
  return Math.abs(data[at] - data[at - step]) - Math.abs(data[at] - data[at - 2 * step])
}

export function looksLikeMosaic({ width, height, channels, data }: Raster): boolean {
  const [columns, rows] = [width, height].map((side) => Math.min(BLOCKS_EACH_WAY, Math.floor(side / SIDE)))
  if (columns * rows < FEWEST_BLOCKS) return false
  const patterns = [
    [1, 0],
    [0, 1],
    [1, 1],
  ]
  const strong = [0, 0, 0]
  for (let block = 0; block < columns * rows; block++) {
    const left = Math.floor((((block % columns) + 0.5) * width) / columns - SIDE / 2)
    const top = Math.floor(((Math.floor(block / columns) + 0.5) * height) / rows - SIDE / 2)
    // A sum for each place in a 2x2 cell, in each quarter of the block.
    const phases = new Float64Array(16)
    let zigzag = 0
    for (let y = 0; y < SIDE; y++)
      for (let x = 0, at = ((top + y) * width + left) * channels; x < SIDE; x++, at += channels) {
        // A mosaic that was read and saved again may have its grey three times. Real colours are demosaiced already.
        if (channels > 2 && (data[at] !== data[at + 1] || data[at] !== data[at + 2])) return false
        phases[(x & 1) | ((y & 1) << 1) | (x & 4) | ((y & 4) << 1)] += data[at]
        if (x > 1) zigzag += turnAt(data, at, channels)
        if (y > 1) zigzag += turnAt(data, at, width * channels)
      }
    // A smooth slope adds to the sums too.
    if (!(zigzag > 0)) continue
    patterns.forEach(([across, down], i) => {
      const [inStep, outOfStep] = alternation(phases, across, down)
      if (inStep > LEAST_RATIO * outOfStep) strong[i]++
    })
  }
  // By chance up to a fifth of the blocks pass. Stripes one way alone are interlacing or a sensor's columns.
  const count = columns * rows
  const [acrossPasses, downPasses, bothPass] = strong.map((blocks) => blocks > 0.2 * count + 2 * Math.sqrt(count))
  return bothPass || (acrossPasses && downPasses)
}
