import { cpSync, existsSync, mkdirSync, readdirSync, renameSync } from 'node:fs'
import { basename, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { scratchFolder } from '../support/cli'
import { root } from '../support/paths'
import { eventually, pairSources, pictureSources, serve } from '../support/workbench'

const names = async ({ api }) => (await api.listProjects()).map(({ name }) => name)

describe('projects', () => {
  it('are listed with the last opened first, each under a name of its own', async () => {
    const bench = await serve(join(scratchFolder(), 'not yet there'))
    expect(await bench.api.getEnvironment()).toMatchObject({ desktop: false, lastProject: undefined })
    const first = await bench.api.createProject('Untitled')
    await bench.api.createProject('Untitled')
    const odd = await bench.api.createProject('../a/b: <é>?')
    await bench.api.openProject(first.id)

    expect(await names(bench)).toEqual(['Untitled', '../a/b: <é>?', 'Untitled 2'])
    expect(odd.folder).toBe(join(bench.projectsFolder, '_a_b_ _é__'))
  })

  it('reopen as they were left, after being moved', async () => {
    const [here, there] = [join(scratchFolder(), 'here'), join(scratchFolder(), 'dört köşe')]
    const before = await serve(here)
    const { project, item } = await before.projectWith(pairSources())
    const run = await before.finish(project, item)
    await before.api.saveView(project, { item, zoom: [2, null], gone: undefined })
    await before.api.setPreferences({ theme: 'dark' })
    await before.close()
    renameSync(here, there)

    const after = await serve(there)
    const { lastProject, preferences } = await after.api.getEnvironment()
    const reopened = await after.api.openProject(lastProject)
    expect(preferences).toEqual({ theme: 'dark' })
    expect(reopened.items).toEqual(before.now(project).items)
    expect(reopened.runs).toMatchObject([{ id: run.id, state: run.state }])
    expect(reopened.view).toEqual({ item, zoom: [2, null] })
    expect((await after.api.probe(lastProject, run.id, 30, 30)).curve.costs).toHaveLength(8)
    await after.reaches(lastProject, await after.api.continueRun(lastProject, run.id), 'finished')
  })

  it('are renamed with their folder, and duplicated into one that is independent', async () => {
    const bench = await serve(scratchFolder())
    const { project, item } = await bench.projectWith(pairSources())
    const run = await bench.finish(project, item)
    await bench.api.renameProject(project, 'Kitchen')
    expect(basename(bench.now(project).folder)).toBe('Kitchen')

    const copy = await bench.api.duplicateProject(project)
    expect(copy).toMatchObject({ name: 'Kitchen copy', readOnly: undefined, runs: [{ state: run.state }] })
    await bench.finish(project, item)
    await bench.api.deleteProject(project)
    expect((await bench.api.getLayer(copy.id, { item, run: run.id }, 'energy')).width).toBe(64)
    expect(bench.now(copy.id).runs).toHaveLength(1)
  })

  it('are deleted during a run, and come back with its best result', async () => {
    const bench = await serve(scratchFolder())
    const { id } = await bench.api.createProject('Busy')
    await bench.startSlow(id)
    const token = await bench.api.deleteProject(id)
    expect(await names(bench)).toEqual([])
    const namesake = await bench.api.createProject('Busy')

    await bench.api.undoDelete(token)
    expect((await bench.api.openProject(id)).runs).toMatchObject([{ state: { status: 'finished' } }])
    expect((await bench.api.openProject(namesake.id)).runs).toEqual([])
  })

  it('clear away what was deleted when they close, and nothing else', async () => {
    const bench = await serve(scratchFolder())
    const { project, item, folder } = await bench.projectWith(pairSources())
    const [gone, kept] = [await bench.finish(project, item), await bench.finish(project, item)]
    const [picture] = (await bench.api.importFiles(project, pictureSources())).items
    mkdirSync(join(folder, 'runs', '0003'))
    mkdirSync(join(folder, 'inputs', 'mine'))
    expect((await bench.finish(project, picture, { task: 'denoise', settings: {} })).id).toBe('0004')

    await bench.api.undoDelete(await bench.api.deleteItem(project, item))
    await bench.api.deleteRuns(project, [gone.id])
    await bench.api.deleteItem(project, picture)
    await bench.close()
    expect(readdirSync(join(folder, 'runs'))).toEqual([kept.id, '0003'])
    const inputs = Object.values(bench.now(project).items[0].files).map(({ id }) => id)
    expect(readdirSync(join(folder, 'inputs')).sort()).toEqual([...inputs, 'mine'].sort())
  })

  it('stay deleted for a month before they are removed', async () => {
    const folder = scratchFolder()
    const [old, recent] = [31, 29].map((days) => join(folder, `.deleted-${Date.now() - days * 86_400_000}-ab`))
    for (const path of [old, recent]) mkdirSync(path)
    await serve(folder)
    expect([existsSync(old), existsSync(recent)]).toEqual([false, true])
  })
})

// Never change or remake this fixture: it stands for the projects that users have.
it('opens a project of format version 1, and works on in it', async () => {
  const folder = scratchFolder()
  cpSync(join(root, 'test/fixtures/project-v1'), join(folder, 'Old'), { recursive: true })
  const bench = await serve(folder)
  const { id, items, runs, sweeps, view } = await bench.api.openProject((await bench.api.listProjects())[0].id)

  expect(items.map(({ kind }) => kind)).toEqual(['pair', 'image', 'model'])
  expect(runs.map(({ task, state }) => `${task} ${state.status}`)).toEqual([
    'stereo finished',
    'stereo finished',
    'inpaint finished',
    'solve finished',
    'stereo interrupted',
  ])
  expect({ sweeps, view }).toMatchObject({ sweeps: [{ axes: [{ key: 'solver' }] }], view: { zoom: 2 } })
  for (const run of runs.slice(0, 4)) {
    expect((await bench.api.getLog(id, run.id)).at(-1).energy).toEqual(run.state.summary.energy)
    expect((await bench.api.getLayer(id, { item: run.item, run: run.id }, 'result')).data.length).toBeGreaterThan(0)
    await bench.reaches(id, await bench.api.continueRun(id, run.id), 'finished')
    // Its settings in full, as its copied command line has them, are still taken.
    await bench.finish(id, run.item, { task: run.task, settings: run.state.summary.settings })
  }
  await eventually(() => expect(bench.runOf(id, runs[0].id).scores[0].value).toBeLessThan(20))
  await bench.api.retryRun(id, runs[4].id)
  await bench.reaches(id, runs[4].id, 'finished')
})
