import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { ProgressBar } from '../../src/cli/progress-bar'
import { readLabels } from '../../src/formats/images/index-image'
import { commandLineOf } from '../../src/jobs/command-line'
import { jobOf, readRun } from '../../src/jobs/run-folder/read'
import { cli, launch, launchInTerminal, recordIn, refusal, scratchFolder, succeed } from '../support/cli'
import { write, writePair, writePicture } from '../support/scene-files'

function setUp(options = {}) {
  const folder = join(scratchFolder(), "l'été 写真 =1+1 <b>")
  const { left, right, truth } = writePair(folder, options)
  const out = join(folder, 'run')
  return { folder, left, right, truth, out, stereo: ['stereo', left, right, '--out', out] }
}

describe('stereo', () => {
  test('takes a negative range, and sums up the run', async () => {
    const { stereo, truth, out } = setUp({ upper: -3, lower: 4 })
    const { stdout } = await succeed(...stereo, '--min-disparity', '-6', '--disparities', '13', '--truth', truth)
    expect(stdout).toMatch(
      /^Energy [\d,.]+ \(data .+\), (at most [\d.]+% above the optimum, counting from the floor|proven optimal)\.$/m,
    )
    expect(stdout).toMatch(/bad-0\.5 +bad-1 +bad-2 +bad-4 +D1 +mean error\nall pixels/)
    expect(recordIn(out).scores.nonOccluded.bad1).toBeLessThan(5)
  })

  test('lets flags win over a settings file, however that is saved', async () => {
    const { folder, stereo, out } = setUp()
    const text = '\ufeff{\r\n "Preset": "paper", "disparities": 8, "weight": 3, "TRUNCATION": 2\r\n}'
    const settings = write(join(folder, 'settings.json'), Buffer.from(text, 'utf16le'))
    const { stdout } = await succeed(...stereo, '--settings', settings, '--weight', '4', '--json')
    expect(JSON.parse(stdout)).toEqual(recordIn(out))
    expect(recordIn(out).settings).toMatchObject({ preset: 'paper', weight: 4, truncation: 2 })
  })

  test.skipIf(process.platform === 'win32')('is repeated by its copied command line, and by its run.json', async () => {
    const { folder, stereo, out } = setUp()
    await succeed(...stereo, '--no-subpixel', '--distance', 'huber', '--huber-delta', '2')
    const line = commandLineOf({ ...jobOf(await readRun(out), out), out: join(folder, 'copy') }, 'posix')
    await launch('sh', ['-c', `tmcm() { "$NODE" "$CLI" "$@"; }; ${line}`], {
      env: { NODE: process.execPath, CLI: cli },
    }).ended
    await succeed(...stereo, '--settings', join(out, 'run.json'), '--out', join(folder, 'again'))
    for (const run of ['copy', 'again'])
      expect(readFileSync(join(folder, run, 'disparity.pfm')).equals(readFileSync(join(out, 'disparity.pfm')))).toBe(
        true,
      )
  })

  test('warns of swapped views, and names the flag that mends it', async () => {
    const { left, right, out } = setUp({ width: 160, height: 120, upper: 6, lower: 12 })
    const { stderr } = await succeed('stereo', right, left, '--disparities', '16', '--out', out)
    expect(stderr).toMatch(/^warning: .*--swap/m)
  })

  test('replaces a run only with --force', async () => {
    const { stereo, out } = setUp()
    await succeed(...stereo, '--disparities', '8')
    expect(await refusal(...stereo, '--disparities', '9')).toContain('--force')
    expect(recordIn(out).settings.disparities).toBe(8)
    await succeed(...stereo, '--disparities', '8', '--force', '--start', out)
    expect(recordIn(out).start.path).toBe('start.png')
  })

  test('saves the best labeling so far on Ctrl-C', async () => {
    const { stereo, out } = setUp({ width: 400, height: 300 })
    const slowly = ['--preset', 'paper', '--disparities', '200', '--solver', 'range-expansion']
    const { pressCtrlC, output, ended } = launchInTerminal(...stereo, ...slowly)
    await vi.waitUntil(() => output.stderr.includes('energy'), { timeout: 60_000, interval: 5 })
    pressCtrlC()
    expect(await ended).toMatchObject({ status: 130, stdout: expect.stringContaining('Interrupted') })
    expect(recordIn(out).termination).toBe('cancelled')
    expect(await readLabels(join(out, 'labels.png'))).toMatchObject({ width: 400, height: 300 })
    expect(await refusal(...stereo, ...slowly)).toContain(`--start ${out} to go on`)
  })
})

