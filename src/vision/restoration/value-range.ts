// A real image has no black and no white, but tolerances and pictures need a scale.
import { colourChannels } from '../image/samples'
import type { Image, Mask, RealImage } from '../types'

export interface ValueRange {
  readonly black: number
  readonly white: number
}

/** The bulk is all but this share of the samples at each end. */
const TAIL_SHARE = 0.01
const SAMPLES_TO_SORT = 50_000
const VIEW_WHITE = 65535

function forEachKnown(image: RealImage, mask: Mask | undefined, skip: number, visit: (value: number) => void): void {
  const { width, height, channels, data } = image
  const colours = colourChannels(image)
  for (let pixel = 0; pixel < width * height; pixel += skip)
    for (let i = pixel * channels; !mask?.data[pixel] && i < pixel * channels + colours; i++)
      if (Number.isFinite(data[i])) visit(data[i])
}

/** From the least known value to the greatest. It is never empty. */
export function wholeRange(image: RealImage, mask?: Mask): ValueRange {
  let [black, white] = [Infinity, -Infinity]
  forEachKnown(image, mask, 1, (value) => {
    if (value < black) black = value
    if (value > white) white = value
  })
  if (black > white) return { black: 0, white: 1 }
  return { black, white: white > black ? white : black + (Math.abs(black) || 1) }
}

/** The whole range, but an end that lies further from the bulk than the bulk is wide gives way to the bulk's own. */
export function valueRange(image: RealImage, mask?: Mask): ValueRange {
  const whole = wholeRange(image, mask)
  const values: number[] = []
  const skip = Math.floor((image.width * image.height) / SAMPLES_TO_SORT) | 1
  forEachKnown(image, mask, skip, (value) => values.push(value))
  const sorted = Float32Array.from(values).sort()
  const tail = Math.floor(TAIL_SHARE * sorted.length)
  const [low, high] = [sorted[tail], sorted[sorted.length - 1 - tail]]
  const bulk = high - low
  if (!(bulk > 0)) return whole
  return {
    black: low - whole.black > bulk ? Math.fround(low - bulk / 8) : whole.black,
    white: whole.white - high > bulk ? Math.fround(high + bulk / 8) : whole.white,
  }
}

/** The range spread over 16 bits, to be shown. Gaps are black, and alpha is left out. */
export function viewOf(image: RealImage, { black, white }: ValueRange): Image {
  const { width, height, channels, data } = image
  const colours = colourChannels(image)
  const levels = new Uint16Array(width * height * colours)
  const gain = VIEW_WHITE / (white - black)
  for (let pixel = 0, to = 0; pixel < width * height; pixel++)
    for (let from = pixel * channels; from < pixel * channels + colours; from++)
      levels[to++] = Math.min(VIEW_WHITE, Math.max(0, (data[from] - black) * gain)) + 0.5
  return { width, height, channels: colours, data: levels }
}
