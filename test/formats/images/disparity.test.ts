import { describe, expect, it } from 'vitest'
import { encodeNpy } from '../../../src/formats/codecs/npy'
import { encodePfm } from '../../../src/formats/codecs/pfm'
import { encodePng } from '../../../src/formats/codecs/png-encode'
import { decodeDisparity } from '../../../src/formats/images/disparity'
import { colourise } from '../../../src/vision/display/colourise'
import { expectRefusal, floatMap, imageOf } from '../support'
import { floFile } from '../tagged-files'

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

  it('is not stretched in a PGM whose largest value is under 255', async () =>
    expect(await read(Buffer.from('P2 2 1 63 20 63'), 1)).toEqual([20, 63]))

  it.each([
    ['slopes', (p: number) => 250 + p / 3],
    ['flat surfaces', (p: number) => (p < 60 ? 8.25 : 12.25)],
  ])("may be in Sintel's code: %s", async (_, disparityAt) => {
    const codes = Array.from({ length: 128 }, (_, p) => Math.round(disparityAt(p) * 16_384))
    const png = encodePng(
      imageOf(
        128,
        3,
        codes.flatMap((code) => [code >> 16, (code >> 8) & 255, code & 255]),
      ),
    )
    expect(await read(png)).toEqual(codes.map((code) => code / 16_384))
  })

  it("may be flow: Middlebury's, KITTI's or the Ames Stereo Pipeline's", async () => {
    const files = [
      floFile(2, 1, [-7.5, 0, 1e10, 1e10]),
      encodePng({ width: 2, height: 1, channels: 3, data: Uint16Array.of(32_768 - 480, 32_768, 1, 0, 0, 0) }),
      encodeNpy({ shape: [1, 2, 3], data: Float32Array.of(-7.5, 0, 1, 0, 0, 0) }),
    ]
    for (const file of files) expect(await read(file)).toEqual([7.5, Infinity])
    await expectRefusal(() => read(floFile(1, 1, [-7, 9])), /up and down/)
  })

  it.each(['turbo', 'viridis', 'magma'] as const)('is not a colour preview in %s', async (map) => {
    for (const values of [[1, 2], Array.from({ length: 2000 }, (_, x) => x)])
      await expectRefusal(() => read(encodePng(colourise(floatMap(values.length, values), { map })), 4), /preview/)
  })
})
