import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { encodeCorrections, parseCorrectionsText } from '../../../../src/formats/text/corrections-file'
import { createModel } from '../../../../src/solver/create-model'
import { seededRandom } from '../../../../src/solver/random'
import { runGeometry } from '../../../../src/vision/geometry/run-geometry'
import { Session } from '../../../../src/vision/session'
import { ContinuousEnergy } from '../../../../src/vision/stereo/corrections/continuous-energy'
import { toCorrections } from '../../../../src/vision/stereo/corrections/corrections'
import { fuse } from '../../../../src/vision/stereo/corrections/fusion'
import { runCorrectedStereo } from '../../../../src/vision/stereo/corrections/run-corrected'
import { badShare, engine, paint, scene, texture } from '../scenes'

const [WIDTH, HEIGHT] = [160, 120]
const SETTINGS = { disparities: 24 }
const inPatch = (x, y) => x >= 70 && x < 110 && y >= 40 && y < 80
const isInPatch = (p) => inPatch(p % WIDTH, Math.floor(p / WIDTH))

/** A slanted wall with a reflection in it, which matches well at disparity 18. */
function mirrorScene() {
  const { truth } = scene({ width: WIDTH, height: HEIGHT, wall: 4, slope: 0.05 })
  const [wall, reflection] = [texture(1), texture(2)]
  return {
    left: paint(WIDTH, HEIGHT, (x, y) => (inPatch(x, y) ? reflection : wall)(x, y)),
    right: paint(WIDTH, HEIGHT, (x, y) => (inPatch(x + 18, y) ? reflection(x + 18, y) : wall(x + 4 + 0.05 * y, y))),
    truth,
  }
}

const { truth, ...views } = mirrorScene()
const stroke = (radius, ...path) => ({ path, radius })
const across = { kind: 'surface', strokes: [stroke(30, [30, 60], [140, 60])] }
const session = new Session(engine)
const run = (more, settings = SETTINGS) => runCorrectedStereo(session, { ...views, ...more }, settings)

