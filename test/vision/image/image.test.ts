import { expect, test } from 'vitest'
import { resizeNearest, scaledSize, shrinkImage } from '../../../src/vision/image/resize'
import { checkImage, whiteLevel } from '../../../src/vision/image/samples'

const row = (data, channels = 1) => ({ width: data.length / channels, height: 1, channels, data })

test('shrinking takes the mean of the area that a pixel covers, in each channel and at the same depth', () => {
  expect(shrinkImage(row(Uint8Array.of(0, 90, 210)), 2, 1).data).toEqual(Uint8Array.of(30, 170))
  const square = { width: 2, height: 2, channels: 2, data: Uint16Array.of(1000, 1, 2000, 1, 3000, 1, 6000, 1) }
  expect(shrinkImage(square, 1, 1).data).toEqual(Uint16Array.of(3000, 1))
})

test('labels are resized without mixing, and no side falls to 0', () => {
  expect(resizeNearest(row(Int32Array.of(1, 9)), 4, 1).data).toEqual(Int32Array.of(1, 1, 9, 9))
  expect(resizeNearest(row(Buffer.from([1, 2, 3, 4, 5, 6])), 2, 1).data).toEqual(Uint8Array.of(2, 5))
  expect(scaledSize({ width: 100, height: 3 }, 0.1)).toEqual({ width: 10, height: 1 })
})

test('white is the top of the bits in use, without alpha', () => {
  expect(whiteLevel(row(Uint8Array.of(3)))).toBe(255)
  expect(whiteLevel(row(Uint16Array.of(3000, 65535), 2))).toBe(4095)
  expect(whiteLevel(row(Uint16Array.of(3000)), row(Uint16Array.of(40000)))).toBe(65535)
})

test.each([
  [{ width: 0 }, 'is 0x1'],
  [{ channels: 5 }, 'has 5 channels'],
  [{ data: new Float32Array(2) }, 'must be in a Uint8Array or a Uint16Array'],
  [{ width: 3 }, 'has 2 samples, not 3 x 1 x 1'],
])('a wrong image is refused: %j', (change, message) => {
  expect(() => checkImage({ ...row(new Uint8Array(2)), ...change }, 'the image')).toThrow(message)
})
