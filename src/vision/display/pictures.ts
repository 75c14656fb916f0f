import { resizeNearest } from '../image/resize'
import { checkSameSize, colourChannels, whiteLevel } from '../image/samples'
import type { Image, Segments } from '../types'
import type { Picture } from './colourise'

/** 8-bit RGBA. `white` is the sample shown as white: by default the top of the bits in use, so 12-bit data is not dark. */
export function toRgba(image: Image, white: number = whiteLevel(image)): Picture {
  const { width, height, channels, data: samples } = image
  const step = colourChannels(image) === 3 ? 1 : 0
  const [gain, alphaGain] = [255 / white, samples.BYTES_PER_ELEMENT === 1 ? 1 : 1 / 257]
  const data = new Uint8ClampedArray(4 * width * height)
  for (let i = 0, at = 0; at < data.length; i += channels, at += 4) {
    data[at] = samples[i] * gain
    data[at + 1] = samples[i + step] * gain
    data[at + 2] = samples[i + 2 * step] * gain
    data[at + 3] = channels % 2 ? 255 : samples[i + channels - 1] * alphaGain
  }
  return { width, height, channels: 4, data: new Uint8Array(data.buffer) }
}

/** For red-cyan glasses. The red channel is the left view's brightness, so that red things reach both eyes. */
export function anaglyph(left: Image, right: Image): Picture {
  const white = left.data.BYTES_PER_ELEMENT === right.data.BYTES_PER_ELEMENT ? whiteLevel(left, right) : undefined
  const [{ data: other }, given] = [toRgba(left, white), toRgba(right, white)]
  const { buffer } = resizeNearest({ ...given, data: new Int32Array(given.data.buffer) }, left.width, left.height).data
  const picture = { width: left.width, height: left.height, channels: 4, data: new Uint8Array(buffer as ArrayBuffer) }
  const { data } = picture
  for (let at = 0; at < data.length; at += 4) {
    data[at] = (77 * other[at] + 150 * other[at + 1] + 29 * other[at + 2] + 128) >> 8
    data[at + 3] = 255
  }
  return picture
}

/** The mean RGB of each segment, at three times its number. */
function meanColours({ data: ids }: Segments, count: number, { data }: Picture): Uint8Array {
  const [sums, sizes] = [new Float64Array(3 * count), new Float64Array(count)]
  for (let p = 0; p < ids.length; p++) {
    sizes[ids[p]]++
    for (let c = 0; c < 3; c++) sums[3 * ids[p] + c] += data[4 * p + c]
  }
  return new Uint8Array(sums.map((sum, i) => Math.round(sum / sizes[Math.floor(i / 3)])))
}

/** Light colours that differ between neighbouring numbers. */
function arbitraryColours(count: number): Uint8Array {
  return new Uint8Array(3 * count).map((_, i) => 80 + (Math.imul(Math.imul(i + 1, i + 7919), 0x9e3779b1) >>> 24) * 0.66)
}

/** RGBA: each outlined segment in its mean colour in `image`, or else in a colour of its own. Pixels in none are clear. */
export function segmentPicture(segments: Segments, image?: Image): Picture {
  const { width, height, data: ids } = segments
  if (image) checkSameSize(image, segments, 'the segment image')
  const count = ids.reduce((most, id) => Math.max(most, id), 0) + 1
  const colours = image ? meanColours(segments, count, toRgba(image)) : arbitraryColours(count)
  const data = new Uint8Array(4 * ids.length)
  for (let p = 0; p < ids.length; p++) {
    const id = ids[p]
    if (!id) continue
    const onOutline = ((p + 1) % width > 0 && ids[p + 1] !== id) || (p + width < ids.length && ids[p + width] !== id)
    // The outline is darker than its segment, unless the segment is too dark for that to show.
    const dark = colours[3 * id] + colours[3 * id + 1] + colours[3 * id + 2] < 150
    for (let c = 0; c < 3; c++) {
      const shade = colours[3 * id + c]
      data[4 * p + c] = !onOutline ? shade : dark ? shade + 50 : shade * 0.55
    }
    data[4 * p + 3] = 255
  }
  return { width, height, channels: 4, data }
}
