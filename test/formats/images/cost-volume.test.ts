import { describe, expect, it } from 'vitest'
import { encodeNpy } from '../../../src/formats/codecs/npy'
import { decodeCostVolume } from '../../../src/formats/images/cost-volume'
import { expectRefusal } from '../support'

const image = { width: 2, height: 1 }
const read = (shape: number[], data: Parameters<typeof encodeNpy>[0]['data']) =>
  decodeCostVolume(encodeNpy({ shape, data }), image)

describe('a cost volume', () => {
  it('has its labels last or first, after any batch axis', () => {
    const expected = { ...image, labels: 3, data: Float32Array.of(1, 2, 3, 4, 5, 6) }
    expect(read([1, 2, 3], expected.data)).toEqual(expected)
    expect(read([1, 1, 2, 3], expected.data)).toEqual(expected)
    expect(read([1, 3, 1, 2], Float32Array.of(1, 4, 2, 5, 3, 6))).toEqual(expected)
  })

  it('keeps every value of any type', () => {
    for (const data of [
      Uint8Array.of(0, 255),
      Int16Array.of(-32_768, 5),
      Int32Array.of(2 ** 31 - 1, -1),
      Float64Array.of(0.1, 1e300),
    ])
      expect([...read([1, 2, 1], data).data]).toEqual([...data])
  })

  it('is refused with the shape that would fit, or the place of a cost that is not finite', async () => {
    await expectRefusal(() => read([2, 2, 1], new Uint8Array(4)), '(2, 2, 1), but the image needs (1, 2, labels)')
    await expectRefusal(() => read([1, 2], new Uint8Array(2)), /needs/)
    await expectRefusal(() => read([1, 2, 2], Float32Array.of(0, 0, NaN, 0)), /label 0 at pixel \(1, 0\) is NaN/)
    await expectRefusal(() => read([1, 2, 70_000], new Uint8Array(140_000)), /70000 labels, over the limit/)
  })
})
