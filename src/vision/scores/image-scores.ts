import { InputError } from '../../engine/errors'
import { colourChannels } from '../image/samples'
import type { FloatMap, Image } from '../types'
import { ssim } from './ssim'

interface ImageScores {
  /** In decibels, against the top of the sample type: 255 or 65535. Infinity for equal images. */
  readonly psnr: number
  /** The mean over the colour channels. */
  readonly ssim: number
}

/** From 0 to 1. A grey image gives its grey for each colour. */
function unitChannel(image: Image, channel: number): FloatMap {
  const { width, height, channels, data: samples } = image
  const top = 256 ** samples.BYTES_PER_ELEMENT - 1
  const data = new Float32Array(width * height)
  for (let p = 0, i = channel % colourChannels(image); p < data.length; p++, i += channels) data[p] = samples[i] / top
  return { width, height, data }
}

/** Alpha is not scored. The two images may differ in depth. */
export function scoreImage(result: Image, clean: Image): ImageScores {
  if (result.width !== clean.width || result.height !== clean.height)
    throw new InputError(
      `the clean image is ${clean.width}x${clean.height}, but the result is ${result.width}x${result.height}`,
    )
  const colours = Math.max(colourChannels(result), colourChannels(clean))
  let squares = 0
  let similarity = 0
  for (let channel = 0; channel < colours; channel++) {
    const [ours, wanted] = [unitChannel(result, channel), unitChannel(clean, channel)]
    for (let p = 0; p < ours.data.length; p++) squares += (ours.data[p] - wanted.data[p]) ** 2
    similarity += ssim(ours, wanted)
  }
  return { psnr: 10 * Math.log10((colours * clean.width * clean.height) / squares), ssim: similarity / colours }
}
