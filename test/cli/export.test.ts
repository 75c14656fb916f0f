import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readDisparity } from '../../src/formats/images/disparity'
import { readImage } from '../../src/formats/images/image'
import { readLabels } from '../../src/formats/images/index-image'
import { exportFormatsOf, EXPORT_FORMATS } from '../../src/jobs/exports/formats'
import { exportRun } from '../../src/jobs/exports/export-run'
import { recordIn, refusal, scratchFolder, succeed } from '../support/cli'
import { write, writePair, writePicture } from '../support/scene-files'

const CALIBRATION =
  'cam0=[100 0 32; 0 100 20; 0 0 1]\ncam1=[100 0 32; 0 100 20; 0 0 1]\ndoffs=0\nbaseline=50\nwidth=64\nheight=40\n'

async function stereoRun(scene = {}, ...flags) {
  const folder = scratchFolder()
  const { left, right } = writePair(folder, scene)
  const run = join(folder, 'run')
  await succeed('stereo', left, right, '--disparities', '12', '--out', run, ...flags)
  return { folder, run }
}

async function exportAll(run, kind) {
  const files = {}
  for (const format of exportFormatsOf(kind)) {
    files[format] = `${run}-exports/${format}.${EXPORT_FORMATS[format].extension}`
    await exportRun({ run, format, out: files[format], scale: format === 'scaled' ? 16 : undefined })
  }
  return files
}

test('every format of a stereo run holds its result', async () => {
  const { run } = await stereoRun({}, '--calibration', write(join(scratchFolder(), 'calib.txt'), CALIBRATION))
  const files = await exportAll(run, 'stereo')
  const { data } = await readDisparity(join(run, 'disparity.pfm'))
  const worstError = async (path, scale) =>
    Math.max(...(await readDisparity(path, scale)).data.map((d, p) => Math.abs(d - data[p])))
  expect(await worstError(files.pfm)).toBe(0)
  expect(await worstError(files.kitti)).toBeLessThanOrEqual(1 / 256)
  expect(await worstError(files.scaled, 16)).toBeLessThanOrEqual(1 / 16)
  const labels = await readLabels(join(run, 'labels.png'))
  expect(await readLabels(files['labels-png'])).toEqual(labels)
  expect(await readLabels(files['labels-npy'])).toEqual(labels)
  expect(readFileSync(files['labels-csv'], 'utf8').trim().split(/[,\n]/).map(Number)).toEqual([...labels.data])
  expect(readFileSync(files.log, 'utf8')).toMatch(/^seconds,phase,interval,energy,data,pairs,cliques,lowerBound\n/)
  // The last point's depth, before its three colour bytes.
  const cloud = readFileSync(files.ply)
  expect(cloud.readFloatLE(cloud.length - 7)).toBeCloseTo((100 * 50) / data.at(-1), 1)
})

test('every format of a restored image holds it', async () => {
  const folder = scratchFolder()
  const run = join(folder, 'run')
  await succeed('denoise', writePicture(folder).noisy, '--out', run)
  const files = await exportAll(run, 'denoise')
  for (const path of [files.png, files.tiff])
    expect(await readImage(path)).toEqual(await readImage(join(run, 'restored.png')))
})

test('a run as a model gives its labels the same energy, and solves as low', async () => {
  const { folder, run } = await stereoRun({}, '--preset', 'paper')
  const model = join(folder, 'model.json')
  await succeed('export', run, '--out', model)
  const { total } = recordIn(run).energy
  expect(JSON.parse((await succeed('energy', model, join(run, 'labels.png'), '--json')).stdout).total).toBeCloseTo(
    total,
    4,
  )
  await succeed('solve', model, '--start', run, '--out', join(folder, 'solved'))
  expect(recordIn(join(folder, 'solved')).energy.total).toBeLessThanOrEqual(total + 1e-6)
})

test('the command says what a format cannot hold, and replaces a file only by force', async () => {
  const { folder, run } = await stereoRun({ upper: -3 }, '--min-disparity', '-5')
  const out = join(folder, 'map.png')
  expect((await succeed('export', run, '--out', out)).stderr).toContain('cannot hold negative disparities')
  expect(await refusal('export', run, '--out', out)).toContain('--force')
  expect((await succeed('export', run, '--out', out, '--format', 'scaled', '--force')).stderr).toContain('its scale')
  expect(await refusal('export', run, '--out', join(run, 'labels.png'), '--force')).toContain("the run's own")
  expect(await refusal('export', run, '--out', join(folder, 'map.bin'))).toContain('--format')
  expect(await refusal('export', run, '--out', join(folder, 'map.tiff'), '--format', 'tiff')).toContain('has no tiff')
})
