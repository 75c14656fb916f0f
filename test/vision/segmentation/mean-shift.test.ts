import fc from 'fast-check'
import { afterAll, describe, expect, it } from 'vitest'
import { Engine } from '../../../src/engine/engine'
import { seededRandom } from '../../../src/solver/random'
import { kernelModule } from '../../../src/vision/segmentation/kernels.generated'
import { meanShift } from '../../../src/vision/segmentation/mean-shift'
import { segmentMembers } from '../../../src/vision/segmentation/members'
import { createEngine } from '../../../src/engine/node-engine'

const engine = new Engine()
const SETTINGS = { segmentRadius: 5, segmentColour: 16, segmentSize: 20 }

function picture(width: number, height: number, colour, grain = 0, seed = 1) {
  const random = seededRandom(seed)
  const pixels = Array.from({ length: width * height }, (_, p) => colour(p % width, Math.floor(p / width)))
  const data = Uint8Array.from(pixels.flat(), (value: number) => value + grain * (random() - 0.5))
  return { width, height, channels: pixels[0].length, data }
}

/** Where a pixel's colour ends, by the definition. A window past 9 rows uses every other row. */
function plainMode({ width, height, data }, x: number, y: number, radius: number, range: number) {
  const colourAt = (u, v) => {
    const [r, g, b] = data.subarray(3 * (v * width + u))
    return [(r + 2 * g + b) / 4 + 0.5, (r - b) / 2 + 128, (2 * g - r - b) / 4 + 128].map(Math.floor)
  }
  const nearestEven = (value) => (Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value))
  let mode = colourAt(x, y)
  for (let step = 0; step < 5; step++) {
    const [centre, near] = [mode.map(nearestEven), [] as number[][]]
    for (let dy = -radius; dy <= radius; dy++)
      for (let dx = -radius; dx <= radius; dx++) {
        if ((radius > 4 && dy % 2) || x + dx < 0 || x + dx >= width || y + dy < 0 || y + dy >= height) continue
        const difference = colourAt(x + dx, y + dy).map((value, k) => value - centre[k])
        if (difference.reduce((sum, d) => sum + d * d, 0) <= range ** 2) near.push([dx, dy, ...difference])
      }
    if (!near.length) break
    const [dx, dy, ...shift] = near[0].map((_, k) => near.reduce((sum, point) => sum + point[k], 0) / near.length)
    mode = centre.map((value, k) => value + shift[k])
    x += nearestEven(dx)
    y += nearestEven(dy)
    const moved = Math.abs(nearestEven(dx)) + Math.abs(nearestEven(dy))
    if (moved <= 1 && shift.every((d) => Math.abs(d) <= Math.max(0.5, range / 16))) break
  }
  return mode
}

/** The sizes of the 4-connected areas of one number. */
function areaSizes({ width, data }) {
  const seen = new Set<number>()
  return [...data.keys()].flatMap((first) => {
    if (seen.has(first)) return []
    const area = new Set([first])
    for (const p of area) {
      seen.add(p)
      for (const q of [p - width, p + width, p % width ? p - 1 : -1, (p + 1) % width ? p + 1 : -1])
        if (data[q] === data[p]) area.add(q)
    }
    return [area.size]
  })
}

