import { describe, expect, it } from 'vitest'
import { encodeNpy } from '../../../src/formats/codecs/npy'
import { encodePfm } from '../../../src/formats/codecs/pfm'
import { encodePng } from '../../../src/formats/codecs/png-encode'
import { decodeDisparity } from '../../../src/formats/images/disparity'
import { colourise } from '../../../src/vision/display/colourise'
import { expectRefusal, floatMap, imageOf } from '../support'

const read = async (bytes: Buffer, scale?: number) => [...(await decodeDisparity(bytes, scale)).data]
const png16 = (...codes: number[]) => encodePng({ width: codes.length, height: 1, data: Uint16Array.from(codes) })

describe('a disparity map', () => {
  it('keeps 0 and negative values in PFM and NPY, where only non-finite ones are unknown', async () => {
    const map = floatMap(5, [0, -2.5, Infinity, -Infinity, NaN])
    expect(await read(encodePfm(map))).toEqual([0, -2.5, Infinity, Infinity, Infinity])
    expect(await read(encodeNpy({ shape: [1, 1, 1, 5], data: map.data }))).toEqual([
      0,
      -2.5,
      Infinity,
      Infinity,
      Infinity,
    ])
    expect(await read(encodeNpy({ shape: [1, 2], data: Uint8Array.of(0, 7) }))).toEqual([0, 7])
  })

  it("is on KITTI's scale in 16 bits, unless another is given", async () => {
    expect(await read(png16(17_873, 0))).toEqual([17_873 / 256, Infinity])
    expect(await read(png16(17_873, 0), 16)).toEqual([17_873 / 16, Infinity])
  })

  it('asks for the scale of 8 bits, and of 16 bits that look like labels', async () => {
    const scaled = encodePng(imageOf(2, 3, [0, 0, 0, 50, 50, 50]))
    await expect(read(scaled)).rejects.toMatchObject({ name: 'InputError', code: 'scale-needed' })
    await expect(read(png16(3, 59))).rejects.toMatchObject({ code: 'scale-needed' })
    expect(await read(scaled, 4)).toEqual([Infinity, 12.5])
    await expectRefusal(() => read(scaled, 0), /a number other than 0/)
  })

  it('is not a colour preview', () =>
    expectRefusal(() => read(encodePng(colourise(floatMap(2, [1, 2]))), 4), /preview/))
})
