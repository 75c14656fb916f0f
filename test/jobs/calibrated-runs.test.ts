import { readFileSync } from 'node:fs'
import { afterAll, describe, expect, test } from 'vitest'
import { readCalibration } from '../../src/formats/calibration/read-calibration'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { readDisparity } from '../../src/formats/images/disparity'
import { readImage } from '../../src/formats/images/image'
import { exportRun } from '../../src/jobs/exports/export-run'
import { JobRunner } from '../../src/jobs/job-runner'
import { readRunLayer } from '../../src/jobs/run-folder/layers'
import { rawPixelMap } from '../../src/vision/geometry/rectify'
import { rectificationOf } from '../../src/vision/geometry/stereo-camera'
import { runGeometry } from '../../src/vision/geometry/run-geometry'
import { KALIBR, MATRICES, opencvText, RIGHT_TURN, ROS, SIZE, YAW } from '../formats/calibration/rig-texts'
import { expectRefusal, suiteFolder } from '../formats/support'
import { barrel, camera, WALL, type Shot } from '../vision/stereo/rectification/room'

const { path, write } = suiteFolder()
const runner = new JobRunner()
afterAll(() => runner.close())

/** The rig of `rig-texts`, before a wall a metre away. */
const RIG: Shot[] = [
  { focal: 150, centre: [80, 60] },
  { focal: 152, centre: [74, 63], at: [0.08, 0, 0], turn: [0, (YAW * 180) / Math.PI, 0] },
].map((shot) => ({ ...SIZE, ...shot, panels: WALL, lens: barrel(-0.2) }))

function photograph(name: string, shots: Shot[]) {
  const [left, right] = shots.map((shot, i) => write(`${name}${i}.png`, encodePng(camera(shot).photograph())))
  return { left, right }
}

const raw = photograph('raw', RIG)
let runs = 0

async function solve(inputs: object, settings = {}) {
  const out = path(`run${runs++}`)
  const record = await runner.run({
    kind: 'stereo',
    inputs,
    settings: { preset: 'fast', threads: 1, ...settings },
    out,
  })
  const save = async (format: string, options = {}) => {
    const file = path(`export${runs++}`)
    return { file, ...(await exportRun({ run: out, format, out: file, ...options })) }
  }
  const depths = async (options = {}) => {
    const { data } = await readDisparity((await save('depth', options)).file)
    return [...data].filter(Number.isFinite).sort((a, b) => a - b)
  }
  return { record, out, save, depths }
}

const shareOff = (depths: number[], truth: number, by: number) =>
  depths.filter((depth) => Math.abs(depth / truth - 1) > by).length / depths.length

