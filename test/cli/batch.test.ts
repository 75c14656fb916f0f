import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, cpSync, existsSync, readFileSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { expect, test, vi } from 'vitest'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { cli, launchInTerminal, recordIn, refusal, scratchFolder, succeed, tmcm } from '../support/cli'
import { root } from '../support/paths'
import { write, writePair, writePicture } from '../support/scene-files'

const MIDDLEBURY = ['im0.png', 'im1.png', 'disp0GT.pfm']
const tableIn = (out) => parse(readFileSync(join(out, 'scores.csv')), { columns: true, bom: true })
const statusesIn = (out) => Object.fromEntries(tableIn(out).map(({ name, status }) => [name, status]))

function middlebury(names, options = {}) {
  const folder = scratchFolder()
  const [data, out] = [join(folder, 'data'), join(folder, 'out')]
  names.forEach((name, seed) => writePair(join(data, name), { seed, ...options }, MIDDLEBURY))
  return { folder, data, out, batch: ['batch', data, '--out', out, '--preset', 'fast', '--disparities', '8'] }
}

test('goes on past a bad item, and next time solves only that one', async () => {
  const { data, out, batch } = middlebury(['=1+1', 'Broken', 'Piano'])
  write(join(data, 'Broken/im1.png'), 'not an image')
  const { status, stderr } = await tmcm(...batch, '--jobs', '2')
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Broken failed: .*im1\.png[^]*1 of the 3 items failed/)])
  expect(statusesIn(out)).toEqual({ "'=1+1": 'finished', Broken: 'failed', Piano: 'finished' })
  const piano = recordIn(join(out, 'Piano'))
  expect(Number(tableIn(out)[2]['all.bad1'])).toBe(piano.scores.all.bad1)

  writePair(join(data, 'Broken'), {}, MIDDLEBURY)
  expect((await succeed(...batch)).stdout).toMatch(/^mean .*%[^]*2 of the 3 items were finished already/m)
  expect(recordIn(join(out, 'Piano'))).toEqual(piano)
  expect(statusesIn(out).Broken).toBe('finished')
})

test('does not pass off a run with other settings as finished', async () => {
  const { out, batch } = middlebury(['Piano'])
  await succeed(...batch)
  expect((await tmcm(...batch, '--weight', '3')).stderr).toContain('other inputs or settings')
  await succeed(...batch, '--weight', '3', '--force')
  expect(recordIn(join(out, 'Piano')).settings.weight).toBe(3)
})

test("keeps the first release's runs, unless other inputs or settings are asked for", async () => {
  const { data, out, batch } = middlebury(['Piano'])
  await succeed(...batch)
  const { inputs } = recordIn(join(out, 'Piano'))
  rmSync(join(out, 'Piano'), { recursive: true })
  cpSync(join(root, 'test/fixtures/run-v1'), join(out, 'Piano'), { recursive: true })
  const old = { ...recordIn(join(out, 'Piano')), inputs }
  write(join(out, 'Piano/run.json'), JSON.stringify(old))

  const again = ['batch', data, '--out', out, '--disparities', '8', '--threads', '1']
  const { stdout, stderr } = await succeed(...again)
  expect(stderr).toContain('another version made 1 of the runs')
  expect(stdout).toMatch(/Piano +finished .* none +unknown/)
  expect(recordIn(join(out, 'Piano'))).toEqual(old)
  for (const other of [
    ['--weight', '3'],
    ['--preset', 'fast'],
  ])
    expect((await tmcm(...again, ...other)).stderr).toContain('other inputs or settings')
  writePair(join(data, 'Piano'), { seed: 9 }, MIDDLEBURY)
  expect((await tmcm(...again)).stderr).toContain('other inputs or settings')
})

test("scores SceneFlow's frames against its truths, and states the gap above the floor", async () => {
  const folder = scratchFolder()
  const views = ['left', 'right'].map((view) => `frames_cleanpass/A/0000/${view}/0006.png`)
  const { truth } = writePair(join(folder, 'sf'), {}, [...views, 'disparity/A/0000/left/0006.pfm'])
  write(truth.replace('left', 'right'), readFileSync(truth))
  const out = join(folder, 'out')
  const { stdout } = await succeed('batch', join(folder, 'sf'), '--out', out, '--preset', 'fast', '--disparities', '8')
  const [rows, { energy, lowerBound, floor }] = [tableIn(out), recordIn(join(out, '0006'))]
  expect(rows).toHaveLength(1)
  expect(Number(rows[0]['nonOccluded.bad1'])).toBeLessThan(5)
  expect(Number(rows[0].floor)).toBe(floor)
  expect(rows[0].gapAboveFloor * (lowerBound - floor)).toBeCloseTo(energy.total - lowerBound)
  expect(stdout).toMatch(/energy +floor +gap above floor/)
})

