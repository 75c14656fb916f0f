import { describe, expect, test } from 'vitest'
import { createEngine } from '../../../../src/engine/node-engine'
import { pointCloud } from '../../../../src/vision/geometry/point-cloud'
import { runGeometry } from '../../../../src/vision/geometry/run-geometry'
import { Session } from '../../../../src/vision/session'
import { compareScenes, sceneFeatures } from '../../../../src/vision/stereo/rectification/same-scene'
import { runStereo } from '../../../../src/vision/stereo/run-stereo'
import { engine, recolour, scene, stereo } from '../scenes'
import { barrel, camera, type Shot } from './room'

const FAST = { preset: 'fast' } as const
const STEP = [0.12, 0, 0]
const straight = camera().photograph()
const shoot = (left: Shot, right: Shot) => ({ left: camera(left).photograph(), right: camera(right).photograph() })
const TURNED: [Shot, Shot] = [{ turn: [2, -3, 4] }, { at: STEP, turn: [-3, 1, -2] }]
const turnedPair = shoot(...TURNED)

/** Of the points that both cameras see: the share whose match is missed, and how far the wall's disparities spread. */
function measure(result, shots: [Shot, Shot]) {
  const [left, right] = shots.map(camera)
  const { width, height, data } = result.disparity
  const { matchOf } = runGeometry({ width, height, settings: result.settings, rectification: result.rectification })
  const [errors, wall] = [[], []]
  for (let y = 2; y < height; y += 4)
    for (let x = 2; x < width; x += 4) {
      const point = left.pointAt(x, y)
      const [truth, found] = [right.pixelOf(point), matchOf({ x, y }, data[y * width + x])]
      if (!truth) continue
      errors.push(Math.hypot(found.x - truth.x, found.y - truth.y))
      if (point[2] === 3) wall.push(data[y * width + x])
    }
  wall.sort((a, b) => a - b)
  const tilt = wall[Math.floor(0.9 * wall.length)] - wall[Math.floor(0.1 * wall.length)]
  return { bad: errors.filter((error) => !(error <= 1)).length / errors.length, tilt }
}

describe('a hand-held pair', () => {
  test.each<[string, Shot, Shot]>([
    ['turned about every axis', ...TURNED],
    ['zoomed, darker, and a step askew', {}, { at: [0.12, 0.03, 0.02], turn: [4, 0, 8], focal: 230, gain: 0.5 }],
    ['of two sizes', { turn: [1, 0, 2] }, { at: STEP, width: 168, height: 120, focal: 160 }],
    ['of which one is upright', {}, { at: STEP, width: 150, height: 200, turn: [0, 0, 92] }],
  ])('%s gives the true matches over the left photograph, and a level wall', async (_, ...shots) => {
    const result = await stereo(shoot(...shots), FAST)
    expect(result.warnings).toEqual([expect.stringContaining('were rectified')])
    for (const map of [result.disparity, result.labels, result.confidence, result.occlusion])
      expect([map.width, map.height]).toEqual([200, 150])
    const { bad, tilt } = measure(result, shots)
    expect(bad).toBeLessThan(0.06)
    expect(tilt).toBeLessThan(1)
  })

  test('has the distortion of its lens found, and none invented', async () => {
    const [left, right] = TURNED.map((shot) => ({ ...shot, lens: barrel(-0.25) }))
    const { k } = (await stereo(shoot(left, right), FAST)).rectification.distortion.left
    expect(k * 200 ** 2).toBeGreaterThan(-0.4)
    expect(k * 200 ** 2).toBeLessThan(-0.2)
  })

  test('is repeated by its settings, on any number of threads, in 16 bits, and swapped', async () => {
    const result = await stereo(turnedPair, FAST)
    expect(result.rectification.distortion).toBeUndefined()
    const threaded = new Session(createEngine(2))
    const again = await runStereo(threaded, turnedPair, result.settings).finally(() => threaded.engine.close())
    expect([again.disparity, again.rectification]).toEqual([result.disparity, result.rectification])

    const swapped = { left: turnedPair.right, right: turnedPair.left }
    expect((await stereo(swapped, FAST)).suggestions).toMatchObject([{ settings: { swap: true } }])
    expect((await stereo(swapped, { ...FAST, swap: true })).disparity).toEqual(result.disparity)

    const deep = (view) => recolour(view, ([, green]) => [16 * green], { channels: 1, Samples: Uint16Array })
    const grey = await stereo({ left: deep(turnedPair.left), right: deep(turnedPair.right) }, FAST)
    expect(measure(grey, TURNED).bad).toBeLessThan(0.06)
  })

  test('takes segments and a start over the left photograph, and gives no depth where that has no data', async () => {
    const segments = { width: 200, height: 150, data: new Int32Array(30_000).map((_, p) => (p % 200 < 100 ? 1 : 2)) }
    const missing = new Uint8Array(30_000).fill(1, 0, 1000)
    const inputs = { ...turnedPair, left: { ...turnedPair.left, missing }, segments }
    const first = await stereo(inputs)
    expect(first.segments.data.filter((segment, p) => segment !== segments.data[p]).length).toBeLessThan(150)
    expect(Array.from(first.disparity.data, (value) => Number(Number.isNaN(value)))).toEqual([...missing])
    expect(pointCloud(first.disparity, inputs.left, undefined, first).skipped).toBe(1000)
    const second = await stereo(inputs, { ...first.settings, passes: 0 }, { start: first.labels })
    expect(measure(second, TURNED).bad).toBeLessThan(0.1)
  })

  test('that is only shifted keeps its disparities', async () => {
    const pair = scene({ width: 200, height: 140, wall: 6, box: 21, drop: 5 })
    const { disparity } = await stereo(pair, { ...FAST, disparities: 28 })
    expect(disparity.data[30 * 200 + 40]).toBeCloseTo(6, 0)
    expect(disparity.data[70 * 200 + 110]).toBeCloseTo(21, 0)
  })

  test.each([
    [{ rectify: false }, FAST],
    [{ isCalibrated: true }, FAST],
    [{}, { ...FAST, verticalShift: 1 }],
    [{}, { ...FAST, rotation: 1 }],
  ])('is left as it is with %o and %o', async (inputs, settings) => {
    expect((await stereo({ ...turnedPair, ...inputs }, settings)).rectification).toBeUndefined()
  })
})

