import { basename } from 'node:path'
import { decodeRaster } from '../codecs/decode-raster'
import { splitMpo } from '../codecs/mpo'
import type { Raster } from '../codecs/raster'
import { InputError, namingFile } from '../errors'
import { parseFile } from '../files'
import { toImages, type DecodedImage } from './image'

/** How one picture holds both views. `crossed` is side by side with the right view on the left. */
export const PAIR_LAYOUTS = ['side-by-side', 'crossed', 'over-under'] as const
export type PairLayout = (typeof PAIR_LAYOUTS)[number]

export interface Pair {
  readonly left: DecodedImage
  readonly right: DecodedImage
}

/** The layout that a file's name declares, by the conventions of stereo viewers. */
export function layoutFromName(path: string): PairLayout | undefined {
  const name = basename(path)
  if (/\.(jps|pns)$/i.test(name)) return 'crossed'
  if (/(^|[^a-z])(sbs|side.?by.?side)[^a-z]/i.test(name)) return 'side-by-side'
  if (/([^a-z](ou|tb)|over.?under|top.?bottom)\.\w+$/i.test(name)) return 'over-under'
  return undefined
}

function crop(raster: Raster, left: number, top: number, width: number, height: number): Raster {
  const { channels } = raster
  const stride = width * channels
  const data = raster.data.slice(0, stride * height)
  for (let y = 0; y < height; y++) {
    const start = ((top + y) * raster.width + left) * channels
    data.set(raster.data.subarray(start, start + stride), y * stride)
  }
  return { width, height, channels, data }
}

/** An odd middle row or column is a divider, and belongs to neither view. */
function splitViews(raster: Raster, layout: PairLayout): Raster[] {
  const [width, height] =
    layout === 'over-under' ? [raster.width, raster.height >> 1] : [raster.width >> 1, raster.height]
  if (!width || !height) throw new InputError(`a ${raster.width}x${raster.height} image is too small to hold two views`)
  const views = [
    crop(raster, 0, 0, width, height),
    crop(raster, raster.width - width, raster.height - height, width, height),
  ]
  return layout === 'crossed' ? views.reverse() : views
}

async function decodeViews(bytes: Buffer, layout?: PairLayout): Promise<Raster[]> {
  const pictures = splitMpo(bytes).slice(0, 2)
  if (pictures.length === 2) return Promise.all(pictures.map((picture) => decodeRaster(picture)))
  const raster = await decodeRaster(bytes)
  if (layout) return splitViews(raster, layout)
  throw new InputError(`one view is not a pair: give the right view too, or the layout (${PAIR_LAYOUTS.join(', ')})`)
}

/** Two files, or one that holds both views: an MPO, or a picture whose layout is given or shown by its name. */
export async function readPair(path: string, rightPath?: string, layout?: PairLayout): Promise<Pair> {
  const views = rightPath
    ? await Promise.all([parseFile(path, decodeRaster), parseFile(rightPath, decodeRaster)])
    : await parseFile(path, (bytes) => decodeViews(bytes, layout ?? layoutFromName(path)))
  const [left, right] = await namingFile(rightPath ? `${path} and ${rightPath}` : path, () => toImages(views))
  return { left, right }
}
