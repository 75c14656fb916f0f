import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { forkChild } from '../../src/server/child'
import { Workspace } from '../../src/workspace/workspace'
import { scratchFolder } from '../support/cli'
import { buildDir } from '../support/paths'
import { write } from '../support/scene-files'
import { eventually, png } from '../support/workbench'
import { photograph } from '../window/photographs'

it('on the desktop, many runs go to one folder under their own names, and replace nothing there', async () => {
  const documents = scratchFolder()
  const album = join(documents, 'album')
  const workspace = await Workspace.start({
    projectsFolder: join(documents, 'projects'),
    stateFile: join(documents, 'state.json'),
    samplesFolder: documents,
    spawn: (program, listener) => forkChild(join(buildDir, 'main', `${program}.js`), listener),
    desktop: { applyPreferences() {}, chooseExportFolder: async () => album },
  })
  onTestFinished(() => workspace.close())
  const { api } = workspace
  const { id: project } = await api.createProject('Trip')
  const { items } = await api.importFiles(
    project,
    ['beach.png', 'hill v1.2.png'].map((name, i) => png(name, photograph(i))),
  )
  const runs = await api.startRuns(
    project,
    items.map((item) => ({ item, request: { task: 'denoise', settings: {} } })),
  )
  await eventually(() => expect(workspace.activity().runs).toBe(0))
  const exportAll = (format) => Promise.all(runs.map((run) => api.exportRun(project, run, format, { oneOfMany: true })))

  await exportAll('tiff')
  expect(readdirSync(join(documents, 'TMCM Exports/Trip'))).toEqual(['beach.tiff', 'hill v1.2.tiff'])

  const original = write(join(album, 'beach.png'), 'the original')
  expect(await api.chooseExportFolder(project)).toBe(album)
  await exportAll('png')
  expect(readdirSync(album)).toEqual(['beach 2.png', 'beach.png', 'hill v1.2.png'])
  expect(readFileSync(original, 'utf8')).toBe('the original')
})
