import { basename } from 'node:path'
import { splitMpo } from '../codecs/mpo'
import { blankOf, withWarnings, type Raster } from '../codecs/raster'
import { InputError } from '../errors'
import { parseFile } from '../files'
import { decodePicture, named, readPicture, toImages, type DecodedImage } from './image'
import type { MarkedRaster } from './no-data'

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

function crop<R extends Raster>(raster: R, left: number, top: number, width: number, height: number): R {
  const { channels } = raster
  const stride = width * channels
  const data = blankOf(raster.data, stride * height)
  for (let y = 0; y < height; y++) {
    const start = ((top + y) * raster.width + left) * channels
    data.set(raster.data.subarray(start, start + stride), y * stride)
  }
  return { ...raster, width, height, data }
}

/** An odd middle row or column is a divider, and belongs to neither view. */
function splitViews(raster: MarkedRaster, layout: PairLayout): MarkedRaster[] {
  const [width, height] =
    layout === 'over-under' ? [raster.width, raster.height >> 1] : [raster.width >> 1, raster.height]
  if (!width || !height) throw new InputError(`a ${raster.width}x${raster.height} image is too small to hold two views`)
  const gaps = raster.missing && { ...raster, channels: 1, data: raster.missing }
  const views = [0, 1].map((view) => {
    const area = [view * (raster.width - width), view * (raster.height - height), width, height] as const
    return { ...crop(raster, ...area), missing: gaps && crop(gaps, ...area).data }
  })
  return layout === 'crossed' ? views.reverse() : views
}

async function decodeViews(bytes: Buffer, layout?: PairLayout): Promise<MarkedRaster[]> {
  const pictures = splitMpo(bytes)
  if (pictures.length > 1) {
    const views = await Promise.all(pictures.slice(0, 2).map(decodePicture))
    const more = pictures.length > 2 && `it has ${pictures.length} views, and only the first two are read.`
    return views.map((view) => withWarnings(view, more))
  }
  const raster = await decodePicture(bytes)
  if (layout) return splitViews(raster, layout)
  throw new InputError(`one view is not a pair: give the right view too, or the layout (${PAIR_LAYOUTS.join(', ')})`)
}

/** Two files, or one that holds both views: an MPO, or a picture whose layout is given or shown by its name. */
export async function readPair(path: string, rightPath?: string, layout?: PairLayout): Promise<Pair> {
  const views = rightPath
    ? await Promise.all([readPicture(path), readPicture(rightPath)])
    : (await parseFile(path, (bytes) => decodeViews(bytes, layout ?? layoutFromName(path)))).map((view) =>
        named(path, view),
      )
  const [left, right] = toImages(views)
  return { left, right }
}
