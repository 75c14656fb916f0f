// Disparities that are spread over several channels.
import { rangeOf, channelOf, type Raster } from '../codecs/raster'
import { InputError } from '../errors'

/** Flow that moves further than this up or down, at over a twentieth of its pixels, is not of a rectified pair. */
const MOST_VERTICAL_PIXELS = 2
/** The least step in green that shows a carry into red, and how many carries settle the matter. */
const [CARRY_STEP, ENOUGH_CARRIES] = [128, 8]

type Decoded = Raster & { readonly data: Float32Array }

function decoded({ width, height }: Raster, disparityAt: (p: number) => number, warning: string): Decoded {
  return {
    width,
    height,
    channels: 1,
    data: new Float32Array(width * height).map((_, p) => disparityAt(p)),
    warnings: [warning],
  }
}

/** In Sintel's code green wraps round where red steps by one. In a picture, colours change together and slowly.
 * Without `isSure`, a flat map counts too, although a green picture looks the same. */
export function isSintel(raster: Raster, { isSure = false } = {}): boolean {
  const { width, channels, data } = raster
  if (channels < 3 || !(data instanceof Uint8Array) || raster.lossy) return false
  let [carries, steps] = [0, 0]
  for (let i = 0; i < data.length; i += channels)
    for (const next of [i + channels, i + width * channels]) {
      const step = data[next] - data[i]
      if (Math.abs(step) !== 1) continue
      steps++
      if (step * (data[i + 1] - data[next + 1]) >= CARRY_STEP) carries++
    }
  if (carries >= ENOUGH_CARRIES && carries > steps / 2) return true
  if (isSure) return false
  // Flat surfaces show no carries. Their red is dark, since it counts fours of pixels, and the fractions are not.
  const [red, green, blue] = [0, 1, 2].map((channel) => rangeOf(channelOf(raster, channel)).max)
  return 4 * red < Math.min(width, 256) && (green + blue === 0 || green > 2 * red) && carries >= (blue ? steps / 8 : 0)
}

/** Flow from the left view to the right is minus the disparity. */
function fromFlow(raster: Raster, name: string, toPixels: (sample: number) => number): Decoded {
  const { channels, data } = raster
  const isKnown = (p: number): boolean => channels === 2 || data[3 * p + 2] !== 0
  let [known, vertical] = [0, 0]
  for (let p = 0; p < data.length / channels; p++) {
    if (!isKnown(p)) continue
    known++
    if (Math.abs(toPixels(data[p * channels + 1])) > MOST_VERTICAL_PIXELS) vertical++
  }
  if (vertical > known / 20)
    throw new InputError(`this is ${name} with motion up and down, not the disparities of a rectified pair`)
  const disparityAt = (p: number): number => (isKnown(p) ? 0 - toPixels(data[p * channels]) : NaN)
  return decoded(raster, disparityAt, `it is read as ${name}, whose disparity is minus its first channel.`)
}

/** Undefined for a raster that is in none of the codes. */
export function decodeChannels(raster: Raster): Decoded | undefined {
  const { channels, data } = raster
  if (isSintel(raster)) {
    const disparityAt = (i: number): number => 4 * data[i] + data[i + 1] / 64 + data[i + 2] / 16_384
    return decoded(raster, (p) => disparityAt(p * channels), "it is read in Sintel's code, 4 R + G/64 + B/16384.")
  }
  if (data instanceof Uint8Array) return undefined
  const isDeep = data instanceof Uint16Array
  if (channels === 2) return isDeep ? undefined : fromFlow(raster, 'optical flow', (sample) => sample)
  if (channels !== 3 || !channelOf(raster, 2).every((flag) => flag === 0 || flag === 1)) return undefined
  return isDeep
    ? fromFlow(raster, "KITTI's optical flow", (sample) => (sample - 32_768) / 64)
    : fromFlow(raster, "the Ames Stereo Pipeline's offsets", (sample) => sample)
}