describe('corrections', () => {
  test('a painted surface takes its best plane, and the rest of the map stays', async () => {
    const [before, after] = [await run({}), await run({ corrections: [across] })]
    expect(badShare(before.disparity, truth, 1, isInPatch)).toBeGreaterThan(0.8)
    expect(badShare(after.disparity, truth, 0.5, isInPatch)).toBe(0)
    expect(after.labels.data[60 * WIDTH + 90]).toBe(7)
    expect(after.confidence.data[60 * WIDTH + 90]).toBe(1)
    expect(after.disparity.data.slice(0, 10 * WIDTH)).toEqual(before.disparity.data.slice(0, 10 * WIDTH))
    expect(after.boundScope).toMatch(/before its corrections/)
  })

  test('at half the scale, positions and disparities are still those of the views', async () => {
    const { disparity } = await run({ corrections: [across] }, { ...SETTINGS, scale: 0.5 })
    expect(badShare(disparity, truth, 1, isInPatch)).toBe(0)
  })

  test('in a pair that had to be rectified, a pin is at its pixel of the photograph and keeps its match', async () => {
    const { left, right } = scene({ width: 320, height: 240, wall: 6, box: 16, drop: 5, degrees: 2 })
    const before = await runCorrectedStereo(session, { left, right })
    const { matchOf } = runGeometry({ ...before.disparity, ...before })
    const p = 30 * 320 + 290
    const { x, y } = matchOf({ x: 290, y: 30 }, before.disparity.data[p] + 5)
    const after = await runCorrectedStereo(session, {
      left,
      right,
      corrections: [{ kind: 'pin', at: [290, 30], match: [x, y] }],
    })
    expect(before.rectification).toBeDefined()
    expect(after.disparity.data[p] - before.disparity.data[p]).toBeCloseTo(5, 0)
    expect(after.warnings).toEqual(before.warnings)
  })

  test('a region takes the depth of a picked point', async () => {
    const depth = { kind: 'depth', strokes: [stroke(8, [90, 60])], from: [130, 100] }
    const [before, after] = [await run({}), await run({ corrections: [depth] })]
    expect(after.disparity.data[60 * WIDTH + 95]).toBe(before.disparity.data[100 * WIDTH + 130])
  })

  test('a surface goes through the pins in it, also one that came later', async () => {
    const surface = { kind: 'surface', strokes: [stroke(15, [90, 60])] }
    const pins = [
      [80, 52],
      [100, 54],
      [90, 70],
    ].map(([x, y]) => ({ kind: 'pin', at: [x, y], match: [x - 4 - 0.05 * y, y] }))
    const { disparity } = await run({ corrections: [surface, ...pins] })
    expect(badShare(disparity, truth, 0.25, (p) => Math.hypot((p % WIDTH) - 90, Math.floor(p / WIDTH) - 60) < 14)).toBe(
      0,
    )
  })

  test('a pin carries the blank surface around it along, but not a textured one', async () => {
    const isBlank = (p) => Math.hypot((p % WIDTH) - 90, Math.floor(p / WIDTH) - 60) < 7
    const data = new Uint16Array(WIDTH * HEIGHT * 16).map((_, i) =>
      isBlank(i >> 4) ? (i % 16 === 12 ? 0 : i % 16 === 8 ? 4 : 100) : i % 16 === 3 ? 0 : 100,
    )
    const inputs = {
      left: paint(WIDTH, HEIGHT, () => [90, 90, 90]),
      costs: { width: WIDTH, height: HEIGHT, labels: 16, data },
    }
    const correct = async (corrections) =>
      (await runCorrectedStereo(session, { ...inputs, corrections }, { weight: 2 })).disparity.data
    expect((await correct([]))[60 * WIDTH + 94]).toBeCloseTo(12, 0)
    const pinned = await correct([{ kind: 'pin', at: [90, 60], match: [82, 60] }])
    expect(pinned[60 * WIDTH + 94]).toBeCloseTo(8, 0)
    expect(pinned[60 * WIDTH + 102]).toBeCloseTo(3, 0)
  })

  test('known disparities are kept exactly, and mend the pixels between them', async () => {
    const data = Float32Array.from(truth, (value, p) => ((p % WIDTH) % 3 || Math.floor(p / WIDTH) % 3 ? NaN : value))
    const { disparity, warnings } = await run({ known: { width: WIDTH, height: HEIGHT, data } })
    expect(disparity.data.filter((_, p) => data[p] >= 0)).toEqual(data.filter((value) => value >= 0))
    expect(badShare(disparity, truth, 1, isInPatch)).toBeLessThan(0.1)
    expect(warnings.join()).not.toMatch(/known/)
  })

  test('known disparities in another scale, and a match off its row, are warned of', async () => {
    const known = {
      width: WIDTH,
      height: HEIGHT,
      data: Float32Array.from(truth, (value, p) => (p % 97 ? NaN : 16 * value)),
    }
    expect((await run({ known })).warnings.join()).toMatch(/known disparities .* 16 times/)
    const corrections = [{ kind: 'pin', at: [40, 40], match: [34, 52] }]
    expect((await run({ corrections })).warnings.join()).toMatch(/correction 1 is 12 rows off/)
  })

  test('one after another, with undoing between, they give what a new session gives, without solving again', async () => {
    const [pin, dot] = [
      { kind: 'pin', at: [90, 60], match: [83, 60] },
      { kind: 'surface', strokes: [stroke(9, [20, 20])] },
    ]
    const first = await run({})
    for (const corrections of [[across], [across, dot], [across], [across, pin]]) await run({ corrections })
    const corrections = [across, pin, { ...dot, hidden: true }]
    const [kept, fresh] = [
      await run({ corrections }),
      await runCorrectedStereo(new Session(engine), { ...views, corrections: [across, pin] }, SETTINGS),
    ]
    expect(kept.disparity).toEqual(fresh.disparity)
    expect(kept.log).toBe(first.log)
    expect((await run({ corrections }, { ...SETTINGS, weight: 30 })).log).not.toBe(first.log)
  })

  test('those that miss the view are refused', async () => {
    await expect(run({ corrections: [across, { kind: 'pin', at: [400, 5], match: [1, 5] }] })).rejects.toThrow(
      'correction 2 lies outside the 160x120 view',
    )
  })
})