test('passes over a YAML file that is no calibration, and says so', async () => {
  const { data, batch } = middlebury(['Piano'])
  write(join(data, 'Piano/notes.yaml'), 'weather: cloudy\n')
  const { stdout, stderr } = await succeed(...batch, '--print-commands')
  expect(stdout).toMatch(/^tmcm stereo (?!.*calibration)/)
  expect(stderr).toMatch(/no calibration is taken from .*notes\.yaml/)
})

test("finds KITTI's pairs and truth", async () => {
  const folder = scratchFolder()
  for (const name of ['000000_10.png', '000001_10.png']) {
    const { truth } = writePair(join(folder, 'training'), {}, [
      `image_2/${name}`,
      `image_3/${name}`,
      `disp_occ_0/${name}`,
    ])
    const data = new Uint16Array(64 * 40).fill(2 * 256).fill(5 * 256, 64 * 20)
    write(truth, encodePng({ width: 64, height: 40, data }))
    write(
      truth.replace('disp_occ', 'disp_noc'),
      encodePng({ width: 64, height: 40, data: data.map((d, p) => (p % 64 < 8 ? 0 : d)) }),
    )
  }
  const { stdout } = await succeed(
    'batch',
    join(folder, 'training'),
    '--out',
    join(folder, 'out'),
    '--disparities',
    '8',
    '--json',
  )
  const rows = JSON.parse(stdout)
  expect(rows.map(({ name }) => name)).toEqual(['000000_10', '000001_10'])
  for (const row of rows) expect(row['nonOccluded.bad1']).toBeLessThan(5)
  expect(recordIn(join(folder, 'out/000000_10')).scores.nonOccluded.pixels).toBe(56 * 40)
})

test('names images of one name by their folders, and inpaints only those with a mask', async () => {
  const folder = scratchFolder()
  for (const scene of ['cat', 'dog']) {
    const { noisy } = writePicture(join(folder, 'photos', scene))
    write(noisy.replace('noisy', 'damaged'), readFileSync(noisy))
  }
  const { stdout, stderr } = await succeed('batch', folder, '--task', 'inpaint', '--out', 'out', '--print-commands')
  expect(stdout.match(/\w+ damaged(?='$)|\w+ noisy(?='$)/gm)).toEqual(['cat damaged', 'dog damaged'])
  expect(stderr).toContain('2 of the images belong to no inpaint item')
})

test('warns of a photograph in a format that is not read, unless it has a readable twin', async () => {
  const folder = scratchFolder()
  const { noisy } = writePicture(scratchFolder())
  for (const name of ['carnival mask.png', 'beach.png']) write(join(folder, name), readFileSync(noisy))
  for (const name of ['beach.dng', 'phone.heic']) write(join(folder, name), '\0\0\0\x18ftypheic\0\0\0\0mif1heic')
  const out = scratchFolder()
  const { stderr } = await succeed('batch', folder, '--task', 'denoise', '--preset', 'fast', '--out', out)
  expect(stderr).toMatch(/1 of the images are in a format that is not read, such as .*phone.heic; convert/)
  expect(statusesIn(out)).toEqual({ beach: 'finished', 'carnival mask': 'finished' })
})

test('takes a list with tasks, names and settings of its own', async () => {
  const folder = scratchFolder()
  writePair(folder)
  writePicture(folder)
  const lines = [
    'Name;Left;Right;Image;Mask;Disparities;Weight',
    '../up;left.png;right.png;;;9;2,5',
    'a;;;noisy.png;;',
    'A;;;noisy.png;mask.png;',
    'b;left.png;right.png;;;many',
  ]
  const out = join(folder, 'out')
  await tmcm('batch', write(join(folder, 'list.csv'), `\ufeff${lines.join('\r\n')}`), '--out', out, '--preset', 'fast')
  expect(tableIn(out).map(({ folder, task }) => [folder, task])).toEqual([
    ['_._up', 'stereo'],
    ['a', 'denoise'],
    ['A-2', 'inpaint'],
    ['b', ''],
  ])
  expect(recordIn(join(out, '_._up')).settings).toMatchObject({ preset: 'fast', disparities: 9, weight: 2.5 })
  expect(tableIn(out)[3].message).toContain('disparities is "many"')
})

