import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { cli, launch, recordIn, scratchFolder } from '../support/cli'
import { greyImage } from '../support/scene-files'
import { eventually, pairSources, png, pictureSources, sharedBench, SLOW, STEREO } from '../support/workbench'

const bench = sharedBench()
const withSettings = (settings, more = {}) => ({ ...STEREO, settings: { ...STEREO.settings, ...settings }, ...more })

describe('a run', () => {
  it('turns a dropped pair into a scored disparity map and a run folder', async () => {
    const { project, item, folder } = await bench.projectWith(pairSources())
    const run = await bench.finish(project, item)

    const result = await bench.api.getLayer(project, { item, run: run.id }, 'result')
    expect(result).toMatchObject({ kind: 'values', width: 64, height: 40, unit: 'px' })
    expect([result.data[10 * 64 + 30], result.data[30 * 64 + 30]].map(Math.round)).toEqual([2, 5])
    expect(run.name).toBe('Run 1')
    expect(run.state.summary.energy).toEqual(recordIn(join(folder, 'runs', run.id)).energy)
    expect((await bench.api.getLog(project, run.id)).at(-1).energy.total).toBe(run.state.summary.energy.total)
    const headline = await eventually(() => bench.runOf(project, run.id).scores.find(({ isHeadline }) => isHeadline))
    expect(headline).toMatchObject({ key: 'nonOccluded.bad1', unit: '%' })
    expect(headline.value).toBeLessThan(15)
  })

  it('is refused before it is queued when a setting or the task is wrong', async () => {
    const { project, item } = await bench.projectWith(pairSources())
    await expect(bench.api.startRun(project, item, withSettings({ wieght: 3 }))).rejects.toThrow(/nearest is "weight"/)
    await expect(bench.api.startRun(project, item, { task: 'denoise', settings: {} })).rejects.toThrow(/single image/)
    expect(bench.now(project).runs).toEqual([])
  })

  it('fails with the reason when the worker refuses it', async () => {
    const { project, item } = await bench.projectWith(pictureSources())
    const run = await bench.api.startRun(project, item, { task: 'inpaint', settings: {} })
    expect((await bench.reaches(project, run, 'failed')).state.message).toMatch(/nothing to inpaint: noisy\.png has/)
  })

  it('shows itself live, keeps its best when stopped, and can be continued', async () => {
    const { id: project } = await bench.api.createProject('Slow')
    const { item, run } = await bench.startSlow(project)
    const waiting = await bench.api.startRun(project, item, SLOW)
    await eventually(() => expect(bench.progress.at(-1).frame).toBeGreaterThan(0))
    expect(await bench.api.getLayer(project, { item, run }, 'result')).toMatchObject({ width: 40, height: 40 })
    const [first] = await bench.api.getLog(project, run)

    await bench.api.stopRuns(project, [run, waiting])
    const { summary } = (await bench.reaches(project, run, 'finished')).state
    expect(summary.termination).toBe('cancelled')
    expect(summary.energy.total).toBeLessThanOrEqual(first.energy.total)

    const next = await bench.api.continueRun(project, run)
    await eventually(async () => expect(await bench.api.getLog(project, next)).not.toEqual([]))
    await bench.api.stopRuns(project, [next])
    const continued = await bench.reaches(project, next, 'finished')
    expect(continued.startedFrom).toBe(run)
    expect(continued.state.summary.energy.total).toBeLessThanOrEqual(summary.energy.total)
    expect(continued.state.summary.energyKey).toBe(summary.energyKey)
  })

  it('fails alone when its worker is killed, and can be tried again', async () => {
    const { project, item } = await bench.projectWith(pairSources())
    const slow = await bench.startSlow(project)
    const [pid] = bench.workerPids()
    const other = await bench.api.startRun(project, item, STEREO)
    process.kill(pid, 'SIGKILL')

    expect((await bench.reaches(project, slow.run, 'failed')).state.message).toMatch(/worker ended with/)
    await bench.reaches(project, other, 'finished')
    await expect(bench.api.retryRun(project, other)).rejects.toThrow(/has not failed/)
    await bench.api.retryRun(project, slow.run)
    await eventually(async () => expect(await bench.api.getLog(project, slow.run)).not.toEqual([]))
    await bench.api.stopRuns(project, [slow.run])
    await bench.reaches(project, slow.run, 'finished')
  })

  it('can be renamed, deleted and brought back', async () => {
    const { project, item } = await bench.projectWith(pairSources())
    const { id } = await bench.finish(project, item)
    await bench.api.renameRun(project, id, '<b>=1+1')
    const token = await bench.api.deleteRuns(project, [id])
    expect(bench.now(project).runs).toEqual([])
    await bench.api.undoDelete(token)
    expect(bench.runOf(project, id)).toMatchObject({ name: '<b>=1+1', state: { status: 'finished' } })
    await expect(bench.api.undoDelete(token)).rejects.toThrow(/no longer/)
  })

  it.skipIf(process.platform === 'win32')('is repeated exactly by its command line, with the same scores', async () => {
    const [left, right, truth] = pairSources()
    const name = "it's $(x) é"
    const { project, item } = await bench.projectWith([
      { ...left, name: `${name} left.png` },
      { ...right, name: `${name} right.png` },
      truth,
      png(
        'nonocc.png',
        greyImage(64, 40, (x) => (x < 9 ? 255 : 0)),
      ),
    ])
    const first = await bench.finish(project, item)
    const run = await bench.finish(project, item, withSettings({ weight: 7 }, { startFrom: first.id }))
    const line = await bench.api.getCommandLine(project, run.id)

    const cwd = scratchFolder()
    const { ended } = launch('sh', ['-c', `tmcm() { "$NODE" "$CLI" "$@"; }; ${line}`], {
      cwd,
      env: { ...process.env, NODE: process.execPath, CLI: cli },
    })
    expect(await ended).toMatchObject({ status: 0 })
    const { energy, scores } = recordIn(join(cwd, `run-${run.id}`))
    expect(energy).toEqual(run.state.summary.energy)
    expect(scores.nonOccluded.pixels).toBe(9 * 40)
    await eventually(() => expect(bench.runOf(project, run.id).scores).toBeDefined())
    for (const { key, value } of bench.runOf(project, run.id).scores)
      expect(scores[key.split('.')[0]][key.split('.')[1]]).toBe(value)
  })
})

