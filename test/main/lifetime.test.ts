import { chmodSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { launch, recordIn, scratchFolder } from '../support/cli'
import { root } from '../support/paths'
import { write, writePair } from '../support/scene-files'
import { closedProject, eventually } from '../support/workbench'
import { commandLineFor, launchApp, NO_SANDBOX } from './support/app'
import { attachTo } from './support/page'
import { describeUnderElectron, environmentFor, HAS_X11 } from './support/screen'

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch {
    return false
  }
}

describeUnderElectron('the life of the app', () => {
  test('a second launch hands its files to the first, and ends', async () => {
    const { home, layer, button, electron } = await launchApp()
    const window = await electron.evaluateHandle(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0])
    const isMinimized = () => window.evaluate((own) => own.isMinimized())
    await window.evaluate((own) => own.minimize())
    await eventually(async () => expect(await isMinimized()).toBe(true))

    const cwd = scratchFolder()
    writePair(cwd)
    const { executablePath, args, env } = commandLineFor(home, 'left.png', 'right.png')
    expect((await launch(executablePath, args, { env, cwd }).ended).status).toBe(0)
    await layer('left').waitFor()
    await eventually(async () => expect(await isMinimized()).toBe(false))

    // Only macOS sends this event.
    const file = join((await closedProject(0)).folder, 'project.json')
    await electron.evaluate(({ app }, path) => app.emit('open-file', { preventDefault() {} }, path), file)
    await button(/^Project: Test/).waitFor()
  })

  test('quitting during a run asks first, and then keeps the best so far, however often Quit is pressed', async () => {
    const { api, electron, startSlow, replace, quit, pidsOf, runOf } = await launchApp()
    const { id, folder } = await api.createProject('Slow')
    const { run } = await startSlow(id)
    const workers = await pidsOf('TMCM worker')

    const questions = await replace('dialog', 'showMessageBox', { response: 1 })
    await electron.evaluate(({ app }) => app.quit())
    await eventually(async () => expect(await questions()).toHaveLength(1))
    expect(await questions()).toMatchObject([[{ buttons: ['Stop and Quit', 'Keep Running'] }]])
    await api.listProjects()
    expect(runOf(id, run).state.status).toBe('running')

    await replace('dialog', 'showMessageBox', { response: 0 })
    await electron.evaluate(({ app }) => void app.once('will-quit', () => setImmediate(() => app.quit())))
    expect(await quit()).toBe(0)
    expect(recordIn(join(folder, 'runs', run)).termination).toBe('cancelled')
    expect(workers).not.toEqual([])
    await eventually(() => expect(workers.filter(isRunning)).toEqual([]))
  })

  test.runIf(HAS_X11)('Ctrl-C under `npm start` stops a run in order, with no question', async () => {
    const [home, dist] = [scratchFolder(), scratchFolder()]
    const wrapper = `#!/bin/sh\nexec "${inject('electron')}" ${NO_SANDBOX} --remote-debugging-port=0 "$@"\n`
    chmodSync(write(join(dist, 'electron'), wrapper), 0o755)
    const env = { ...environmentFor(home), ELECTRON_OVERRIDE_DIST_PATH: dist }
    const options = { cwd: root, env, detached: true, killSignal: 'SIGTERM' }
    const { child, output, ended } = launch(process.execPath, ['--import', 'tsx', 'scripts/start.ts'], options)
    const { api, startSlow } = await attachTo(output)
    const { id, folder } = await api.createProject('Slow')
    const { run } = await startSlow(id)

    // A terminal signals the whole process group, and each launcher in it passes the signal on as well.
    process.kill(-child.pid!, 'SIGINT')
    const repeating = setInterval(() => child.kill('SIGINT'), 5)
    await ended.finally(() => clearInterval(repeating))
    expect(recordIn(join(folder, 'runs', run)).termination).toBe('cancelled')
    expect(output.stderr).not.toContain('served for a browser')
  })

  test('a run outlasts a crashed page, and a killed worker fails only its run', async () => {
    const { api, electron, startSlow, pidsOf } = await launchApp()
    const window = await electron.evaluateHandle(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0])
    const bars = await window.evaluateHandle((own) => {
      const [shares, show] = [[] as number[], own.setProgressBar.bind(own)]
      own.setProgressBar = (share) => (shares.push(share), show(share))
      return shares
    })
    const keepsAwake = () => electron.evaluate(({ powerSaveBlocker }) => powerSaveBlocker.isStarted(0))
    await startSlow((await api.createProject('Slow')).id)
    expect((await bars.jsonValue()).at(-1)).toSatisfy((share: number) => share >= 0 && share < 1)
    expect(await keepsAwake()).toBe(true)

    // Playwright cannot follow a page through a crash, so the new one is asked through Electron.
    const ask = (script: string) => window.evaluate((own, code) => own.webContents.executeJavaScript(code), script)
    const shows = (text: RegExp) => eventually(async () => expect(await ask('document.body.innerText')).toMatch(text))
    await window.evaluate(({ webContents }) => {
      process.kill(webContents.getOSProcessId(), 'SIGKILL')
      return new Promise((loaded) => webContents.once('did-finish-load', () => loaded(undefined)))
    })
    await shows(/Running/)

    for (const pid of await pidsOf('TMCM worker')) process.kill(pid, 'SIGKILL')
    await shows(/Failed/)
    expect([(await bars.jsonValue()).at(-1), await keepsAwake()]).toEqual([-1, false])
    await electron.evaluate(({ Menu }) => void Menu.getApplicationMenu()!.getMenuItemById('run')!.click())
    await shows(/Running/)
  })
})
