import { existsSync, readFileSync, rmSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '../support/cli'
import { writePair } from '../support/scene-files'
import { closedProject } from '../support/workbench'
import { launchApp } from './support/app'
import { answerFileDialog, describeUnderElectron, focusOn, HAS_X11, press } from './support/screen'

describeUnderElectron('the native dialogs', () => {
  test.runIf(HAS_X11)('give the app what was chosen in them, and nothing when cancelled', async () => {
    const { api, finish, replace } = await launchApp()
    const scene = scratchFolder()
    const { left, right } = writePair(scene)
    const { id, folder } = await api.createProject('Desk')
    await expect(api.importFiles(id, [{ path: left }])).rejects.toThrow(/dropped or chosen/)

    const sources = []
    for (const path of [left, right]) {
      const [chosen] = await Promise.all([api.chooseSources('files'), answerFileDialog(/^Add Files$/, path, 'Open')])
      sources.push(...chosen)
    }
    const run = (await finish(id, (await api.importFiles(id, sources)).items[0])).id

    const cancelled = api.exportRun(id, run, 'pfm')
    await focusOn(/^Export$/)
    await press('Escape')
    expect(await cancelled).toBeNull()
    const out = join(scene, 'out.pfm')
    const [exported] = await Promise.all([api.exportRun(id, run, 'pfm'), answerFileDialog(/^Export$/, out, 'Save')])
    expect(exported).toEqual({ name: 'out.pfm', warnings: [] })
    expect(readFileSync(out)).toEqual(readFileSync(join(folder, 'runs', run, 'disparity.pfm')))

    const shown = await replace('shell', 'showItemInFolder')
    await api.showInFolder(id, run)
    expect(await shown()).toEqual([[join(folder, 'runs', run, 'run.json')]])
  })

  test('open where they were last used, also after a restart, which keeps the theme and the project', async () => {
    const [scenes, results] = [scratchFolder(), scratchFolder()]
    const { left } = writePair(join(scenes, 'desk'))
    const { folder } = await closedProject()
    const first = await launchApp()
    const willOpen = (...filePaths: string[]) => first.replace('dialog', 'showOpenDialog', { filePaths })

    const asked = await willOpen(left)
    await first.api.chooseSources('files')
    expect(await asked()).toMatchObject([[{ defaultPath: join(first.home, 'documents') }]])
    await willOpen(first.home)
    await expect(first.api.chooseProject()).rejects.toThrow(/is not a project/)
    await willOpen(folder)
    const { id, runs } = await first.api.chooseProject()
    await first.replace('dialog', 'showSaveDialog', { canceled: false, filePath: join(results, 'out.pfm') })
    await first.api.exportRun(id, runs[0].id, 'pfm')
    await first.api.setPreferences({ theme: 'dark' })
    expect(await first.quit()).toBe(0)

    const { api, electron, replace, quit } = await launchApp(first.home)
    expect(await electron.evaluate(({ nativeTheme }) => nativeTheme.themeSource)).toBe('dark')
    expect(await api.getEnvironment()).toMatchObject({ desktop: true, lastProject: id })
    const opened = await replace('dialog', 'showOpenDialog', { filePaths: [] })
    const saved = await replace('dialog', 'showSaveDialog', { canceled: true, filePath: '' })
    await api.chooseSources('files')
    await api.chooseProject()
    rmSync(dirname(left), { recursive: true })
    await api.chooseSources('folder')
    await api.exportRun(id, runs[0].id, 'pfm')
    expect((await opened()).map(([{ defaultPath }]) => defaultPath)).toEqual([dirname(left), dirname(folder), scenes])
    expect((await saved()).map(([{ defaultPath }]) => dirname(defaultPath))).toEqual([results])

    // The real trash is the user's, or another disk's.
    const trash = scratchFolder()
    await electron.evaluate(({ shell }, bin) => {
      const [disk, path] = [process.getBuiltinModule('fs/promises'), process.getBuiltinModule('path')]
      shell.trashItem = (item) => disk.rename(item, path.join(bin, path.basename(item)))
    }, trash)
    await api.deleteProject(id)
    await quit()
    expect([existsSync(folder), existsSync(join(trash, basename(folder), 'project.json'))]).toEqual([false, true])
  })
})
