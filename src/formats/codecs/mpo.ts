import { truncated } from '../errors'
import { TiffDirectory } from './tiff-directory'

const [APP2, START_OF_SCAN] = [0xe2, 0xda]
const ENTRY_LIST_TAG = 0xb002
/** The type code of a view of a stereo photograph. Phones also list thumbnails and gain maps, under other codes. */
const DISPARITY_IMAGE = 0x020002

/** Where the multi-picture index starts, if the JPEG has one. */
function findIndex(bytes: Buffer): number | undefined {
  for (let at = 2; at + 8 <= bytes.length && bytes[at] === 0xff; at += 2 + bytes.readUInt16BE(at + 2)) {
    if (bytes[at + 1] === START_OF_SCAN) break
    if (bytes[at + 1] === APP2 && bytes.toString('latin1', at + 4, at + 8) === 'MPF\0') return at + 8
  }
  return undefined
}

/** The JPEG files of the stereo views in an MPO (CIPA DC-007), from left to right. Any other file has none. */
export function splitMpo(bytes: Buffer): Buffer[] {
  const base = bytes[0] === 0xff && bytes[1] === 0xd8 ? findIndex(bytes) : undefined
  if (base === undefined) return []
  const index = new TiffDirectory(bytes.subarray(base), 'MPO')
  const list = index.locate(ENTRY_LIST_TAG)
  if (!list) return []

  const views: Buffer[] = []
  for (let entry = list.start; entry < list.start + list.count; entry += 16) {
    if ((index.read(entry, 4) & 0xffffff) !== DISPARITY_IMAGE) continue
    const offset = index.read(entry + 8, 4)
    const start = offset && base + offset
    if (start >= bytes.length) throw truncated('MPO')
    // The listed sizes are often stale after editing, and a JPEG decoder stops at the picture's end anyway.
    views.push(bytes.subarray(start))
  }
  return views
}
