import { createHash } from 'node:crypto'
import { existsSync, readFileSync, readdirSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { energy } from '../../src/solver/energy'
import { InputReader } from '../../src/jobs/inputs/input-reader'
import { JobRunner } from '../../src/jobs/job-runner'
import { readRunLayer } from '../../src/jobs/run-folder/layers'
import { hasCheckpoint, isFinished, jobOf, readLog, readRun } from '../../src/jobs/run-folder/read'
import { scratchFolder } from '../support/cli'
import { greyImage, stepPair, write, writePair, writePicture } from '../support/scene-files'

function setUp(settings = {}) {
  const folder = scratchFolder()
  const runner = new JobRunner()
  onTestFinished(() => runner.close())
  const inputs = writePair(folder)
  const job = {
    kind: 'stereo',
    inputs,
    settings: { disparities: 8, threads: 1, ...settings },
    out: join(folder, 'run'),
  }
  return { folder, runner, job, inputs }
}

describe('a run folder', () => {
  test('holds the result, its log and a record that lists them', async () => {
    const { runner, job, inputs } = setUp()
    const record = await runner.run(job)
    expect(await readRun(job.out)).toEqual(record)
    expect(readdirSync(job.out).sort()).toEqual([...record.files, 'run.json'].sort())
    expect(record.files).toEqual(
      expect.arrayContaining(['labels.png', 'disparity.pfm', 'preview.png', 'confidence.png', 'occlusion.png']),
    )
    const sha256 = createHash('sha256').update(readFileSync(inputs.left)).digest('hex')
    expect(record.inputs.left).toEqual({ path: '../left.png', sha256 })
    expect(record.scores.nonOccluded.bad1).toBeLessThan(5)
    expect((await readLog(job.out)).at(-1).energy).toEqual(record.energy)
    const { data, width } = await readRunLayer(job.out, 'labels')
    expect([data[5 * width + 30], data[35 * width + 30]]).toEqual([2, 5])
  })

  test('repeats its run byte for byte, after a move and on other threads', async () => {
    const { folder, runner, job } = setUp({ disparities: null })
    await runner.run(job)
    const moved = join(scratchFolder(), 'moved')
    renameSync(folder, moved)
    const again = jobOf(await readRun(join(moved, 'run')), join(moved, 'run'))
    await runner.run({ ...again, settings: { ...again.settings, threads: 2 }, out: join(moved, 'again') })
    const disparity = (run) => readFileSync(join(moved, run, 'disparity.pfm'))
    expect(disparity('again').equals(disparity('run'))).toBe(true)
  })

  test('tells which runs minimise the same energy', async () => {
    const { runner, job } = setUp({ preset: 'paper' })
    const functionOf = async (settings) =>
      (await runner.run({ ...job, force: true, settings: { ...job.settings, ...settings } })).energyFunction
    const usual = await functionOf({})
    expect(await functionOf({ solver: 'range-expansion', interval: 2 })).toBe(usual)
    expect(await functionOf({ weight: 3 })).not.toBe(usual)
  })

  test('is not made for a job that is refused', async () => {
    const { folder, runner, job, inputs } = setUp()
    const truth = writePair(join(folder, 'small'), { width: 9 }).truth
    await expect(runner.run({ ...job, inputs: { ...inputs, truth } })).rejects.toThrow(
      'is 9x40, but the image is 64x40',
    )
    expect(existsSync(job.out)).toBe(false)
  })
})

describe('a start', () => {
  test('from a converged run ends no higher, and is kept with the new run', async () => {
    const { folder, runner, job } = setUp({ preset: 'paper' })
    const first = await runner.run(job)
    const second = await runner.run({ ...job, start: job.out, out: join(folder, 'next') })
    expect(second.energy.total).toBeLessThanOrEqual(first.energy.total)
    expect(readFileSync(join(folder, 'next/start.png'))).toEqual(readFileSync(join(job.out, 'labels.png')))
  })

  test('of another size is refused', async () => {
    const { folder, runner, job } = setUp()
    const start = write(join(folder, 'start.png'), encodePng(greyImage(3, 3, () => 0)))
    await expect(runner.run({ ...job, start })).rejects.toMatchObject({ name: 'InputError' })
  })
})

describe('a checkpoint', () => {
  async function interrupt(runner, job) {
    let reports = 0
    const onProgress = ({ labels }) => {
      if (labels) expect(hasCheckpoint(job.out), 'saved before the solver goes on').toBe(true)
      if (labels && ++reports === 2) throw new Error('killed')
    }
    await expect(runner.run(job, { onProgress, checkpointSeconds: 0 })).rejects.toThrow('killed')
    expect([hasCheckpoint(job.out), isFinished(job.out)]).toEqual([true, false])
  }

  test('lets the same job go on, and is removed by the result', async () => {
    const { runner, job } = setUp({ preset: 'paper', solver: 'range-expansion' })
    await interrupt(runner, job)
    const record = await runner.run(job)
    expect(record.warnings.join()).toContain('checkpoint')
    expect(record.start.path).toBe('start.png')
    expect(hasCheckpoint(job.out)).toBe(false)
  })

  test.each(['of another job', 'cut short'])('%s is not used', async (fault) => {
    const { runner, job } = setUp({ preset: 'paper', solver: 'range-expansion' })
    await interrupt(runner, job)
    const path = join(job.out, 'checkpoint.bin')
    if (fault === 'cut short') write(path, readFileSync(path).subarray(0, 500))
    const settings = fault === 'cut short' ? job.settings : { ...job.settings, weight: 7 }
    expect((await runner.run({ ...job, settings })).start).toBeUndefined()
  })
})

describe('the model of a finished run', () => {
  test.each([{ preset: 'paper' }, { preset: 'standard' }, { preset: 'fast' }, { scale: 0.5 }])(
    'has the recorded energy with %o',
    async (settings) => {
      const { runner, job } = setUp(settings)
      const record = await runner.run(job)
      runner.close()
      const { model, labeling } = await runner.modelOf(job.out)
      expect(energy(model, labeling).total / record.energy.total).toBeCloseTo(1, 9)
    },
  )

  test.each(['denoise', 'inpaint'])('has the recorded energy for %s', async (kind) => {
    const { folder, runner, job } = setUp()
    const { noisy, mask } = writePicture(folder)
    const record = await runner.run({ kind, inputs: { image: noisy, mask }, settings: { threads: 1 }, out: job.out })
    runner.close()
    const { model, labeling } = await runner.modelOf(job.out)
    expect(energy(model, labeling).total / record.energy.total).toBeCloseTo(1, 9)
  })

  test('is refused once an input has changed', async () => {
    const { folder, runner, job } = setUp()
    await runner.run(job)
    writePair(folder, { seed: 2 })
    await expect(runner.modelOf(job.out)).rejects.toThrow('left.png has changed')
  })
})

describe('inputs', () => {
  test('are decoded again only when their file changes', async () => {
    const { folder, job } = setUp()
    const reader = new InputReader()
    const { left } = await reader.stereo(job)
    expect((await reader.stereo(job)).left).toBe(left)
    writePair(folder, { width: 32 })
    expect((await reader.stereo(job)).left.width).toBe(32)
  })

  test('may be one file that holds both views', async () => {
    const { left, right } = stepPair()
    const both = greyImage(128, 40, (x, y) => (x < 64 ? right : left).data[y * 64 + (x % 64)])
    const inputs = { left: write(join(scratchFolder(), 'both.png'), encodePng(both)) }
    expect(await new InputReader().stereo({ kind: 'stereo', inputs, layout: 'crossed' })).toMatchObject({ left, right })
  })

  test('to inpaint may be marked by transparency alone', async () => {
    const picture = { width: 2, height: 1, channels: 2, data: Uint8Array.of(9, 255, 9, 0) }
    const inputs = { image: write(join(scratchFolder(), 'holes.png'), encodePng(picture)) }
    expect([...(await new InputReader().restoration({ kind: 'inpaint', inputs })).mask.data]).toEqual([0, 255])
  })
})
