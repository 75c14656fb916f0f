import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { cli, launch, recordIn, scratchFolder } from '../support/cli'
import { writePair } from '../support/scene-files'
import { connectTo, eventually, pairSources } from '../support/workbench'

const INJECTION = new URL('../support/windows-disk.mjs', import.meta.url).href

describe.each(['onedrive', 'scanner'])('on a disk that behaves as under %s', (WINDOWS_DISK) => {
  // Workers inherit it.
  const env = { ...process.env, WINDOWS_DISK, NODE_OPTIONS: `--import=${INJECTION}` }

  it('projects are listed, run, renamed, copied, deleted and brought back', async () => {
    const projects = scratchFolder()
    const { output } = launch(process.execPath, [cli, 'serve', '--projects', projects], { env })
    const { api, projectWith, finish } = await connectTo(await eventually(() => /http:\S+\//.exec(output.stdout)[0]))
    const { project, item } = await projectWith(pairSources())
    await finish(project, item)
    await api.renameProject(project, 'Desk')
    const copy = await api.duplicateProject(project)
    expect(copy.runs.map(({ state }) => state.status)).toEqual(['finished'])
    await api.undoDelete(await api.deleteProject(project))
    expect((await api.listProjects()).map(({ name }) => name).sort()).toEqual(['Desk', 'Desk copy'])
    expect(readdirSync(projects).filter((name) => name !== '.workbench.json')).toEqual(['Desk', 'Desk copy'])
  })

  it('the command finds the pairs in a folder, replaces a run and exports it', async () => {
    const folder = scratchFolder()
    const { left, right } = writePair(join(folder, 'data/desk'))
    for (const args of [
      ['batch', 'data', '--disparities', '8', '--out', 'runs'],
      ['stereo', left, right, '--disparities', '9', '--out', 'runs/desk', '--force'],
      ['export', 'runs/desk', '--out', 'desk.pfm'],
    ])
      expect(await launch(process.execPath, [cli, ...args], { env, cwd: folder }).ended).toMatchObject({ status: 0 })
    const { settings, files } = recordIn(join(folder, 'runs/desk'))
    expect([settings.disparities, existsSync(join(folder, 'desk.pfm'))]).toEqual([9, true])
    expect(readdirSync(join(folder, 'runs/desk')).sort()).toEqual([...files, 'run.json'].sort())
  })
})

it('a folder that is dropped from OneDrive is read to its depths', async () => {
  const folder = scratchFolder()
  writePair(join(folder, 'scenes/desk'))
  const script = `
    const { Sources } = await import('${new URL('../../src/workspace/importing/sources.ts', import.meta.url)}')
    const sources = new Sources()
    console.log(JSON.stringify([...(await sources.collect([sources.grant(process.argv[1])])).keys()]))`
  const args = ['--import', 'tsx', '--import', INJECTION, '--input-type=module', '--eval', script, folder]
  const { stdout } = await launch(process.execPath, args, { env: { ...process.env, WINDOWS_DISK: 'onedrive' } }).ended
  const found = JSON.parse(stdout).map((path) => path.split('/').slice(2).join('/'))
  expect(found).toEqual(['left.png', 'right.png', 'truth.pfm'].map((name) => `scenes/desk/${name}`))
})
