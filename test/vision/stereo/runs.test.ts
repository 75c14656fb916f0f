import { afterAll, describe, expect, test } from 'vitest'
import { Session } from '../../../src/vision/session'
import { runStereo } from '../../../src/vision/stereo/run-stereo'
import { createEngine } from '../../../src/engine/node-engine'
import { badShare, engine, scene, stereo } from './scenes'

const boxed = scene({ width: 220, height: 130, box: 14 })
const threaded = createEngine(3)
afterAll(() => threaded.close())

async function expectSameOnThreads(pair, settings, alone) {
  const session = new Session(threaded)
  const together = await runStereo(session, pair, settings)
  session.close()
  for (const map of ['labels', 'disparity', 'confidence', 'occlusion', 'segments'].filter((key) => alone[key]))
    expect(Buffer.from(together[map].data.buffer).equals(Buffer.from(alone[map].data.buffer)), map).toBe(true)
  expect([together.energy, together.lowerBound]).toEqual([alone.energy, alone.lowerBound])
}

test.each(['standard', 'fast', 'paper'])('the preset %s gives the same bytes on three threads', async (preset) => {
  await expectSameOnThreads(boxed, { preset }, await stereo(boxed, { preset }))
})

describe('a second run in one session', () => {
  async function rerun(change) {
    const session = new Session(engine)
    await runStereo(session, boxed, { disparities: 20 })
    const slots = () => ['costs', 'segments', 'surfaces'].map((slot) => session['slots'].get(slot).value)
    const before = slots()
    const result = await runStereo(session, boxed, { disparities: 20, ...change })
    const reused = slots().map((value, i) => value === before[i])
    session.close()
    expect(result.disparity).toEqual((await stereo(boxed, { disparities: 20, ...change })).disparity)
    return reused
  }

  test.each([
    [{ weight: 30, truncation: 2, edgeBoost: 2, cliqueWeight: 5 }, [true, true, true]],
    [{ segmentSize: 300 }, [true, false, false]],
    [{ disparities: 24 }, [false, true, false]],
    [{ verticalShift: 0.5 }, [false, false, false]],
  ])('with %j reuses costs, segments and planes as %j, and gives what a new session does', async (change, reused) => {
    expect(await rerun(change)).toEqual(reused)
  })
})

test('a rough picture comes before the costs, and an abort then still gives a map', async () => {
  const stop = new AbortController()
  let first
  const onProgress = ({ stage, picture }) => {
    first ??= picture && { stage, picture: picture() }
    if (first) stop.abort()
  }
  const result = await stereo(boxed, { disparities: 20 }, { onProgress, signal: stop.signal })
  const { width, height, data } = first.picture
  expect(first.stage).toBe('matching')
  expect(data[(height >> 1) * width + (width >> 1)]).toBeCloseTo(14, 0)
  expect(result.termination).toBe('cancelled')
  expect(badShare(result.disparity, boxed.truth)).toBeLessThan(0.05)
})

test.each(['range-expansion', 'alpha-expansion'])('the solver %s makes moves under a tuned preset', async (solver) => {
  const { log, energy } = await stereo(scene({ width: 60, height: 40, box: 9 }), {
    disparities: 12,
    planes: false,
    solver,
  })
  expect(energy.total).toBeLessThan(log[0].energy.total)
})

describe('a pair with too many pixels and disparities to solve at once', () => {
  const wide = scene({ width: 1001, height: 111, wall: 30.4, box: 90 })
  const settings = { minDisparity: -3, disparities: 910 }

  test('is solved in a band, the same on three threads, and says what its bound covers', async () => {
    const result = await stereo(wide, settings)
    const visible = (p) => !wide.hidden[p] && p % 1001 > 31
    expect(badShare(result.disparity, wide.truth, 0.5, visible)).toBeLessThan(0.02)
    expect(result.labels.data[55 * 1001 + 550]).toBe(93)
    expect(result.boundScope).toContain('band of 16')
    expect(result.lowerBound).toBeLessThanOrEqual(result.energy.total)
    await expectSameOnThreads(wide, settings, result)
  })

  test('gives the coarser map, at full size, when time runs out', async () => {
    const { disparity, termination, boundScope } = await stereo(wide, { ...settings, timeLimit: 0 })
    expect([disparity.width, disparity.height, termination]).toEqual([1001, 111, 'time-limit'])
    expect(disparity.data[55 * 1001 + 550]).toBeCloseTo(90, 0)
    expect(boundScope).toContain('501x56')
  })

  test('is refused by the preset paper past the memory limit, with a scale that fits', async () => {
    await expect(stereo(wide, { ...settings, preset: 'paper', memoryLimit: 0.3 })).rejects.toThrow(/--scale 0\.\d/)
  })
})

describe.each(['standard', 'paper'])("a user's cost volume under the preset %s", (preset) => {
  const { left, truth } = scene({ width: 60, height: 40, box: 9 })
  // Every seventh pixel prefers a wrong label.
  const data = new Float32Array(60 * 40 * 12).map((_, i) => {
    const [p, label] = [Math.floor(i / 12), i % 12]
    return label === truth[p] ? 5 : label === 1 && p % 7 === 0 ? 0 : 40
  })
  const costs = { width: 60, height: 40, labels: 12, data }

  test('is regularised', async () => {
    expect(badShare((await stereo({ left, costs }, { preset })).disparity, truth)).toBeLessThan(0.02)
  })

  test('is refused if it holds NaN', async () => {
    const run = stereo({ left, costs: { ...costs, data: data.with(30, NaN) } }, { preset })
    await expect(run).rejects.toMatchObject({ name: 'InputError', message: expect.stringContaining('NaN') })
  })
})
