import type { FloatMap, LabelMap } from '../../vision/types'
import { encodeNpy } from '../codecs/npy'
import { encodePng } from '../codecs/png-encode'
import { InputError } from '../errors'
import { KITTI_SCALE } from './disparity'

export interface Export {
  readonly data: Buffer | string
  /** What the format could not hold. */
  readonly warnings: readonly string[]
}

/** Disparity times `scale`, with 0 for unknown. As in KITTI's tools, a disparity of 0 is stored as 1 to stay known. */
function exportCoded(map: FloatMap, scale: number, codes: Uint8Array | Uint16Array, format: string): Export {
  const top = 256 ** codes.BYTES_PER_ELEMENT - 1
  let [negative, large, raised] = [0, 0, 0]
  map.data.forEach((disparity, p) => {
    if (!Number.isFinite(disparity)) return
    const code = Math.round(disparity * scale)
    if (code < 0) negative++
    else if (code > top) large++
    else codes[p] = code || 1
    if (code === 0) raised++
  })
  const pixels = (count: number): string => (count === 1 ? '1 pixel is' : `${count} pixels are`)
  const lost = (what: string, count: number): string =>
    `${format} cannot hold ${what}: ${pixels(count)} written as unknown. PFM holds every value.`
  const rounded = (value: number): number => Number(value.toPrecision(6))
  const warnings = [
    negative ? lost('negative disparities', negative) : '',
    large ? lost(`disparities over ${rounded(top / scale)}`, large) : '',
    raised ? `In ${format}, 0 means unknown: ${pixels(raised)} written as ${rounded(1 / scale)} in place of 0.` : '',
  ]
  return { data: encodePng({ width: map.width, height: map.height, data: codes }), warnings: warnings.filter(Boolean) }
}

export function exportKittiPng(map: FloatMap): Export {
  return exportCoded(map, KITTI_SCALE, new Uint16Array(map.data.length), 'a KITTI PNG')
}

/** The largest power of two, up to 16, at which the largest disparity fits in 8 bits. */
function fittingScale({ data }: FloatMap): number {
  const largest = data.reduce((most, value) => (value > most && value < Infinity ? value : most), 0)
  return Math.min(16, 2 ** Math.floor(Math.log2(255 / largest)))
}

/** The file does not record `scale`, so tell it to the user. */
export function exportScaledPng(map: FloatMap, scale: number = fittingScale(map)): Export & { readonly scale: number } {
  if (!(scale > 0 && scale < Infinity)) throw new InputError(`the scale must be a positive number, not ${scale}`)
  return { ...exportCoded(map, scale, new Uint8Array(map.data.length), `an 8-bit PNG at scale ${scale}`), scale }
}

/** Each format holds every label. The CSV has a line for each row of pixels, and no header. */
export function exportLabels(labels: LabelMap, format: 'png' | 'npy' | 'csv'): Export {
  const { width, height, data } = labels
  if (format === 'png') return { data: encodePng(labels), warnings: [] }
  if (format === 'npy') return { data: encodeNpy({ shape: [height, width], data }), warnings: [] }
  const rows = Array.from({ length: height }, (_, y) =>
    Buffer.from(`${data.subarray(y * width, (y + 1) * width).join()}\n`),
  )
  return { data: Buffer.concat(rows), warnings: [] }
}
