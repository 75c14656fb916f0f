import { deflateSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { encodeNpy } from '../../../src/formats/codecs/npy'
import { joinChunks } from '../../../src/formats/codecs/png-chunks'
import { encodePng } from '../../../src/formats/codecs/png-encode'
import { decodeSegments, readLabels } from '../../../src/formats/images/index-image'
import { bmpFile, everyFormat } from '../every-format'
import { expectRefusal, imageOf, suiteFolder } from '../support'

/** Four pixels with the indices 0, 2, 1, 2, at two bits each. */
function palettePng(palette: string) {
  const chunk = (type: string, hex: string) => ({ type, data: Buffer.from(hex, 'hex') })
  const rows = deflateSync(Uint8Array.of(0, 0b00_10_01_10)).toString('hex')
  return joinChunks([
    chunk('IHDR', '00000004000000010203000000'),
    chunk('PLTE', palette),
    chunk('tRNS', '00'),
    chunk('IDAT', rows),
  ])
}

const npy = (data: Float64Array | Int32Array) => encodeNpy({ shape: [1, data.length], data })

describe('segments', () => {
  it.each([
    ['16-bit grey', encodePng({ width: 4, height: 1, data: Uint16Array.of(0, 300, 7, 300) }), [0, 300, 7, 300]],
    ['grey saved as RGB', encodePng(imageOf(2, 3, [0, 0, 0, 9, 9, 9])), [0, 9]],
    ['a palette of colours, two of them alike', palettePng('ffffff800000800000'), [0, 2, 1, 2]],
    ['a palette of greys, as optimisers leave a grey file', palettePng('050505000000090909'), [5, 9, 0, 9]],
    ['a BMP palette', bmpFile(3, 1, 8, 0, 'ff000000 00ff0000', '01000100'), [1, 0, 1]],
    ['colours', encodePng(imageOf(4, 3, [0, 0, 0, 255, 0, 0, 0, 255, 0, 255, 0, 0])), [0, 1, 2, 1]],
    ['colours with a clear pixel', encodePng(imageOf(2, 4, [9, 0, 0, 0, 9, 0, 0, 255])), [0, 1]],
    ['an array of floats', npy(Float64Array.of(0, 3, 1, 3)), [0, 3, 1, 3]],
    ['an array of sparse numbers', npy(Int32Array.of(2e9, 0, 5, 2e9)), [1, 0, 2, 1]],
  ])('may be given as %s', async (_, bytes, ids) =>
    expect((await decodeSegments(bytes)).data).toEqual(Int32Array.from(ids)),
  )

  it('must be exact, whole and not negative', async () => {
    await expectRefusal(async () => decodeSegments((await everyFormat())['rgb.jpg']), /lossy/)
    await expectRefusal(() => decodeSegments(npy(Float64Array.of(0, 1.5))), /pixel \(1, 0\) has 1.5/)
    await expectRefusal(() => decodeSegments(npy(Int32Array.of(-1))), /has -1/)
  })
})

describe('labels', () => {
  const { write } = suiteFolder()

  it('come from grey images and arrays, but not from a preview', async () => {
    expect((await readLabels(write('a', encodePng(imageOf(2, 1, [3, 4]))))).data).toEqual(Uint16Array.of(3, 4))
    await expectRefusal(() => readLabels(write('b', npy(Int32Array.of(65_536)))), /from 0 to 65535/)
    await expectRefusal(() => readLabels(write('c', encodePng(imageOf(1, 3, [1, 2, 3])))), /colour picture/)
  })
})
