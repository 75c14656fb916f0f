// The tags of JPEG, WebP and AVIF files, which sharp finds.
import { mentionsGainMap, segmentsOf } from '../../codecs/jpeg-segments'
import type { Chunk } from '../../codecs/png-chunks'
import type { RasterFormat } from '../../codecs/raster'
import { loadSharp } from '../../codecs/sharp'
import { UNITS } from './exif'
import { notKept, resolutionOf, type ImageTags, type Resolution } from './tags'

const APP0 = 0xe0
/** ITU-T H.273's numbers for sRGB's primaries and curve, and for "not said". */
const [PLAIN_PRIMARIES, PLAIN_CURVES] = [
  [1, 2],
  [1, 2, 6, 13],
]
const AVIF_HEADER_BYTES = 65_536

/** sharp gives 72 pixels to the inch for a file that says nothing. */
function jfifResolution(jpeg: Buffer): Resolution | undefined {
  const header = segmentsOf(jpeg).find(
    ({ marker, at }) => marker === APP0 && at + 12 <= jpeg.length && jpeg.toString('latin1', at, at + 5) === 'JFIF\0',
  )
  if (!header || !jpeg[header.at + 7]) return undefined
  const { at } = header
  return resolutionOf(jpeg.readUInt16BE(at + 8), jpeg.readUInt16BE(at + 10), UNITS[jpeg[at + 7]])
}

/** An AVIF may name its colours by number in place of a profile, as PNG's cICP does. */
function codedColours(avif: Buffer): Chunk[] {
  const at = avif.subarray(0, AVIF_HEADER_BYTES).indexOf('colrnclx')
  const [primaries, curve] = [avif[at + 9], avif[at + 11]]
  if (at < 0 || (PLAIN_PRIMARIES.includes(primaries) && PLAIN_CURVES.includes(curve))) return []
  return [{ type: 'cICP', data: Buffer.from([primaries, curve, 0, 1]) }]
}

export async function tagsOfPhoto(bytes: Buffer, format: RasterFormat): Promise<ImageTags> {
  const { icc, exif, xmp, iptc } = await loadSharp()(bytes, { failOn: 'none', limitInputPixels: false }).metadata()
  const isHdr = mentionsGainMap(bytes)
  // Such XMP points to pictures and films that follow in the file.
  const hasAppendix = isHdr || /MotionPhoto|MicroVideo|Container:Directory/.test(xmp?.toString('latin1') ?? '')
  const lost = [
    hasAppendix && `its ${isHdr ? 'HDR gain map' : 'attached film or depth map'}, or the XMP that describes that`,
    iptc?.includes('8BIM\x04\x04') && !xmp && 'its IPTC captions',
  ]
  return {
    profile: icc,
    exif,
    xmp: hasAppendix ? undefined : xmp,
    resolution: jfifResolution(bytes),
    png: format === 'AVIF' && !icc ? codedColours(bytes) : [],
    warnings: lost.filter((what) => typeof what === 'string').map(notKept),
  }
}
