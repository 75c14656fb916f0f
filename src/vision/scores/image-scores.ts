import { InputError } from '../../engine/errors'
import { knownRange, type Measured } from '../image/measured'
import { colourChannels } from '../image/samples'
import type { FloatMap } from '../types'
import { ssim } from './ssim'

interface ImageScores {
  /** In decibels, against `peak`. Infinity for equal images. */
  readonly psnr: number
  /** The mean over the colour channels. */
  readonly ssim: number
  /** From black to white, in the clean image's units. */
  readonly peak: number
}

/** The whites of floats that hold an ordinary picture. */
const USUAL_WHITES = [1, 255, 65_535]
/** Another unit is believed only if it leaves less than this share of the squared error. */
const CONVINCING = 1 / 3
/** Units differ by two bits or more. A smaller factor is a result that is too dark or too bright. */
const LEAST_FACTOR = 3

/** The top of the bits in use. For other types, a usual white of which the values span a quarter, or else their range. */
function scaleOf(image: Measured): { black: number; peak: number } {
  const { data } = image
  const { least, most } = knownRange(image)
  if (data instanceof Uint8Array || data instanceof Uint16Array)
    return { black: 0, peak: 2 ** Math.max(8, Math.ceil(Math.log2(Math.max(most, 0) + 1))) - 1 }
  const white = USUAL_WHITES.find((level) => least >= 0 && most <= level && most - least >= level / 4)
  return white ? { black: 0, peak: white } : { black: least, peak: most - least || Math.abs(most) || 1 }
}

/** (value * gain - black) / peak, with NaN for gaps. A grey image gives its grey for each colour. */
function unitChannel(image: Measured, channel: number, gain: number, black: number, peak: number): FloatMap {
  const { width, height, channels, data: samples, missing } = image
  const data = new Float32Array(width * height)
  for (let p = 0, i = channel % colourChannels(image); p < data.length; p++, i += channels)
    data[p] = missing?.[p] || !Number.isFinite(samples[i]) ? NaN : (samples[i] * gain - black) / peak
  return { width, height, data }
}

function checkSizes(result: Measured, clean: Measured): void {
  if (result.width !== clean.width || result.height !== clean.height)
    throw new InputError(
      `the clean image is ${clean.width}x${clean.height}, but the result is ${result.width}x${result.height}`,
    )
}

/** The squared error between the first channels, as a function of the result's gain. */
function errorByGain(result: Measured, clean: Measured): (gain: number) => number {
  let [own, cross, wanted] = [0, 0, 0]
  for (let p = 0; p < clean.width * clean.height; p++) {
    const [a, b] = [result.data[p * result.channels], clean.data[p * clean.channels]]
    if (result.missing?.[p] || clean.missing?.[p] || !Number.isFinite(a + b)) continue
    own += a * a
    cross += a * b
    wanted += b * b
  }
  return (gain) => gain * gain * own - 2 * gain * cross + wanted
}

/** The whites that an image may have been saved with. */
function possibleWhites(image: Measured): number[] {
  if (image.data instanceof Uint8Array) return [255]
  return image.data instanceof Uint16Array ? [scaleOf(image).peak, 1023, 4095, 16_383, 65_535] : USUAL_WHITES
}

/** What brings the result to the clean image's units: 1, or the ratio of two usual whites, such as 255 for 0..1. */
export function unitGain(result: Measured, clean: Measured): number {
  checkSizes(result, clean)
  if (result.data instanceof Uint8Array && clean.data instanceof Uint8Array) return 1
  const errorAt = errorByGain(result, clean)
  // Bits are added by stretching the range or by shifting it.
  const ratios = possibleWhites(clean).flatMap((to) =>
    possibleWhites(result).flatMap((from) => (from > 1 && to > 1 ? [to / from, (to + 1) / (from + 1)] : [to / from])),
  )
  const best = ratios.reduce((kept, gain) => (errorAt(gain) < errorAt(kept) ? gain : kept))
  // 8 bits beside 16 need some gain, however poor the result is.
  if (result.data.BYTES_PER_ELEMENT + clean.data.BYTES_PER_ELEMENT === 3) return errorAt(best) < errorAt(1) ? best : 1
  const explains = errorAt(best) < CONVINCING * Math.min(errorAt(0), errorAt(1))
  return explains && Math.max(best, 1 / best) > LEAST_FACTOR ? best : 1
}

/** On the clean image's scale. Alpha and gaps are not scored, and the two images may differ in type. */
export function scoreImage(result: Measured, clean: Measured, gain: number = unitGain(result, clean)): ImageScores {
  checkSizes(result, clean)
  const { black, peak } = scaleOf(clean)
  const colours = Math.max(colourChannels(result), colourChannels(clean))
  let [squares, count, similarity] = [0, 0, 0]
  for (let channel = 0; channel < colours; channel++) {
    const ours = unitChannel(result, channel, gain, black, peak)
    const wanted = unitChannel(clean, channel, 1, black, peak)
    for (let p = 0; p < ours.data.length; p++) {
      const error = ours.data[p] - wanted.data[p]
      if (Number.isNaN(error)) continue
      squares += error * error
      count++
    }
    similarity += ssim(ours, wanted)
  }
  if (!count) throw new InputError('no pixel holds data in both images, so there is nothing to score')
  return { psnr: 10 * Math.log10(count / squares), ssim: similarity / colours, peak }
}
