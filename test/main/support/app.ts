import { once } from 'node:events'
import { join } from 'node:path'
import { _electron } from 'playwright-core'
import { expect, inject, onTestFinished } from 'vitest'
import type { Command } from '../../../src/workspace/client/commands'
import { scratchFolder } from '../../support/cli'
import { buildDir } from '../../support/paths'
import { eventually } from '../../support/workbench'
import { PATIENCE } from '../../window/controls'
import { takeOver } from './page'
import { environmentFor } from './screen'

/** Chromium's sandbox refuses root, and needs a set-up on Ubuntu. Playwright turns it off likewise. */
export const NO_SANDBOX = '--no-sandbox'

export function commandLineFor(home: string, ...paths: string[]) {
  return {
    executablePath: inject('electron')!,
    args: [NO_SANDBOX, join(import.meta.dirname, 'entry.mjs'), ...paths],
    env: { ...environmentFor(home), TMCM_TEST_HOME: home, TMCM_TEST_MAIN: join(buildDir, 'main/index.js') },
  }
}

/** The built app under real Electron, with its projects and preferences in `home`. */
export async function launchApp(home = scratchFolder(), ...paths: string[]) {
  const electron = await _electron.launch({ ...commandLineFor(home, ...paths), timeout: PATIENCE })
  const child = electron.process()
  const ended = once(child, 'exit').then(([status]) => status)

  /** Replaces a function of one of Electron's modules. Returns a way to read the arguments of its calls. */
  async function replace(module: string, name: string, result?: unknown) {
    const calls = await electron.evaluateHandle(
      (modules, [module, name, result]) => {
        const calls: unknown[][] = []
        modules[module][name] = async (...given: unknown[]) => {
          calls.push(given.filter((value) => !(value instanceof modules.BrowserWindow)))
          return result
        }
        return calls
      },
      [module, name, result],
    )
    return () => calls.jsonValue()
  }

  const enabledCommands = () =>
    electron.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()!
        .items.flatMap(({ submenu }) => submenu!.items)
        .flatMap(({ id, enabled }) => (id && enabled ? [id] : [])),
    )

  /** Ends the app as the user does, and gives its exit status. */
  async function quit() {
    await electron.evaluate(({ app }) => void setImmediate(() => app.quit()))
    await electron.close()
    return ended
  }

  onTestFinished(async () => {
    if (child.exitCode !== null || child.signalCode !== null) return
    await replace('dialog', 'showMessageBox', { response: 0 })
    await quit()
  })

  return {
    ...(await takeOver(await electron.firstWindow({ timeout: PATIENCE }))),
    electron,
    home,
    ended,
    quit,
    replace,
    enabledCommands,

    /** As with the mouse: the page sees no gesture. */
    async chooseFromMenu(command: Command) {
      await eventually(async () => expect(await enabledCommands()).toContain(command))
      await electron.evaluate(({ Menu }, id) => void Menu.getApplicationMenu()!.getMenuItemById(id)!.click(), command)
    },

    /** The process ids of the utility processes of this name. */
    pidsOf: (service: string) =>
      electron.evaluate(
        ({ app }, wanted) => app.getAppMetrics().flatMap(({ name, pid }) => (name === wanted ? [pid] : [])),
        service,
      ),
  }
}