test('a pair that lines up is left exactly as it is', async () => {
  const pair = { left: straight, right: camera({ at: STEP }).photograph() }
  const result = await stereo(pair, FAST)
  expect([result.rectification, result.warnings]).toEqual([undefined, []])
  expect(result.disparity).toEqual((await stereo({ ...pair, rectify: false }, FAST)).disparity)
})

describe('a pair that cannot be rectified', () => {
  test.each<[Shot, string]>([
    [{ at: [0.01, 0, 0.25] }, 'moved forwards'],
    [{ at: [0, 0.12, 0], turn: [1, 2, 1] }, 'above one another'],
    [{ seed: 5 }, 'nothing in common'],
  ])('is told why: %o', async (shot, cause) => {
    const result = await stereo({ left: straight, right: camera(shot).photograph() }, FAST)
    expect(result.warnings[0]).toContain(cause)
    expect([result.rectification, result.suggestions]).toEqual([undefined, []])
  })

  test.each([true, false])('is never advised to shift a vertical disparity away (rectify: %s)', async (rectify) => {
    const pair = scene({ width: 160, height: 120, wall: 0, drop: -12 })
    const { warnings, suggestions } = await stereo({ ...pair, rectify }, FAST)
    expect(warnings[0]).toMatch(/above one another.*90 degrees/)
    expect(suggestions).toEqual([])
  })

  test('is refused if the sizes differ too', async () => {
    const right = camera({ seed: 5, width: 180 }).photograph()
    await expect(stereo({ left: straight, right }, FAST)).rejects.toThrow(/200x150 .* 180x150.*nothing in common/)
  })
})

test('a camera that only turned is told that there is no depth', async () => {
  const { warnings } = await stereo({ left: straight, right: camera({ turn: [1, 4, 2] }).photograph() }, FAST)
  expect(warnings).toContainEqual(expect.stringContaining('no depth'))
})

test('pictures are told to be of one scene by their content', () => {
  const own = sceneFeatures(engine, straight)
  const others = [turnedPair.right, camera({ gain: 0.7 }).photograph(), camera({ seed: 5 }).photograph()]
  const verdicts = others.map((other) => compareScenes(engine, own, sceneFeatures(engine, other)))
  expect(verdicts).toEqual(['moved', 'still', 'unrelated'])
})