describe('mean shift', () => {
  const threaded = createEngine(3)
  afterAll(() => threaded.close())
  const quarter = (x, y) => Number(x >= 17) + 2 * Number(y >= 12)
  const colours = [
    [200, 60, 60],
    [60, 60, 200],
    [90, 100, 90],
    [130, 140, 130],
  ]
  const quarters = picture(40, 30, (x, y) => colours[quarter(x, y)], 16)

  it.each([2, 4, 7, 12])('seeks the modes that the definition gives, at radius %i', (radius) => {
    const image = picture(30, 24, (x, y) => [60 + 3 * x, 200 - 4 * y, x > y ? 90 : 140], 24)
    const { width, height, data } = image
    const [arena, rows, { toPlanes, seekModes }] = [engine.arena(), height + 2 * radius, engine.parallel(kernelModule)]
    const planes = arena.empty(Int16Array, 3 * (width + 2 * radius) * rows)
    const modes = arena.empty(Float32Array, 4 * width * height)
    toPlanes(rows, arena.share(data), 1, 3, 1, width, height, radius, planes)
    seekModes(height, planes, width, height, radius, 16, modes)
    const differs = (p) =>
      plainMode(image, p % width, Math.floor(p / width), radius, 16).some(
        (v, k) => Math.abs(v - modes[4 * p + k]) > 0.01,
      )
    // A mean that lies half way between two pixels may round either way in single precision.
    expect([...Array(width * height).keys()].filter(differs).length).toBeLessThan(0.02 * width * height)
  })

  it('finds four noisy areas exactly, two of them equally light', () => {
    const { data, count } = meanShift(engine, quarters, SETTINGS)
    expect(count).toBe(4)
    expect(data).toEqual(data.map((_, p) => 1 + quarter(p % 40, Math.floor(p / 40))))
  })

  it('joins a speck below the least size to its most similar neighbour', () => {
    const image = picture(20, 10, (x, y) => [Math.abs(x - 9.5) < 1 && Math.abs(y - 4.5) < 1 ? 170 : x < 10 ? 40 : 230])
    expect(meanShift(engine, image, { ...SETTINGS, segmentSize: 4 }).count).toBe(3)
    const { data } = meanShift(engine, image, { ...SETTINGS, segmentSize: 5 })
    expect(data[4 * 20 + 9]).toBe(data[19])
  })

  it('is the same at 16 bits, with alpha, and on any number of threads', () => {
    const wanted = meanShift(engine, quarters, { ...SETTINGS, segmentColour: 4 })
    const data = new Uint16Array(4 * 40 * 30).map((_, i) => (i % 4 === 3 ? i : quarters.data[i - (i >> 2)]))
    expect(wanted.count).toBeGreaterThan(4)
    expect(meanShift(threaded, { ...quarters, channels: 4, data }, { ...SETTINGS, segmentColour: 4 })).toEqual(wanted)
    const deep = { ...quarters, data: Uint16Array.from(quarters.data, (value) => 257 * value) }
    expect(meanShift(engine, deep, SETTINGS)).toEqual(meanShift(engine, quarters, SETTINGS))
  })

  it('gives connected segments of the least size, numbered from 1, whatever the image and the settings', () => {
    const [side, upTo] = [fc.integer({ min: 1, max: 20 }), (max) => fc.integer({ min: 1, max })]
    const settings = fc.record({ segmentRadius: upTo(32), segmentColour: upTo(255), segmentSize: upTo(60) })
    const property = fc.property(side, side, settings, fc.nat(), (width, height, chosen, seed) => {
      const image = picture(width, height, () => [128, 128, 128], 255, seed)
      const segments = meanShift(engine, image, chosen)
      const sizes = areaSizes(segments)
      expect([...new Set(segments.data)]).toEqual(sizes.map((_, i) => i + 1))
      expect(segments.count).toBe(sizes.length)
      expect(Math.min(...sizes)).toBeGreaterThanOrEqual(Math.min(chosen.segmentSize, width * height))
    })
    fc.assert(property, { seed: 1, numRuns: 150 })
  })
})

describe("segments' members", () => {
  it.each([1, 1_000_000])('are listed by number, without 0 and lone pixels, with numbers times %i', (times) => {
    const data = Int32Array.of(5, 0, 2, 5, 3, 2, 0, 5).map((number) => number * times)
    const { starts, members } = segmentMembers(engine.arena(), { width: 4, height: 2, data })
    expect([[...starts], [...members]]).toEqual([
      [0, 2, 5],
      [2, 5, 0, 3, 7],
    ])
  })
})
