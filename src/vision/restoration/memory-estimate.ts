import { scaledSize } from '../image/resize'
import { colourChannels, type AnyImage } from '../image/samples'
import type { RestorationSettings } from './settings'
import { planTiles } from './tiles/tiles'

/** The runtime itself, and its threads. */
const BASE_BYTES = 90e6
/** For each sample: 256 costs, a message on each of two pairs, their residuals for the bound, and the graphs. */
const PAPER_BYTES = 2400
/** For each sample of the largest tile: its model, the messages and the graphs. */
const TILE_BYTES = 600
/** For each sample of the image: the observation and its halves, the model's inputs, the labels and the pictures. */
const SAMPLE_BYTES = 28

/** The peak memory of a run, a little on the high side. */
export function estimateBytes(image: AnyImage, { preset }: RestorationSettings, scale: number): number {
  const size = scaledSize(image, scale)
  const colours = colourChannels(image)
  const samples = colours * size.width * size.height
  const fixed = BASE_BYTES + 2 * image.data.byteLength
  if (preset === 'paper') return fixed + PAPER_BYTES * samples
  const largest = planTiles(size, colours).reduce((most, { width, height }) => Math.max(most, width * height), 0)
  return fixed + SAMPLE_BYTES * samples + TILE_BYTES * colours * largest
}