test('denoise and inpaint restore a picture', async () => {
  const folder = scratchFolder()
  const { noisy, clean, mask } = writePicture(folder)
  const { stdout } = await succeed('denoise', noisy, '--truth', clean, '--out', join(folder, 'denoised'))
  expect(stdout).toMatch(/with --noise [\d.]+/)
  expect(recordIn(join(folder, 'denoised')).scores.all.psnr).toBeGreaterThan(30)
  const quiet = await succeed(
    'inpaint',
    clean,
    '--mask',
    mask,
    '--truth',
    clean,
    '--out',
    join(folder, 'filled'),
    '--quiet',
  )
  expect(quiet.stdout).toBe('')
  expect(recordIn(join(folder, 'filled')).scores.all.ssim).toBeGreaterThan(0.99)
})

describe('bad input gets one line, status 2 and no folder', () => {
  test.each([
    ['give a command', () => []],
    ['Did you mean stereo?', () => ['sterio']],
    ['--out', ({ left, right }) => ['stereo', left, right]],
    ['Did you mean --weight?', ({ stereo }) => [...stereo, '--wieght', '3']],
    ['weight is "-1", but must be', ({ stereo }) => [...stereo, '--weight', '-1']],
    ['the preset standard does not use it', ({ stereo }) => [...stereo, '--data-cap', '9']],
    ['too many arguments', ({ stereo }) => [...stereo, 'third.png']],
    [
      'nearest is "weight"',
      ({ stereo, folder }) => [...stereo, '--settings', write(join(folder, 's.json'), '{"wieght":1}')],
    ],
    ['--truth-scale', ({ stereo, left }) => [...stereo, '--truth', left]],
    ['is not a finished run', ({ stereo, folder }) => [...stereo, '--start', folder]],
    ['one view is not a pair', ({ left, out }) => ['stereo', left, '--out', out]],
    ['no such file', ({ folder, out }) => ['denoise', join(folder, 'no\nsuch.png'), '--out', out]],
    ['it is a folder', ({ folder, out }) => ['denoise', folder, '--out', out]],
    ['truncated', ({ left, out }) => ['denoise', write(left, readFileSync(left).subarray(0, 99)), '--out', out]],
    ['no mask is given', ({ left, out }) => ['inpaint', left, '--out', out]],
    ['is a file, not a folder', ({ left, right }) => ['denoise', left, '--out', right]],
  ])('%s', async (cause, argumentsOf) => {
    const scene = setUp()
    expect(await refusal(...argumentsOf(scene))).toContain(cause)
    expect(existsSync(scene.out)).toBe(false)
  })
})

test('help lists the commands, and the settings of each', async () => {
  expect((await succeed('--help')).stdout).toMatch(/stereo[^]+denoise[^]+inpaint[^]+batch[^]+serve/)
  expect((await succeed('help', 'stereo')).stdout).toMatch(/Disparities:\n +--disparities <n>/)
})

test('the progress bar fits its terminal, and erases itself', () => {
  vi.stubEnv('TERM', 'xterm')
  const written = []
  const bar = new ProgressBar({ isTTY: true, columns: 36, write: (text) => written.push(text) })
  bar.show(0.5, 'expansion')
  bar.clear()
  expect(written).toEqual([`\r\x1b[K${'█'.repeat(12)}${'░'.repeat(12)}  50%  expa`, '\r\x1b[K'])
  vi.unstubAllEnvs()
})
