import { deflateSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { encodeNpy } from '../../../src/formats/codecs/npy'
import { encodePfm } from '../../../src/formats/codecs/pfm'
import { joinChunks } from '../../../src/formats/codecs/png-chunks'
import { encodePng } from '../../../src/formats/codecs/png-encode'
import { loadSharp } from '../../../src/formats/codecs/sharp'
import { readImage } from '../../../src/formats/images/image'
import { decodeImage } from '../decode-image'
import { layoutFromName, readPair } from '../../../src/formats/images/pair'
import { everyFormat } from '../every-format'
import { expectRefusal, floatMap, imageOf, noiseImage, suiteFolder } from '../support'

const { write } = suiteFolder()

describe('reading an image', () => {
  it('goes by the content, at any path', async () => {
    const image = noiseImage(5, 4, 3)
    expect(await readImage(write('=1+1 é 左.jpg', encodePng(image)))).toEqual(image)
  })

  it('refuses what is not an image, by name', async () => {
    await expectRefusal(
      () => readImage(write('notes.png', 'BMW and P1 are just words')),
      /notes\.png: this is not an image/,
    )
    await expectRefusal(() => readImage(write('empty.png', '')), /empty\.png: the file is empty/)
  })

  it('refuses a truncated file of each format', async () => {
    for (const [name, bytes] of Object.entries(await everyFormat()))
      await expectRefusal(() => readImage(write(name, bytes.subarray(0, 0.9 * bytes.length))), /truncated/)
  })

  it('refuses too many pixels from the header alone', async () => {
    const header = Buffer.from('0000c3500000c3500800000000', 'hex')
    const bmp = Buffer.from((await everyFormat())['rgb.bmp'])
    bmp.writeInt32LE(50_000, 18)
    bmp.writeInt32LE(50_000, 22)
    const jpeg = Buffer.from((await everyFormat())['rgb.jpg'])
    jpeg.write('c350c350', jpeg.indexOf('ffc0', 0, 'hex') + 5, 'hex')
    const png = joinChunks([
      { type: 'IHDR', data: header },
      { type: 'IDAT', data: deflateSync('') },
    ])
    for (const bytes of [png, bmp, jpeg, Buffer.from('P5 50000 50000 255\n'), Buffer.from('Pf\n50000 50000\n-1\n')])
      await expectRefusal(() => decodeImage(bytes), /50000x50000, over the limit of 150 megapixels/)
    const array = encodeNpy({ shape: [50_000, 50_000], data: new Uint8Array() })
    await expectRefusal(() => decodeImage(array), /50000x50000, over the limit/)
  })

  it('keeps whole numbers among floats, and gives fractions 16 bits', async () => {
    const read = async (...values: number[]) => (await decodeImage(encodePfm(floatMap(2, values)))).data
    expect(await read(3, 255)).toEqual(Uint8Array.of(3, 255))
    expect(await read(3, 4095)).toEqual(Uint16Array.of(3, 4095))
    expect(await read(0.5, 1)).toEqual(Uint16Array.of(32_768, 65_535))
    expect(await read(0.5, 255)).toEqual(Uint16Array.of(129, 65_535))
  })

  it('stretches values in any other range, and marks gaps', async () => {
    const read = (...values: number[]) => decodeImage(encodePfm(floatMap(values.length, values)))
    for (const unit of [1e-5, 1, -1000])
      expect((await read(...[-1, 0, 3].map((value) => value * unit))).data.toSorted()).toEqual(
        Uint16Array.of(0, unit > 0 ? 16_384 : 49_151, 65_535),
      )
    expect(await read(NaN, 700.5, -Infinity, 900.5, -3.4e38)).toMatchObject({
      data: Uint16Array.of(0, 0, 0, 65_535, 0),
      missing: Uint8Array.of(255, 0, 255, 0, 255),
    })
    await expectRefusal(() => read(NaN, NaN), /no pixel holds data/)
  })

  it('takes an undeclared -9999 for a gap only if it lies far from the rest, and says so', async () => {
    const read = (...values: number[]) => decodeImage(encodePfm(floatMap(3, values)))
    expect(await read(600, -9999, 700)).toMatchObject({
      missing: Uint8Array.of(0, 255, 0),
      warnings: [expect.stringMatching(/-9999 .* no data/)],
    })
    expect((await read(-9990, -9999, 700)).missing).toBeUndefined()
  })

  it('does not let a hot pixel leave the rest black', async () => {
    const values = Array.from({ length: 4000 }, (_, p) => (p === 7 ? 1e9 : 500.5 + (p % 100)))
    const { data } = await decodeImage(encodePfm(floatMap(100, values)))
    expect(data[99] - data[0]).toBeGreaterThan(40_000)
  })
})

describe('reading a pair', () => {
  const square = encodePng(imageOf(2, 1, [1, 2, 3, 4]))
  const views = async (...input: Parameters<typeof readPair>) => {
    const { left, right } = await readPair(...input)
    return [[...left.data], [...right.data]]
  }

  it.each([
    ['side-by-side', '1,3 2,4'],
    ['crossed', '2,4 1,3'],
    ['over-under', '1,2 3,4'],
  ] as const)('splits one picture %s', async (layout, expected) => {
    expect((await views(write('both.png', square), undefined, layout)).join(' ')).toBe(expected)
  })

  it('drops an odd middle column', async () => {
    const path = write('odd.png', encodePng(imageOf(3, 2, [1, 2, 0, 0, 3, 4])))
    expect((await views(path, undefined, 'side-by-side')).join(' ')).toBe('1,2 3,4')
  })

  it('takes a JPS as crossed', async () => {
    const halves = Buffer.from(Array.from({ length: 32 * 16 }, (_, p) => (p % 32 < 16 ? 200 : 40)))
    const jpeg = await loadSharp()(halves, { raw: { width: 32, height: 16, channels: 1 } })
      .jpeg()
      .toBuffer()
    const [left, right] = await views(write('photo.JPS', jpeg))
    expect([left[0], right[0]]).toEqual([40, 200])
  })

  it('knows the usual names of layouts, and no others', () => {
    const names = ['a_SBS.png', 'side-by-side.jpg', 'a_ou.png', 'over_under.png', 'sbs/left.png', 'caribou.png']
    const layouts = ['side-by-side', 'side-by-side', 'over-under', 'over-under', undefined, undefined]
    expect(names.map(layoutFromName)).toEqual(layouts)
  })

  it('does not guess a layout, or split a single pixel', async () => {
    await expectRefusal(() => readPair(write('both.png', square)), /give the right view too, or the layout/)
    const dot = write('dot.png', encodePng(imageOf(1, 1, [9])))
    await expectRefusal(() => readPair(dot, undefined, 'crossed'), /1x1 image is too small/)
  })

  it('scales views in different units each on its own, and keeps the gaps of each half of one file', async () => {
    const [left, right] = [1, 255].map((white) =>
      write(`${white}.pfm`, encodePfm(floatMap(2, [0.25 * white, 0.75 * white]))),
    )
    const [first, second] = await views(left, right)
    expect(first).toEqual(second)
    const pair = await readPair(write('sbs.pfm', encodePfm(floatMap(4, [1, NaN, NaN, 2]))))
    expect([...pair.left.missing!, ...pair.right.missing!]).toEqual([0, 255, 255, 0])
  })

  it('puts two float views on one scale', async () => {
    const [left, right] = [1.99, 2.02].map((top) => write(`${top}.pfm`, encodePfm(floatMap(2, [0.5, top]))))
    const [first, second] = await views(left, right)
    expect(first[0]).toBe(second[0])
  })
})
