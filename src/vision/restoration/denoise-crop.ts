import { InputError } from '../../engine/errors'
import { blankLike, type AnyImage } from '../image/samples'
import { Run } from '../run'
import type { Session } from '../session'
import { checkMemory } from '../settings/memory'
import { resolveSettings } from '../settings/resolve'
import type { RunControl } from '../types'
import { BandRestoration } from './band-restoration'
import { withGapsMasked } from './gaps'
import { checkInputs } from './inputs'
import { estimateBytes } from './memory-estimate'
import type { FoundNoise } from './noise/found-noise'
import { DENOISE_SETTINGS } from './settings'
import type { Rectangle } from './tiles/tiles'

export interface DenoisedCrop<P extends AnyImage> {
  readonly restored: P
  /** Of the whole picture. */
  readonly noise?: FoundNoise
}

/**
 * A part of the picture as a run at full size would give it, but for the slight differences between two tilings. The
 * session keeps the noise of the whole picture, so only the first call on an `image` takes time for that.
 */
export async function denoiseCrop<P extends AnyImage>(
  session: Session,
  image: P,
  crop: Rectangle,
  options: unknown = {},
  control: Pick<RunControl, 'signal'> = {},
): Promise<DenoisedCrop<P>> {
  const settings = resolveSettings(DENOISE_SETTINGS, options)
  if (settings.preset === 'paper')
    throw new InputError('the preset paper has no preview, as its energy spans the picture')
  checkCrop(image, crop)
  checkMemory({ ...settings, scale: 1 }, () => estimateBytes(image, settings, 1))
  const run = new Run(session, 'denoise crop', control, settings.timeLimit)
  const inputs = session.remember('inputs', [image], () => ({ image, mask: withGapsMasked(image) }))
  checkInputs('denoise', inputs, settings)
  const { restored, noise } = await new BandRestoration(run, inputs, settings, crop).restore()
  return { restored: cropOf(restored, crop), noise }
}

function checkCrop(image: AnyImage, { left, top, width, height }: Rectangle): void {
  const fits =
    left >= 0 && top >= 0 && width > 0 && height > 0 && left + width <= image.width && top + height <= image.height
  if (!fits || ![left, top, width, height].every(Number.isInteger))
    throw new InputError(
      `the crop of ${width}x${height} at (${left}, ${top}) is not whole pixels of an image of ${image.width}x${image.height}`,
    )
}

function cropOf<P extends AnyImage>(image: P, crop: Rectangle): P {
  const part = blankLike(image, crop)
  const length = crop.width * image.channels
  for (let y = 0; y < crop.height; y++) {
    const from = ((crop.top + y) * image.width + crop.left) * image.channels
    part.data.set(image.data.subarray(from, from + length), y * length)
  }
  return part
}
