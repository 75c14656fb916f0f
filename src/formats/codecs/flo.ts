import { truncated } from '../errors'
import { checkImageSize } from '../limits'
import { alignedCopy, type Raster } from './raster'

const HEADER_BYTES = 12
const LARGEST_KNOWN = 1e9

/** Middlebury's optical flow: two channels, u and v. Unknown flow becomes NaN. */
export function decodeFlo(bytes: Buffer): Raster {
  if (bytes.length < HEADER_BYTES) throw truncated('FLO')
  const [width, height] = [bytes.readInt32LE(4), bytes.readInt32LE(8)]
  checkImageSize(width, height)
  const end = HEADER_BYTES + 8 * width * height
  if (end > bytes.length) throw truncated('FLO')
  const flow = new Float32Array(alignedCopy(bytes.subarray(HEADER_BYTES, end), 4, false))
  return { width, height, channels: 2, data: flow.map((value) => (Math.abs(value) > LARGEST_KNOWN ? NaN : value)) }
}
