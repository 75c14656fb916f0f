import { describe, expect, it } from 'vitest'
import { COLOUR_MAPS, colourTable } from '../../../src/vision/display/colour-maps'
import { colourise, valueRange } from '../../../src/vision/display/colourise'
import { differenceMap, errorMap, HOLE_ERROR } from '../../../src/vision/display/error-map'
import { anaglyph, segmentPicture, toRgba } from '../../../src/vision/display/pictures'
import { floatMap, imageOf } from '../../formats/support'

const pixels = ({ channels, data }: { channels: number; data: Uint8Array }) =>
  Array.from({ length: data.length / channels }, (_, p) => [...data.subarray(p * channels, (p + 1) * channels)])

describe('colour maps', () => {
  it('have 256 colours each, and viridis its published ends', () => {
    for (const map of COLOUR_MAPS) expect(colourTable(map), map).toHaveLength(768)
    const viridis = pixels({ channels: 3, data: colourTable('viridis') })
    expect([viridis[0], viridis[255]]).toEqual([
      [68, 1, 84],
      [253, 231, 37],
    ])
  })

  it('span the range, clamp outside it, and leave unknown values clear', () => {
    const map = floatMap(6, [-20, -10, 0, 10, Infinity, NaN])
    expect(valueRange(map)).toEqual({ min: -20, max: 10 })
    const picture = colourise(map, { map: 'grey', range: { min: -10, max: 10 }, channels: 4 })
    expect(
      pixels(picture)
        .map(([red, , , alpha]) => `${red}/${alpha}`)
        .join(' '),
    ).toBe('0/255 0/255 128/255 255/255 0/0 0/0')
  })

  it('show a map that is 0 everywhere as a value', () => {
    expect([...colourise(floatMap(1, [0]), { map: 'grey' }).data]).toEqual([128, 128, 128])
  })
})

describe('pictures', () => {
  it('show 12-bit data at full brightness', () => {
    const image = { width: 2, height: 1, channels: 2, data: Uint16Array.of(4095, 65_535, 2048, 0) }
    expect(pixels(toRgba(image))).toEqual([
      [255, 255, 255, 255],
      [128, 128, 128, 0],
    ])
  })

  it('give the left view to the red eye, also when only it is grey', () => {
    expect([...anaglyph(imageOf(1, 1, [90]), imageOf(1, 3, [1, 2, 3])).data]).toEqual([90, 2, 3, 255])
  })

  it('fill each segment with its mean, outline it, and leave the rest clear', () => {
    const segments = { width: 4, height: 1, data: Int32Array.of(2, 2, 0, 1) }
    const picture = pixels(segmentPicture(segments, imageOf(4, 1, [100, 200, 9, 70])))
    expect(picture.map(([red, , , alpha]) => `${red}/${alpha}`).join(' ')).toBe('150/255 82/255 0/0 70/255')
    const [second, , , first] = pixels(segmentPicture(segments))
    expect(first).not.toEqual(second)
  })
})

describe('errors', () => {
  const errors = errorMap(floatMap(5, [5, 6, 3.5, NaN, 1]), floatMap(5, [5, 5, 5, 5, Infinity]))

  it('tell a hole from unknown truth', () => expect([...errors.data]).toEqual([0, 1, 1.5, HOLE_ERROR, NaN]))

  it("between images are in the first one's levels", () => {
    const deep = { width: 1, height: 1, channels: 1, data: Uint16Array.of(2570) }
    expect([...differenceMap(imageOf(1, 4, [10, 13, 4, 0]), deep).data]).toEqual([3])
  })
})
