import { expect, onTestFinished, vi } from 'vitest'
import { scratchFolder } from '../support/cli'
import { buildDir } from '../support/paths'
import { eventually } from '../support/workbench'
import { createElectron } from './electron-stand-in'

/** Runs the app's own main and preload code on the stand-in. */
export async function startOnStandIn(home = scratchFolder(), prepare = (electron) => electron) {
  const { electron, windows, utilities } = createElectron(home)
  vi.resetModules()
  vi.doMock('electron', () => electron)
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['tmcm-workbench', '--no-sandbox'])
  prepare(electron)
  await (await import('../../src/main/app')).startApp(buildDir)
  await import('../../src/preload/index')

  async function quit() {
    electron.dialog.showMessageBox.mockResolvedValue({ response: 0 })
    electron.app.quit()
    await eventually(() => expect(electron.app.exit).toHaveBeenCalled())
  }
  onTestFinished(quit)
  const menu = () => electron.Menu.buildFromTemplate.mock.lastCall[0].flatMap(({ submenu = [] }) => submenu)
  return { ...electron, window: windows[0], utilities, quit, menu }
}