describe('a sweep', () => {
  it('makes a run for each combination', async () => {
    const { project, item } = await bench.projectWith(pairSources())
    const axes = [
      { key: 'weight', values: [2, 40] },
      { key: 'truncation', values: [1, 3] },
    ]
    const sweep = await bench.api.startSweep(project, item, STEREO, axes)
    const runs = await Promise.all(bench.now(project).runs.map(({ id }) => bench.reaches(project, id, 'finished')))

    expect(bench.now(project).sweeps).toEqual([{ id: sweep, item, axes }])
    const used = runs.map(({ state: { summary } }) => `${summary.settings.weight} ${summary.settings.truncation}`)
    expect(used).toEqual(['2 1', '2 3', '40 1', '40 3'])
    expect(new Set(runs.map(({ state }) => state.summary.energyKey)).size).toBe(4)
  })

  it('is refused whole when one value is out of range', async () => {
    const { project, item } = await bench.projectWith(pairSources())
    const axes = [{ key: 'weight', values: [1, -1] }]
    await expect(bench.api.startSweep(project, item, STEREO, axes)).rejects.toThrow(/weight is -1/)
    expect(bench.now(project).runs).toEqual([])
  })

  it('races the solvers on one synthetic energy', async () => {
    const { id: project } = await bench.api.createProject('Race')
    const item = await bench.api.addSyntheticModel(project, { size: 12, labels: 5, window: 3 })
    const solvers = ['auto', 'parsimonious', 'cooccurrence']
    await bench.api.raceSolvers(project, item, { task: 'solve', settings: {} }, solvers)
    const runs = await Promise.all(bench.now(project).runs.map(({ id }) => bench.reaches(project, id, 'finished')))

    expect(runs.map(({ state }) => state.summary.settings.solver)).toEqual(solvers)
    expect(new Set(runs.map(({ state }) => state.summary.energyKey)).size).toBe(1)
    expect(await bench.api.getThumbnail(project, { item }, 6)).toMatchObject({ width: 6, height: 6 })
  })
})

describe('live re-runs', () => {
  const live = (settings) => withSettings(settings, { live: true })

  it('leave one draft, of the last settings, however fast they come', async () => {
    const { project, item, folder } = await bench.projectWith(pairSources())
    const first = await bench.finish(project, item)
    const ids = await Promise.all(
      [3, 4, 5, 6, 7, 8].map((weight) => bench.api.startRun(project, item, live({ weight }))),
    )
    await bench.reaches(project, ids.at(-1), 'finished')
    const last = await bench.finish(project, item, live({ weight: 9 }))

    expect(bench.now(project).runs.map(({ id }) => id)).toEqual([first.id, last.id])
    expect(last).toMatchObject({ draft: true, startedFrom: ids.at(-1), settings: { weight: 9 } })
    expect(readdirSync(join(folder, 'runs'))).toEqual([first.id, ids.at(-1), last.id])
  })

  it('spare a draft that was kept, and start afresh when the labels mean something else', async () => {
    const { project, item, folder } = await bench.projectWith(pairSources())
    const kept = await bench.finish(project, item, live({ weight: 3 }))
    await bench.api.keepRun(project, kept.id)
    const next = await bench.finish(project, item, live({ weight: 3, minDisparity: 1 }))

    expect(next.startedFrom).toBeUndefined()
    expect(bench.runOf(project, kept.id)).toMatchObject({ draft: false, name: 'Run 1' })
    expect(existsSync(join(folder, 'runs', kept.id, 'run.json'))).toBe(true)
  })

  it('do not wait for a long run', async () => {
    const { project, item } = await bench.projectWith(pairSources())
    const slow = await bench.startSlow(project)
    await bench.finish(project, item, live({}))
    expect(bench.runOf(project, slow.run).state.status).toBe('running')
    await bench.api.stopRuns(project, [slow.run])
    await bench.reaches(project, slow.run, 'finished')
  })
})
