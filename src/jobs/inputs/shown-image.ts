// Pictures as a screen should show them.
import { isUnsigned } from '../../formats/codecs/raster'
import { readPicture } from '../../formats/images/image'
import { bulkOf, levelsOf, toImage } from '../../formats/images/levels'
import { inScreenColours } from '../../formats/images/screen-colours'
import { readTaggedPicture } from '../../formats/images/tagged-picture'
import type { Image } from '../../vision/types'
import { withoutExtraBand } from './restoration-image'

export interface ShownImage extends Image {
  /** For an image in units of its own: what each sample of `data` stands for. */
  readonly values?: Float32Array
}

/**
 * In sRGB, if the file has a colour profile. Values in units of their own are spread between the black and the white that
 * suit the file `like`, so that a result and its input look alike.
 */
export async function readShownImage(path: string, like: string = path): Promise<ShownImage> {
  const picture = await readTaggedPicture(path)
  const profile = picture.tags?.profile
  if (isUnsigned(picture.data)) return inScreenColours(toImage(picture), profile)
  const model = like === path ? picture : await readPicture(like)
  const image = toImage(picture, levelsOf(bulkOf(isUnsigned(model.data) ? picture : model)))
  const shown = image.channels < 3 ? image : await inScreenColours(image, profile)
  return { ...shown, values: new Float32Array(withoutExtraBand(picture).data) }
}
