import type { FloatMap } from '../../vision/types'
import { damaged, truncated } from '../errors'
import { checkImageSize } from '../limits'
import { alignedCopy, bytesOf, type Raster } from './raster'

/** PFM stores the bottom row first. */
function flipRows(bytes: Uint8Array, height: number): Uint8Array {
  const flipped = new Uint8Array(bytes.length)
  const stride = bytes.length / height
  for (let y = 0; y < height; y++) flipped.set(bytes.subarray(y * stride, (y + 1) * stride), (height - 1 - y) * stride)
  return flipped
}

/** The sign of the header's scale gives the byte order. Its size is ignored, as in Middlebury's own tools. */
export function decodePfm(bytes: Buffer): Raster {
  const header = /^P([fF])\s+(?:#.*\s+)*?(\d+)\s+(\d+)\s+([-+.\deE]+)(\s)/.exec(bytes.toString('latin1', 0, 1024))
  const scale = Number(header?.[4])
  if (!header || !scale) throw damaged('PFM', 'its header is not "Pf WIDTH HEIGHT SCALE"')
  const [width, height, channels] = [Number(header[2]), Number(header[3]), header[1] === 'F' ? 3 : 1]
  checkImageSize(width, height)
  const length = 4 * width * height * channels
  let start = header[0].length
  // Some writers end the header with CRLF or " \n". A sample can start with the same byte, so the length decides.
  while (header[5] !== '\n' && bytes[start - 1] !== 0x0a && start + length < bytes.length) {
    if (!/\s/.test(String.fromCharCode(bytes[start]))) break
    start++
  }
  if (start + length > bytes.length) throw truncated('PFM')
  const rows = flipRows(bytes.subarray(start, start + length), height)
  return { width, height, channels, data: new Float32Array(alignedCopy(rows, 4, scale > 0)) }
}

export function encodePfm({ width, height, data }: FloatMap): Buffer {
  return Buffer.concat([Buffer.from(`Pf\n${width} ${height}\n-1.0\n`), flipRows(bytesOf(data), height)])
}
