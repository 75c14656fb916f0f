import { isReal, type AnyImage } from '../../image/samples'
import type { ImageResult, Mask } from '../../types'
import type { BandSettings } from '../settings'

/** A mask that marks more than this share of the picture is more likely to be the wrong way round. */
const SUSPICIOUS_SHARE = 0.75
const MOST_PIXELS_TO_COUNT = 100_000
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2

/** Measurements get no invented texture unless it is asked for, and nor does a picture of which little is left. */
export function wantsTexture(image: AnyImage, mask: Mask, { fill }: BandSettings): boolean {
  return fill === 'auto' ? !isReal(image) && markedShare(mask) <= SUSPICIOUS_SHARE : fill === 'texture'
}

/** The result, with a warning and its remedy if the mask that was given fills nearly everything. */
export function withMaskAdvice<Result extends ImageResult<{ readonly invertMask: boolean }>>(
  result: Result,
  mask?: Mask,
): Result {
  const share = mask ? markedShare(mask) : 0
  if (share <= SUSPICIOUS_SHARE) return result
  const warning = `The mask fills ${Math.min(99, Math.round(100 * share))}% of the picture, and may be inverted.`
  const isInverted = result.settings.invertMask
  const label = isInverted ? 'Use the mask as it is' : 'Invert the mask'
  return {
    ...result,
    warnings: [warning, ...result.warnings],
    suggestions: [{ label, warning, settings: { invertMask: !isInverted } }, ...result.suggestions],
  }
}

function markedShare({ data }: Mask): number {
  const count = Math.min(data.length, MOST_PIXELS_TO_COUNT)
  let marked = 0
  for (let i = 0; i < count; i++) {
    // Steps of the golden ratio cannot fall in with the rows.
    const pixel = count === data.length ? i : Math.floor(((i * GOLDEN_RATIO) % 1) * data.length)
    if (data[pixel]) marked++
  }
  return marked / count
}
