import { expect, it } from 'vitest'
import { Engine } from '../../../../src/engine/engine'
import { blend } from '../../../../src/vision/restoration/holes/blend'
import { findWideHoles } from '../../../../src/vision/restoration/holes/wide-holes'
import { farthest, maskOf } from '../pictures'

it.each([12, 45, 140])('blending nothing into a disc of radius %i gives the harmonic surface', (radius) => {
  const [width, height] = [2 * radius + 9, 2 * radius + 6]
  const saddle = new Float32Array(width * height).map((_, pixel) => {
    const [x, y] = [(pixel % width) / radius, Math.floor(pixel / width) / radius]
    return 5000 + 10 * (x * x - y * y) + 7 * x
  })
  const mask = maskOf({ width, height }, (x, y) => Math.hypot(x - radius - 3, y - radius - 2) < radius)
  const image = { width, height, channels: 1, data: saddle.map((value, pixel) => (mask.data[pixel] ? NaN : value)) }
  blend(new Engine(), { image, unknown: mask.data }, findWideHoles(mask).holes[0])
  expect(farthest(image.data, saddle)).toBeLessThan(0.1)
})
