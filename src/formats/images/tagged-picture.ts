import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import { rasterFormat } from '../codecs/decode-raster'
import { splitMpo } from '../codecs/mpo'
import { onlyTheFirst, withWarnings } from '../codecs/raster'
import { parseFile } from '../files'
import { decodePicture, named } from './image'
import type { MarkedRaster } from './no-data'
import type { ImageTags } from './tags/tags'

/** All that is needed to write a picture back as it came. */
export interface TaggedPicture extends MarkedRaster {
  readonly tags?: ImageTags
}

/** The code for tags is loaded only for a file that may have some, since loading counts in a small run. */
function mayHaveTags(bytes: Buffer): boolean {
  if (rasterFormat(bytes) !== 'PNG') return true
  for (let at = 8; at + 8 <= bytes.length; at += 12 + bytes.readUInt32BE(at))
    if (!/^(IHDR|PLTE|tRNS|IDAT|IEND)$/.test(bytes.toString('latin1', at + 4, at + 8))) return true
  return false
}

export async function decodeTaggedPicture(bytes: Buffer): Promise<TaggedPicture> {
  const picture = await decodePicture(bytes)
  if (!mayHaveTags(bytes)) return picture
  const { decodeTags } = await import('./tags/read-tags')
  const { warnings = [], ...tags } = await decodeTags(bytes, picture)
  const views = countViews(bytes)
  return withWarnings({ ...picture, tags }, views > 1 && onlyTheFirst(views, 'pictures'), ...warnings)
}

/** A JPEG cut out of an MPO still lists the other views, which does its own no harm. */
function countViews(bytes: Buffer): number {
  try {
    return splitMpo(bytes).length
  } catch {
    return 1
  }
}

/** GIS programs keep the place of a.tif in a.tfw, and that of a.png in a.pgw. */
function worldFileOf(path: string): string | undefined {
  const beside = path.replace(/\.(\w)\w+(\w)$/, '.$1$2w')
  return beside !== path && existsSync(beside) ? basename(beside) : undefined
}

export async function readTaggedPicture(path: string): Promise<TaggedPicture> {
  const [picture, world] = [await parseFile(path, decodeTaggedPicture), worldFileOf(path)]
  return named(
    path,
    withWarnings(
      picture,
      world && `its world file is not read. To place the result, copy ${world} beside it under its name.`,
    ),
  )
}
