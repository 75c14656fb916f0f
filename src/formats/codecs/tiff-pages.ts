// Finds the picture among a TIFF's pages, previews and masks.
import { isInputError } from '../../engine/errors'
import { InputError } from '../errors'
import { LIMITS } from '../limits'
import { cameraRaw } from './foreign-formats'
import { TiffDirectory } from './tiff-directory'
import { TAG } from './tiff-fields'

/** Bits of the tag `subfileType`. */
const [REDUCED, MASK] = [1, 4]
/** The values of `photometric` for a colour mosaic and for linear raw data. */
const RAW_PHOTOMETRICS = [32_803, 34_892]
const MOST_SUB_IMAGES = 16

export interface TiffPages {
  /** The first page that is neither a preview nor a mask, and its place among all. */
  readonly page: TiffDirectory
  readonly index: number
  readonly count: number
  readonly hasMask: boolean
}

/** A damaged list that the picture does not need is passed over. */
function ifSound(read: () => TiffDirectory | undefined): TiffDirectory | undefined {
  try {
    return read()
  } catch (error) {
    if (isInputError(error)) return undefined
    throw error
  }
}

function refuseCameraRaw(first: TiffDirectory): void {
  if (first.has(TAG.dngVersion)) throw cameraRaw('DNG')
  if (first.bytes.toString('latin1', 8, 11) === 'CR\x02') throw cameraRaw('CR2')
  const offsets = first.values(TAG.subImages).slice(0, MOST_SUB_IMAGES)
  const images = [first, ...offsets.flatMap((offset) => ifSound(() => first.at(offset)) ?? [])]
  if (images.some((image) => image.has(TAG.mosaicPattern) || RAW_PHOTOMETRICS.includes(image.value(TAG.photometric)!)))
    throw cameraRaw('NEF, ARW or the like')
  if (images.some((image) => image.value(TAG.width)! > (first.value(TAG.width) ?? 0)))
    throw new InputError('its first image is only a thumbnail, as in a camera raw file; convert it to a plain TIFF')
}

export function findPages(bytes: Buffer): TiffPages {
  const first = new TiffDirectory(bytes, 'TIFF')
  refuseCameraRaw(first)
  const seen = new Set<number>()
  let main: { page: TiffDirectory; index: number } | undefined
  let [count, entries, hasMask] = [0, 0, false]
  for (
    let page: TiffDirectory | undefined = first;
    page && !seen.has(page.offset);
    page = ifSound(() => page!.next())
  ) {
    const kind = page.value(TAG.subfileType) ?? 0
    if (kind & MASK) hasMask = true
    if (!(kind & (REDUCED | MASK)) && !count++) main = { page, index: seen.size }
    seen.add(page.offset)
    entries += 1 + page.tags.length
    if (entries > LIMITS.tiffValues) break
  }
  // In a stack of over 4 GB, ImageJ lists only the first page.
  const stacked = Number(/^ImageJ=[^]*?\nimages=(\d+)/.exec(first.text(TAG.description) ?? '')?.[1] ?? 0)
  return { ...(main ?? { page: first, index: 0 }), count: Math.max(count, stacked), hasMask }
}