test('says when it has to guess the code page of a list', async () => {
  const folder = scratchFolder()
  writePair(join(folder, 'été'))
  const list = write(join(folder, 'list.csv'), Buffer.from('left,right\nété/left.png,été/right.png', 'latin1'))
  const { stdout, stderr } = await succeed('batch', list, '--out', join(folder, 'out'), '--print-commands')
  expect(stdout).toContain('été/left.png')
  expect(stderr).toMatch(/^warning: .*is not UTF-8/)
})

test('refuses an empty folder, and a flag that no item has', async () => {
  const { out, batch } = middlebury(['Piano'])
  expect(await refusal('batch', scratchFolder(), '--out', out)).toContain('no stereo pairs')
  expect(await refusal(...batch, '--strength', '2')).toContain('--strength is not a setting of stereo')
  expect(existsSync(out)).toBe(false)
})

test('leaves an interrupted item unfinished', async () => {
  const { data, out } = middlebury(['one', 'two'], { width: 400, height: 300 })
  const slowly = ['--preset', 'paper', '--disparities', '200', '--solver', 'range-expansion']
  const batch = ['batch', data, '--out', out, ...slowly]
  const { pressCtrlC, output, ended } = launchInTerminal(...batch, '--jobs', '1')
  await vi.waitUntil(() => output.stderr.includes('0 of 2 done'), { timeout: 60_000, interval: 5 })
  pressCtrlC()
  expect((await ended).status).toBe(130)
  expect(statusesIn(out)).toEqual({ one: 'unfinished', two: 'unfinished' })
  expect((await succeed(...batch, '--print-commands')).stdout.trim().split('\n')).toHaveLength(2)
})

/** An environment whose path has the built command as `tmcm`. */
function withCommand(folder) {
  chmodSync(write(join(folder, 'bin/tmcm'), '#!/bin/sh\nexec "$NODE" "$CLI" "$@"\n'), 0o755)
  return { PATH: `${folder}/bin:${process.env.PATH}`, HOME: folder, NODE: process.execPath, CLI: cli }
}

test.skipIf(process.platform === 'win32')("solves one item in each task of the manual's Slurm array", async () => {
  const { folder, out, batch } = middlebury(['one', "t'wo"])
  write(join(folder, 'commands.txt'), (await succeed(...batch, '--print-commands')).stdout)
  const [, script] = /--wrap '(.*)'/.exec(readFileSync(join(root, 'docs/batches.md'), 'utf8'))
  for (const task of [1, 2]) {
    execFileSync('sh', ['-c', script], { cwd: folder, env: { ...withCommand(folder), SLURM_ARRAY_TASK_ID: task } })
    expect(readdirSync(out)).toHaveLength(task)
  }
  await succeed(...batch, '--merge')
})

const hasParallel = /GNU parallel/.test(spawnSync('parallel', ['--version']).stdout)
if (!hasParallel) console.warn('GNU parallel is not installed.')

test.runIf(hasParallel || process.env.CI)('prints commands for GNU parallel, and merges their runs', async () => {
  const { folder, out, batch } = middlebury(['<b>', "it's {} here", 'été'])
  const env = withCommand(folder)
  const { stdout } = await succeed(...batch, '--print-commands')
  const { status, stderr } = spawnSync('parallel', ['--jobs', '2'], { input: stdout, env, encoding: 'utf8' })
  expect(status, stderr).toBe(0)
  expect(readdirSync(out)).toHaveLength(3)
  await succeed(...batch, '--merge')
  expect(statusesIn(out)).toEqual({ '<b>': 'finished', "it's {} here": 'finished', été: 'finished' })

  rmSync(join(out, 'été'), { recursive: true })
  expect((await tmcm(...batch, '--merge')).stderr).toContain('1 of the 3 items are not finished')
  expect((await succeed(...batch, '--print-commands')).stdout).toMatch(/^tmcm stereo .*été.*\n$/)
})
