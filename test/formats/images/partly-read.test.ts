import { deflateSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { encodeNpy } from '../../../src/formats/codecs/npy'
import { joinChunks, splitChunks } from '../../../src/formats/codecs/png-chunks'
import { encodePng } from '../../../src/formats/codecs/png-encode'
import { loadSharp } from '../../../src/formats/codecs/sharp'
import { encodeTiff } from '../../../src/formats/codecs/tiff-encode'
import { bytesField, numberField, TAG, textField } from '../../../src/formats/codecs/tiff-fields'
import { decodeImage } from '../decode-image'
import { decodeTaggedPicture } from '../../../src/formats/images/tagged-picture'
import { mpoFile } from '../every-format'
import { expectRefusal, imageOf, noiseImage } from '../support'
import { cameraJpeg, withNextList } from '../tagged-files'

const small = noiseImage(8, 6, 1)
const long = (tag: number, value: number) => numberField(tag, 'long', [value])
const warningsOf = async (bytes: Buffer) => (await decodeTaggedPicture(bytes)).warnings?.join(' ') ?? ''

/** A TIFF with a second page of 2x1 pixels. */
function twoPages(firstKind: number, secondKind: number) {
  const tags = { subfileType: secondKind, width: 2, height: 1, bits: 8, photometric: 1, stripLengths: 2 }
  const second = (at: number) =>
    Object.entries({ ...tags, stripStarts: at }).map(([name, value]) => long(TAG[name], value))
  return withNextList(encodeTiff(small, [long(TAG.subfileType, firstKind)]), second, Buffer.from([7, 9]))
}

describe('using only part of a file', () => {
  it('is said of further pages, but not of previews', async () => {
    expect(await warningsOf(twoPages(0, 0))).toMatch(/2 pages/)
    expect(await warningsOf(encodeTiff(small, [textField(TAG.description, 'ImageJ=1.54\nimages=900\n')]))).toMatch(
      /900 pages/,
    )
    expect(await warningsOf(twoPages(0, 1))).toBe('')
    expect(await warningsOf(twoPages(0, 4))).toMatch(/mask of valid pixels/)
  })

  it('passes over a preview that comes first', async () =>
    expect((await decodeImage(twoPages(1, 0))).data).toEqual(Uint8Array.of(7, 9)))

  it('is said of animations, and of files with several pictures', async () => {
    const frames = [1, 2, 3].map((seed) => encodePng(noiseImage(8, 6, 3, 8, seed)))
    for (const format of ['gif', 'webp'] as const)
      expect(
        await warningsOf(
          await loadSharp()(frames, { join: { animated: true } })
            .toFormat(format)
            .toBuffer(),
        ),
      ).toMatch(/3 frames/)
    expect(await warningsOf(encodePng(small, [{ type: 'acTL', data: Buffer.from([0, 0, 0, 4, 0, 0, 0, 0]) }]))).toMatch(
      /4 frames/,
    )
    expect(await warningsOf(Buffer.from('P5 1 1 255\naP5 1 1 255\nb'))).toMatch(/several pictures/)
    expect(await warningsOf(mpoFile(await cameraJpeg(), await cameraJpeg()))).toMatch(/2 pictures/)
  })

  it('is said of a last band that holds data, but not of alpha', async () => {
    const bands = noiseImage(16, 16, 4, 16)
    const cutOut = { ...bands, data: bands.data.map((value, i) => (i % 4 < 3 ? value : i < 400 ? 0 : 65_535)) }
    expect(await warningsOf(encodeNpy({ shape: [16, 16, 4], data: bands.data }))).toMatch(/band 4 is neither/)
    expect(await warningsOf(encodeTiff(bands))).toMatch(/band 4 is taken for alpha/)
    expect(await warningsOf(encodeTiff(cutOut))).toBe('')
    await expectRefusal(() => decodeImage(encodeTiff(small, [long(TAG.channels, 6)])), /6 bands.*gdal_translate/)
  })

  it('is said of tags that are damaged, and the picture is still read', async () => {
    expect(await warningsOf(encodePng(small, [{ type: 'iCCP', data: Buffer.from('p\0\0junk') }]))).toMatch(
      /does not keep its tags/,
    )
    expect(
      await warningsOf(encodePng(small, [{ type: 'eXIf', data: Buffer.from('II*\0\xff\0\0\0', 'latin1') }])),
    ).toMatch(/its EXIF/)
  })
})

describe('a camera raw file', () => {
  const sub = (photometric: number) => ({
    tag: TAG.subImages,
    children: [long(TAG.width, 6000), long(TAG.photometric, photometric)],
  })

  it.each([
    [/camera raw file \(DNG\).*develop it/, [bytesField(TAG.dngVersion, 'byte', Buffer.from([1, 4, 0, 0]))]],
    [/camera raw file \(NEF/, [sub(32_803)]],
    [/only a thumbnail/, [sub(2)]],
  ])('is not read as its thumbnail: %s', (message, tags) =>
    expectRefusal(() => decodeImage(encodeTiff(small, tags)), message),
  )
})

describe('a colour mosaic', () => {
  const { data: noise } = noiseImage(64, 48, 1, 4)
  const sensor = (gains: number[]) =>
    encodePng(
      imageOf(
        64,
        1,
        Array.from(noise, (grain, p) => grain + (90 + (p % 64)) * gains[(p & 1) + 2 * ((p >> 6) & 1)]),
      ),
    )

  it.each([[[0.6, 1, 1, 0.7]], [[1, 0.6, 0.7, 1]], [[0.7, 1, 1, 1.3]]])('is noticed with the gains %j', async (gains) =>
    expect(await warningsOf(sensor(gains))).toMatch(/colour mosaic/),
  )

  it('is noticed when its grey is stored three times', async () => {
    const { data } = await decodeImage(sensor([0.6, 1, 1, 0.7]))
    expect(
      await warningsOf(
        encodePng(
          imageOf(
            64,
            3,
            [...data].flatMap((level) => [level, level, level]),
          ),
        ),
      ),
    ).toMatch(/mosaic/)
  })

  it('is not seen in noise, in slopes, or in the stripes of interlacing', async () => {
    const slopes = new Float32Array(64 * 48).map((_, p) => (p % 64) * (3 + (p >> 6)))
    expect(await warningsOf(encodeNpy({ shape: [48, 64], data: slopes }))).toBe('')
    expect(await warningsOf(sensor([1, 1, 0.8, 0.8]))).toBe('')
    for (let seed = 1; seed < 50; seed++)
      expect(await warningsOf(encodePng(noiseImage(24 + seed, 32, 1, 8, seed)))).toBe('')
  })
})

describe('formats', () => {
  it('include AVIF', async () => {
    const avif = await loadSharp()(encodePng(imageOf(8, 1, Array(64).fill(90))))
      .avif({ effort: 0 })
      .toBuffer()
    expect((await decodeImage(avif)).data[0]).toBeCloseTo(90, -0.7)
  })

  it.each([
    ['HEIC', '\0\0\0\x18ftypheic\0\0\0\0mif1heic'],
    ['camera raw file (CR3)', '\0\0\0\x18ftypcrx '],
    ['camera raw file (RAF)', 'FUJIFILMCCD-RAW 0201'],
    ['video', '\0\0\0\x18ftypisom'],
    ['OpenEXR', 'v/1\x01'],
    ['FITS', 'SIMPLE  =     T'],
    ['MAT', 'MATLAB 5.0 MAT-file'],
    ['DICOM', `${'\0'.repeat(128)}DICM`],
    ['Git LFS', 'version https://git-lfs'],
  ])('that are not read are named, with a remedy: %s', async (name, start) => {
    await expectRefusal(() => decodeImage(Buffer.from(start, 'latin1')), name)
    await expectRefusal(() => decodeImage(Buffer.from(start, 'latin1')), /; (convert|develop|save|fetch)/)
  })

  it.each([
    [/ZSTD.*Deflate/, TAG.compression, 50_000],
    [/LogLuv.*PFM/, TAG.photometric, 32_845],
    [/complex/, TAG.sampleFormat, 6],
  ])('of TIFF that are not read are named: %s', (message, tag, value) =>
    expectRefusal(() => decodeImage(encodeTiff(small, [long(tag, value)])), message),
  )

  it('include a PNG with more data than its rows', async () => {
    const [header] = splitChunks(encodePng(imageOf(2, 1, [5, 6])))
    const data = deflateSync(Buffer.concat([Buffer.from([0, 5, 6]), Buffer.alloc(100_000)]))
    expect((await decodeImage(joinChunks([header, { type: 'IDAT', data }]))).data).toEqual(Uint8Array.of(5, 6))
  })
})
