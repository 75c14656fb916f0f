import { existsSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { MESSAGE_CHANNEL } from '../../src/workspace/client/bridge'
import { COMMANDS } from '../../src/workspace/client/commands'
import { connectByBridge } from '../../src/workspace/client/connect'
import { recordIn, scratchFolder } from '../support/cli'
import { writePair } from '../support/scene-files'
import { closedProject, eventually, pairSources, pictureSources, watch } from '../support/workbench'
import { emitCancellable } from './electron-stand-in'
import { startOnStandIn } from './start-app'

/** The app, with the test in the place of its page. */
async function start(...given) {
  const app = await startOnStandIn(...given)
  const connection = connectByBridge()
  const next = (name) => new Promise((resolve) => connection.on(name, resolve))
  return { ...app, ...watch(connection), connection, next }
}

describe('the desktop app', () => {
  it('solves a dropped folder in a utility process, and exports where the user says', async () => {
    const { api, connection, finish, dialog, shell, utilities } = await start()
    const scene = scratchFolder()
    writePair(scene)
    const { id, folder } = await api.createProject('Desk')
    await expect(api.importFiles(id, [{ path: scene }])).rejects.toThrow(/dropped or chosen/)
    const [item] = (await api.importFiles(id, [{ path: connection.pathOf(new File([], scene)) }])).items
    const run = await finish(id, item)

    expect(Math.round((await api.getLayer(id, { item, run: run.id }, 'result')).data[30 * 64 + 30])).toBe(5)
    expect(utilities.map(({ serviceName }) => serviceName)).toEqual(['TMCM worker', 'TMCM inspector'])
    dialog.showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath: '' })
    expect(await api.exportRun(id, run.id, 'pfm')).toBeNull()
    dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: join(scene, 'out.pfm') })
    expect(await api.exportRun(id, run.id, 'pfm')).toEqual({ name: 'out.pfm', warnings: [] })
    expect(readFileSync(join(scene, 'out.pfm'))).toEqual(readFileSync(join(folder, 'runs', run.id, 'disparity.pfm')))
    await api.showInFolder(id, run.id)
    expect(shell.showItemInFolder).toHaveBeenCalledWith(join(folder, 'runs', run.id, 'run.json'))
  })

  it.each([
    ['stereo', 'standard'],
    ['stereo', 'paper'],
    ['denoise', 'standard'],
    ['denoise', 'paper'],
  ])('shows all of a %s run by the preset %s, with no shared memory in any message', async (task, preset) => {
    const { api, projectWith, finish, progress } = await start()
    const { project, item } = await projectWith(task === 'stereo' ? pairSources() : pictureSources())
    const request = { task, settings: { preset } }
    const run = (await finish(project, item, request)).id
    expect(progress.at(-1).frame).toBeGreaterThan(0)

    const layers = await api.listLayers(project, { item, run })
    const pictures = await Promise.all([
      ...layers.map((name) => api.getLayer(project, { item, run }, name)),
      ...(layers.includes('segments') ? [api.previewSegments(project, item, request)] : []),
      api.getThumbnail(project, { item, run }, 32),
    ])
    expect(pictures.filter(({ data }) => !data.length)).toEqual([])
    expect((await api.probe(project, run, 20, 10)).curve.costs.length).toBeGreaterThan(1)
    expect((await api.inspectCliques(project, run, 20, 10))[0].members).toBeInstanceOf(Int32Array)
    if (task === 'stereo') expect((await api.getPointCloud(project, run, 100)).positions).not.toHaveLength(0)
  })

  it('confines its page', async () => {
    const { window, protocol, session, ipcMain, ipcRenderer, api } = await start()
    const { preload, ...preferences } = window.options.webPreferences
    expect(preferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false })
    // A sandboxed preload script is CommonJS, and can load nothing but Electron.
    expect(readFileSync(preload, 'utf8').match(/require\(.*?\)/g)).toEqual(['require("electron")'])

    const [, serve] = protocol.handle.mock.lastCall
    const page = await serve({ url: window.url })
    expect(await page.text()).toMatch(/<script type="module"/)
    expect(page.headers.get('content-security-policy')).toMatch(/^default-src 'none'/)
    expect((await serve({ url: `${window.url}..%2Fmain%2Findex.js` })).status).toBe(404)

    expect(emitCancellable(window.webContents, 'will-navigate')).toBe(false)
    expect(window.webContents.setWindowOpenHandler.mock.lastCall[0]({})).toEqual({ action: 'deny' })
    const [isAllowed] = session.defaultSession.setPermissionCheckHandler.mock.lastCall
    expect(['media', 'clipboard-sanitized-write'].map((name) => isAllowed(null, name))).toEqual([false, true])

    const answered = []
    ipcRenderer.on(MESSAGE_CHANNEL, (_, { i }) => answered.push(i))
    const own = { sender: window.webContents, senderFrame: { url: window.url, parent: null } }
    const senders = {
      own,
      otherWindow: { ...own, sender: {} },
      goneFrame: { ...own, senderFrame: null },
      innerFrame: { ...own, senderFrame: { url: window.url, parent: {} } },
      otherPage: { ...own, senderFrame: { url: 'app://workbench.other/', parent: null } },
    }
    for (const [i, event] of Object.entries(senders))
      ipcMain.emit(MESSAGE_CHANNEL, event, { t: 'q', i, m: 'listSamples', a: [] })
    await api.listSamples()
    expect(answered.filter((i) => i in senders)).toEqual(['own'])
    await expect(api.createProject({})).rejects.toThrow(/was refused/)
  })

  it('has every command in its menu, each shortcut once, and the recent projects', async () => {
    const { api, menu, next, window } = await start()
    const { id } = await api.createProject('Cups & plates')
    const [recent] = await eventually(() => {
      const { submenu } = menu().find(({ label }) => label === 'Open Recent')
      expect(submenu).toMatchObject([{ label: 'Cups && plates' }])
      return submenu
    })
    const shortcuts = menu().flatMap(({ accelerator }) => accelerator ?? [])
    expect(
      menu()
        .flatMap(({ id }) => id ?? [])
        .sort(),
    ).toEqual(Object.keys(COMMANDS).sort())
    expect(new Set(shortcuts).size).toBe(shortcuts.length)

    const events = Promise.all([next('open'), next('command')])
    recent.click()
    menu()
      .find(({ id }) => id === 'undo')
      .click()
    expect(await events).toEqual([{ project: id }, 'undo'])
    expect(window.webContents.undo).toHaveBeenCalled()
  })

  it('shows progress in the taskbar, and survives a worker and a page that die', async () => {
    const { api, startSlow, reaches, window, utilities, powerSaveBlocker } = await start()
    const { id } = await api.createProject('Slow')
    const { run } = await startSlow(id)
    expect(window.setProgressBar.mock.lastCall[0]).toSatisfy((share) => share >= 0 && share < 1)
    expect(powerSaveBlocker.start).toHaveBeenCalledOnce()

    window.webContents.emit('render-process-gone', {}, { reason: 'oom' })
    expect(window.webContents.reload).toHaveBeenCalledOnce()
    const worker = utilities.find(({ serviceName }) => serviceName === 'TMCM worker')
    worker.emit('error', 'FatalError')
    process.kill(worker.pid, 'SIGKILL')
    await reaches(id, run, 'failed')
    expect(window.setProgressBar).toHaveBeenLastCalledWith(-1)
    expect(powerSaveBlocker.stop).toHaveBeenCalledWith(0)
  })

  it('asks before quitting during a run, and then keeps the best so far', async () => {
    const { api, app, dialog, startSlow, window, quit, utilities } = await start()
    const { id, folder } = await api.createProject('Slow')
    const { run } = await startSlow(id)
    dialog.showMessageBox.mockResolvedValue({ response: 1 })
    app.quit()
    await api.listProjects()
    expect([dialog.showMessageBox.mock.calls.length, window.isDestroyed()]).toEqual([1, false])

    await quit()
    expect(recordIn(join(folder, 'runs', run)).termination).toBe('cancelled')
    await eventually(() => expect(utilities.filter(({ pid }) => pid)).toEqual([]))
  })

  it('remembers its theme and a project from anywhere, and puts a deleted one in the trash', async () => {
    const home = scratchFolder()
    const { folder } = await closedProject(0)
    const first = await start(home)
    first.dialog.showOpenDialog
      .mockResolvedValueOnce({ filePaths: [home] })
      .mockResolvedValueOnce({ filePaths: [folder] })
    await expect(first.api.chooseProject()).rejects.toThrow(/is not a project/)
    const { id } = await first.api.chooseProject()
    await first.api.setPreferences({ theme: 'dark' })
    await first.quit()
    expect(first.dialog.showMessageBox).not.toHaveBeenCalled()

    const { api, nativeTheme, window, shell, quit } = await start(home)
    expect(nativeTheme.themeSource).toBe('dark')
    expect(window.options).toMatchObject({ name: 'workbench', windowStatePersistence: true })
    expect(await api.getEnvironment()).toMatchObject({ desktop: true, lastProject: id })
    await api.deleteProject(id)
    await quit()
    const [trashed] = shell.trashItem.mock.lastCall
    expect([basename(trashed), existsSync(join(trashed, 'project.json'))]).toEqual([basename(folder), true])
  })

  it('is one instance, to which a second hands its files', async () => {
    const second = await start(undefined, ({ app }) => app.requestSingleInstanceLock.mockReturnValue(false))
    expect([second.window, second.app.exit.mock.calls.length]).toEqual([undefined, 1])

    const { api, app, next, window, projectWith } = await start()
    const { project, folder } = await projectWith(pairSources())
    const { left, right } = writePair(scratchFolder(), { seed: 2 })
    const opened = next('open')
    app.emit('second-instance', {}, [], '', { paths: [left, right] })
    expect((await api.importFiles(project, (await opened).sources)).items).toHaveLength(1)
    expect([window.restore, window.focus].map(({ mock }) => mock.calls.length)).toEqual([1, 1])

    const reopened = next('open')
    emitCancellable(app, 'open-file', join(folder, 'project.json'))
    expect(await reopened).toEqual({ project })
  })
})
