import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { succeed } from '../support/cli'
import { greyImage, stepPair } from '../support/scene-files'
import { imageRuns, PRESETS, recoded, wrongShare } from './runs'

const { stereo, refused, write, fresh } = imageRuns()
const { left, right, truth } = stepPair()

describe.each(PRESETS)('stereo with the preset %s', (name) => {
  const preset = ['--preset', name]

  it.each([[['--disparities', '8']], [[]]])('gives identical views disparity 0, with the range %j', async (range) => {
    const { disparity } = await stereo(left, left, ...preset, ...range)
    expect(Math.max(...disparity.data.map(Math.abs))).toBeLessThan(0.1)
  })

  it.each([
    [32, 127, 200],
    [-20, 20, 96],
  ])('finds both ends of the range %i..%i, up to both borders', async (upper, lower, width) => {
    const pair = stepPair({ width, upper, lower })
    const { disparity } = await stereo(
      pair.left,
      pair.right,
      ...preset,
      '--min-disparity',
      upper,
      '--disparities',
      lower - upper + 1,
    )
    expect(wrongShare(disparity, pair.truth)).toBeLessThan(0.03)
    for (const y of [5, 35]) {
      const wanted = pair.truth.data[y * width]
      for (const x of [Math.max(wanted, 0), Math.min(wanted, 0) + width - 1])
        expect(disparity.data[y * width + x], `at ${x}, ${y}`).toBeCloseTo(wanted, 0)
    }
    expect(Math.min(...disparity.data)).toBeGreaterThanOrEqual(upper)
    expect(Math.max(...disparity.data)).toBeLessThanOrEqual(lower)
  })

  it('is right with a range wider than the image', async () => {
    const { disparity } = await stereo(left, right, ...preset, '--disparities', 300)
    expect(wrongShare(disparity, truth)).toBeLessThan(0.05)
  })

  it('refuses a range in which no pixel has a match', async () => {
    expect(await refused('stereo', left, right, ...preset, '--min-disparity', 64, '--disparities', 8)).toMatch(/64/)
  })

  it('solves 22x8, 1x1 and a single row or column', async () => {
    const small = stepPair({ width: 22, height: 8, upper: 2, lower: 2 })
    expect(
      wrongShare((await stereo(small.left, small.right, ...preset, '--disparities', 5)).disparity, small.truth),
    ).toBeLessThan(0.05)
    for (const [width, height] of [
      [1, 1],
      [1, 9],
      [9, 1],
    ]) {
      const view = greyImage(width, height, (x, y) => 25 * (x + y))
      expect((await stereo(view, view, ...preset)).disparity).toMatchObject({
        width,
        height,
        data: new Float32Array(width * height),
      })
    }
  })

  it('pairs grey with colour, 8 bits with 16, and 12-bit data with 12-bit data', async () => {
    const pairs = [
      [left, recoded(right, 4)],
      [recoded(left, 3, 257), right],
      [recoded(left, 1, 16), recoded(right, 2, 16)],
    ]
    for (const views of pairs)
      expect(wrongShare((await stereo(...views, ...preset, '--disparities', 8)).disparity, truth)).toBeLessThan(0.03)
  })

  it('follows the data alone at weight 0, and is flat at weight 1e18', async () => {
    const weights = (value: string) => [
      ...preset,
      '--disparities',
      '8',
      '--weight',
      value,
      ...(name === 'paper' ? [] : ['--clique-weight', '0']),
    ]
    const free = await stereo(left, right, ...weights('0'))
    expect(free.record.energy.total).toBe(free.record.energy.data)
    expect(wrongShare(free.disparity, truth)).toBeLessThan(0.1)
    const stiff = await stereo(left, right, ...weights('1e18'))
    expect(stiff.record.energy.total).toBe(stiff.record.energy.data)
    expect(stiff.record.energy.total).toBeGreaterThan(free.record.energy.total)
  })

  it('does no worse when restarted from its own result', async () => {
    const first = await stereo(left, right, ...preset, '--disparities', 8)
    const again = await stereo(left, right, ...preset, '--disparities', 8, '--start', first.out)
    expect(again.record.energy.total).toBeLessThanOrEqual(first.record.energy.total)
    expect(wrongShare(again.disparity, truth)).toBeLessThanOrEqual(wrongShare(first.disparity, truth))
  })
})

describe('stereo', () => {
  it('refuses views of different sizes, and a truncated one', async () => {
    expect(await refused('stereo', left, stepPair({ width: 63 }).right)).toMatch(/64x40.*63x40|63x40.*64x40/)
    expect(await refused('stereo', left, write('cut.png', encodePng(right).subarray(0, 900)))).toMatch(
      /cut\.png.*truncated/,
    )
  })

  it('takes both views from one file', async () => {
    const both = greyImage(128, 40, (x, y) => (x < 64 ? right : left).data[y * 64 + (x % 64)])
    expect(wrongShare((await stereo(both, '--layout', 'crossed')).disparity, truth)).toBeLessThan(0.03)
    expect(await refused('stereo', both)).toMatch(/right view/)
  })

  it('keeps disparity 0 a value in a KITTI export, and out of a metric cloud', async () => {
    const calibration = write('calib.txt', 'cam0=[50 0 32; 0 50 20; 0 0 1]\ndoffs=0\nbaseline=10\n')
    const { out } = await stereo(left, left, '--preset', 'paper', '--disparities', 4, '--calibration', calibration)
    const [kitti, cloud] = [fresh(), fresh()]
    await succeed('export', out, '--format', 'kitti', '--out', kitti)
    const { stdout } = await succeed('evaluate', kitti, `${out}/disparity.pfm`, '--json')
    expect(JSON.parse(stdout).all).toMatchObject({ pixels: 64 * 40, holes: 0, bad05: 0 })
    expect((await succeed('export', out, '--format', 'ply', '--out', cloud)).stderr).toMatch(/2560 pixels/)
    expect(readFileSync(cloud, 'latin1')).toMatch(/element vertex 0\n/)
  })

  it('rectifies raw views by their calibration', async () => {
    const lowered = greyImage(64, 40, (x, y) => right.data[Math.max(y - 3, 0) * 64 + x])
    const camera = (side: number, centreY: number) =>
      `K${side}: [60, 0, 32, 0, 60, ${centreY}, 0, 0, 1]\nD${side}: [0, 0, 0, 0]\nR${side}: [1, 0, 0, 0, 1, 0, 0, 0, 1]\n` +
      `P${side}: [60, 0, 32, ${600 - 600 * side}, 0, 60, 20, 0, 0, 0, 1, 0]\n`
    const calibration = write('rig.yml', `%YAML:1.0\n${camera(1, 20)}${camera(2, 23)}`)
    const { disparity } = await stereo(left, lowered, '--disparities', 8, '--calibration', calibration)
    // The last three rows of the right view were never seen.
    expect(wrongShare(disparity, truth)).toBeLessThan(0.03 + 3 / 40)
  })
})
