import { beforeAll, describe, expect, it } from 'vitest'
import { encodeNpy } from '../../src/formats/codecs/npy'
import { encodePfm } from '../../src/formats/codecs/pfm'
import { decodeDisparity } from '../../src/formats/images/disparity'
import { stepPair, twoTonePicture } from '../support/scene-files'
import { CALIBRATION, pairSources, png, sharedBench, text } from '../support/workbench'

const bench = sharedBench()
const sum = (values) => values.reduce((total, value) => total + value, 0)

describe.each(['standard', 'paper'])('a stereo run with the preset %s', (preset) => {
  const request = { task: 'stereo', settings: { preset, minDisparity: -2, disparities: 10 } }
  let project, run, target

  beforeAll(async () => {
    const made = await bench.projectWith([...pairSources(), text('calib.txt', CALIBRATION)])
    project = made.project
    run = await bench.finish(project, made.item, request)
    target = { item: made.item, run: run.id }
  })

  it('gives every layer that it lists, at the size of the image', async () => {
    const names = await bench.api.listLayers(project, target)
    expect(names).toEqual(expect.arrayContaining(['left', 'anaglyph', 'segments', 'result', 'error', 'energy']))
    for (const name of names) {
      const { width, height, channels = 1, data } = await bench.api.getLayer(project, target, name)
      expect([name, width, height, data.length]).toEqual([name, 64, 40, 64 * 40 * channels])
    }
    await expect(bench.api.getLayer(project, target, 'image')).rejects.toThrow('There is no image to show.')
  })

  it('has an error and an energy for each pixel', async () => {
    const [result, error, energy] = await Promise.all(
      ['result', 'error', 'energy'].map((name) => bench.api.getLayer(project, target, name)),
    )
    expect(error.data).toEqual(stepPair().truth.data.map((known, p) => Math.abs(result.data[p] - known)))
    expect(sum(energy.data) / run.state.summary.energy.total).toBeCloseTo(1, 5)
  })

  it('is probed for its cost curve, its match and its depth', async () => {
    const { value, curve, match, depth } = await bench.api.probe(project, run.id, 30, 32)
    expect(Math.round(value[0])).toBe(5)
    expect(curve.values).toEqual([-2, -1, 0, 1, 2, 3, 4, 5, 6, 7])
    expect([curve.values[curve.chosen], curve.costs[curve.chosen]]).toEqual([5, Math.min(...curve.costs)])
    expect(match).toEqual({ x: 30 - value[0], y: 32 })
    expect(depth).toBeCloseTo((100 * 50) / value[0])
    await expect(bench.api.probe(project, run.id, 64, 0)).rejects.toThrow(/outside the 64x40/)
  })

  it('has the segments that were previewed', async () => {
    const preview = await bench.api.previewSegments(project, target.item, request)
    expect(preview).toEqual(await bench.api.getLayer(project, target, 'segments'))
  })

  it('makes a metric cloud of no more points than were asked for', async () => {
    const { positions, colours, metric } = await bench.api.getPointCloud(project, run.id, 500)
    const depths = positions.filter((_, i) => i % 3 === 2).sort()
    expect({ metric, colours: colours.length }).toEqual({ metric: true, colours: positions.length })
    expect(depths.length).toSatisfy((count) => count > 400 && count <= 500)
    expect(depths[depths.length >> 2] / 1000).toBeCloseTo(1, 1)
  })

  it('exports in every format that it lists', async () => {
    for (const { id, extension } of await bench.api.listExportFormats(project, run.id)) {
      const { name, bytes } = await bench.api.exportRun(project, run.id, id)
      expect([name.split('.').at(-1), bytes.length > 0]).toEqual([extension, true])
    }
    const pfm = await bench.api.exportRun(project, run.id, 'pfm')
    const { data } = await bench.api.getLayer(project, target, 'result')
    expect((await decodeDisparity(Buffer.from(pfm.bytes))).data).toEqual(data)
    expect((await bench.api.exportRun(project, run.id, 'scaled', { scale: 100 })).warnings).not.toEqual([])
    await expect(bench.api.exportRun(project, run.id, 'tiff')).rejects.toThrow(/cannot be exported/)
  })
})

