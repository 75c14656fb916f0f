// A file's picture on its way to restoration, and the result on its way back to the file's type.
import { blankOf, channelOf, colourCount, isUnsigned, type Raster } from '../../formats/codecs/raster'
import { toImage } from '../../formats/images/levels'
import type { MarkedRaster } from '../../formats/images/no-data'
import { endsOfType, fromReal, toReal } from '../../vision/image/measured'
import { resizeNearest } from '../../vision/image/resize'
import { isReal, type AnyImage } from '../../vision/image/samples'

/** Without a last band that is neither a colour nor alpha. */
export function withoutExtraBand(picture: MarkedRaster): MarkedRaster {
  if (!picture.extraBand) return picture
  const { width, height, channels, data: samples } = picture
  const data = blankOf(samples, width * height * (channels - 1))
  for (let from = 0, to = 0; to < data.length; from++) if (from % channels < channels - 1) data[to++] = samples[from]
  return { ...picture, channels: channels - 1, data, extraBand: false }
}

export function imageToRestore(picture: MarkedRaster): AnyImage {
  return isUnsigned(picture.data) ? toImage(picture) : toReal(withoutExtraBand(picture))
}

function withExtraBand(result: Raster, picture: Raster): Raster {
  const { width, height, channels, data: samples } = result
  const band = { width: picture.width, height: picture.height, data: Float64Array.from(channelOf(picture, channels)) }
  const { data: extra } = resizeNearest(band, width, height)
  const data = blankOf(samples, width * height * (channels + 1))
  for (let p = 0, from = 0, to = 0; p < extra.length; p++) {
    for (let c = 0; c < channels; c++) data[to++] = samples[from++]
    data[to++] = extra[p]
  }
  return { width, height, channels: channels + 1, data, extraBand: true }
}

/** A restored pixel that has the no-data value by chance would read as a gap, so it moves by the least step. */
function avoidNoData(result: Raster, noData: number): void {
  const { channels, data } = result
  const [colours, ends] = [colourCount(result), endsOfType(data)]
  const moved = ends ? noData + (noData < ends[1] ? 1 : -1) : noData * (1 + 2 ** -22) || 2 ** -126
  for (let at = 0; at < data.length; at += channels) {
    let marked = 0
    for (let i = at; i < at + colours; i++) if (data[i] === noData) marked++
    if (marked < (isUnsigned(data) ? colours : 1)) continue
    for (let i = at; i < at + colours; i++) if (data[i] === noData) data[i] = moved
  }
}

/** The result with the bands, type and no-data value of the picture that it was made from. */
export function asItCame(restored: AnyImage, picture: MarkedRaster): Raster {
  const { noData, storedType, extraBand } = picture
  const typed = isReal(restored) ? fromReal(restored, withoutExtraBand(picture)) : restored
  // 64-bit integers are held as doubles.
  const isRounded = storedType === 'i8' || storedType === 'u8'
  const least = storedType === 'u8' ? 0 : -Infinity
  const data = isRounded ? typed.data.map((value) => Math.max(least, Math.round(value))) : typed.data
  const result = { width: typed.width, height: typed.height, channels: typed.channels, data }
  if (noData !== undefined) avoidNoData(result, noData)
  return { ...(extraBand ? withExtraBand(result, picture) : result), noData, storedType }
}
