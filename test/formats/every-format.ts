import { encodeNpy } from '../../src/formats/codecs/npy'
import { encodePfm } from '../../src/formats/codecs/pfm'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { loadSharp } from '../../src/formats/codecs/sharp'
import { encodeTiff } from '../../src/formats/codecs/tiff-encode'
import { floatMap, noiseImage } from './support'

/** Little-endian fields, each given as a value and its size in bytes. */
function fields(...pairs: [number, number][]) {
  return Buffer.concat(pairs.map(([value, size]) => Buffer.from(Int32Array.of(value).buffer, 0, size)))
}

/** `table` is the palette or the colour masks, and `pixels` the data, both in hexadecimal. */
export function bmpFile(
  width: number,
  height: number,
  bits: number,
  compression: number,
  table: string,
  pixels: string,
) {
  const [before, body] = [table, pixels].map((hex) => Buffer.from(hex.replaceAll(' ', ''), 'hex'))
  const start = 54 + before.length
  const head = fields([start + body.length, 4], [0, 4], [start, 4], [40, 4], [width, 4], [height, 4], [1, 2], [bits, 2])
  return Buffer.concat([Buffer.from('BM'), head, fields([compression, 4]), Buffer.alloc(20), before, body])
}

function tiffDirectory(tags: [tag: number, type: number, count: number, value: number][]) {
  const entries = tags.map(([tag, type, count, value]) => fields([tag, 2], [type, 2], [count, 4], [value, 4]))
  return Buffer.concat([Buffer.from('II*\0'), fields([8, 4], [tags.length, 2]), ...entries, Buffer.alloc(4)])
}

function doubleTiff(values: number[]) {
  const tags = { 256: values.length, 257: 1, 258: 64, 273: 86, 279: 8 * values.length, 339: 3 }
  const directory = tiffDirectory(Object.entries(tags).map(([tag, value]) => [Number(tag), 4, 1, value]))
  return Buffer.concat([directory, Buffer.from(Float64Array.from(values).buffer)])
}

/** `secondType` is the second picture's type code: by default, a view of a stereo photograph. */
export function mpoFile(first: Buffer, second: Buffer, secondType = 0x020002) {
  const entry = (type: number, size: number, offset: number) => fields([type, 4], [size, 4], [offset, 4], [0, 4])
  const marker = Buffer.from('\xff\xd8\xff\xe2\0\x40MPF\0', 'latin1')
  const entries = [entry(0x20020002, first.length + 66, 0), entry(secondType, second.length, first.length + 56)]
  return Buffer.concat([marker, tiffDirectory([[0xb002, 7, 32, 26]]), ...entries, first.subarray(2), second])
}

/** A small, sound file of each kind, by name. */
export async function everyFormat(): Promise<Record<string, Buffer>> {
  const rgb = noiseImage(16, 12, 3)
  const viaSharp = () => loadSharp()(rgb.data, { raw: { width: 16, height: 12, channels: 3 } })
  return {
    'rgb.png': encodePng(rgb),
    'grey16.png': encodePng(noiseImage(5, 4, 1, 16)),
    'palette.png': await viaSharp().png({ palette: true, colours: 4, progressive: true }).toBuffer(),
    'rgb.jpg': await viaSharp().jpeg({ quality: 100 }).toBuffer(),
    'rgb.webp': await viaSharp().webp({ lossless: true }).toBuffer(),
    'rgb.tif': encodeTiff(rgb),
    'signed.tif': encodeTiff({ ...rgb, data: Int16Array.from(rgb.data), noData: 7 }),
    'rgb.avif': await viaSharp().avif({ effort: 0 }).toBuffer(),
    'double.tif': doubleTiff([0.5, 0.25, 1]),
    'rgb.ppm': Buffer.concat([Buffer.from('P6\n# made by hand\n16 12\n255\n'), rgb.data]),
    'plain.pgm': Buffer.from('P2\n3 3\n1000\n1 2 3\n40 50 60\n700 800 9'),
    'bits.pbm': Buffer.from('P4\n9 2\n\xaa\x80\x55\x00', 'latin1'),
    'rgb.bmp': bmpFile(16, 12, 24, 0, '', Buffer.from(rgb.data).toString('hex')),
    'runs.bmp': bmpFile(4, 2, 8, 1, '00000000 0000ff00', '0201 0200 0000 0003 010001 00 0100 0001'),
    'fields.bmp': bmpFile(2, 4, 16, 3, '00f80000 e0070000 1f000000', '00f8e007'.repeat(4)),
    'grey.pfm': encodePfm(floatMap(2, [0, 0.5, 0.25, 1])),
    'rgb.npy': encodeNpy({ shape: [12, 16, 3], data: rgb.data }),
  }
}
