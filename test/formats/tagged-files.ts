import { encodePng } from '../../src/formats/codecs/png-encode'
import { loadSharp } from '../../src/formats/codecs/sharp'
import {
  bytesField,
  encodeTiffList,
  numberField,
  rationalField,
  TAG,
  textField,
} from '../../src/formats/codecs/tiff-fields'
import type { TiffList } from '../../src/formats/codecs/tiff-fields'

export const DATE = '2020:01:02 03:04:05'
export const THUMBNAIL = 'what the picture showed before'
export const XMP = '<x:xmpmeta xmlns:x="adobe:ns:meta/"><d tiff:Orientation="6">Café</d></x:xmpmeta>'

/** A place on the ground: pixels of 30 m, from (500000, 4000000). */
export const GEOREFERENCING = [
  numberField(33_550, 'double', [30, 30, 0]),
  numberField(33_922, 'double', [0, 0, 0, 500_000, 4_000_000, 0]),
  numberField(34_735, 'short', [1, 1, 0, 1, 1025, 0, 1, 1]),
  textField(42_112, '<GDALMetadata><Item name="STATISTICS_MEAN">3</Item><Item name="UNIT">m</Item></GDALMetadata>'),
]

/** Gives the last list of a little-endian TIFF structure another after it, and that list's data. */
export function withNextList(tiff: Buffer, fields: (dataAt: number) => TiffList, data = Buffer.alloc(0)) {
  const first = tiff.readUInt32LE(4)
  const joined = Buffer.concat([tiff, data, encodeTiffList(fields(tiff.length)).subarray(8)])
  joined.writeUInt32LE(tiff.length + data.length, first + 2 + 12 * tiff.readUInt16LE(first))
  return joined
}

/** Of a photograph that lies on its side, at 600 by 300 pixels to the inch. */
export function cameraExif() {
  const exif = encodeTiffList([
    numberField(TAG.orientation, 'short', [6]),
    rationalField(TAG.xResolution, 600),
    rationalField(TAG.yResolution, 300),
    numberField(TAG.resolutionUnit, 'short', [2]),
    textField(306, DATE),
    {
      tag: TAG.exif,
      children: [numberField(34_855, 'short', [3200]), bytesField(37_500, 'opaque', Buffer.from('notes'))],
    },
    { tag: TAG.gps, children: [textField(1, 'N')] },
  ])
  const place = (at: number) => [numberField(513, 'long', [at]), numberField(514, 'long', [THUMBNAIL.length])]
  return withNextList(exif, place, Buffer.from(THUMBNAIL))
}

export async function displayP3(): Promise<Buffer> {
  const dot = encodePng({ width: 1, height: 1, channels: 3, data: new Uint8Array(3) })
  return (await loadSharp()(await loadSharp()(dot).withIccProfile('p3').toBuffer()).metadata()).icc!
}

/** An even red JPEG of 32x24, with that EXIF, XMP and a wide profile. */
export async function cameraJpeg() {
  const segment = (marker: number, name: string, data: Buffer) => {
    const length = 2 + name.length + data.length
    return Buffer.concat([Buffer.from([0xff, marker, length >> 8, length & 255]), Buffer.from(name, 'latin1'), data])
  }
  const create = { width: 32, height: 24, channels: 3, background: { r: 200, g: 70, b: 50 } } as const
  const jpeg = await loadSharp()({ create }).jpeg({ quality: 100 }).toBuffer()
  return Buffer.concat([
    jpeg.subarray(0, 2),
    segment(0xe1, 'Exif\0\0', cameraExif()),
    segment(0xe1, 'http://ns.adobe.com/xap/1.0/\0', Buffer.from(XMP)),
    segment(0xe2, 'ICC_PROFILE\0\x01\x01', await displayP3()),
    jpeg.subarray(2),
  ])
}

export function floFile(width: number, height: number, flow: number[]) {
  return Buffer.concat([
    Buffer.from('PIEH'),
    Buffer.from(Int32Array.of(width, height).buffer),
    Buffer.from(Float32Array.from(flow).buffer),
  ])
}
