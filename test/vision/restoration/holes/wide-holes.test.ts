import { describe, expect, it } from 'vitest'
import { seededRandom } from '../../../../src/solver/random'
import { depthsOf, markedPixels } from '../../../../src/vision/restoration/holes/depth'
import { findWideHoles } from '../../../../src/vision/restoration/holes/wide-holes'
import { maskOf, range } from '../pictures'

const size = { width: 121, height: 90 }
const disc = (x, y) => Math.hypot(x - 40, y - 40) < 15

describe('the depth of a mask', () => {
  it.each(range(5))('is the least chamfer distance to a known pixel: seed %i', (seed) => {
    const random = seededRandom(seed)
    const [width, height] = [17 + seed, 13]
    const mask = maskOf({ width, height }, (x, y) => x + y > 0 && random() < 0.97)
    const known = range(width * height).filter((pixel) => !mask.data[pixel])
    const wanted = range(width * height).map((p) =>
      Math.min(
        ...known.map((q) => {
          const [dx, dy] = [(p % width) - (q % width), Math.floor(p / width) - Math.floor(q / width)].map(Math.abs)
          return 3 * Math.max(dx, dy) + Math.min(dx, dy)
        }),
      ),
    )
    expect([...depthsOf(markedPixels(mask), width, height)]).toEqual(wanted)
  })
})

describe('the wide holes of a mask', () => {
  it('are none among scratches, also where they cross', () => {
    const mask = maskOf(size, (x, y) => (x + 15) % 30 > 22 || (y + 15) % 30 > 22)
    expect(findWideHoles(mask)).toEqual({ holes: [], thin: mask })
  })

  it('take in corners and a ragged outline', () => {
    const mask = maskOf(size, (x, y) => disc(x, y) || (y === 40 && x > 40 && x < 75) || (x > 95 && y > 60))
    const { holes, thin } = findWideHoles(mask)
    expect([holes.length, thin]).toEqual([2, undefined])
    expect(holes[1].box).toEqual({ left: 96, top: 61, right: 121, bottom: 90 })
  })

  it('leave a scratch that runs into them to the thin part, and no pixel to both or neither', () => {
    const mask = maskOf(size, (x, y) => disc(x, y) || (x > 40 && Math.abs(y - 40) < 3))
    const { holes, thin } = findWideHoles(mask)
    expect(holes[0].box.right).toBeLessThan(62)
    expect([...holes[0].pixels, ...markedPixels(thin!)].sort((a, b) => a - b)).toEqual([...markedPixels(mask)])
  })

  it('come in pieces where a box would be far larger than its hole', () => {
    const mask = maskOf({ width: 900, height: 900 }, (x, y) => Math.abs(x - y) < 14)
    const { holes } = findWideHoles(mask)
    const area = holes.reduce((sum, { box }) => sum + (box.right - box.left) * (box.bottom - box.top), 0)
    expect(area).toBeLessThan(0.3 * 900 * 900)
    expect(holes.reduce((sum, { pixels }) => sum + pixels.length, 0)).toBe(markedPixels(mask).length)
  })
})