describe('a run with a calibration of raw cameras', () => {
  const calibration = write('camchain.yaml', KALIBR)

  test('gives depth in its unit, as PFM, in millimetres as PNG, and through its geometry', async () => {
    const { record, out, save, depths } = await solve({ ...raw, calibration })
    expect([record.warnings, record.camera?.unit, record.rectification]).toEqual([[], 'm', undefined])
    expect(shareOff(await depths(), 1, 0.04)).toBeLessThan(0.05)
    expect((await save('depth')).warnings).toEqual([expect.stringContaining('metres')])
    const { data } = await readImage((await save('depth-png')).file)
    expect(shareOff([...data].filter(Boolean), 1000, 0.04)).toBeLessThan(0.05)

    const geometry = runGeometry(record, await readCalibration(calibration))
    const [pixel, map] = [{ x: 110, y: 30 }, await readRunLayer(out, 'disparity')]
    const disparity = map!.data[pixel.y * SIZE.width + pixel.x]
    const rectification = rectificationOf(await readCalibration(calibration), record)
    const seen = [
      rawPixelMap(rectification, 'left')(pixel),
      rawPixelMap(rectification, 'right')(geometry.matchOf(pixel, disparity)),
    ]
    const [own, other] = seen.map(({ x, y }, i) => camera(RIG[i]).pointAt(x, y))
    expect(other).toEqual(own.map((part) => expect.closeTo(part, 2)))
    expect(Object.values(geometry.pointAt(pixel, disparity)!)).toEqual(own.map((part) => expect.closeTo(part, 1)))
  })

  test('takes each view through its own lens when they are swapped, whichever camera is the first', async () => {
    const expected = await (await solve({ ...raw, calibration: write('rig.yml', opencvText(MATRICES)) })).depths()
    const { M1, D1, M2, D2 } = MATRICES
    const reversed = write('rig21.yml', opencvText({ M1: M2, D1: D2, M2: M1, D2: D1, R: RIGHT_TURN, T: [80, 0, 0] }))
    const swapped = { left: raw.right, right: raw.left }
    expect(await (await solve({ ...swapped, calibration: path('rig.yml') }, { swap: true })).depths()).toEqual(expected)
    const depths = await (await solve({ ...swapped, calibration: reversed }, { swap: true })).depths()
    expect(shareOff(depths, 1000, 0.04)).toBeLessThan(0.05)
  })

  test('saves its rectified views, and notices when it is given those', async () => {
    const { save } = await solve({ ...raw, calibration })
    const [left, right] = [(await save('rectified-left')).file, (await save('rectified-right')).file]
    const { record, depths } = await solve({ left, right, calibration })
    expect([record.rectify, record.warnings]).toEqual([false, [expect.stringContaining('rectified already')]])
    expect(shareOff(await depths(), 1, 0.04)).toBeLessThan(0.1)
  })

  test('makes no points of what lies outside the pictures, or below a confidence', async () => {
    const wide = (shift: number) => [115, 0, 80, shift, 0, 115, 60, 0, 0, 0, 1, 0]
    const own = { R1: [1, 0, 0, 0, 1, 0, 0, 0, 1], R2: RIGHT_TURN, P1: wide(0), P2: wide(-115 * 80) }
    const { save, depths } = await solve({
      ...raw,
      calibration: write('wide.yml', opencvText({ ...MATRICES, ...own })),
    })
    const all = await depths()
    expect(all.length).toBeLessThan(0.75 * SIZE.width * SIZE.height)
    expect(shareOff(all, 1000, 0.1)).toBeLessThan(0.01)
    const sure = await depths({ minConfidence: 0.6 })
    expect(sure.length).toBeLessThan(0.95 * all.length)
    const cloud = readFileSync((await save('ply', { minConfidence: 0.6 })).file, 'latin1')
    expect(cloud).toContain(`element vertex ${sure.length}\n`)
    expect((await save('depth-png')).warnings).toEqual([expect.stringContaining('taken to be in millimetres')])
    expect((await save('depth-png', { unit: 'm' })).warnings).toEqual([expect.stringContaining('beyond the 65.535')])
  })

  test('tells a fisheye from a pinhole by the views, where four coefficients name no model', async () => {
    const rigOf = (k1: number) => opencvText({ ...MATRICES, D1: [k1, 0, 0, 0], D2: [k1, 0, 0, 0] })
    const fisheye = photograph(
      'fisheye',
      RIG.map((shot) => ({ ...shot, lens: Math.tan })),
    )
    const { record, depths } = await solve({ ...fisheye, calibration: write('fisheye.yml', rigOf(0)) })
    expect(record.warnings).toEqual([expect.stringContaining("fit it as a fisheye's")])
    expect(shareOff(await depths(), 1000, 0.04)).toBeLessThan(0.05)
    expect((await solve({ ...raw, calibration: write('four.yml', rigOf(-0.2)) })).record.warnings).toEqual([])
  })

  test("says so if the calibration is another rig's", async () => {
    const other = write('other.yml', opencvText({ ...MATRICES, R: [0.05, 0, 0.05] }))
    const { record } = await solve({ ...raw, calibration: other })
    expect(record.warnings.filter((warning) => warning.includes('does not line up the rows'))).toHaveLength(1)
  })

  test('hashes both files of a calibration that has two', async () => {
    const inputs = { ...raw, calibration: write('left.yaml', ROS[0]) }
    write('right.yaml', ROS[1])
    const first = await solve(inputs)
    expect(first.record.inputs.secondCalibration?.path).toBe('../right.yaml')
    write('right.yaml', ROS[1].replace(String(-140 * 0.08), String(-140 * 0.16)))
    await expectRefusal(() => first.save('ply'), 'right.yaml has changed')
    const second = await solve(inputs)
    expect(second.record.jobHash).not.toBe(first.record.jobHash)
    expect(second.record.camera?.baseline).toBeCloseTo(0.16)
  })
})

test('a hand-held run saves views that line up, rebuilds its model, and has no depth in any unit', async () => {
  const views = photograph('hand', [{ turn: [1, 0, 3] }, { at: [0.12, 0, 0], turn: [-2, 2, 0] }])
  const { record, out, save } = await solve(views)
  const { width, height } = record.rectification!
  expect((await runner.modelOf(out))!.model.variables).toBe(width * height)
  const [left, right] = [(await save('rectified-left')).file, (await save('rectified-right')).file]
  const again = (await solve({ left, right })).record
  expect([again.width, again.rectification, again.warnings]).toEqual([width, undefined, []])
  await expectRefusal(() => save('depth'), 'needs a calibration')
  await expectRefusal(() => save('ply', { calibration: path('camchain.yaml') }), 'rectified its views itself')
})