it('gives an earlier run the depth of a later calibration, unless that would have rectified its views', async () => {
  const { project, item } = await bench.projectWith(pairSources())
  const { id: run } = await bench.finish(project, item)
  const depthOf = () => bench.api.getLayer(project, { item, run }, 'depth')
  expect(await bench.api.listLayers(project, { item, run })).not.toContain('depth')

  await bench.api.attachFile(project, item, 'calibration', text('calib.txt', CALIBRATION))
  const { data, unit } = await depthOf()
  expect([data[32 * 64 + 30] / 1000, unit]).toEqual([expect.closeTo(1, 1), 'mm'])
  expect((await bench.api.getPointCloud(project, run, 99)).metric).toBe(true)
  expect((await bench.api.exportRun(project, run, 'ply')).warnings.join()).not.toMatch(/not metric/)

  const matrix = (name, rows, ...data) =>
    `${name}: !!opencv-matrix\n  rows: ${rows}\n  cols: ${data.length / rows}\n  dt: d\n  data: [${data}]\n`
  const lens = (i) => matrix(`M${i}`, 3, 100, 0, 32, 0, 100, 20, 0, 0, 1) + matrix(`D${i}`, 1, -0.2, 0, 0, 0, 0)
  const raw = `%YAML:1.0\n${lens(1)}${lens(2)}${matrix('R', 3, 1, 0, 0, 0, 1, 0, 0, 0, 1)}${matrix('T', 3, -50, 0, 0)}`
  await bench.api.attachFile(project, item, 'calibration', text('rig.yml', raw))
  await expect(depthOf()).rejects.toThrow(/need rectifying/)
  expect((await bench.api.getPointCloud(project, run, 99)).metric).toBe(false)
})

it("reports a clique's members, their labels, and the m pairs that make its cost", async () => {
  const { id: project } = await bench.api.createProject('Cliques')
  const model = { size: 4, window: 4, labels: 12, m: 3, weight: 0.5, truncation: 8 }
  const item = await bench.api.addSyntheticModel(project, model)
  const run = await bench.finish(project, item, { task: 'solve', settings: {} })
  const labels = [...(await bench.api.getLayer(project, { item, run: run.id }, 'result')).data.sort()]

  const [clique, ...others] = await bench.api.inspectCliques(project, run.id, 1, 2)
  const { first, counts } = clique.histogram
  expect(others).toEqual([])
  expect([...clique.members]).toEqual([...labels.keys()])
  expect(counts.flatMap((count, i) => Array(count).fill(first + i))).toEqual(labels)
  expect(clique.pairs).toEqual(
    [0, 1, 2].map((i) => {
      const [low, high] = [labels[i], labels[15 - i]]
      return { low, high, distance: high - low, truncated: high - low > 8, cost: 0.5 * Math.min(high - low, 8) }
    }),
  )
  expect(clique.cost).toBe(run.state.summary.energy.cliques)
})

it.each([1, 0.5])('looks into a colour image that was denoised at the scale %s', async (scale) => {
  const { noisy } = twoTonePicture()
  const data = Uint8Array.from(
    { length: 3 * noisy.data.length },
    (_, i) => noisy.data[Math.floor(i / 3)] + 20 * (i % 3),
  )
  const { project, item } = await bench.projectWith([png('photo.png', { ...noisy, channels: 3, data })])
  const run = await bench.finish(project, item, { task: 'denoise', settings: { scale } })

  const energy = await bench.api.getLayer(project, { item, run: run.id }, 'energy')
  expect([energy.width, energy.height]).toEqual([48 * scale, 32 * scale])
  expect(sum(energy.data) / run.state.summary.energy.total).toBeCloseTo(1, 5)
  const { value, match } = await bench.api.probe(project, run.id, 40, 30)
  expect(match).toBeUndefined()
  expect(value.map((sample, channel) => Math.abs(sample - 180 - 20 * channel) < 20)).toEqual([true, true, true])
})

it('probes a float image in its own units', async () => {
  const data = Float32Array.from({ length: 32 * 24 }, (_, p) => (p === 100 ? NaN : -3.5 + 0.25 * (p % 32)))
  const { project, item } = await bench.projectWith([
    { name: 'heights.npy', bytes: encodeNpy({ shape: [24, 32], data }) },
  ])
  const run = await bench.finish(project, item, { task: 'denoise', settings: { noise: 0 } })
  expect((await bench.api.probe(project, run.id, 4, 20)).value).toEqual([-2.5])
})

it('shows a truth that is stored negative as it is scored', async () => {
  const { truth } = stepPair()
  const negative = { name: 'truth.pfm', bytes: encodePfm({ ...truth, data: truth.data.map((value) => -value) }) }
  const { project, item } = await bench.projectWith([...pairSources().slice(0, 2), negative])
  const run = await bench.finish(project, item)
  expect((await bench.api.getLayer(project, { item }, 'truth')).range).toEqual([2, 5])
  expect((await bench.api.getLayer(project, { item, run: run.id }, 'error')).data[30 * 64 + 40]).toBeLessThan(0.5)
})
