import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { _electron } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../support/cli'
import { buildDir, root } from '../support/paths'
import { PATIENCE } from '../window/controls'
import { visitDesktop } from './journey'

/** Without importing the package, which would start a download. */
function findElectron() {
  const folder = join(root, 'node_modules/electron')
  const note = join(folder, 'path.txt')
  const binary = existsSync(note) && join(folder, 'dist', readFileSync(note, 'utf8').trim())
  return binary && existsSync(binary) ? binary : undefined
}

function obstacle() {
  if (!findElectron()) return "Electron's binary is not installed; `npx install-electron` downloads it"
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'there is no display; `xvfb-run npm test` gives one'
}

if (obstacle()) console.warn(`Skipped the smoke test of real Electron: ${obstacle()}.`)

test.skipIf(obstacle())('real Electron takes a drop, runs and exports', { timeout: 4 * PATIENCE }, async () => {
  const [home, folder] = [scratchFolder(), scratchFolder()]
  const env = { ...process.env, TMCM_SMOKE_HOME: home, TMCM_SMOKE_MAIN: join(buildDir, 'main/index.js') }
  delete env.ELECTRON_RUN_AS_NODE
  const args = [join(import.meta.dirname, 'smoke-main.mjs')]
  const electron = await _electron.launch({ executablePath: findElectron(), args, env, timeout: PATIENCE })
  onTestFinished(() => electron.close())
  const page = await electron.firstWindow()
  page.setDefaultTimeout(PATIENCE)

  const answer = (method, result) =>
    electron.evaluate(({ dialog }, [name, value]) => void (dialog[name] = async () => value), [method, result])
  // Should the visit fail during a run, quitting must not wait for an answer.
  await answer('showMessageBox', { response: 0 })
  await visitDesktop(
    page,
    {
      chooseFromMenu: (command) =>
        electron.evaluate(({ Menu }, id) => void Menu.getApplicationMenu().getMenuItemById(id).click(), command),
      willOpen: (filePaths) => answer('showOpenDialog', { canceled: false, filePaths }),
      willSave: (filePath) => answer('showSaveDialog', { canceled: false, filePath }),
    },
    folder,
  )
  const services = await electron.evaluate(({ app }) => app.getAppMetrics().map(({ name }) => name))
  expect(services).toContain('TMCM worker')
})
