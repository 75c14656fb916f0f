import { deflateSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { encodeNpy } from '../../../src/formats/codecs/npy'
import { encodePfm } from '../../../src/formats/codecs/pfm'
import { joinChunks } from '../../../src/formats/codecs/png-chunks'
import { encodePng } from '../../../src/formats/codecs/png-encode'
import { loadSharp } from '../../../src/formats/codecs/sharp'
import { decodeImage, readImage } from '../../../src/formats/images/image'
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
    await expectRefusal(() => read(-5.5, 1), /from -5.5 to 1/)
    await expectRefusal(() => read(-1000, 3000), /from -1000 to 3000/)
    await expectRefusal(() => read(NaN, 1), /NaN/)
  })

  it('clips fractions that noise has carried past black and white, and says so', async () => {
    for (const white of [1, 255])
      expect(await decodeImage(encodePfm(floatMap(3, [-0.25 * white, 0.5 * white, 1.25 * white])))).toMatchObject({
        data: Uint16Array.of(0, 32_768, 65_535),
        warning: `2 of the image's 3 samples lie outside 0..${white}, and were clipped.`,
      })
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

  it('puts two float views on one scale', async () => {
    const [left, right] = [1.99, 2.02].map((top) => write(`${top}.pfm`, encodePfm(floatMap(2, [0.5, top]))))
    const [first, second] = await views(left, right)
    expect(first[0]).toBe(second[0])
  })
})