test('a fusion with a level plane is the best of all choices', () => {
  for (let seed = 1; seed <= 30; seed++) {
    const random = seededRandom(seed)
    const unary = Array.from({ length: 12 }, () => Array.from({ length: 6 }, () => Math.floor(40 * random())))
    const model = createModel({ unary, grid: { width: 4, height: 3 }, weight: 6, truncation: 2.5 })
    const energy = new ContinuousEnergy(model, 0)
    const current = Float32Array.from(unary, () => 5 * random())
    const weights = Float32Array.from({ length: 9 }, () => [0, Infinity, 10, 20, 5][Math.floor(5 * random())])
    const proposal = {
      left: 1,
      top: 0,
      width: 3,
      height: 3,
      disparities: new Float32Array(9).fill(5 * random()),
      weights,
    }
    const costOf = (takes) => {
      const map = current.slice()
      let total = 0
      weights.forEach((weight, i) => {
        const p = 4 * Math.floor(i / 3) + 1 + (i % 3)
        if (takes[i]) map[p] = proposal.disparities[i]
        if (takes[i]) total += weight ? 0.01 * energy.typicalCost : Infinity
        else total += weight * Math.min((current[p] - proposal.disparities[i]) ** 2, 1)
      })
      map.forEach((value, p) => {
        total += energy.cost(p, value)
        for (const q of [p % 4 < 3 ? p + 1 : 12, p + 4])
          if (q < 12) total += 6 * Math.min(Math.abs(value - map[q]), 2.5)
      })
      return total
    }
    const least = Math.min(...Array.from({ length: 512 }, (_, bits) => costOf(weights.map((_, i) => (bits >> i) & 1))))
    expect(costOf(fuse(engine, energy, current, proposal))).toBeCloseTo(least, 6)
  }
})

describe('a file of corrections', () => {
  const read = (text) => toCorrections(parseCorrectionsText(text))
  const corrections = [across, { kind: 'pin', at: [1, 2], match: [0.5, 2], hidden: true }]

  test('comes back as it was written, and may be a bare list', () => {
    expect(read(encodeCorrections(corrections))).toEqual(corrections)
    expect(read(JSON.stringify(corrections))).toEqual(corrections)
  })

  test.each([
    ['[{"kind":"plane"}]', /correction 1 must have the kind/],
    ['[{"kind":"pin","at":[1,2]}]', /needs "match" as \[x, y\]/],
    ['[{"kind":"surface","strokes":[{"path":[[1,2]]}]}]', /without a "radius"/],
    ['[{"kind":"surface","strokes":[null]}]', /"path" is not a list/],
    ['[{"kind":"pin","at":[1,2],"match":[1,2],"from":[1,2]}]', /has "from", but a pin has at, match/],
    ['{"formatVersion":2,"corrections":[]}', /newer version/],
    ['{"preset":"fast"}', /unknown key "preset"/],
  ])('%s is refused', (text, message) => expect(() => read(text)).toThrow(message))

  test('is read or refused, however it is damaged', () => {
    const text = encodeCorrections(corrections)
    const piece = fc.oneof(fc.json({ maxDepth: 1 }), fc.string({ maxLength: 2 }))
    const property = fc.property(fc.nat(text.length), fc.nat(8), piece, (at, length, inserted) => {
      try {
        expect(read(text.slice(0, at) + inserted + text.slice(at + length))).toBeInstanceOf(Array)
      } catch (error) {
        expect(error.name).toBe('InputError')
      }
    })
    fc.assert(property, { seed: 1, numRuns: 2000 })
  })
})
