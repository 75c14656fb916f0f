import { truncated } from '../errors'
import { mentionsGainMap, segmentsOf, type Segment } from './jpeg-segments'
import { TiffDirectory } from './tiff-directory'

const APP2 = 0xe2
const START_OF_FRAME = [0xc0, 0xc1, 0xc2]
const ENTRY_LIST_TAG = 0xb002
/** The type codes of pictures. Phones also list thumbnails and gain maps, under other codes or as undefined. */
const [UNDEFINED, STEREO_VIEW, PRIMARY] = [0, 0x020002, 0x030000]

/** Its depth, size and number of channels, as text to compare. */
function shapeOf(jpeg: Buffer): string | undefined {
  const frame = segmentsOf(jpeg).find(({ marker }) => START_OF_FRAME.includes(marker))
  return frame && jpeg.toString('hex', frame.at, frame.at + 6)
}

function listPictures(bytes: Buffer): { type: number; start: number }[] {
  const isIndex = ({ marker, at }: Segment): boolean =>
    marker === APP2 && bytes.toString('latin1', at, at + 4) === 'MPF\0'
  const segment = segmentsOf(bytes).find(isIndex)
  if (!segment) return []
  const base = segment.at + 4
  const index = new TiffDirectory(bytes.subarray(base), 'MPO')
  const { start, count } = index.locate(ENTRY_LIST_TAG) ?? { start: 0, count: 0 }
  return Array.from({ length: count >> 4 }, (_, i) => {
    const offset = index.read(start + 16 * i + 8, 4)
    return { type: index.read(start + 16 * i, 4) & 0xffffff, start: offset && base + offset }
  })
}

/** The JPEG files of the stereo views in an MPO (CIPA DC-007), from left to right. Any other file has under two. */
export function splitMpo(bytes: Buffer): Buffer[] {
  const pictures = listPictures(bytes)
  // The listed sizes are often stale after editing, and a JPEG decoder stops at the picture's end anyway.
  const ofTypes = (...types: number[]): Buffer[] =>
    pictures.filter(({ type }) => types.includes(type)).map(({ start }) => bytes.subarray(start))
  const views = ofTypes(STEREO_VIEW)
  if (views.some((view) => view.length === 0)) throw truncated('MPO')
  if (views.length > 1) return views
  // Pillow and some cameras do not say what their pictures are.
  const [first, second] = ofTypes(PRIMARY, STEREO_VIEW, UNDEFINED)
  return second && shapeOf(second) === shapeOf(first) && !mentionsGainMap(second) ? [first, second] : []
}
