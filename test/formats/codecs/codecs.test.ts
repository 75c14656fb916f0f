import { execFileSync } from 'node:child_process'
import { describe, expect, it } from 'vitest'
import { decodeBmp } from '../../../src/formats/codecs/bmp'
import { splitMpo } from '../../../src/formats/codecs/mpo'
import { decodeNpy, encodeNpy } from '../../../src/formats/codecs/npy'
import { decodePfm } from '../../../src/formats/codecs/pfm'
import { decodePng } from '../../../src/formats/codecs/png-decode'
import { encodePng } from '../../../src/formats/codecs/png-encode'
import { decodePnm } from '../../../src/formats/codecs/pnm'
import { loadSharp } from '../../../src/formats/codecs/sharp'
import { decodeWithSharp } from '../../../src/formats/codecs/sharp-decode'
import { encodeTiff } from '../../../src/formats/codecs/tiff-encode'
import { decodeImage } from '../decode-image'
import { root } from '../../support/paths'
import { bmpFile, everyFormat, mpoFile } from '../every-format'
import { expectRefusal, imageOf, noiseImage } from '../support'

const latin1 = (text: string) => Buffer.from(text, 'latin1')
const KINDS = [8, 16].flatMap((bits) => [1, 2, 3, 4].map((channels) => ({ bits, channels })))

describe('PNG and TIFF', () => {
  it.each(KINDS)('keep $channels channels of $bits bits', async ({ bits, channels }) => {
    const image = noiseImage(9, 5, channels, bits)
    expect(await decodePng(encodePng(image))).toEqual(image)
    expect(await decodeWithSharp(encodePng(image), 'PNG')).toEqual(image)
    expect(await decodeImage(encodeTiff(image))).toMatchObject(image)
  })

  it("undoes each row filter that sharp's encoder picks", async () => {
    const image = noiseImage(4, 300, 3)
    const encoder = loadSharp()(image.data, { raw: { width: 4, height: 300, channels: 3 } })
    expect(await decodePng(await encoder.png({ adaptiveFiltering: true }).toBuffer())).toEqual(image)
  })

  it('refuses a PNG with a changed byte', async () => {
    const bytes = encodePng(noiseImage(9, 5, 1))
    bytes[60] ^= 1
    await expectRefusal(() => decodePng(bytes), /checksum of its IDAT/)
  })
})

describe('sharp', () => {
  const roundTrip = (...args: string[]) => {
    const options = { cwd: root, encoding: 'utf8', timeout: 100_000 } as const
    return execFileSync(
      process.execPath,
      ['--import=tsx', 'test/formats/codecs/round-trip.ts', ...args],
      options,
    ).trim()
  }

  it('is not loaded for a plain PNG', () => expect(roundTrip('png')).toBe('1,40000'))

  it.runIf(process.platform === 'linux')('is the WebAssembly build inside Electron on Linux', () => {
    expect(roundTrip('tiff', '45.0.0')).toBe('1,40000 wasm32')
  })
})

describe('PGM, PPM and PBM', () => {
  it('take comments anywhere in the header, and CRLF after it', () => {
    expect(decodePnm(latin1('P5 # a\r\n2 # b\n1\r\n255\r\n\n\x20'))).toEqual(imageOf(2, 1, [10, 32]))
    expect(decodePnm(latin1('P5 2 1 255\r\n\x20'))).toEqual(imageOf(2, 1, [10, 32]))
  })

  it('keep 12-bit values, and stretch fewer than 8 bits unless they are numbers', () => {
    expect(decodePnm(latin1('P5 2 1 4095\n\x0f\xff\x00\x07')).data).toEqual(Uint16Array.of(4095, 7))
    expect([...decodePnm(latin1('P2 2 1 15 15 1')).data]).toEqual([255, 17])
    expect([...decodePnm(latin1('P2 2 1 15 15 1'), { storedValues: true }).data]).toEqual([15, 1])
  })

  it('refuse a sample over the largest value', () =>
    expectRefusal(() => decodePnm(latin1('P2 1 1 255 256')), /over 255/))
})

