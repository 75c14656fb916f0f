import { describe, expect, it } from 'vitest'
import { encodeNpy } from '../../../src/formats/codecs/npy'
import { encodePng } from '../../../src/formats/codecs/png-encode'
import { loadSharp } from '../../../src/formats/codecs/sharp'
import { decodeMask, readNonOccluded, transparencyMask } from '../../../src/formats/images/mask'
import { expectRefusal, imageOf, suiteFolder } from '../support'

const marks = (mask?: { data: Uint8Array }) => mask && [...mask.data].map((value) => (value ? 'x' : '.')).join('')
const png = (channels: number, samples: number[]) => encodePng(imageOf(samples.length / channels, channels, samples))

describe('a mask', () => {
  it.each([
    ['black and white', png(1, [0, 255, 255, 0, 0])],
    ['0 and 1', png(1, [0, 1, 1, 0, 0])],
    ['soft edges', png(1, [0, 3, 255, 0, 0])],
    ['16 bits', encodePng({ width: 5, height: 1, data: Uint16Array.of(0, 256, 1, 0, 0) })],
    ['1 bit', Buffer.from('P1 5 1 10011')],
    ['red and blue strokes', png(3, [0, 0, 0, 255, 0, 0, 0, 0, 255, 0, 0, 0, 0, 0, 0])],
    ['alpha that is all opaque', png(2, [0, 255, 255, 255, 255, 255, 0, 255, 0, 255])],
    ["a picture's holes over black and over white", png(2, [9, 255, 0, 0, 255, 0, 200, 255, 0, 255])],
    ['a hole with a soft edge', png(2, [9, 255, 70, 0, 80, 200, 200, 255, 0, 255])],
    ['holes in a plain sheet', png(2, [0, 255, 0, 0, 0, 0, 0, 255, 0, 255])],
    ['strokes on a clear layer', png(2, [0, 0, 255, 255, 250, 40, 255, 0, 0, 0])],
    ['floats in NPY', encodeNpy({ shape: [1, 5], data: Float32Array.of(0, 0.5, 1, 0, 0) })],
  ])('may be given as %s', async (_, bytes) => expect(marks(await decodeMask(bytes))).toBe('.xx..'))

  it("does not take a JPEG's ripples for strokes", async () => {
    const data = Uint8Array.from({ length: 24 * 24 }, (_, p) => (Math.hypot((p % 24) - 11, p / 24 - 12) < 6 ? 255 : 0))
    const jpeg = await loadSharp()(data, { raw: { width: 24, height: 24, channels: 1 } })
      .jpeg({ quality: 75 })
      .toBuffer()
    expect(marks(await decodeMask(jpeg))).toBe(marks({ data }))
    const resaved = await decodeMask(await loadSharp()(jpeg).png().toBuffer())
    expect(marks(resaved)).toBe(marks({ data }))
    expect(resaved.warnings).toEqual([expect.stringContaining('once a JPEG')])
  })

  it('keeps all of a wide soft edge', async () => {
    const data = new Uint8Array(24 * 24).map((_, p) =>
      Math.max(0, 255 - 25 * Math.hypot((p % 24) - 11, (p / 24 - 12) | 0)),
    )
    expect(await decodeMask(encodePng({ width: 24, height: 24, data }))).toEqual({
      width: 24,
      height: 24,
      data: data.map((level) => level && 255),
    })
  })

  it('says when a lossy file is too faint to mark anything', async () => {
    const jpeg = await loadSharp()(png(1, [9, 9]))
      .jpeg()
      .toBuffer()
    expect((await decodeMask(jpeg)).warnings).toEqual([expect.stringContaining('marks nothing')])
  })

  it("is an image's own transparency, if it has any", () => {
    expect(marks(transparencyMask(imageOf(3, 2, [5, 0, 5, 0, 5, 255])))).toBe('xx.')
    expect(transparencyMask(imageOf(1, 4, [1, 2, 3, 255]))).toBeUndefined()
    expect(transparencyMask(imageOf(1, 3, [1, 2, 0]))).toBeUndefined()
  })
})

describe('a mask of non-occluded pixels', () => {
  const { write } = suiteFolder()

  it("leaves out Middlebury's grey, and may be 0 and 1, or KITTI's disparities", async () => {
    expect(marks(await readNonOccluded(write('a.png', png(1, [0, 128, 255, 251]))))).toBe('..xx')
    expect(marks(await readNonOccluded(write('b.png', png(1, [0, 0, 1]))))).toBe('..x')
    const kitti = encodePng({ width: 3, height: 1, data: Uint16Array.of(0, 900, 17_873) })
    expect(marks(await readNonOccluded(write('noc.png', kitti)))).toBe('.xx')
    await expectRefusal(() => readNonOccluded(write('c.png', png(1, [0, 0]))), /all black/)
  })
})
