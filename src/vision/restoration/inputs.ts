import { InputError } from '../../engine/errors'
import { resizeNearest, scaledSize, shrinkImage } from '../image/resize'
import { checkAnyImage, checkSameSize, colourChannels, copyImage, type AnyImage } from '../image/samples'
import type { LabelMap, Mask } from '../types'
import { withGapsMasked } from './gaps'
import { markedPixels } from './holes/depth'
import type { RestorationInputs } from './types'
import type { RestorationSettings, RestorationTask } from './settings'

export function checkInputs(
  task: RestorationTask,
  inputs: RestorationInputs<AnyImage>,
  settings: RestorationSettings,
): void {
  const { preset } = settings
  if ('noise' in settings && settings.noiseKind === 'impulse' && settings.noise)
    throw new InputError(
      `noise is ${settings.noise}, but impulse noise has no level; for both, noiseKind must be mixed`,
    )
  const { image, segments } = inputs
  checkAnyImage(image, 'the image')
  if (inputs.mask) checkSameSize(image, inputs.mask, 'the mask')
  if (settings.invertMask && !inputs.mask) throw new InputError('invertMask is on, but there is no mask to invert')
  const mask = withGapsMasked(image, withMaskAsMeant(inputs, settings).mask)
  if (task === 'inpaint' && !mask) throw new InputError('inpainting needs a mask of the pixels to fill')
  if (mask && !mask.data.includes(0))
    throw new InputError(
      `the mask covers the whole image, so nothing is left to fill from (${settings.invertMask ? 'with invertMask, zero' : 'non-zero'} means fill)`,
    )
  if (segments) checkSameSize(image, segments, 'the segment image')
  if (segments && preset !== 'paper')
    throw new InputError(`segments are given, but the preset ${preset} does not use them (only paper)`)
}

/** The inputs with a mask in which non-zero means fill. */
export function withMaskAsMeant<P extends AnyImage>(
  inputs: RestorationInputs<P>,
  { invertMask }: RestorationSettings,
): RestorationInputs<P> {
  if (!invertMask || !inputs.mask) return inputs
  const { width, height, data } = inputs.mask
  const inverted = new Uint8Array(data.length)
  for (let pixel = 0; pixel < data.length; pixel++) if (!data[pixel]) inverted[pixel] = 255
  return { ...inputs, mask: { width, height, data: inverted } }
}

/** The inputs at the scale asked for. The image's own gaps join the mask, and a mask that marks nothing is dropped. */
export function scaleInputs<P extends AnyImage>(inputs: RestorationInputs<P>, scale: number): RestorationInputs<P> {
  const { image, segments } = inputs
  const mask = withGapsMasked(image, inputs.mask)
  const { width, height } = scaledSize(image, scale)
  const marked = mask && markedPixels(mask, 1).length ? mask : undefined
  if (width === image.width && height === image.height) return { image, mask: marked, segments }
  const shrunkMask = marked && shrinkMask(marked, width, height)
  if (shrunkMask && !shrunkMask.data.includes(0))
    throw new InputError(`at scale ${scale} the mask touches every pixel, so nothing is left to fill from`)
  return {
    image: shrinkImage(marked ? withoutMasked(image, marked) : image, width, height),
    mask: shrunkMask,
    segments: segments && resizeNearest(segments, width, height),
  }
}

/** A pixel is masked if any of what it covers is. */
function shrinkMask(mask: Mask, width: number, height: number): Mask {
  const shares = new Uint16Array(mask.data).map((mark) => (mark ? 0xffff : 0))
  const { data } = shrinkImage({ ...mask, channels: 1, data: shares }, width, height)
  return { width, height, data: new Uint8Array(data.map((share) => (share ? 255 : 0))) }
}

function withoutMasked<P extends AnyImage>(image: P, mask: Mask): P {
  const copy = copyImage(image)
  mask.data.forEach((mark, pixel) => {
    if (mark) copy.data.fill(0, pixel * image.channels, pixel * image.channels + colourChannels(image))
  })
  return copy
}

/** Labels have a plane for each colour, one under another. */
export function checkStart(image: AnyImage, start: LabelMap): void {
  checkSameSize({ width: image.width, height: image.height * colourChannels(image) }, start, 'the start labeling')
}
