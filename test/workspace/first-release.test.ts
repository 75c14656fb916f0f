// Never change or remake this fixture: release 0.1.0 wrote it, and it stands for the projects that users have.
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { recordIn, scratchFolder, succeed, tmcm } from '../support/cli'
import { root } from '../support/paths'
import { eventually, serve } from '../support/workbench'

/** As that release showed them. */
const SCORES = [0.661157, 0, 40.929749, 51.141104, 25.07108]
const ANOTHER_VERSION = /another version \(0\.1\.0\) made the run/

function copyFixture() {
  const projects = scratchFolder()
  cpSync(join(root, 'test/fixtures/project-0.1.0'), join(projects, 'Old'), { recursive: true })
  return { projects, folderOf: (run) => join(projects, 'Old/runs', run) }
}

test('its runs keep their results and scores, and show only a model that they minimised', async () => {
  const { projects, folderOf } = copyFixture()
  const bench = await serve(projects)
  const { id, runs } = await bench.api.openProject((await bench.api.listProjects())[0].id)
  expect(runs.map(({ state }) => state.status)).toEqual(Array(5).fill('finished'))
  const headlines = () => runs.map((run) => bench.runOf(id, run.id).scores.find(({ isHeadline }) => isHeadline).value)
  await eventually(() => expect(headlines()).toEqual(SCORES.map((score) => expect.closeTo(score, 5))))

  for (const run of runs) {
    const target = { item: run.item, run: run.id }
    const { curve, value } = await bench.api.probe(id, run.id, 20, 5)
    const isPaper = run.settings.preset === 'paper'
    expect(value).toHaveLength(1)
    expect(curve !== undefined).toBe(isPaper)
    const energy = bench.api.getLayer(id, target, 'energy')
    if (!isPaper) await expect(energy).rejects.toThrow(ANOTHER_VERSION)
    else
      expect((await energy).data.reduce((sum, share) => sum + share) / run.state.summary.energy.total).toBeCloseTo(1, 4)
  }

  const again = await bench.finish(id, runs[0].item, { task: 'stereo', settings: runs[0].state.summary.settings })
  expect(again.state.summary.energyKey).not.toBe(runs[0].state.summary.energyKey)
  const continued = await bench.reaches(id, await bench.api.continueRun(id, runs[0].id), 'finished')
  const { disparities, minDisparity } = recordIn(folderOf(runs[0].id)).settings
  expect(continued.state.summary.settings).toMatchObject({ disparities, minDisparity })
})

test('its runs export whole, and their settings are still taken', async () => {
  const { projects, folderOf } = copyFixture()
  const out = (name) => join(projects, name)
  await succeed('export', folderOf('0001'), '--out', out('map.pfm'))
  expect(readFileSync(out('map.pfm')).equals(readFileSync(join(folderOf('0001'), 'disparity.pfm')))).toBe(true)
  await succeed('export', folderOf('0001'), '--out', out('cloud.ply'))
  await succeed('export', folderOf('0003'), '--out', out('clean.tiff'))
  const scored = await succeed('evaluate', out('clean.tiff'), join(folderOf('0003'), 'restored.png'), '--as', 'image')
  expect(scored.stdout).toMatch(/infinite/)

  expect((await tmcm('export', folderOf('0001'), '--out', out('standard.json'))).stderr).toMatch(ANOTHER_VERSION)
  await succeed('export', folderOf('0002'), '--out', out('paper.json'))
  const { stdout } = await succeed('energy', out('paper.json'), join(folderOf('0002'), 'labels.png'), '--json')
  expect(JSON.parse(stdout)).toMatchObject({ total: expect.closeTo(recordIn(folderOf('0002')).energy.total, 6) })

  for (const run of ['0003', '0004', '0005']) {
    const { kind, inputs } = recordIn(folderOf(run))
    const mask = inputs.mask ? ['--mask', join(folderOf(run), inputs.mask.path)] : []
    await succeed(
      kind,
      join(folderOf(run), inputs.image.path),
      ...mask,
      '--settings',
      join(folderOf(run), 'run.json'),
      '--out',
      out(run),
    )
  }
})