describe('BMP', () => {
  const greys = '00000000 10101000 20202000'

  it.each([
    [
      '8-bit runs',
      bmpFile(4, 2, 8, 1, greys, '0201 0202 0000 0003 010002 00 0101 0001'),
      [16, 0, 32, 16, 16, 16, 32, 32],
    ],
    ['4-bit runs with a jump', bmpFile(4, 2, 4, 2, greys, '0312 0002 0001 0120 0001'), [0, 0, 0, 32, 16, 32, 16, 0]],
    ['4 bits, top row first', bmpFile(3, -2, 4, 0, greys, '01200000 21000000'), [0, 16, 32, 32, 16, 0]],
    ['5-6-5 bits', bmpFile(2, 1, 16, 3, '00f80000 e0070000 1f000000', '00f8 e007'), [255, 0, 0, 0, 255, 0]],
    ['5-5-5 bits', bmpFile(2, 1, 16, 0, '', '007c 1f00'), [255, 0, 0, 0, 0, 255]],
    ['32 bits with the fourth byte unused', bmpFile(1, 1, 32, 0, '', '01020300'), [3, 2, 1]],
  ])('reads %s', (_, bytes, samples) => expect([...decodeBmp(bytes).data]).toEqual(samples))

  it('refuses an embedded JPEG', () => expectRefusal(() => decodeBmp(bmpFile(1, 1, 0, 4, '', 'ffd8')), /compression 4/))
})

describe('PFM', () => {
  it('tells the end of its header from a sample that starts with a white-space byte', () => {
    const sample = '\x0a\x20\x80\x3f'
    const value = latin1(sample).readFloatLE()
    for (const end of ['\n', '\r\n', ' \n', '\r'])
      expect([...decodePfm(latin1(`Pf${end}1 1${end}-1.0${end}${sample}`)).data], JSON.stringify(end)).toEqual([value])
    expect([...decodePfm(latin1(`Pf\n# GIMP\n1 1\n-1\n${sample}\n`)).data]).toEqual([value])
  })
})

describe('NPY', () => {
  it('keeps its shape and type', () => {
    for (const array of [
      { shape: [3], data: Int16Array.of(-1, 2, 3) },
      { shape: [1, 2, 1], data: Float64Array.of(0.1, Infinity) },
    ])
      expect(decodeNpy(encodeNpy(array))).toEqual(array)
  })

  it('names what it cannot read', async () => {
    const withType = (type: string) =>
      latin1(
        encodeNpy({ shape: [1], data: Float64Array.of(1) })
          .toString('latin1')
          .replace('<f8', type),
      )
    await expectRefusal(() => decodeNpy(withType('<c8')), /"<c8", not integers or real numbers/)
    await expectRefusal(() => decodeNpy(latin1('PK\x03\x04')), /NPZ.*numpy\.save/)
  })
})

describe('MPO', () => {
  it("finds the second view, but does not take a phone's gain map for one", async () => {
    const jpeg = (await everyFormat())['rgb.jpg']
    expect(splitMpo(mpoFile(jpeg, jpeg))[1]).toEqual(jpeg)
    const gainMap = Buffer.concat([latin1('\xff\xd8\xff\xe1\0\x07hdrgm'), jpeg.subarray(2)])
    expect(splitMpo(mpoFile(jpeg, gainMap, 0))).toEqual([])
  })

  it("takes a picture of no stated type for a view only if it has the first one's shape", async () => {
    const jpeg = (await everyFormat())['rgb.jpg']
    expect(splitMpo(mpoFile(jpeg, jpeg, 0))[1]).toEqual(jpeg)
    expect(splitMpo(mpoFile(jpeg, await loadSharp()(jpeg).resize(8).toBuffer(), 0))).toEqual([])
  })
})
